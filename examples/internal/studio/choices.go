package studio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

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
	Complete bool
}

type likelyWord struct {
	Word  string
	Score int
	Share float64
}

// candidates sends the ranked words and then, unless the action is "rank", each that is verified.
// With the action "likely", the order by the estimate comes in between, and is the one that is verified.
func (s *Session) candidates(ctx context.Context, q Request, to Sender) error {
	draft, limit := s.now().draft, cmp.Or(max(q.Limit, 0), shownCandidates)
	slot, err := q.slotIn(draft.Grid())
	if err != nil {
		return err
	}
	ranked, reach, err := draft.CandidatesNear(ctx, slot)
	if err != nil {
		return err
	}
	err = send(to, candidateNews{Total: len(ranked), Ranked: ranked[:min(len(ranked), limit)], Reach: reach.String()})
	if err != nil || q.Action == "rank" {
		return err
	}
	if q.Action == "likely" && reach == fill.WholeGrid {
		return sendLikely(ctx, draft, slot, ranked, limit, to)
	}
	for candidate, err := range draft.Verified(ctx, slot) {
		if err != nil || limit == 0 {
			return err
		}
		if err := send(to, candidateNews{Verified: candidate.Word}); err != nil {
			return err
		}
		limit--
	}
	return send(to, candidateNews{Complete: true})
}

func sendLikely(
	ctx context.Context, draft *fill.Draft, slot grid.Slot, ranked []fill.Candidate, limit int, to Sender,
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
	if err := send(to, candidateNews{Likely: likely}); err != nil {
		return err
	}
	return verify(ctx, draft, slot, likely, to)
}

// verify gives each word a short search, on a copy of the draft.
func verify(ctx context.Context, draft *fill.Draft, slot grid.Slot, words []likelyWord, to Sender) error {
	const shortSearch = 3000 // failures
	trial, err := draft.Filler().NewDraft(draft.Grid(), fill.Options{MaxFailures: shortSearch})
	for i := 0; err == nil && i < len(words); i++ {
		word := words[i].Word
		if err = trial.SetEntry(slot, word); err == nil {
			_, err = trial.Fill(ctx, 0)
		}
		switch {
		case err == nil:
			err = send(to, candidateNews{Verified: word})
		case errors.Is(err, fill.ErrImpossible):
			err = send(to, candidateNews{Refuted: word})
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

// alternatives sends other words for a filled slot. The edit "alternative" takes one.
func (s *Session) alternatives(ctx context.Context, q Request, to Sender) error {
	draft, limit := s.now().draft, cmp.Or(max(q.Limit, 0), shownAlternatives)
	slot, err := q.slotIn(draft.Grid())
	if err != nil {
		return err
	}
	for a, err := range draft.Alternatives(ctx, slot) {
		if err != nil {
			return err
		}
		s.offer(alternativeKey(slot, a.Word), a.Suggestion)
		limit--
		v := alternativeView{a.Word, a.Score, a.Changed, a.Reach.String(), a.Score - pointsPerLetter*len(a.Changed)}
		if err := send(to, v); err != nil || limit == 0 {
			return err
		}
	}
	return nil
}
