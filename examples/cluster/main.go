// Cluster runs an exhaustive search for fills or squares on many machines, with
// NATS JetStream for the queue, redelivery and storage.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"

	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/work"
)

const usage = `[flags] COMMAND

  run [GRID]     submit, work and collect; without -server, on an embedded one
  serve          run an embedded server, with its data in -store
  submit [GRID]  queue every fill of GRID, or every square of -size, and print the job's name
  work           take tasks until stopped
  watch JOB      show progress
  collect JOB    wait for the end, and print the results`

func main() { cli.Main("cluster", run) }

type command struct {
	env    *cli.Env
	access *access
	words  *cli.Words
	rules  *cli.Rules
	shape  *cli.Square

	count, json       bool
	output            string
	threads, replicas int
	slice, lease      time.Duration
}

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags(usage)
	c := &command{
		env: env, access: accessFlags(flags),
		words: cli.WordFlags(flags), rules: cli.RuleFlags(flags), shape: cli.SquareFlags(flags),
	}
	flags.BoolVar(&c.count, "count", false, "find only the number of results")
	flags.Bool("all", true, "find all results")
	flags.BoolVar(&c.json, "json", false, "print one JSON object a line")
	flags.StringVar(&c.output, "o", "", "write to `FILE` instead of stdout")
	flags.IntVar(&c.threads, "j", runtime.GOMAXPROCS(0), "work on `N` threads")
	flags.IntVar(&c.replicas, "replicas", 1, "keep `N` copies, if this creates the streams")
	flags.DurationVar(&c.lease, "lease", 15*time.Second,
		"redeliver a silent worker's task after `D`, if this creates the queue")
	flags.DurationVar(&c.slice, "slice", 2*time.Second, "split a task after `D` of work")
	args, err := env.Parse(flags)
	if err != nil {
		return err
	}
	var name, operand string
	if len(args) > 0 {
		name = args[0]
	}
	if len(args) > 1 {
		operand = args[1]
	}
	operands, known := map[string]int{"run": 1, "submit": 1, "watch": 1, "collect": 1, "serve": 0, "work": 0}[name]
	if operands == 1 && cli.Given(flags, "size") && (name == "run" || name == "submit") {
		operands = 0
	}
	switch {
	case !known || len(args) != 1+operands:
		return fmt.Errorf("usage: %s %s", env.Name, usage)
	case c.threads < 1 || c.threads > work.MaxThreads,
		c.slice < 10*time.Millisecond || c.lease < 100*time.Millisecond:
		return fmt.Errorf("-j must be 1 to %d, -slice at least 10ms, and -lease at least 100ms", work.MaxThreads)
	case name == "serve":
		return c.serve(ctx)
	case c.access.url == "" && name != "run":
		return fmt.Errorf("%s needs -server", name)
	}
	return c.execute(ctx, name, operand)
}

func (c *command) serve(ctx context.Context) error {
	if c.access.folder == "" {
		return errors.New("serve needs -store, so that a restart loses nothing")
	}
	url, stop, err := c.access.embed("127.0.0.1:4222")
	if err != nil {
		return err
	}
	defer stop()
	fmt.Fprintln(c.env.Stdout, url)
	<-ctx.Done()
	return nil
}

func (c *command) execute(ctx context.Context, name, operand string) (err error) {
	var j *job
	if name == "run" || name == "submit" {
		if j, err = c.job(operand); err != nil {
			return err
		}
	}
	url := c.access.url
	if url == "" {
		var stop func()
		if url, stop, err = c.access.embed("127.0.0.1:0"); err != nil {
			return err
		}
		defer stop()
	}
	ctx, closed := context.WithCancelCause(ctx)
	defer closed(nil)
	conn, err := c.access.connect(url, closed)
	if err != nil {
		return err
	}
	defer conn.Close()
	defer func() {
		if cause := context.Cause(ctx); err != nil && errors.Is(cause, errClosed) {
			err = cause
		}
	}()
	s, err := openStore(ctx, conn, c.replicas, c.lease)
	if err != nil {
		return fmt.Errorf("cannot use JetStream: %v", err) //nolint:errorlint // a timeout here is no "gave up"
	}
	if j != nil {
		if operand, err = s.submit(ctx, j); err != nil {
			return err
		}
	}
	w := &worker{env: c.env, store: s, slice: c.slice}
	switch name {
	case "submit":
		_, err = fmt.Fprintln(c.env.Stdout, operand)
		return err
	case "work":
		w.run(ctx, c.threads)
		return conn.Flush()
	case "watch":
		return s.watch(ctx, c.env, operand)
	case "run":
		var wg sync.WaitGroup
		defer wg.Wait()
		working, stop := context.WithCancel(ctx)
		defer stop()
		wg.Go(func() { w.run(working, c.threads) })
	}
	return s.collect(ctx, c.env, operand, c.output)
}

// job returns the fills of the grid at path or, without one, the squares of the flags.
func (c *command) job(path string) (*job, error) {
	j := &job{Version: formatVersion, Count: c.count, JSON: c.json}
	if path == "" {
		list, spec, err := c.shape.Spec(c.env, c.words)
		if err != nil {
			return nil, err
		}
		j.Rows, j.Cols, j.Kind, j.Method = spec.Rows, spec.Cols, spec.Kind.String(), spec.Method.String()
		if spec.Given != nil {
			j.Grid = spec.Given.String()
		}
		var downErr error
		j.Words, err = compile(list)
		j.Down, downErr = compile(spec.Down)
		return j, cmp.Or(err, downErr)
	}
	puzzle, err := c.env.ReadPuzzle(path)
	if err != nil {
		return nil, err
	}
	j.Grid, j.Rules = puzzle.Grid.String(), *c.rules
	for _, slot := range puzzle.Grid.Slots() {
		if slot.Direction == grid.Free {
			j.Free = append(j.Free, slot.Cells)
		}
	}
	list, err := c.words.List(c.env)
	if err == nil {
		j.Words, err = compile(list)
	}
	return j, err
}
