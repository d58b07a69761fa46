package studio

import (
	"cmp"
	"context"
	"math"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// A View is all that an editor shows of a document.
type View struct {
	outcome
	Title, Author string
	Text          string // the ink and the pencil, in the text form
	Cells         [][]cellView
	Slots         []slotView
	Viable        bool
	Findings      []grid.Finding // of the pattern
	Checks        []grid.Finding // of the entries and clues
	Words         int            // in the list
	LeastScore    int
	OwnWords      []fill.WordChange
	Lists         []List
	British       bool
	Unsaved       string
	Name          string // under which it is kept; a document without one has no Checks and no Backup
	// Of two views with the same Opening, the one with more Changes is the later.
	Opening string
	Changes int
	// Backup lets a page bring the document back, should the shelf lose it.
	Backup *Saved `json:",omitempty"`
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
	WantsWord  string   // the name of a slot that the user must fill

	field         string // that the change wrote, if the next change to it belongs to the same step
	isStart       bool   // of the history
	hasOtherWords bool   // the lists have changed, and not the user's own words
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
	Unknown              bool     // it is in ink, and has neither a score nor a clue
	Resembles            []string // the names of the slots with a form of the same word
	Enumeration          string
	Outdated             string // the answer that its clue was written for, if that is another
}

// state returns the view. Where the grid is stuck, its heat is worked out around the request's region.
func (d *Document) state(ctx context.Context, q regionChoice) (View, error) {
	return d.view(ctx, outcome{}, q.Region)
}

// View returns the view, with something to tell the user.
func (d *Document) View(ctx context.Context, message string) (View, error) {
	if err := d.followPreferences(); err != nil {
		return View{}, err
	}
	return d.reply(ctx, outcome{Message: message})
}

func (d *Document) reply(ctx context.Context, o outcome) (View, error) {
	return d.view(ctx, o, o.Changed)
}

func (d *Document) view(ctx context.Context, o outcome, region []grid.Pos) (View, error) {
	d.mu.Lock() // so that no edit comes between the letters and their heat
	defer d.mu.Unlock()
	heat, reach, err := d.draft.HeatNear(ctx, region)
	if err != nil {
		return View{}, err
	}
	now, list, reviews := d.draft.Snapshot(), d.words.filler.List(), d.draft.Review()
	puzzle := enumerated(d.puzzle, reviews)
	v := View{
		outcome: o, Title: puzzle.Title, Author: puzzle.Author, Text: now.Pencilled.String(), Viable: heat.Viable,
		Cells: make([][]cellView, now.Grid.Rows()), Slots: describe(puzzle, now.Grid, heat.Slots, reviews),
		Findings: patternFindings(now.Grid), British: isBritish(now.Grid),
		Words: list.Len(), LeastScore: d.words.least, OwnWords: now.Words, Lists: d.lists(),
		Name: d.name, Opening: d.opening, Changes: d.changes,
	}
	v.Warnings, d.warnings = append(d.warnings, v.Warnings...), nil
	v.Reach = cmp.Or(v.Reach, reach.String())
	if d.name != "" {
		v.Checks = append(clueFindings(puzzle), entryFindings(d.words.filler, puzzle, v.Slots)...)
		v.Backup = d.backup()
	}
	if d.unsaved != nil {
		v.Unsaved = d.unsaved.Error()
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

// backup leaves out a large source, since it goes with every view.
func (d *Document) backup() *Saved {
	const largestSource = 1 << 16
	saved := d.saved
	if len(saved.Source) > largestSource {
		saved.Source = nil
	}
	return &saved
}

func describe(p *grid.Puzzle, ink *grid.Grid, heats []fill.SlotHeat, reviews []fill.EntryReview) []slotView {
	reviewOf, candidates := map[string]fill.EntryReview{}, map[string]int{}
	for _, r := range reviews {
		reviewOf[r.Slot.String()] = r
	}
	for _, h := range heats {
		candidates[h.Slot.String()] = h.Candidates
	}
	views := []slotView{}
	for _, s := range ink.Slots() {
		r, isReviewed := reviewOf[s.String()]
		count, hasHeat := candidates[s.String()]
		if !hasHeat { // it stands, with a sign that no word has
			count = 1
		}
		v := slotView{
			Slot: s, Name: s.String(), Pattern: ink.Pattern(s), Candidates: count, Entry: entryOf(p.Grid, s),
			Score: r.Score, Listed: r.Usable, Weak: r.Weak, Broken: r.Broken,
			Unknown: isReviewed && !r.Usable && !r.Broken && !hasClue(p, s),
			Clue:    p.Clue(s), Enumeration: p.Enumeration(s), Outdated: outdated(p, s),
		}
		for _, other := range r.Related {
			v.Resembles = append(v.Resembles, other.String())
		}
		views = append(views, v)
	}
	return views
}

type estimateView struct {
	Fills      string // such as "424" or "3.2e+05"
	Log10      float64
	Exact      bool
	Tightest   []string // the names of its slots
	TightFills float64
}

// estimate returns about how many fills the ink has, and its tightest part.
func (d *Document) estimate(ctx context.Context, _ Nothing) (estimateView, error) {
	draft, _ := d.now()
	e, err := draft.Estimate(ctx)
	if err != nil {
		return estimateView{}, err
	}
	v := estimateView{Fills: e.String(), Log10: max(e.Log10, -math.MaxFloat64), Exact: e.Exact} // JSON has no infinity
	var slots []grid.Slot
	slots, v.TightFills = e.Tightest()
	for _, slot := range slots {
		v.Tightest = append(v.Tightest, slot.String())
	}
	return v, nil
}
