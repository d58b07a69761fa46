package studio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// This file streams the words for a slot. A stream ends with its context, so when
// the user moves on, the search stops.

// As many as anyone scrolls through.
const shownCandidates, shownAlternatives = 150, 40

type candidateNews struct {
	Total    int
	Ranked   []fill.Candidate
	Reach    string
	Likely   []likelyWord // the candidates again, in the order of the good fills that they lead to
	Verified string
	Refuted  string
}

type likelyWord struct {
	Word  string
	Score int
	Share float64
}

type candidatesRequest struct {
	slotChoice
	Limit int `json:",omitempty"`
	// Verify asks for their order by the estimate too, and then for each that is or is not in a complete fill.
	Verify bool `json:",omitempty"`
}

func (d *Document) candidates(ctx context.Context, q candidatesRequest, send func(candidateNews) error) error {
	draft, p := d.now()
	limit := cmp.Or(max(q.Limit, 0), shownCandidates)
	slot, err := q.in(p.Grid)
	if err != nil {
		return err
	}
	ranked, reach, err := draft.CandidatesNear(ctx, slot)
	if err != nil {
		return err
	}
	err = send(candidateNews{Total: len(ranked), Ranked: ranked[:min(len(ranked), limit)], Reach: reach.String()})
	if err != nil || !q.Verify || reach != fill.WholeGrid {
		return err
	}
	return sendLikely(ctx, draft, slot, ranked, limit, send)
}

func sendLikely(
	ctx context.Context, draft *fill.Draft, slot grid.Slot, ranked []fill.Candidate, limit int,
	send func(candidateNews) error,
) error {
	e, err := draft.EstimateGood(ctx)
	if err != nil {
		return err
	}
	shares := map[string]float64{}
	for _, w := range e.Words(slot) {
		shares[w.Text] = w.Share
	}
	likely := make([]likelyWord, len(ranked))
	for i, c := range ranked {
		likely[i] = likelyWord{c.Word, c.Score, shares[c.Word]}
	}
	slices.SortStableFunc(likely, func(a, b likelyWord) int { return cmp.Compare(b.Share, a.Share) })
	likely = likely[:min(len(likely), limit)]
	if err := send(candidateNews{Likely: likely}); err != nil {
		return err
	}
	return verify(ctx, draft, slot, likely, send)
}

// verify gives each word a short search, on a copy of the draft.
func verify(
	ctx context.Context, draft *fill.Draft, slot grid.Slot, words []likelyWord, send func(candidateNews) error,
) error {
	const shortSearch = 3000 // failures
	trial, err := draft.Filler().NewDraft(draft.Grid(), fill.Options{MaxFailures: shortSearch, AnyText: true})
	for i := 0; err == nil && i < len(words); i++ {
		word := words[i].Word
		if err = trial.SetEntry(slot, word); err == nil {
			_, err = trial.Fill(ctx, 0)
		}
		switch {
		case err == nil:
			err = send(candidateNews{Verified: word})
		case errors.Is(err, fill.ErrImpossible):
			err = send(candidateNews{Refuted: word})
		case errors.Is(err, fill.ErrGaveUp):
			err = nil
		}
	}
	return err
}

// pointsPerLetter is how much better an alternative must score to be worth changing one more letter.
const pointsPerLetter = 2

type alternativeView struct {
	Word    string
	Score   int
	Changed []grid.Pos
	Reach   string
	Merit   int // its score, less the cost of those changes
}

func alternativeKey(slot grid.Slot, word string) string { return fmt.Sprint(slot.Cells, word) }

type alternativesRequest struct {
	slotChoice
	Limit int `json:",omitempty"`
}

// alternatives sends other words for a filled slot. The operation "alternative" takes one.
func (d *Document) alternatives(ctx context.Context, q alternativesRequest, send func(alternativeView) error) error {
	draft, p := d.now()
	limit := cmp.Or(max(q.Limit, 0), shownAlternatives)
	slot, err := q.in(p.Grid)
	if err != nil {
		return err
	}
	for a, err := range draft.Alternatives(ctx, slot) {
		if err != nil {
			return err
		}
		d.offer(alternativeKey(slot, a.Word), offer{suggestion: a.Suggestion})
		limit--
		v := alternativeView{a.Word, a.Score, a.Changed, a.Reach.String(), a.Score - pointsPerLetter*len(a.Changed)}
		if err := send(v); err != nil || limit == 0 {
			return err
		}
	}
	return nil
}

// takeAlternative looks for the word again if its offer has lapsed, as it does with any edit, even a circle.
func (d *Document) takeAlternative(ctx context.Context, q entryRequest) (View, error) {
	const patience = 5 * time.Second
	draft, p := d.now()
	slot, err := q.in(p.Grid)
	if err != nil {
		return View{}, err
	}
	v, err := d.changed(ctx, func() (outcome, error) { return d.takeOffer(alternativeKey(slot, q.Word)) })
	if !errors.Is(err, errNotOffered) && !errors.Is(err, fill.ErrEdited) {
		return v, err
	}
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for a, err := range draft.Alternatives(limited, slot) {
		if err == nil && a.Word == q.Word {
			return d.changed(ctx, func() (outcome, error) { return outcome{}, d.draft.Take(a.Suggestion) })
		}
	}
	return View{}, err
}

// An offer is an alternative or a repair that was shown, and what to say if it is taken.
type offer struct {
	suggestion fill.Suggestion
	outcome    outcome
}

var errNotOffered = errors.New("that is no longer on offer: ask again")

func (d *Document) offer(key string, o offer) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.offers == nil {
		d.offers = map[string]offer{}
	}
	d.offers[key] = o
}

func (d *Document) takeOffer(key string) (outcome, error) {
	o, isOffered := d.offers[key]
	if !isOffered {
		return outcome{}, errNotOffered
	}
	d.offers = nil
	return o.outcome, d.draft.Take(o.suggestion)
}
