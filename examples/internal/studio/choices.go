package studio

import (
	"cmp"
	"context"
	"fmt"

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
	Verified string
	Complete bool
}

// candidates sends the ranked words and then, unless the action is "rank", each that is verified.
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

type alternativeView struct {
	Word    string
	Score   int
	Changed []grid.Pos
	Reach   string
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
		s.offer(alternativeKey(slot, a.Word), draft, func(d *fill.Draft) error { return d.Take(a.Suggestion) })
		limit--
		if err := send(to, alternativeView{a.Word, a.Score, a.Changed, a.Reach.String()}); err != nil || limit == 0 {
			return err
		}
	}
	return nil
}
