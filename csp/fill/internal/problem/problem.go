// Package problem makes a grid ready for the searches below it, and runs those that give one fill.
// A fill is a tile for each cell of the layout.
//
//	New, Prepare     read a grid, and choose each slot's words (select.go) and the rules (rules.go)
//	Fill, Best       search it (first.go, best.go)
//	Check            hold a fill against the list and the rules, without a search's own data (check.go)
//	Part, Holding    make smaller problems of it (part.go)
//	Explain          find a small part without a fill (explain.go)
package problem

import (
	"context"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/work"
)

// Options are those of package fill, which explains them, with its lists and hooks in the terms of this layer.
type Options struct {
	Seed         uint64
	AllowRepeats bool
	AnyText      bool
	Threads      int
	MaxFailures  int64
	Stats        *csp.Stats
	Polish       int

	Banned, Required, Preferred []string
	MinScore                    func(grid.Slot) int
	SharedRun                   int
	SharedExcept                []string
	Objective                   func(Entry) int
	Words                       func(grid.Slot) *lexicon.Index
	Allow                       func(slot grid.Slot, word string, score int) bool

	// Hooks, if set, ties the user's heuristics and constraints to a problem.
	Hooks       func(*Problem) *branch.Hooks
	Constrained bool // there are constraints among them
}

// ForPart returns the options without the rules and hooks that concern the whole grid.
func (o Options) ForPart() Options {
	o.Preferred = slices.Concat(o.Required, o.Preferred) // they stay in the list
	o.Required, o.Hooks, o.Constrained = nil, nil, false
	return o
}

// A Problem is a grid's cells and slots, with each slot's words and the rules on whole fills. It is immutable.
type Problem struct {
	Options Options
	Layout  *layout.Layout
	Graph   board.Graph

	indexes []*lexicon.Index // of each slot, under the options' word rules
	rules   []rules.Rule
	wanted  []rules.WantedWord // the required words, then the preferred
	hooks   *branch.Hooks
	tables  *tables
}

// An UnfitError is a slot that no word fits. Package fill hands it on as a SlotError.
type UnfitError struct {
	Slot    grid.Slot
	Pattern string
}

func (e *UnfitError) Error() string { return "no word fits " + e.Pattern }

// Unwrap returns [csp.ErrImpossible].
func (e *UnfitError) Unwrap() error { return csp.ErrImpossible }

// New reads g, which may change afterwards. The problem may plainly have no fill.
func New(ctx context.Context, words *lexicon.Index, g *grid.Grid, opts Options) (*Problem, error) {
	opts.Threads = min(opts.Threads, work.MaxThreads)
	l, err := layout.Read(g, words.List.Alphabet(), opts.AnyText)
	if err != nil {
		return nil, err
	}
	return newProblem(ctx, l, opts, newTables(words))
}

// Prepare is like New, but fails if some slot has no word, or some required word no slot.
func Prepare(ctx context.Context, words *lexicon.Index, g *grid.Grid, opts Options) (*Problem, error) {
	p, err := New(ctx, words, g, opts)
	if err != nil {
		return nil, err
	}
	if i := p.firstUnfit(); i >= 0 {
		s := p.Layout.Slots[i].Slot
		return nil, &UnfitError{s, g.Pattern(s)}
	}
	for _, w := range p.wanted {
		if w.Required && w.Slots == nil {
			word := p.Layout.Alphabet.Decode(w.Tiles)
			return nil, fmt.Errorf("%w: no slot can take the required word %s", csp.ErrImpossible, word)
		}
	}
	return p, nil
}

func newProblem(ctx context.Context, l *layout.Layout, opts Options, t *tables) (*Problem, error) {
	p := &Problem{Options: opts, Layout: l, tables: t}
	for _, s := range l.Slots {
		index, err := t.indexFor(s.Slot, &opts)
		if err != nil {
			return nil, err
		}
		p.indexes = append(p.indexes, index)
	}
	wordsOf := func(slot int) (*lexicon.Lexicon, *lexicon.Table) {
		if outcome.Poll(ctx) != nil {
			return nil, nil
		}
		lex := p.indexes[slot].Lexicon(len(l.Slots[slot].Cells))
		return lex, p.selectWords(ctx, &l.Slots[slot], lex)
	}
	p.Graph = *board.NewGraph(l, t.usual.Commonness, opts.AllowRepeats, wordsOf)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if opts.Hooks != nil {
		p.hooks = opts.Hooks(p)
	}
	return p, p.readRules()
}

// Plan describes a search of the whole problem, as the options ask for it.
func (p *Problem) Plan(goal branch.Goal) branch.Plan {
	return branch.Plan{
		Graph: &p.Graph, Tiles: p.Graph.Tiles, Rules: p.rules, Wanted: p.wanted, Hooks: p.hooks,
		Goal: goal, Seed: p.Options.Seed, MaxFailures: p.Options.MaxFailures, Stats: p.Options.Stats,
	}
}

// SlotWith returns the number of the slot with these cells, or -1.
func (p *Problem) SlotWith(cells []grid.Pos) int {
	return slices.IndexFunc(p.Layout.Slots, func(s layout.Slot) bool { return slices.Equal(s.Slot.Cells, cells) })
}

// CellsAt returns the cells in a region.
func (p *Problem) CellsAt(region []grid.Pos) (cells []int) {
	inRegion := map[grid.Pos]bool{}
	for _, pos := range region {
		inRegion[pos] = true
	}
	for c, cell := range p.Layout.Cells {
		if inRegion[cell.Pos] {
			cells = append(cells, c)
		}
	}
	return cells
}

// HasClasses reports whether some words are to be preferred to others.
func (p *Problem) HasClasses() bool {
	scale := p.tables.usual.Scale
	return scale.Low < scale.High || p.Graph.Scored()
}

// ByWords reports whether the user's hooks branch on whole words.
func (p *Problem) ByWords() bool { return p.hooks != nil && p.hooks.ByWords }
