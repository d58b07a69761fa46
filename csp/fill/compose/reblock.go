package compose

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
)

// A grid may be stuck in several places, each of which needs a change of its own. So the search
// for blocks is best first: it tries the changes that look best near the trouble, and goes on
// from those that move the trouble elsewhere.
const (
	blockTrials   = 400 // for one unit of effort
	trialsAfter   = 40  // the first repair, for a smaller one
	changeCost    = 0.5 // of each cell that changes
	progressGain  = 3   // of a change after which the trouble is elsewhere
	childrenTried = 25  // of one pattern's changes
)

// A lead is a changed pattern that is waiting to be tried.
type lead struct {
	pattern *pattern
	cost    float64
	gains   float64    // of the changes that led here
	trouble []grid.Pos // that it is meant to mend
}

// startingPattern returns the grid's pattern, or nil if it is of a kind whose blocks cannot be moved.
func (m *mender) startingPattern() *pattern {
	g, stats := m.grid, m.grid.Stats()
	spec := Spec{Rows: g.Rows(), Cols: g.Cols(), Start: g, Symmetry: grid.NoSymmetry, MaxWords: math.MaxInt, MaxBlocks: math.MaxInt}
	if len(stats.Symmetries) > 0 {
		spec.Symmetry = stats.Symmetries[0]
	}
	if stats.Unchecked > 0 {
		spec.Style = British
	} else if limit := grid.American(g.Rows(), g.Cols()).MaxWords; limit > 0 {
		spec.MaxWords = max(limit, stats.Words)
	}
	s, err := newSite(spec, m.shop.filler.List().Alphabet(), false)
	if err != nil || max(g.Rows(), g.Cols()) > MaxSide {
		return nil
	}
	clear(s.given)
	for _, entry := range m.givenEntries() {
		if entry.Direction == grid.Free {
			continue
		}
		s.given[s.runOf(entry)] = true
		for _, end := range s.ends(s.runOf(entry)) {
			s.mark(s.blocked, end)
		}
	}
	blocks := make([]bool, len(s.open))
	for pos, c := range g.Cells() {
		blocks[s.number(pos)] = !c.Lettered()
	}
	p := newPattern(s, slices.Clone(blocks))
	if p == nil || !slices.Equal(p.blocks, blocks) {
		return nil
	}
	return p
}

func (m *mender) changeBlocks(ctx context.Context, trouble []grid.Pos) error {
	start := m.startingPattern()
	if start == nil {
		return nil
	}
	e := &explorer{start: start, guesser: newGuesser(newCensus(m.shop.filler.List(), m.minScore), start.site), seen: map[string]bool{}}
	e.expand(lead{pattern: start}, trouble)
	if err := m.follow(ctx, e, blockTrials); err != nil {
		return err
	}
	const oneMove = 2 // cells: a block and its mirror image
	// The slot that fails first need not be the one in the way, so look for a smaller change anywhere.
	best := m.best[ChangeBlocks]
	if best == nil || len(best.repair.Cells) <= oneMove {
		return nil
	}
	clear(e.seen)
	e.leads = nil
	e.expand(lead{pattern: start}, allCells(m.grid))
	e.dropLargerThan(len(best.repair.Cells) - 1)
	return m.follow(ctx, e, childrenTried)
}

// follow tries so many leads for each unit of effort, the most promising first, and those that they lead to.
func (m *mender) follow(ctx context.Context, e *explorer, trials int) error {
	for left := trials * m.shop.opts.Effort; left > 0 && len(e.leads) > 0; {
		slices.SortStableFunc(e.leads, func(a, b lead) int { return cmp.Compare(a.cost, b.cost) })
		batch := slices.Clone(e.leads[:min(len(e.leads), m.shop.opts.Threads)])
		e.leads = e.leads[len(batch):]
		trials := make([]*trial, len(batch))
		for i, l := range batch {
			trials[i] = &trial{repair: e.repairOf(l.pattern), pattern: l.pattern}
		}
		found, err := m.tryAll(ctx, trials)
		if err != nil {
			return err
		}
		left -= len(batch)
		for i, t := range trials {
			if t.trouble != nil {
				e.expand(batch[i], t.trouble)
			}
		}
		if found {
			left = min(left, trialsAfter*m.shop.opts.Effort)
		}
		if best := m.best[ChangeBlocks]; best != nil {
			e.dropLargerThan(len(best.repair.Cells))
		}
	}
	return nil
}

type explorer struct {
	start   *pattern
	guesser *guesser
	seen    map[string]bool // by their changes
	leads   []lead
}

// changes returns the cells in which a pattern differs from the start.
func (e *explorer) changes(p *pattern) (cells []grid.Pos) {
	for cell, block := range p.blocks {
		if block != e.start.blocks[cell] {
			cells = append(cells, p.site.pos(cell))
		}
	}
	return cells
}

func (e *explorer) dropLargerThan(cells int) {
	e.leads = slices.DeleteFunc(e.leads, func(l lead) bool { return len(e.changes(l.pattern)) > cells })
}

// expand adds the best changes near the trouble of a pattern that has not filled.
func (e *explorer) expand(from lead, trouble []grid.Pos) {
	gains := from.gains
	stillThere := func(pos grid.Pos) bool { return slices.Contains(from.trouble, pos) }
	if from.trouble != nil && !slices.ContainsFunc(trouble, stillThere) {
		gains += progressGain
	}
	var children []lead
	for _, cell := range from.pattern.site.near(trouble, 1) {
		for move := 0; move < blockMoves && (move == 0 || from.pattern.blocks[cell]); move++ {
			k, ok := e.guesser.judge(from.pattern.moved(cell, move), 1, math.Inf(1))
			if !ok {
				continue
			}
			changes := e.changes(k.pattern)
			key := fmt.Sprint(changes)
			breaksLattice := k.pattern.site.spec.Style == British && k.pattern.shape().excess > e.start.shape().excess
			if !e.seen[key] && changes != nil && !breaksLattice {
				e.seen[key] = true
				children = append(children, lead{k.pattern, k.cost + float64(changeCost*float64(len(changes))) - gains, gains, trouble})
			}
		}
	}
	slices.SortStableFunc(children, func(a, b lead) int { return cmp.Compare(a.cost, b.cost) })
	e.leads = append(e.leads, children[:min(len(children), childrenTried)]...)
}

func (e *explorer) repairOf(p *pattern) Repair {
	repair := Repair{Kind: ChangeBlocks, Cells: e.changes(p), Grid: p.grid()}
	var added, removed, parts []string
	for _, pos := range repair.Cells {
		if p.blocks[p.site.number(pos)] {
			added = append(added, pos.String())
		} else {
			removed = append(removed, pos.String())
		}
	}
	if added != nil {
		parts = append(parts, "add blocks at "+strings.Join(added, "; "))
	}
	if removed != nil {
		parts = append(parts, "remove the blocks at "+strings.Join(removed, "; "))
	}
	repair.Description = strings.Join(parts, ", and ")
	return repair
}
