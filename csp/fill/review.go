package fill

import (
	"context"

	"github.com/sator-go/sator/grid"
)

// This file holds what an editor shows beside the grid.

// An EntryReview is what an editor would mark on an entry of a draft.
type EntryReview struct {
	Slot grid.Slot
	// Word is the ink and the pencil. Phrase is the same with the breaks that the list gives it.
	Word, Phrase string
	Score        int
	// Usable says that the slot's list has the word, and Weak that it scores less than the list's median.
	// Broken says that it has pencil, and is not usable or is a repeat: [Draft.Refill] would mend it.
	Usable, Weak, Broken bool
	// Related are the slots with a form of the same English word (EAT and EATS),
	// or with a word of its phrase (KNEE and BEES KNEES). That goes by spelling alone.
	Related []grid.Slot
}

// Review looks at each entry that the ink and the pencil fill, in the grid's order. It does not search.
func (d *Draft) Review() []EntryReview {
	var reviews []EntryReview
	for _, r := range d.state.Now().Review() {
		reviews = append(reviews, EntryReview(r))
	}
	return reviews
}

// Estimate is like [Filler.Estimate] for the draft's ink.
func (d *Draft) Estimate(ctx context.Context) (Estimate, error) {
	ctx, q := d.state.Query(ctx)
	q.Options.Hooks = d.opts.withoutHeuristics().lowered().Hooks
	e, err := estimate(ctx, q.Words, q.Ink(), q.Options)
	return e, finish(q, err)
}

// EstimateGood is like [Filler.EstimateGood] for the draft's ink. Its [Estimate.Words] are a
// slot's candidates in the order of the good fills that they lead to.
func (d *Draft) EstimateGood(ctx context.Context) (Estimate, error) {
	ctx, q := d.state.Query(ctx)
	e, err := estimateGood(ctx, q.Words, q.Ink(), q.Options)
	return e, finish(q, err)
}
