package studio

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

// This file holds the operations that choose blocks as well as letters.

// construct starts a puzzle with the themes in ink and the rest in pencil. At is its size, and Text its symmetry.
// Any file holds the words of a subject.
func (s *Session) construct(ctx context.Context, q Request, to Sender) error {
	if q.File != nil {
		entries, _, err := wordlist.ReadClues(bytes.NewReader(q.File), q.Reading.ClueOptions())
		if err != nil {
			return err
		}
		for _, e := range entries {
			q.Subject = append(q.Subject, SubjectWord{e.Word, e.Clue})
		}
	}
	spec, err := q.spec()
	if err != nil {
		return err
	}
	limited, found, release := q.afterFirst(ctx)
	defer release()
	b := builder{session: s, from: s.now(), subject: q.Subject}
	var best compose.Puzzle
	for best, err = range compose.Construct(limited, b.from.draft.Filler(), spec, compose.Options{Seed: q.seed()}) {
		found()
		if err == nil && q.Watch {
			err = cmp.Or(b.show(best), s.reply(ctx, to, soFar(best.Fill)))
		}
		if err != nil {
			return err
		}
	}
	if !q.Watch && ctx.Err() == nil {
		err = b.show(best)
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	o := outcome{Message: "Constructed.", Warnings: best.Notes}
	for i, slot := range best.Subject {
		if slot.Cells != nil {
			o.Placed = append(o.Placed, q.Subject[i].Word)
		}
	}
	return s.reply(ctx, to, o)
}

// A SubjectWord is a word for a puzzle on a subject, with its clue or "".
type SubjectWord struct{ Word, Clue string }

func (q Request) spec() (spec compose.Spec, err error) {
	spec.Rows, spec.Cols = q.At.Row, q.At.Col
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
	if q.Text != "" {
		spec.Symmetry, err = grid.ParseSymmetry(q.Text)
	}
	return spec, err
}

// A builder shows ever better puzzles in one new document.
type builder struct {
	session *Session
	from    document // that was open before
	subject []SubjectWord
	changes int // of the session, when it last showed one; 0 before the first
}

// show gives way to the user, who may have started to work on the puzzle that it showed before.
func (b *builder) show(p compose.Puzzle) error {
	s := b.session
	start := fill.Snapshot{Grid: inkOf(p.Fill), Pencilled: p.Fill.Grid, Words: b.from.draft.Snapshot().Words}
	draft, err := b.from.words.filler.Restore(start, s.options())
	if err != nil {
		return err
	}
	doc := document{puzzle: &grid.Puzzle{Grid: p.Fill.Grid}, draft: draft, words: b.from.words}
	for i, e := range p.Fill.Entries {
		if e.Given && isBritish(p.Fill.Grid) {
			doc.puzzle.SetEnumeration(e.Slot, p.Enumerations[i])
		}
	}
	for i, slot := range p.Subject {
		if slot.Cells != nil {
			doc.puzzle.SetClue(slot, b.subject[i].Clue)
		}
	}
	return s.change(func() error {
		if b.changes > 0 && s.changes != b.changes {
			return fill.ErrEdited
		}
		if b.changes > 0 { // undo goes back to before the first
			doc.name, s.current = s.current.name, s.earlier
		}
		b.changes = s.changes + 1
		return s.replace(doc)
	})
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

// repairs sends changes that give the ink a fill. The edit "repair" takes one, by its ID.
func (s *Session) repairs(ctx context.Context, q Request, to Sender) error {
	limited, found, release := q.afterFirst(ctx)
	defer release()
	draft := s.now().draft
	version, now := draft.Version(), draft.Snapshot()
	opts := compose.Options{Seed: q.seed(), Keep: now.Pencilled}
	for repair, err := range compose.Repairs(limited, draft.Filler(), now.Grid, opts) {
		if err != nil {
			return err
		}
		found()
		suggestion, err := version.Suggestion(repair.Grid, repair.Fill.Grid)
		if err != nil {
			return err
		}
		id := strconv.Itoa(int(repair.Kind))
		s.offer(id, suggestion)
		if err := send(to, repairView{id, repair.Description, repair.Cells, repair.Rewritten}); err != nil {
			return err
		}
	}
	return nil
}
