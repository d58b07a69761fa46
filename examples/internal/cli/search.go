package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"iter"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/work"
)

// Search holds the flags that say how much to search for, and where it goes.
type Search struct {
	N          int
	All, Count bool
	Threads    int
	Seed       uint64
	Timeout    time.Duration
	JSON       bool
	Output     string
	Checkpoint string

	shard, shards int
	flags         *flag.FlagSet
	meter         *meter // of Print
}

// SearchFlags adds the flags of a program that searches for things.
func SearchFlags(flags *flag.FlagSet, things string) *Search {
	s := &Search{flags: flags}
	flags.IntVar(&s.N, "n", 1, "print up to `N` different "+things)
	flags.BoolVar(&s.All, "all", false, "print all "+things)
	flags.BoolVar(&s.Count, "count", false, "print only the number of "+things)
	flags.IntVar(&s.Threads, "j", 0, "search on `N` threads (default: all cores, or one with -seed)")
	flags.Uint64Var(&s.Seed, "seed", 0, "seed `N`; on one thread, the same seed gives the same output")
	flags.DurationVar(&s.Timeout, "timeout", 0, "give up after `D`, such as 30s")
	flags.BoolVar(&s.JSON, "json", false, "print one JSON object a line")
	flags.StringVar(&s.Output, "o", "", "write to `FILE` instead of stdout")
	flags.StringVar(&s.Checkpoint, "checkpoint", "", "with -all or -count: save progress in `FILE`, and resume from it")
	flags.Func("shard", "with -all or -count: search only part `I/N`, with I from 1 to N", s.setShard)
	return s
}

func (s *Search) setShard(value string) error {
	const most = 100_000
	index, total, _ := strings.Cut(value, "/")
	s.shard, _ = strconv.Atoi(index)
	s.shards, _ = strconv.Atoi(total)
	if s.shard < 1 || s.shard > s.shards || s.shards > most {
		return fmt.Errorf("want I/N with I from 1 to N, and N up to %d", most)
	}
	return nil
}

// Exhaustive reports whether every result is wanted.
func (s *Search) Exhaustive() bool { return s.All || s.Count }

// Divided reports whether the flags need a search that can be cut into units.
func (s *Search) Divided() bool { return s.Checkpoint != "" || s.shards > 0 }

// Start checks the flags and applies the timeout. modes names further flags that exclude -n, -all and -count.
func (s *Search) Start(ctx context.Context, modes ...string) (context.Context, context.CancelFunc, error) {
	var chosen []string
	for _, name := range append([]string{"n", "all", "count"}, modes...) {
		if Given(s.flags, name) && s.flags.Lookup(name).Value.String() != "false" {
			chosen = append(chosen, "-"+name)
		}
	}
	var err error
	switch {
	case len(chosen) > 1:
		err = fmt.Errorf("%s exclude each other", strings.Join(chosen, " and "))
	case s.N < 1:
		err = errors.New("-n must be at least 1")
	case s.Threads > work.MaxThreads || s.Threads < 1 && Given(s.flags, "j"):
		err = fmt.Errorf("-j must be 1 to %d", work.MaxThreads)
	case s.Timeout < 0:
		err = errors.New("-timeout must not be negative")
	case s.Divided() && !s.Exhaustive():
		err = errors.New("-checkpoint and -shard need -all or -count")
	case s.Checkpoint != "" && samePath(s.Checkpoint, s.Output):
		err = errors.New("-checkpoint and -o must be different files")
	case s.Threads == 0 && Given(s.flags, "seed"):
		s.Threads = 1
	case s.Threads == 0:
		s.Threads = runtime.GOMAXPROCS(0)
	}
	if err != nil || s.Timeout == 0 {
		return ctx, func() {}, err
	}
	ctx, cancel := context.WithTimeout(ctx, s.Timeout)
	return ctx, cancel, nil
}

// Print writes as many results as the flags ask for, or their number. An empty
// stream is outcome.ErrImpossible. What was found before an error is kept.
func Print[R any](env *Env, s *Search, results iter.Seq2[R, error], format func(R) string) error {
	out, err := newOutput(env, s)
	if err != nil {
		return err
	}
	meter := startMeter(env)
	s.meter = meter
	count := int64(0)
	for result, searchErr := range results {
		err = searchErr
		if err == nil && !s.Count {
			meter.clear()
			err = out.result(format(result))
		}
		if err != nil {
			break
		}
		count++
		meter.found(count)
		if !s.Exhaustive() && count == int64(s.N) {
			break
		}
	}
	meter.stop()
	return conclude(env, s, out, count, err)
}

// Progress tells Print, from within its stream, how far the search is.
func (s *Search) Progress(count int64, share float64) { s.meter.update(count, share) }

// conclude ends the output of a search that ended with err.
func conclude(env *Env, s *Search, out *output, count int64, err error) error {
	if s.Count && errors.Is(err, outcome.ErrImpossible) {
		env.Warn("%v", err)
		err = nil
	}
	switch {
	case err == nil && s.Count:
		err = out.result(strconv.FormatInt(count, 10))
	case err == nil && count == 0:
		err = outcome.ErrImpossible
	case err == nil && !s.Exhaustive() && count < int64(s.N):
		env.Warn("there are only %d", count)
	case Stopped(err) && count > 0:
		env.Warn("found %d so far", count)
	}
	if closeErr := out.close(err == nil || Stopped(err) && count > 0 && !s.Count); closeErr != nil {
		return closeErr
	}
	return err
}

// One makes a stream of a single answer.
func One[R any](answer func() (R, error)) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) { yield(answer()) }
}
