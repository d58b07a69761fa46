package studio

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/reading"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

// This file holds the operations that choose blocks as well as letters.

type constructRequest struct {
	Shape
	watchedSearch
	Symmetry string        `json:",omitempty"`
	Themes   []string      `json:",omitempty"`
	Subject  []subjectWord `json:",omitempty"`
	// File has more words of the subject, and Reading says how to read it.
	File    []byte           `json:",omitempty"`
	Reading *reading.Options `json:",omitempty"`
	Avoid   [][]byte         `json:",omitempty"` // earlier puzzles
}

// A subjectWord is a word for a puzzle on a subject, with its clue or "".
type subjectWord struct{ Word, Clue string }

// construct replaces the puzzle, but for its credits, by one with the themes in ink and the rest in pencil.
func (d *Document) construct(ctx context.Context, q constructRequest, send func(View) error) error {
	spec, err := q.spec()
	if err != nil {
		return err
	}
	limited, found, release := q.afterFirst(ctx)
	defer release()
	showing := d.newShowing()
	draft, _ := d.now()
	showing.isStart = showing.edits == 0 && isBlank(draft.Grid())
	var best compose.Puzzle
	putIn := func() error { return d.takeConstructed(best, q.Subject) }
	for best, err = range compose.Construct(limited, draft.Filler(), spec, compose.Options{Seed: q.seed()}) {
		if found(); err == nil && q.Watch {
			err = showing.show(ctx, soFar(best.Fill), putIn, send)
		}
		if err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	o := outcome{Message: "Constructed.", Warnings: best.Notes}
	for i, slot := range best.Subject {
		if slot.Cells != nil {
			o.Placed = append(o.Placed, q.Subject[i].Word)
		}
	}
	return showing.show(ctx, o, putIn, send)
}

// spec also adds the words of the file to the subject.
func (q *constructRequest) spec() (spec compose.Spec, err error) {
	if q.File != nil {
		opts := cmp.Or(q.Reading, &reading.Options{}).ClueOptions()
		entries, _, err := wordlist.ReadClues(bytes.NewReader(q.File), opts)
		if err != nil {
			return spec, err
		}
		for _, e := range entries {
			q.Subject = append(q.Subject, subjectWord{e.Word, e.Clue})
		}
	}
	spec.Rows, spec.Cols = q.Rows, q.Cols
	if q.British {
		spec.Style = compose.British
	}
	for _, text := range q.Themes {
		spec.Themes = append(spec.Themes, compose.Theme{Text: text})
	}
	for _, w := range q.Subject {
		spec.Subject = append(spec.Subject, w.Word)
	}
	for i, file := range q.Avoid {
		p, _, err := puzzlefile.Read(bytes.NewReader(file))
		if err != nil {
			return spec, fmt.Errorf("earlier puzzle %d: %w", i+1, err)
		}
		spec.Avoid = append(spec.Avoid, p.Grid)
	}
	if q.Symmetry != "" {
		spec.Symmetry, err = grid.ParseSymmetry(q.Symmetry)
	}
	return spec, err
}

func isBlank(g *grid.Grid) bool {
	for _, cell := range g.Cells() {
		if cell.Kind != grid.Open || cell.Text != "" {
			return false
		}
	}
	return true
}

func (d *Document) takeConstructed(p compose.Puzzle, subject []subjectWord) error {
	if err := d.draft.SetGridAndPencil(inkOf(p.Fill), p.Fill.Grid); err != nil {
		return err
	}
	d.puzzle = &grid.Puzzle{Grid: p.Fill.Grid, Title: d.puzzle.Title, Author: d.puzzle.Author}
	for i, e := range p.Fill.Entries {
		if e.Given && isBritish(p.Fill.Grid) {
			d.puzzle.SetEnumeration(e.Slot, p.Enumerations[i])
		}
	}
	for i, slot := range p.Subject {
		if slot.Cells != nil {
			d.puzzle.SetClue(slot, subject[i].Clue)
		}
	}
	return nil
}

// inkOf returns a fill's grid with only its given entries.
func inkOf(result fill.Result) *grid.Grid {
	ink := result.Grid.Clone()
	for pos, cell := range ink.Cells() {
		cell.Text = ""
		ink.Set(pos, cell)
	}
	for _, entry := range result.Entries {
		for i := 0; entry.Given && i < len(entry.Slot.Cells); i++ {
			ink.Set(entry.Slot.Cells[i], result.Grid.At(entry.Slot.Cells[i]))
		}
	}
	return ink
}

type repairView struct {
	ID          string // a better repair of the same kind replaces it
	Description string
	Cells       []grid.Pos
	Rewritten   []grid.Pos // of the pencil
}

// repairs sends changes that give the ink a fill. The operation "repair" takes one.
func (d *Document) repairs(ctx context.Context, q searchOptions, send func(repairView) error) error {
	limited, found, release := q.afterFirst(ctx)
	defer release()
	draft, _ := d.now()
	version, now := draft.Version(), draft.Snapshot()
	opts := compose.Options{Seed: q.seed(), Keep: now.Pencilled, Fill: fill.Options{AnyText: true}}
	for repair, err := range compose.Repairs(limited, draft.Filler(), now.Grid, opts) {
		if err != nil {
			return err
		}
		found()
		filled, o := repair.Fill.Grid, outcome{}
		if repair.Kind == compose.AllowUnlisted {
			filled, o = leaveOpen(repair)
		}
		suggestion, err := version.Suggestion(repair.Grid, filled)
		if err != nil {
			return err
		}
		id := strconv.Itoa(int(repair.Kind))
		d.offer(id, offer{suggestion, o})
		if err := send(repairView{id, repair.Description, repair.Cells, repair.Rewritten}); err != nil {
			return err
		}
	}
	return nil
}

// leaveOpen takes a repair's made-up entry out of its fill, and asks for a word instead.
func leaveOpen(repair compose.Repair) (*grid.Grid, outcome) {
	filled, o := repair.Fill.Grid.Clone(), outcome{Changed: repair.Cells}
	for _, slot := range filled.Slots() {
		if slices.Equal(slot.Cells, repair.Cells) {
			o.WantsWord = slot.String()
		}
	}
	for _, pos := range repair.Cells {
		filled.Set(pos, repair.Grid.At(pos))
	}
	o.Message = fmt.Sprintf("Type a word of your own in %s that fits %s, and then press Mend.",
		o.WantsWord, repair.Pattern)
	return filled, o
}

type repairRequest struct{ ID string }

func (d *Document) takeRepair(q repairRequest) (outcome, error) { return d.takeOffer(q.ID) }
