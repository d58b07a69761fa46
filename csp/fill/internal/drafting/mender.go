package drafting

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/improve"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// A mender finds the fill that is nearest to a page's pencil: of the whole grid if it
// can, and else of as large a part as it can.
type mender struct {
	page    page
	whole   *problem.Problem // of the ink
	earlier []alphabet.Set   // the pencil in each cell, or no tile
	region  []int            // the cells that are to get pencil though they have none

	// What mend has found:
	solved *problem.Problem
	fill   []alphabet.Tile
	reach  Reach
}

func (q Query) newMender(ctx context.Context, p page, region []grid.Pos, seed uint64) (*mender, error) {
	opts := q.Options
	opts.Seed = seed
	whole, err := problem.New(ctx, q.Words, p.ink, opts)
	if err != nil {
		return nil, err
	}
	m := &mender{page: p, whole: whole, region: whole.CellsAt(region)}
	m.earlier = make([]alphabet.Set, len(whole.Layout.Cells))
	for c, cell := range whole.Layout.Cells {
		if tile, pencilled := p.pencil[cell.Pos]; pencilled {
			m.earlier[c] = alphabet.SetOf(tile)
		}
	}
	return m, nil
}

// brokenCells returns the pencilled cells of the slots that no word fits, or whose entry is a repeat.
// If there are none, but the pencil breaks a rule on whole fills, they are all the pencilled cells.
func (m *mender) brokenCells() (cells []int) {
	g := m.whole.Graph
	g.Tiles = slices.Clone(g.Tiles)
	for c, tile := range m.earlier {
		if g.Tiles[c]&tile != 0 {
			g.Tiles[c] = tile
		} else if tile != 0 { // the cell's choices have changed
			cells = append(cells, c)
		}
	}
	b := board.New(&g, g.Tiles, board.LettersOnly, true)
	defer b.Close()
	b.MatchAlone()
	used := map[string]bool{}
	for slot, s := range g.Slots {
		broken := s.Words != nil && b.Words(int32(slot)) == 0
		if word, whole := m.whole.EarlierWord(slot, m.earlier); whole && s.Rivals != nil {
			key := lexicon.Key(word)
			broken = broken || used[key] || g.Taken[key]
			used[key] = true
		}
		for _, c := range s.Cells {
			if broken && c >= 0 && m.earlier[c] != 0 {
				cells = append(cells, c)
			}
		}
	}
	if cells == nil && m.whole.HasRules() && !m.whole.MayKeepRules(g.Tiles) {
		return m.pencilled()
	}
	return cells
}

func (m *mender) pencilled() (cells []int) {
	for c, tile := range m.earlier {
		if tile != 0 {
			cells = append(cells, c)
		}
	}
	return cells
}

// mend finds a fill that covers some cells. It gives the whole grid and each part around
// the cells a short search, and then a longer one to those that are not yet decided.
func (m *mender) mend(ctx context.Context, cells []int) error {
	const firstLimit = 5000
	attempts := append([][]bool{nil}, m.whole.Surroundings(cells)...)
	trouble := slices.Concat(m.region, m.brokenCells())
	err := retry(attempts, firstLimit, m.whole.Options.MaxFailures, func(slots []bool, maxFailures int64) error {
		return cmp.Or(m.attempt(ctx, slots, trouble, maxFailures), errMended)
	})
	if errors.Is(err, errMended) {
		return nil
	}
	return cmp.Or(err, csp.ErrImpossible)
}

// errMended ends the attempts at the first that succeeds.
var errMended = errors.New("mended")

// attempt searches some slots, or for nil the whole grid.
func (m *mender) attempt(ctx context.Context, slots []bool, trouble []int, maxFailures int64) (err error) {
	m.solved, m.reach = m.whole, WholeGrid
	if slots != nil {
		m.reach = Nearby
		m.solved, err = m.whole.Part(ctx, slots, m.earlier)
		if err != nil {
			return err
		}
	}
	mending := m.mending(trouble)
	mending.Plan.MaxFailures = maxFailures
	m.fill, err = mending.Nearest(ctx)
	if err == nil {
		err = m.solved.Check(m.fill, nil)
	}
	return err
}

// mending describes the search of the solved problem.
func (m *mender) mending(trouble []int) improve.Mending {
	earlier := slices.Clone(m.earlier)
	for c := range earlier {
		if !m.covers(c) {
			earlier[c] = 0
		}
	}
	return improve.Mending{Plan: m.solved.Plan(branch.OneFill), Earlier: earlier, Trouble: trouble}
}

// covers reports whether the solved problem decides a cell. Only the whole decides one in no slot.
func (m *mender) covers(cell int) bool {
	return m.solved == m.whole || len(m.solved.Graph.Links[cell]) > 0
}

// regionAndCrossings returns the cells without pencil in the slots through the region.
func (m *mender) regionAndCrossings() (cells []int) {
	g := &m.solved.Graph
	for _, c := range m.region {
		for _, l := range g.Links[c] {
			cells = append(cells, g.Slots[l.Slot].Cells...)
		}
	}
	return slices.DeleteFunc(cells, func(c int) bool { return c < 0 || m.earlier[c] != 0 })
}

// polish improves the fill in some cells.
func (m *mender) polish(ctx context.Context, cells []int, effort int) error {
	if effort <= 0 {
		return nil
	}
	free := make([]bool, len(m.fill))
	for _, c := range cells {
		free[c] = true
	}
	p, err := m.solved.Holding(ctx, m.fill, func(c int) bool { return !free[c] })
	if err != nil {
		return err
	}
	p.Options.Polish = effort
	polished, err := p.Polish(ctx, m.fill)
	if err == nil {
		err = p.Check(polished, nil)
	}
	if err == nil {
		m.fill = polished
	}
	return err
}

// written returns the page with the fill as its pencil, in the region and where it had pencil before.
func (m *mender) written() page {
	next := m.page.clone()
	wanted := slices.Clone(m.earlier)
	for _, c := range m.region {
		wanted[c] = m.whole.Graph.Tiles[c]
	}
	for c, cell := range m.whole.Layout.Cells {
		if wanted[c] != 0 && !cell.Given && m.covers(c) {
			next.pencil[cell.Pos] = m.fill[c]
		}
	}
	return next
}
