package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"sync"
	"time"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/examples/internal/cli"
)

const (
	patience = time.Second // of a search, before it is worth asking whether there is a fill at all
	hopeless = 0.01        // fills; where there are a few, the estimate is seldom below 1
)

// printEstimate prints the number of fills, and on stderr what there is to say about it.
func (j *job) printEstimate(ctx context.Context) error {
	e, err := j.filler.Estimate(ctx, j.puzzle.Grid, j.opts)
	if err != nil {
		return err
	}
	format := fill.Estimate.String
	if j.search.JSON {
		format = estimateJSON
	}
	if err := cli.Print(j.env, j.search, cli.One(func() (fill.Estimate, error) { return e, nil }), format); err != nil {
		return err
	}
	switch {
	case e.Exact && e.Fills == 0:
		j.env.Warn("proved by a search: %v", j.whyImpossible(ctx))
	case e.Exact:
		j.env.Warn("counted by a search, so the number is exact%s", j.tightest(e))
	case e.Fills < hopeless:
		j.env.Warn("very likely no fill, but that is an estimate and no proof%s", j.tightest(e))
	default:
		j.env.Warn("an estimate, not a count%s", j.tightest(e))
	}
	return nil
}

func estimateJSON(e fill.Estimate) string {
	line, _ := json.Marshal(struct { // its numbers are finite
		Fills json.Number `json:"fills"`
		Exact bool        `json:"exact"`
	}{json.Number(e.String()), e.Exact})
	return string(line)
}

// whyImpossible names the slot that no word fits, or the slots that clash.
func (j *job) whyImpossible(ctx context.Context) error {
	_, err := j.filler.Prepare(ctx, j.puzzle.Grid, j.opts)
	if err == nil {
		err = fill.ErrImpossible
	}
	return j.diagnose(ctx, err)
}

func (j *job) tightest(e fill.Estimate) string {
	const mostListed = 24
	slots, fills := e.Tightest()
	if len(slots) == 0 {
		return ""
	}
	text := fmt.Sprintf("\nthe tightest part has about %.2g fills:\n", math.Max(fills, 1e-99))
	text += j.list(slots[:min(len(slots), mostListed)])
	if len(slots) > mostListed {
		text += fmt.Sprintf("\n  and %d more slots", len(slots)-mostListed)
	}
	return text
}

// warnIfHopeless says after a while if the grid very likely has no fill, unless stop is called first.
func (j *job) warnIfHopeless(ctx context.Context) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var watcher sync.WaitGroup
	watcher.Go(func() {
		select {
		case <-ctx.Done():
			return
		case <-time.After(patience):
		}
		e, err := j.filler.Estimate(ctx, j.puzzle.Grid, j.opts)
		if err == nil && e.Fills < hopeless && ctx.Err() == nil {
			j.env.Interject("this grid very likely has no fill; that is an estimate, so the search goes on%s",
				j.tightest(e))
		}
	})
	return func() {
		cancel()
		watcher.Wait()
	}
}
