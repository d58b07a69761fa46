package fill

import (
	"context"
	"errors"
	"fmt"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/work"
)

// A Problem is a grid made ready for filling: its cells and slots, numbered
// from 0, and each slot's words. It is immutable. Use it to run the units of a
// long search, or to write an engine of your own.
type Problem struct {
	opts      Options
	layout    *layout.Layout
	graph     board.Graph
	indexes   []*lexicon.Index // of each slot, under the options' word rules
	rules     []rules.Rule
	userRules []userRule
	wanted    []rules.WantedWord // the required words, then the preferred
	tables    *tables
}

var errUnprepared = errors.New("the problem did not come from Prepare")

// A SlotError reports a slot that no word fits. It is an [ErrImpossible].
type SlotError struct {
	Slot    grid.Slot
	Pattern string
}

// Error names the slot and its pattern.
func (e *SlotError) Error() string {
	if len(e.Slot.Cells) == 0 {
		return "no word fits a slot"
	}
	return fmt.Sprintf("no word fits %v (%v): %s", e.Slot, e.Slot.Cells[0], e.Pattern)
}

// Unwrap returns [ErrImpossible].
func (e *SlotError) Unwrap() error { return ErrImpossible }

// Prepare reads g, which may change afterwards. It fails with a [*SlotError] if
// no word fits some slot, and names the place of a letter outside the alphabet.
func (f *Filler) Prepare(ctx context.Context, g *grid.Grid, opts Options) (*Problem, error) {
	p, err := f.prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	if i := p.firstUnfit(); i >= 0 {
		s := p.layout.Slots[i].Slot
		return nil, &SlotError{s, g.Pattern(s)}
	}
	for _, w := range p.wanted {
		if w.Required && w.Slots == nil {
			return nil, fmt.Errorf("%w: no slot can take the required word %s", ErrImpossible, p.layout.Alphabet.Decode(w.Tiles))
		}
	}
	return p, nil
}

// prepare is like Prepare, but also returns a problem that plainly has no fill.
func (f *Filler) prepare(ctx context.Context, g *grid.Grid, opts Options) (*Problem, error) {
	opts.Threads = min(opts.Threads, work.MaxThreads)
	words := f.words()
	l, err := layout.New(g, words.List.Alphabet())
	if err != nil {
		return nil, err
	}
	return newProblem(ctx, l, opts, newTables(words))
}

func newProblem(ctx context.Context, l *layout.Layout, opts Options, t *tables) (*Problem, error) {
	p := &Problem{opts: opts, layout: l, tables: t}
	for _, s := range l.Slots {
		index, err := t.indexFor(s.Slot, &opts)
		if err != nil {
			return nil, err
		}
		p.indexes = append(p.indexes, index)
	}
	p.graph = *board.NewGraph(l, t.usual.Commonness, opts.AllowRepeats, func(slot int) (*lexicon.Lexicon, *lexicon.Table) {
		if outcome.Poll(ctx) != nil {
			return nil, nil
		}
		lex := p.indexes[slot].Lexicon(len(l.Slots[slot].Cells))
		return lex, p.selectWords(ctx, &l.Slots[slot], lex)
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p.readUserRules()
	return p, p.readRules()
}

// plan describes a search of the whole problem, as the options ask for it.
func (p *Problem) plan(goal branch.Goal) branch.Plan {
	return branch.Plan{
		Graph: &p.graph, Tiles: p.graph.Tiles, Rules: p.rules, Wanted: p.wanted, Hooks: p.hooks(),
		Goal: goal, Seed: p.opts.Seed, MaxFailures: p.opts.MaxFailures, Stats: p.opts.Stats,
	}
}
