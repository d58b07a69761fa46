// Fzn-sator solves FlatZinc models of integers and Booleans with package csp. With the program on PATH, MiniZinc runs
// it:
//
//	minizinc --solver examples/fzn-sator/sator.msc model.mzn data.dzn
//
// scan.go and parse.go read the file, bounds.go, model.go and constraints.go turn it into a [csp.Model],
// search.go follows its annotations, and solve.go prints the solutions.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Limits on a file.
const (
	maxBytes   = 1 << 30
	maxNesting = 100 // of annotations
)

// settings are the standard flags of a FlatZinc solver.
type settings struct {
	all, intermediate, free, statistics bool
	solutions, threads                  int
	seed                                uint64
	milliseconds                        int64
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "fzn-sator:", err)
		os.Exit(2)
	}
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	set, path, err := parseFlags(args, stderr)
	if err != nil {
		return err
	}
	if set.milliseconds > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(min(set.milliseconds, math.MaxInt32))*time.Millisecond)
		defer cancel()
	}
	start := time.Now()
	source, err := readFile(path)
	if err != nil {
		return err
	}
	file, err := parse(source)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	m, err := newModel(file)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return m.solve(ctx, set, start, stdout)
}

func parseFlags(args []string, stderr io.Writer) (set settings, path string, err error) {
	flags := flag.NewFlagSet("fzn-sator", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprint(stderr, "Usage: fzn-sator [flags] MODEL.fzn\n\n")
		flags.PrintDefaults()
	}
	flags.BoolVar(&set.all, "a", false, "print all solutions, or each better one")
	flags.BoolVar(&set.intermediate, "i", false, "print each better solution")
	flags.BoolVar(&set.free, "f", false, "search freely, and take the annotations only as advice")
	flags.BoolVar(&set.statistics, "s", false, "print statistics")
	flags.IntVar(&set.solutions, "n", 0, "stop after `N` solutions")
	flags.IntVar(&set.threads, "p", 1, "search on `N` threads")
	flags.Func("r", "seed `N`, with or without a sign", func(text string) (err error) {
		magnitude, isNegative := strings.CutPrefix(text, "-")
		if set.seed, err = strconv.ParseUint(magnitude, 10, 64); isNegative {
			set.seed = -set.seed
		}
		return err
	})
	flags.Int64Var(&set.milliseconds, "t", 0, "stop after `MILLISECONDS`")
	var paths []string
	for err = flags.Parse(args); err == nil && flags.NArg() > 0; err = flags.Parse(flags.Args()[1:]) {
		paths = append(paths, flags.Arg(0))
	}
	switch {
	case err != nil:
		return set, "", err
	case len(paths) != 1:
		return set, "", errors.New("give one FlatZinc file, or - for stdin; -h lists the flags")
	case set.solutions < 0 || set.threads < 0 || set.milliseconds < 0:
		return set, "", errors.New("-n, -p and -t cannot be negative")
	}
	return set, paths[0], nil
}

func readFile(path string) (string, error) {
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return "", err
		}
		defer file.Close()
	}
	tooLarge := fmt.Errorf("%s: larger than the limit of %d MiB", path, maxBytes>>20)
	var source strings.Builder
	if info, err := file.Stat(); err == nil {
		if info.Size() > maxBytes {
			return "", tooLarge
		}
		source.Grow(int(info.Size()))
	}
	size, err := io.Copy(&source, io.LimitReader(file, maxBytes+1))
	if size > maxBytes {
		return "", tooLarge
	}
	return inUTF8(source.String()), err
}

// inUTF8 drops a byte order mark, and decodes UTF-16, which is what Windows' shell makes of a redirected file.
func inUTF8(source string) string {
	if source != "" && source[0] >= utf8.RuneSelf {
		source, _, _ = transform.String(unicode.BOMOverride(transform.Nop), source) // a fault shows as a bad token
	}
	return source
}
