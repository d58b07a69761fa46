package compose

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/blocks"
)

// A grid may be stuck in several places, each of which needs a change of its own. So the search
// for blocks is best first: it tries the changes that look best near the trouble, and goes on
// from those that move the trouble elsewhere.
const (
	blockTrials   = 150 // for one unit of effort
	trialsAfter   = 30  // the first repair, for a smaller one
	changeCost    = 0.5 // of each cell that changes
	progressGain  = 3   // of a change after which the trouble is elsewhere
	childrenTried = 25  // of one pattern's changes, those that look best
)

// A lead is a changed pattern that is waiting to be tried.
type lead struct {
	pattern pattern
	cost    float64
	gains   float64    // of the changes that led here
	trouble []grid.Pos // that it is meant to mend
}

// startingPattern returns the grid's pattern, or nil if it is of a kind whose blocks cannot be moved.
func (m *repairer) startingPattern() *pattern {
	if rows, cols := m.grid.Rows(), m.grid.Cols(); max(rows, cols) > MaxSide || min(rows, cols) < blocks.Shortest {
		return nil
	}
	s, err := newSite(&brief{Spec: specOf(m.grid), abc: m.filler.List().Alphabet()}, false)
	if err != nil {
		return nil
	}
	clear(s.given)
	for _, entry := range m.givenEntries() {
		if entry.Direction != grid.Free {
			s.given[s.runOf(entry)] = ""
			s.Reserve(s.runOf(entry))
		}
	}
	blocked := make([]bool, len(s.Open))
	for pos, c := range m.grid.Cells() {
		blocked[s.number(pos)] = !c.Lettered()
	}
	p := blocks.New(s.Frame, slices.Clone(blocked))
	if p == nil || !slices.Equal(p.Blocks, blocked) {
		return nil
	}
	return &pattern{p, s}
}

// specOf returns the customs that a grid keeps, and that a repair must keep too.
func specOf(g *grid.Grid) Spec {
	stats := g.Stats()
	spec := Spec{Rows: g.Rows(), Cols: g.Cols(), Start: g, Symmetry: grid.NoSymmetry}
	spec.MaxWords, spec.MaxBlocks = math.MaxInt, math.MaxInt
	if len(stats.Symmetries) > 0 {
		spec.Symmetry = stats.Symmetries[0]
	}
	if stats.Unchecked > 0 {
		spec.Style = British
	} else if limit := grid.American(g.Rows(), g.Cols()).MaxWords; limit > 0 {
		spec.MaxWords = max(limit, stats.Words)
	}
	return spec
}

func (m *repairer) changeBlocks(ctx context.Context, trouble []grid.Pos) error {
	start := m.startingPattern()
	if start == nil {
		return nil
	}
	e := &explorer{start: *start, rater: m.newRater(1), seen: map[string]bool{}, largest: math.MaxInt}
	if err := e.expand(ctx, lead{pattern: *start}, trouble); err != nil {
		return err
	}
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
	e.leads, e.largest = nil, len(best.repair.Cells)-1
	if err := e.expand(ctx, lead{pattern: *start}, allCells(m.grid)); err != nil {
		return err
	}
	return m.follow(ctx, e, childrenTried)
}

// follow tries so many leads for each unit of effort, the most promising first, and those that they lead to.
func (m *repairer) follow(ctx context.Context, e *explorer, trials int) error {
	for left := trials * m.opts.Effort; left > 0 && len(e.leads) > 0; {
		slices.SortStableFunc(e.leads, func(a, b lead) int { return cmp.Compare(a.cost, b.cost) })
		batch := slices.Clone(e.leads[:min(len(e.leads), m.opts.Threads)])
		e.leads = e.leads[len(batch):]
		trials := make([]*trial, len(batch))
		for i, l := range batch {
			trials[i] = &trial{repair: e.repairOf(l.pattern), pattern: &l.pattern}
		}
		found, err := m.tryAll(ctx, trials)
		if err != nil {
			return err
		}
		left -= len(batch)
		if found {
			left = min(left, trialsAfter*m.opts.Effort)
		}
		if best := m.best[ChangeBlocks]; best != nil {
			e.dropLargerThan(best.size())
		}
		for i, t := range trials {
			if err := e.expand(ctx, batch[i], t.trouble); err != nil {
				return err
			}
		}
	}
	return nil
}

// An explorer holds the changed patterns that are still to be tried.
type explorer struct {
	start   pattern
	rater   *rater
	seen    map[string]bool
	leads   []lead
	largest int // the most cells that are worth changing
}

// changes returns the cells in which a pattern differs from the start.
func (e *explorer) changes(p pattern) (cells []grid.Pos) {
	for cell, block := range p.Blocks {
		if block != e.start.Blocks[cell] {
			cells = append(cells, p.site.pos(cell))
		}
	}
	return cells
}

func (e *explorer) dropLargerThan(cells int) {
	e.largest = min(e.largest, cells)
	e.leads = slices.DeleteFunc(e.leads, func(l lead) bool { return len(e.changes(l.pattern)) > cells })
}

// expand adds the best changes near the trouble of a pattern that has not filled.
func (e *explorer) expand(ctx context.Context, from lead, trouble []grid.Pos) error {
	gains := from.gains
	stillThere := func(pos grid.Pos) bool { return slices.Contains(from.trouble, pos) }
	if from.trouble != nil && !slices.ContainsFunc(trouble, stillThere) {
		gains += progressGain
	}
	for _, child := range e.bestLooking(from.pattern, trouble) {
		child, err := e.rater.estimate(ctx, child, math.Inf(1))
		if err != nil {
			return err
		}
		cost := child.cost(1) + weigh(changeCost, len(e.changes(child.pattern))) - gains
		e.leads = append(e.leads, lead{child.pattern, cost, gains, trouble})
	}
	return nil
}

// bestLooking returns the new patterns that one move near the trouble leads to, as far as they are worth an estimate.
func (e *explorer) bestLooking(from pattern, trouble []grid.Pos) (children []rating) {
	s := from.site
	for _, cell := range s.Near(s.numbers(trouble), 1) {
		for _, move := range from.Moves(cell) {
			p := pattern{from.After(move), s}
			if p.Pattern == nil || !e.admits(p) {
				continue
			}
			if k, connected := e.rater.glance(p, math.Inf(1)); connected {
				children = append(children, k)
			}
		}
	}
	atAGlance := func(k rating) float64 { return k.looks + k.scarcity }
	slices.SortStableFunc(children, func(a, b rating) int { return cmp.Compare(atAGlance(a), atAGlance(b)) })
	return children[:min(len(children), childrenTried)]
}

// admits reports whether a pattern is new, near enough to the start, and no worse a lattice.
func (e *explorer) admits(p pattern) bool {
	changes := e.changes(p)
	key := p.Key()
	if changes == nil || len(changes) > e.largest || e.seen[key] {
		return false
	}
	e.seen[key] = true
	return !p.site.Lattice || p.looks().excess <= e.start.looks().excess
}

func (e *explorer) repairOf(p pattern) Repair {
	repair := Repair{Kind: ChangeBlocks, Cells: e.changes(p), Grid: p.grid()}
	var added, removed, parts []string
	for _, pos := range repair.Cells {
		if p.Blocks[p.site.number(pos)] {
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
