// Doors times each feature of Sator through each interface that has it: Go, the programs and JavaScript. It runs a
// usual input and one that is ten times as large, each in a fresh process on one thread, and prints a table of the
// times and the peak memory. Run it from the root of the repository:
//
//	go run ./examples/doors [-run PATTERN] [-rounds N]
//
// features.go lists the features, inputs.go makes their files, and library.go and door.js hold the calls.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sator-go/sator/examples/internal/cli"
)

func main() { cli.Main("doors", run) }

// A bench has what all runs share.
type bench struct {
	root, folder string // of the repository, and of the programs and inputs
	rounds       int
	timeout      time.Duration
}

func run(ctx context.Context, env *cli.Env) error {
	var b bench
	flags := env.Flags("[flags]")
	pattern := flags.String("run", "", "time only the features that match `PATTERN`")
	flags.IntVar(&b.rounds, "rounds", 3, "take the least time of `N` runs")
	flags.DurationVar(&b.timeout, "timeout", 2*time.Minute, "give up on a run after `TIME`")
	inGo := flags.String("go", "", "only call the library for the `FEATURE`, on the inputs in the current folder")
	onlyInputs := flags.Bool("inputs", false, "only write the inputs to the current folder")
	times := flags.Int("times", 1, "with -go or -inputs: the inputs are `N` times the usual size")
	if _, err := env.Parse(flags); err != nil {
		return err
	}
	if *onlyInputs {
		return writeInputs(ctx, *times)
	}
	if i := slices.IndexFunc(features, func(f feature) bool { return f.name == *inGo }); i >= 0 {
		return features[i].inGo(ctx, *times)
	}
	wanted, err := regexp.Compile(*pattern)
	if err != nil {
		return err
	}
	if b.folder, err = os.MkdirTemp("", "doors"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.folder) }()
	if err := b.prepare(ctx); err != nil {
		return err
	}
	fmt.Fprint(env.Stdout, "| feature | size | Go | program | JavaScript |\n|---|---|---|---|---|\n")
	for _, f := range features {
		for i := 0; i < len(sizes) && wanted.MatchString(f.name) && ctx.Err() == nil; i++ {
			fmt.Fprintln(env.Stdout, b.row(ctx, env, f, i))
		}
	}
	return ctx.Err()
}

// prepare builds the programs and the npm package, and writes the inputs.
func (b *bench) prepare(ctx context.Context) (err error) {
	if b.root, err = os.Getwd(); err != nil {
		return err
	}
	builds := [][]string{{"go", "build", "-o", b.folder, "./examples/..."}, {"node", "examples/wasm/build.js"}}
	for _, args := range builds {
		if out, err := exec.CommandContext(ctx, args[0], args[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, out)
		}
	}
	for _, times := range sizes {
		// Another process writes them, since a child's peak memory would start from that of this one.
		cmd := exec.CommandContext(ctx, filepath.Join(b.folder, "doors"), "-inputs", "-times", strconv.Itoa(times))
		cmd.Dir, cmd.Stderr = filepath.Join(b.folder, strconv.Itoa(times)), os.Stderr
		if err := errors.Join(os.Mkdir(cmd.Dir, 0o700), cmd.Run()); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) row(ctx context.Context, env *cli.Env, f feature, size int) string {
	times := strconv.Itoa(sizes[size])
	commands := [3][]string{{filepath.Join(b.folder, "doors"), "-go", f.name, "-times", times}}
	if f.program != nil {
		commands[1] = strings.Fields(f.program(sizes[size]))
		commands[1][0] = filepath.Join(b.folder, commands[1][0])
	}
	if f.inJS {
		commands[2] = []string{"node", filepath.Join(b.root, "examples/doors/door.js"), f.name, times}
	}
	cells := []string{[]string{f.name, ""}[size], f.sizes[size]}
	for _, command := range commands {
		cell, err := b.measure(ctx, filepath.Join(b.folder, times), command)
		if err != nil {
			cell = "failed"
			env.Warn("%s: %v", strings.Join(command, " "), err)
		}
		cells = append(cells, cell)
	}
	return "| " + strings.Join(cells, " | ") + " |"
}

// measure returns the time and the memory of a command, or "" for none.
func (b *bench) measure(ctx context.Context, folder string, command []string) (string, error) {
	answers := []int{1, 10} // the exit statuses of a finding or a repair, and of a formula with a model
	cell, least := "", b.timeout
	for round := 0; command != nil && round < b.rounds; round++ {
		limited, cancel := context.WithTimeout(ctx, b.timeout)
		var complaint strings.Builder
		cmd := exec.CommandContext(limited, command[0], command[1:]...)
		cmd.Dir, cmd.Stderr = folder, &complaint
		start := time.Now()
		err := cmd.Run()
		took := time.Since(start)
		isAnswer := slices.Contains(answers, cmd.ProcessState.ExitCode()) && command[0] != "node"
		if cancel(); err != nil && !isAnswer {
			return "", fmt.Errorf("%w after %.0f s: %.500s", err, took.Seconds(), complaint.String())
		}
		if took < least {
			least = took
			cell = fmt.Sprintf("%.3g s%s", took.Round(time.Millisecond).Seconds(), peakMemory(cmd.ProcessState))
		}
	}
	return cell, nil
}
