package studio

import (
	"context"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/wordforms"
)

// A View is all that an editor shows of a session.
type View struct {
	outcome
	Title, Author string
	Text          string // the ink and the pencil, in the text form
	Cells         [][]cellView
	Slots         []slotView
	Viable        bool
	Findings      []grid.Finding
	Words         int // in the list
	Unsaved       string
}

// An outcome is what the last operation has to say.
type outcome struct {
	Message    string
	Warnings   []string
	Changed    []grid.Pos
	Reach      string
	Impossible bool
	Unfillable []grid.Slot
	Blamed     []grid.Pos
}

type cellView struct {
	grid.Cell
	Pencil  string
	Number  int
	Letters []string // still possible, if it has no ink
}

type slotView struct {
	grid.Slot
	Name, Pattern, Clue string // the pattern is that of the ink
	Candidates          int

	Entry        string // the ink and the pencil, if they fill the slot
	Score        int
	Listed, Weak bool
	Resembles    []string // the names of the slots with a form of the same word
}

// state sends the view. Where the grid is stuck, its heat is worked out around the request's region.
func (s *Session) state(ctx context.Context, q Request, to Sender) error {
	return s.replyAround(ctx, to, outcome{}, q.Region)
}

func (s *Session) reply(ctx context.Context, to Sender, o outcome) error {
	return s.replyAround(ctx, to, o, o.Changed)
}

func (s *Session) replyAround(ctx context.Context, to Sender, o outcome, region []grid.Pos) error {
	s.mu.Lock() // so that no edit comes between the letters and their heat
	v, err := s.view(ctx, o, region)
	s.mu.Unlock()
	if err != nil {
		return err
	}
	return send(to, v)
}

func (s *Session) view(ctx context.Context, o outcome, region []grid.Pos) (View, error) {
	doc := s.current
	heat, reach, err := doc.draft.HeatNear(ctx, region)
	if err != nil {
		return View{}, err
	}
	now, list := doc.draft.Snapshot(), doc.words.filler.List()
	v := View{
		outcome: o, Title: doc.puzzle.Title, Author: doc.puzzle.Author, Text: now.Pencilled.String(), Viable: heat.Viable,
		Cells: make([][]cellView, now.Grid.Rows()), Slots: []slotView{}, Findings: findings(now.Grid), Words: list.Len(),
	}
	if v.Reach == "" {
		v.Reach = reach.String()
	}
	if s.unsaved != nil {
		v.Unsaved = s.unsaved.Error()
	}
	numbers := now.Grid.Numbers()
	for pos, cell := range now.Grid.Cells() {
		c := cellView{Cell: cell, Number: numbers[pos], Letters: []string{}}
		c.Text = strings.ToUpper(cell.Text)
		if c.Text == "" {
			c.Pencil = now.Pencilled.At(pos).Text
		}
		for t := range heat.Letters[pos].All() {
			c.Letters = append(c.Letters, list.Alphabet().Letter(t))
		}
		v.Cells[pos.Row] = append(v.Cells[pos.Row], c)
	}
	for _, h := range heat.Slots {
		v.Slots = append(v.Slots, doc.describe(h, now))
	}
	findResemblances(v.Slots)
	return v, nil
}

func (doc document) describe(h fill.SlotHeat, now fill.Snapshot) slotView {
	v := slotView{Slot: h.Slot, Name: h.Slot.String(), Pattern: now.Grid.Pattern(h.Slot), Clue: doc.puzzle.Clue(h.Slot), Candidates: h.Candidates}
	if slices.ContainsFunc(h.Slot.Cells, func(pos grid.Pos) bool { return now.Pencilled.At(pos).Text == "" }) {
		return v
	}
	v.Entry = now.Pencilled.Pattern(h.Slot)
	v.Score, v.Listed = doc.draft.Score(v.Entry)
	v.Weak = v.Listed && v.Score < doc.words.median
	return v
}

func findResemblances(slots []slotView) {
	const most = 5 // names for one slot
	withStem := map[string][]int{}
	for i, s := range slots {
		if s.Entry == "" {
			continue
		}
		for _, stem := range wordforms.Stems(s.Entry) {
			for _, earlier := range withStem[stem][:min(most, len(withStem[stem]))] {
				if earlier != i && !slices.Contains(slots[i].Resembles, slots[earlier].Name) {
					slots[i].Resembles = append(slots[i].Resembles, slots[earlier].Name)
					slots[earlier].Resembles = append(slots[earlier].Resembles, s.Name)
				}
			}
			withStem[stem] = append(withStem[stem], i)
		}
	}
}

// findings checks a grid by the British rules if it has many unchecked cells, and else by the American ones.
func findings(g *grid.Grid) []grid.Finding {
	if stats := g.Stats(); 6*stats.Unchecked > stats.Letters {
		return g.Check(grid.British())
	}
	return g.Check(grid.American(g.Rows(), g.Cols()))
}
