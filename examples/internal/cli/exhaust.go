package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/sator-go/sator/internal/work"
)

// A Job is an exhaustive search that can be cut into units.
type Job[U ~string, R any] interface {
	Run(ctx context.Context, unit U, emit func(R) bool) (count int64, rest []U, err error)
	Split(ctx context.Context, unit U, n int) ([]U, error)
}

// checkpointPeriod is the work between two saves. Tests shorten it through the environment.
func checkpointPeriod() time.Duration {
	if period, err := time.ParseDuration(os.Getenv("SATOR_CHECKPOINT_EVERY")); err == nil && period > 0 {
		return period
	}
	return 3 * time.Second
}

// Exhaust prints or counts every result of job, with threads, shards, progress and checkpoints.
func Exhaust[U ~string, R any](
	ctx context.Context, env *Env, s *Search, job Job[U, R], identify func() Identity, format func(R) string,
) error {
	c, err := resume(ctx, env, s, job, identify)
	if err != nil {
		return err
	}
	var out *output
	if s.Checkpoint != "" && s.All && s.Output != "" && s.Output != "-" {
		out, err = resumeOutput(s, c.Written)
	} else {
		out, err = newOutput(env, s)
	}
	if err != nil {
		return err
	}
	meter := startMeter(env)
	var writeErr error
	var emit func(R) bool
	if s.All {
		emit = func(result R) bool {
			meter.clear()
			writeErr = out.result(format(result))
			return writeErr == nil
		}
	}
	run := func(ctx context.Context, unit string, emit func(R) bool) (int64, []string, error) {
		count, rest, err := job.Run(ctx, U(unit), emit)
		return count, convert[string](rest), err
	}
	saver := saver{path: s.Checkpoint, out: out}
	for err == nil && len(c.Units) > 0 {
		meter.update(c.Count, max(0, 1-work.Share(c.Units...)/c.Total))
		slice, cancel := s.slice(ctx, env)
		var count int64
		count, c.Units, err = work.Drain(slice, c.Units, s.Threads, run, emit)
		cancel()
		c.Count += count
		err = cmp.Or(writeErr, err)
		if err == nil && s.Checkpoint != "" {
			err = saver.begin(*c)
		}
		if err == nil && len(c.Units) > 0 {
			err = ctx.Err()
		}
	}
	err = cmp.Or(saver.wait(), err)
	meter.stop()
	if Stopped(err) && s.Checkpoint != "" {
		env.Warn("saved %s: the same command goes on from there", s.Checkpoint)
	}
	return conclude(env, s, out, c.Count, err)
}

// slice returns the context of the work until the next save or the next news of progress.
func (s *Search) slice(ctx context.Context, env *Env) (context.Context, context.CancelFunc) {
	switch {
	case s.Checkpoint != "":
		return context.WithTimeout(ctx, checkpointPeriod())
	case env.Terminal && (s.Count || s.Threads > 1): // a pause would change the order of one thread's results
		return context.WithTimeout(ctx, meterPeriod*9/10)
	}
	return context.WithCancel(ctx)
}

// resume returns the saved state of the search, or else its start.
func resume[U ~string, R any](
	ctx context.Context, env *Env, s *Search, job Job[U, R], identify func() Identity,
) (*checkpoint, error) {
	c := &checkpoint{Units: []string{""}}
	if s.Checkpoint != "" {
		c.Identity = identify()
		toFile := s.All && s.Output != ""
		c.Options += fmt.Sprintf(" count=%t json=%t file=%t shard=%d/%d", s.Count, s.JSON, toFile, s.shard, s.shards)
		saved, exists, err := loadCheckpoint(s.Checkpoint, c.Identity)
		if err != nil {
			return nil, err
		}
		if exists {
			env.Warn("resuming from %s with %d found and %d units left", s.Checkpoint, saved.Count, len(saved.Units))
			return saved, nil
		}
	}
	if s.shards > 1 {
		units, err := job.Split(ctx, "", min(s.shards*unitsPerShard, work.MaxSplit))
		if err != nil {
			return nil, err
		}
		c.Units = deal(convert[string](units), s.shard-1, s.shards)
	}
	c.Total = work.Share(c.Units...)
	if s.Checkpoint != "" {
		return c, c.save(s.Checkpoint)
	}
	return c, nil
}

// unitsPerShard is enough for the errors in the units' estimates to even out.
const unitsPerShard = 256

// deal returns one hand of units, given largest first, dealt back and forth.
func deal(units []string, hand, hands int) (dealt []string) {
	for i, unit := range units {
		if seat := i % (2 * hands); seat == hand || seat == 2*hands-1-hand {
			dealt = append(dealt, unit)
		}
	}
	slices.Reverse(dealt)
	return dealt
}

func convert[To, From ~string](units []From) []To {
	converted := make([]To, len(units))
	for i, unit := range units {
		converted[i] = To(unit)
	}
	return converted
}
