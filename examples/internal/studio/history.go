package studio

import (
	"context"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// A history is that of one document, with its clues. It outlasts a change of lists, which a draft's own does not.
type history struct {
	past, future []step // the nearest last
	field        string // that the last change wrote
}

// A step is a document before or after one change.
type step struct {
	puzzle *grid.Puzzle // with the ink and the pencil
	ink    *grid.Grid
	word   string           // that the change banned, scored or took back, if any
	change *fill.WordChange // of that word; nil leaves it as the list has it
}

func (d *Document) step() step {
	return step{puzzle: d.puzzle.With(d.puzzle.Grid), ink: d.draft.Grid()}
}

// add joins changes in a row to one field, so that a clue is one step and not one for each letter.
func (h *history) add(before step, field string) {
	const fewest, cells = 20, 200_000 // about 900 steps for a 15x15
	if field == "" || field != h.field {
		h.past = append(h.past, before)
	}
	most := max(fewest, cells/(before.ink.Rows()*before.ink.Cols()))
	h.past, h.future, h.field = slices.Delete(h.past, 0, max(0, len(h.past)-most)), nil, field
}

func travelling(isForward bool) Operation[*Document] {
	return Quick(func(d *Document, ctx context.Context, _ Nothing) (View, error) {
		o, err := d.travel(isForward)
		if err != nil {
			return View{}, err
		}
		return d.reply(ctx, o)
	})
}

func (d *Document) travel(isForward bool) (outcome, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	from, to, none := &d.history.past, &d.history.future, "There is nothing to undo."
	if isForward {
		from, to, none = to, from, "There is nothing to redo."
	}
	if len(*from) == 0 {
		return outcome{Message: none}, nil
	}
	next, now := (*from)[len(*from)-1], d.step()
	o, err := d.settle(&now, func() (outcome, error) {
		err := d.draft.SetGridAndPencil(next.ink, next.puzzle.Grid)
		if err == nil && next.word != "" {
			err = d.changeWord(next.word, next.change)
		}
		if err == nil {
			d.puzzle = next.puzzle
		}
		return outcome{}, err
	})
	if err == nil {
		*from, *to, d.history.field = (*from)[:len(*from)-1], append(*to, now), ""
	}
	return o, err
}
