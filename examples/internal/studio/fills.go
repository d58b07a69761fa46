package studio

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// This file holds the operations that search for letters, and put them in the draft.

// fillInInk fills the region, or all if there is none, in a way that leaves the rest a fill.
func (s *Session) fillInInk(ctx context.Context, q Request, to Sender) error {
	draft := s.now().draft
	version, before := draft.Version(), draft.Snapshot()
	if len(q.Region) == 0 {
		for pos := range before.Grid.Cells() {
			q.Region = append(q.Region, pos)
		}
	}
	filled, err := draft.FillRegion(ctx, q.Region, q.seed())
	if err != nil {
		return s.explain(ctx, to, draft, err)
	}
	if err := s.takeFill(version, filled, before.Pencilled); err != nil {
		return err
	}
	return s.reply(ctx, to, outcome{Message: "Filled."})
}

// takeFill puts in what a search has found for a version of a draft. Nil keeps the ink.
func (s *Session) takeFill(version fill.Version, ink, filled *grid.Grid) error {
	suggestion, err := version.Suggestion(ink, filled)
	if err != nil {
		return err
	}
	return s.take(suggestion)
}

func (s *Session) suggest(ctx context.Context, q Request, to Sender) error {
	if len(q.Region) == 0 {
		q.Region = nil
	}
	return s.pencil(ctx, to, "Filled", func(d *fill.Draft) (fill.Suggestion, error) {
		return d.Suggest(ctx, q.Region, q.seed())
	})
}

func (s *Session) refill(ctx context.Context, q Request, to Sender) error {
	return s.pencil(ctx, to, "Mended", func(d *fill.Draft) (fill.Suggestion, error) {
		return d.Refill(ctx, q.seed())
	})
}

func (s *Session) reject(ctx context.Context, q Request, to Sender) error {
	slot, err := q.slotIn(s.now().draft.Grid())
	if err != nil {
		return err
	}
	return s.pencil(ctx, to, "Rejected", func(d *fill.Draft) (fill.Suggestion, error) {
		return d.Reject(ctx, slot, q.seed())
	})
}

// improve polishes the pencil for the request's time, or else for a fixed amount of work.
func (s *Session) improve(ctx context.Context, q Request, to Sender) error {
	const usualEffort = 3
	return s.pencil(ctx, to, "Improved", func(d *fill.Draft) (fill.Suggestion, error) {
		if q.Milliseconds <= 0 {
			return d.Improve(ctx, usualEffort, q.seed())
		}
		limited, cancel := context.WithTimeout(ctx, q.duration())
		defer cancel()
		suggestion, err := d.Improve(limited, 1+q.Milliseconds/100, q.seed())
		if errors.Is(err, context.DeadlineExceeded) { // before it had even started
			return d.Refill(ctx, q.seed())
		}
		return suggestion, err
	})
}

func (q Request) duration() time.Duration {
	return time.Duration(min(q.Milliseconds, math.MaxInt32)) * time.Millisecond
}

// pencil takes the suggestion of a search.
func (s *Session) pencil(
	ctx context.Context, to Sender, verb string, search func(*fill.Draft) (fill.Suggestion, error),
) error {
	draft := s.now().draft
	suggestion, err := search(draft)
	if err != nil {
		return s.explain(ctx, to, draft, err)
	}
	if err := ctx.Err(); err != nil { // the user has called it off
		return err
	}
	o := outcome{Message: "Nothing changed.", Changed: suggestion.Changed, Reach: suggestion.Reach.String()}
	if len(o.Changed) == 0 {
		return s.reply(ctx, to, o)
	}
	if err := s.take(suggestion); err != nil {
		return err
	}
	o.Message = fmt.Sprintf("%s: %d of the letters changed.", verb, len(o.Changed))
	if suggestion.Reach != fill.WholeGrid {
		o.Message += " The rest of the grid may have no fill."
	}
	return s.reply(ctx, to, o)
}

// explain says why a draft has no fill. It returns any other error of a search as it is.
func (s *Session) explain(ctx context.Context, to Sender, draft *fill.Draft, searchError error) error {
	const patience = 2 * time.Second
	if !errors.Is(searchError, fill.ErrImpossible) {
		return searchError
	}
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	o := outcome{Impossible: true, Message: "No fill."}
	if reason, err := draft.Explain(limited); err == nil && reason.Slots != nil {
		o.Message = "No fill: the marked slots cannot be filled together."
		o.Unfillable, o.Blamed = reason.Slots, reason.Givens
	}
	return s.reply(ctx, to, o)
}

// afterFirst returns a context that ends the request's time after found is first called.
func (q Request) afterFirst(ctx context.Context) (limited context.Context, found, release func()) {
	limited, cancel := context.WithCancel(ctx)
	found = func() {
		if q.Milliseconds > 0 {
			timer := time.AfterFunc(q.duration(), cancel)
			context.AfterFunc(limited, func() { timer.Stop() })
			q.Milliseconds = 0
		}
	}
	return limited, found, cancel
}

// best pencils in the fill with the highest scores that it finds in the request's time.
func (s *Session) best(ctx context.Context, q Request, to Sender) error {
	const usualMilliseconds = 2000
	if q.Milliseconds <= 0 {
		q.Milliseconds = usualMilliseconds
	}
	limited, found, release := q.afterFirst(ctx)
	defer release()
	const showEvery = 100 * time.Millisecond
	draft := s.now().draft
	version := draft.Version()
	var best fill.Result
	var shown time.Time
	// The draft's own Best would end at the first fill that is shown.
	for result, err := range draft.Filler().Best(limited, draft.Grid(), fill.Options{Seed: q.seed()}) {
		if err != nil {
			return err
		}
		best = result
		found()
		if !q.Watch || time.Since(shown) < showEvery {
			continue
		}
		if err := s.takeFill(version, nil, best.Grid); err != nil {
			return err
		}
		version, shown = draft.Version(), time.Now()
		if err := s.reply(ctx, to, soFar(best)); err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if best.Grid == nil {
		return s.explain(ctx, to, draft, fill.ErrImpossible)
	}
	if err := s.takeFill(version, nil, best.Grid); err != nil {
		return err
	}
	return s.reply(ctx, to, outcome{Message: "Filled.", Reach: fill.WholeGrid.String()})
}

func soFar(best fill.Result) outcome {
	return outcome{Message: fmt.Sprintf("The best so far has a mean score of %.1f. Stop keeps it.", best.MeanScore())}
}
