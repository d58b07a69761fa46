// Package cli holds what the example programs share: flags, exit statuses,
// loading lists, output, progress and checkpoints.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync"
	"syscall"

	"github.com/sator-go/sator/internal/outcome"
)

// Exit statuses.
const (
	Found      = 0
	Impossible = 1
	BadInput   = 2
	GaveUp     = 3
)

// An Env is a program's surroundings, so that tests can run it in process.
type Env struct {
	Name           string
	Args           []string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Terminal       bool // stderr is one
}

// A Program is the body of a main function.
type Program func(context.Context, *Env) error

// Main runs a program and exits. Ctrl-C or SIGTERM ends its context; a second one kills it.
func Main(name string, program Program) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	info, err := os.Stderr.Stat()
	terminal := err == nil && info.Mode()&os.ModeCharDevice != 0
	env := &Env{name, os.Args[1:], os.Stdin, os.Stdout, os.Stderr, terminal}
	os.Exit(env.Status(program(ctx, env)))
}

// An Exit is an error that is only an exit status: all has been said.
type Exit int

// Error returns the status as text.
func (e Exit) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

// Status reports err, and returns the exit status that it stands for.
func (e *Env) Status(err error) int {
	if status, ok := errors.AsType[Exit](err); ok || err == nil {
		return int(status)
	}
	switch {
	case errors.Is(err, outcome.ErrImpossible):
		e.Warn("%v", err)
		return Impossible
	case errors.Is(err, context.DeadlineExceeded):
		e.Warn("gave up: out of time")
	case errors.Is(err, context.Canceled):
		e.Warn("gave up: interrupted")
	case errors.Is(err, outcome.ErrGaveUp):
		e.Warn("%v", err)
	default:
		e.Warn("%v", err)
		return BadInput
	}
	return GaveUp
}

// Stopped reports whether err means that a search gave up.
func Stopped(err error) bool {
	return errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) ||
		errors.Is(err, outcome.ErrGaveUp)
}

// Warn writes a line to stderr.
func (e *Env) Warn(format string, args ...any) {
	e.say(fmt.Sprintf("%s: %s\n", e.Name, fmt.Sprintf(format, args...)))
}

// Interject is like Warn while a line of progress may be showing.
func (e *Env) Interject(format string, args ...any) {
	if e.Terminal {
		e.say(eraseLine)
	}
	e.Warn(format, args...)
}

const eraseLine = "\r\x1b[K"

// saying lets timers write to stderr beside the program.
var saying sync.Mutex

func (e *Env) say(text string) {
	saying.Lock()
	defer saying.Unlock()
	fmt.Fprint(e.Stderr, text)
}

// Flags returns a flag set whose help starts with usage.
func (e *Env) Flags(usage string) *flag.FlagSet {
	flags := flag.NewFlagSet(e.Name, flag.ContinueOnError)
	flags.SetOutput(e.Stderr)
	flags.Usage = func() {
		fmt.Fprintf(e.Stderr, "Usage: %s %s\n\n", e.Name, usage)
		flags.PrintDefaults()
	}
	return flags
}

// Parse parses flags before, between and after the operands, and returns those.
func (e *Env) Parse(flags *flag.FlagSet) (operands []string, err error) {
	for args := e.Args; ; args = flags.Args()[1:] {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, Exit(Found)
		} else if err != nil {
			return nil, Exit(BadInput)
		}
		if used := len(args) - flags.NArg(); flags.NArg() == 0 || used > 0 && args[used-1] == "--" {
			return append(operands, flags.Args()...), nil
		}
		operands = append(operands, flags.Arg(0))
	}
}

// Given reports whether a flag stood on the command line.
func Given(flags *flag.FlagSet, name string) (given bool) {
	flags.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	return given
}

// Read passes the file at path, or stdin for "-", to read. Errors name the file.
func Read[T any](e *Env, path string, read func(io.Reader) (T, error)) (value T, err error) {
	source := e.Stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return value, err
		}
		defer file.Close()
		source = file
	}
	if value, err = read(source); err != nil {
		err = fmt.Errorf("%s: %w", Label(path), err)
	}
	return value, err
}

// Label names a path in messages.
func Label(path string) string {
	if path == "-" {
		return "stdin"
	}
	return path
}
