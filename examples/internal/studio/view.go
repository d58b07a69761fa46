package studio

import (
	"context"
	"math"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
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
	LeastScore    int
	OwnWords      []fill.WordChange
	British       bool
	Unsaved       string
	Name          string // under which it is saved
	Changes       int    // to the session so far, which tells the later of two views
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
	Placed     []string // the words of a subject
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

	Entry                string // the ink and the pencil, if they fill the slot
	Score                int
	Listed, Weak, Broken bool
	Resembles            []string // the names of the slots with a form of the same word
	Enumeration          string
	Outdated             string // the answer that its clue was written for, if that is another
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
		outcome: o, Title: doc.puzzle.Title, Author: doc.puzzle.Author, Text: now.Pencilled.String(),
		Cells: make([][]cellView, now.Grid.Rows()), Slots: doc.describe(heat.Slots, now.Grid), Viable: heat.Viable,
		Findings: findings(now.Grid), British: isBritish(now.Grid), Name: doc.name, Changes: s.changes,
		Words: list.Len(), LeastScore: doc.words.least, OwnWords: doc.ownChanges(),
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
	return v, nil
}

func (doc document) describe(heats []fill.SlotHeat, ink *grid.Grid) []slotView {
	reviews := doc.draft.Review()
	puzzle := doc.enumerated(reviews)
	byName := map[string]fill.EntryReview{}
	for _, r := range reviews {
		byName[r.Slot.String()] = r
	}
	views := []slotView{}
	for _, h := range heats {
		s, r := h.Slot, byName[h.Slot.String()]
		v := slotView{
			Slot: s, Name: s.String(), Pattern: ink.Pattern(s), Candidates: h.Candidates,
			Entry: entryOf(puzzle.Grid, s), Score: r.Score, Listed: r.Usable, Weak: r.Weak, Broken: r.Broken,
			Clue: puzzle.Clue(s), Enumeration: puzzle.Enumeration(s), Outdated: outdated(puzzle, s),
		}
		for _, other := range r.Related {
			v.Resembles = append(v.Resembles, other.String())
		}
		views = append(views, v)
	}
	return views
}

func findings(g *grid.Grid) []grid.Finding {
	if isBritish(g) {
		return g.Check(grid.British())
	}
	return g.Check(grid.American(g.Rows(), g.Cols()))
}

type estimateView struct {
	Fills      string // such as "424" or "3.2e+05"
	Log10      float64
	Exact      bool
	Tightest   []string // the names of its slots
	TightFills float64
}

// estimate sends about how many fills the ink has, and its tightest part.
func (s *Session) estimate(ctx context.Context, _ Request, to Sender) error {
	e, err := s.now().draft.Estimate(ctx)
	if err != nil {
		return err
	}
	v := estimateView{Fills: e.String(), Log10: max(e.Log10, -math.MaxFloat64), Exact: e.Exact} // JSON has no infinity
	var slots []grid.Slot
	slots, v.TightFills = e.Tightest()
	for _, slot := range slots {
		v.Tightest = append(v.Tightest, slot.String())
	}
	return send(to, v)
}
