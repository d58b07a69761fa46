package studio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// This file holds the operations that search for letters, and pencil them in.

type fillRequest struct {
	regionChoice
	searchOptions
}

func (d *Document) suggest(ctx context.Context, q fillRequest) (View, error) {
	return d.pencil(ctx, "Filled", "Nothing changed.", func(draft *fill.Draft) (fill.Suggestion, error) {
		return draft.Suggest(ctx, q.orNil(), q.seed())
	})
}

type refillRequest struct {
	fillRequest
	// Gaps are empty cells that count as broken.
	Gaps []grid.Pos `json:",omitempty"`
}

func (d *Document) refill(ctx context.Context, q refillRequest) (View, error) {
	const idle = "No pencil is broken there. Fill fills the empty cells."
	return d.pencil(ctx, "Mended", idle, d.within(q.regionChoice, func(draft *fill.Draft) (fill.Suggestion, error) {
		if len(q.Gaps) > 0 {
			return draft.Suggest(ctx, q.Gaps, q.seed())
		}
		return draft.Refill(ctx, q.seed())
	}))
}

type rejectRequest struct {
	slotChoice
	searchOptions
}

func (d *Document) reject(ctx context.Context, q rejectRequest) (View, error) {
	return d.pencil(ctx, "Rejected", "Nothing changed.", func(draft *fill.Draft) (fill.Suggestion, error) {
		slot, err := q.in(draft.Grid())
		if err != nil {
			return fill.Suggestion{}, err
		}
		return draft.Reject(ctx, slot, q.seed())
	})
}

// improve polishes the pencil for the request's time, or else for a fixed amount of work.
func (d *Document) improve(ctx context.Context, q fillRequest) (View, error) {
	const usualEffort = 3
	polish := func(draft *fill.Draft) (fill.Suggestion, error) {
		if q.Milliseconds <= 0 {
			return draft.Improve(ctx, usualEffort, q.seed())
		}
		limited, cancel := context.WithTimeout(ctx, q.duration())
		defer cancel()
		suggestion, err := draft.Improve(limited, 1+q.Milliseconds/100, q.seed())
		if errors.Is(err, context.DeadlineExceeded) { // before it had even started
			return draft.Refill(ctx, q.seed())
		}
		return suggestion, err
	}
	return d.pencil(ctx, "Improved", "Nothing changed.", d.within(q.regionChoice, polish))
}

type pencilSearch func(*fill.Draft) (fill.Suggestion, error)

// errHeldIn says that a region has no fill within the letters around it, though the ink may have one.
var errHeldIn = errors.New("the selection has no fill within the letters around it: select more, or nothing")

// within keeps a search to a region, by running it on a copy in which all other pencil is ink.
func (d *Document) within(region regionChoice, search pencilSearch) pencilSearch {
	if region.orNil() == nil {
		return search
	}
	return func(draft *fill.Draft) (fill.Suggestion, error) {
		version, held := draft.Version(), draft.Snapshot()
		for pos, cell := range held.Pencilled.Cells() {
			if !region.has(pos) {
				held.Grid.Set(pos, cell)
			}
		}
		trial, err := draft.Filler().Restore(held, d.options())
		if err != nil {
			return fill.Suggestion{}, err
		}
		found, err := search(trial)
		if errors.Is(err, fill.ErrImpossible) {
			err = errHeldIn
		}
		if err != nil {
			return fill.Suggestion{}, err
		}
		return version.Suggestion(nil, found.Grid)
	}
}

// pencil takes the suggestion of a search. It says idle if that changes nothing.
func (d *Document) pencil(ctx context.Context, verb, idle string, search pencilSearch) (View, error) {
	draft, p := d.now()
	if err := checkLetters(draft, p.Grid); err != nil {
		return View{}, err
	}
	suggestion, err := search(draft)
	if err != nil {
		return d.explain(ctx, draft, err)
	}
	if err := ctx.Err(); err != nil { // the user has called it off
		return View{}, err
	}
	o := outcome{Message: idle, Changed: suggestion.Changed, Reach: suggestion.Reach.String()}
	if len(o.Changed) == 0 {
		return d.reply(ctx, o)
	}
	o.Message = fmt.Sprintf("%s: %d of the letters changed.", verb, len(o.Changed))
	if suggestion.Reach != fill.WholeGrid {
		o.Message += " The rest of the grid may have no fill."
	}
	return d.changed(ctx, func() (outcome, error) { return o, d.draft.Take(suggestion) })
}

// checkLetters refuses to fill through a letter of another alphabet, which means that the list is the wrong one.
// A digit or a sign is a constructor's trick, and may stay.
func checkLetters(draft *fill.Draft, g *grid.Grid) error {
	ink, abc := draft.Grid(), draft.Filler().List().Alphabet()
	for _, slot := range g.Slots() {
		for _, pos := range slot.Cells {
			letters := strings.Map(func(r rune) rune {
				if unicode.IsLetter(r) {
					return r
				}
				return -1
			}, ink.At(pos).Text)
			if _, err := abc.Encode(letters); err != nil && entryOf(ink, slot) == "" {
				return fmt.Errorf("%v: %w", pos, err)
			}
		}
	}
	return nil
}

// explain says why a draft has no fill. It returns any other error of a search as it is.
func (d *Document) explain(ctx context.Context, draft *fill.Draft, searchError error) (View, error) {
	const patience = 2 * time.Second
	if !errors.Is(searchError, fill.ErrImpossible) {
		return View{}, searchError
	}
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	o := outcome{Impossible: true, Message: "No fill."}
	if reason, err := draft.Explain(limited); err == nil && reason.Slots != nil {
		o.Message = "No fill: the marked slots cannot be filled together."
		o.Unfillable, o.Blamed = reason.Slots, reason.Givens
	}
	return d.reply(ctx, o)
}

// A watchedSearch yields ever better results.
type watchedSearch struct {
	searchOptions
	Watch bool `json:",omitempty"` // put in and send each, so that stopping keeps the best so far
}

// A showing puts the results of one search in a document, as one step. It gives way to the user's edits.
type showing struct {
	document *Document
	edits    int // of the document, as the search last left it
	field    string
	isStart  bool // there was nothing before it to go back to
}

func (d *Document) newShowing() *showing {
	d.mu.Lock()
	defer d.mu.Unlock()
	return &showing{document: d, edits: d.edits, field: fmt.Sprint("search ", d.changes)}
}

// show runs an edit, and sends the view.
func (s *showing) show(ctx context.Context, o outcome, edit func() error, send func(View) error) error {
	d := s.document
	v, err := d.changed(ctx, func() (outcome, error) {
		if d.edits != s.edits {
			return o, fill.ErrEdited
		}
		s.edits, o.field, o.isStart = d.edits+1, s.field, s.isStart
		return o, edit()
	})
	if err != nil {
		return err
	}
	return send(v)
}

// best pencils in the fill with the highest scores that it finds in the request's time.
func (d *Document) best(ctx context.Context, q watchedSearch, send func(View) error) error {
	const usualMilliseconds, showEvery = 2000, 100 * time.Millisecond
	q.Milliseconds = cmp.Or(max(q.Milliseconds, 0), usualMilliseconds)
	limited, found, release := q.afterFirst(ctx)
	defer release()
	showing := d.newShowing()
	draft, p := d.now()
	if err := checkLetters(draft, p.Grid); err != nil {
		return err
	}
	var best fill.Result
	var shown time.Time
	pencilIn := func() error { return d.draft.SetPencil(best.Grid) }
	// The draft's own Best would end at the first fill that is shown.
	for result, err := range draft.Filler().Best(limited, draft.Grid(), fill.Options{Seed: q.seed(), AnyText: true}) {
		if err != nil {
			return err
		}
		best = result
		if found(); q.Watch && time.Since(shown) >= showEvery {
			if err := showing.show(ctx, soFar(best), pencilIn, send); err != nil {
				return err
			}
			shown = time.Now()
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if best.Grid != nil {
		return showing.show(ctx, outcome{Message: "Filled.", Reach: fill.WholeGrid.String()}, pencilIn, send)
	}
	v, err := d.explain(ctx, draft, fill.ErrImpossible)
	if err != nil {
		return err
	}
	return send(v)
}

func soFar(best fill.Result) outcome {
	return outcome{Message: fmt.Sprintf("The best so far has a mean score of %.1f. Stop keeps it.", best.MeanScore())}
}
