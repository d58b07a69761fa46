// Package compose makes whole puzzles, on top of package fill. It has three jobs:
//
//   - [Construct] goes from theme entries, a partial grid or nothing to a filled grid. It
//     searches block patterns and fills together.
//   - [Repairs] offers the smallest changes that give a grid a fill, or a better one.
//   - [CrissCross] lays out a few words, and no others, so that they cross.
//
// Each streams ever better results for a budget that is counted in work, so a seed on
// one thread gives the same results on any machine. Once there is a result, the end of
// the context ends the stream without an error.
//
// To read the code, start at construct.go or repair.go. Both stand on these:
//
//	measure.go   what a filled grid is worth, as the sum of its pattern's looks and its entries
//	rate.go      what a pattern is likely to be worth once it is filled, by the filler's estimate
//	site.go      the letters and blocks that stay while the other blocks move
//	judge.go     filling a pattern, and checking and measuring the result
//
// The top-level internal/blocks moves the blocks, and counts cheaters, weak joints and flow.
package compose

import (
	"context"
	"errors"
	"iter"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/work"
)

// Options steer a job. The zero value is a few seconds' work on one thread.
type Options struct {
	// Seed chooses among the results.
	Seed uint64
	// Threads is the number of goroutines to search on; 0 means 1. The hooks of
	// Fill, and Measure, must then be safe to call concurrently.
	Threads int
	// Effort multiplies the budget; 0 means 1.
	Effort int
	// Fill holds the rules that every fill must keep. Its Seed, Threads, MaxFailures and
	// Stats are ignored, and its Polish is at least 1. A criss-cross has no use for it.
	Fill fill.Options
	// Measure, if set, replaces the measure of a filled grid, where higher is better. The usual one counts
	// against poor or related entries, blocks, cheater squares and entries of three letters. It counts for
	// long down entries or, in a themeless, for all long entries and an open flow.
	Measure func(fill.Result) float64
	// Keep, if set, is the fill at hand, in a grid of the same size. [Repairs] then keeps all of it that it
	// can. It may have empty cells, and the grid's own letters and blocks come first.
	Keep *grid.Grid
}

func (o Options) withDefaults() Options {
	const mostEffort = 1 << 20
	o.Threads = min(max(o.Threads, 1), work.MaxThreads)
	o.Effort = min(max(o.Effort, 1), mostEffort)
	o.Fill.Threads, o.Fill.MaxFailures, o.Fill.Stats = 0, 0, nil
	o.Fill.Polish = max(o.Fill.Polish, 1)
	return o
}

var errStopped = errors.New("the caller wants no more")

// stream runs a job that passes its results to emit. It drops the error of a context that ends after the first result.
func stream[R Puzzle | Repair | Layout](ctx context.Context, job func(emit func(R) error) error) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) {
		emitted := false
		err := job(func(result R) error {
			emitted = true
			if !yield(result, nil) {
				return errStopped
			}
			return nil
		})
		timeRanOut := ctx.Err() != nil && errors.Is(err, ctx.Err())
		if err == nil || errors.Is(err, errStopped) || emitted && timeRanOut {
			return
		}
		var none R
		yield(none, err)
	}
}

// hasNoFill reports whether a search ended for want of a fill, and not by a fault or the context.
func hasNoFill(err error) bool {
	return errors.Is(err, fill.ErrImpossible) || errors.Is(err, fill.ErrGaveUp)
}
