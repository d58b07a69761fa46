package compose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// A RepairKind is a way to change a grid.
type RepairKind uint8

// The kinds of repair, the gentlest first.
const (
	ChangeBlocks  RepairKind = iota // add, move or remove a few blocks, keeping the symmetry
	SwapEntries                     // exchange two given entries of one length
	AllowUnlisted                   // let one slot hold what is no listed word
	DropEntry                       // clear one given entry
)

// A Repair is a change to a grid, with a fill of the changed grid.
type Repair struct {
	Kind        RepairKind
	Description string
	// Cells are those that change, or those of the slot that holds no listed word.
	Cells []grid.Pos
	// Pattern is, for AllowUnlisted, the letters that the slot must have, with a dot for
	// one that can vary. The fill has one such string there, which needs a word in its place.
	Pattern string
	// Grid is the grid after the change, before filling.
	Grid    *grid.Grid
	Fill    fill.Result
	Measure float64
}

// Repairs yields the smallest changes that give g a fill. If it has one already, they give
// it a fill without the poorest score that it needs now, unless that is as good as the median word.
//
// Each repair is better than those of its kind before it: it changes fewer cells, or as many
// and has a higher measure. So keep the last of each kind. If there is nothing to repair,
// the stream is empty. If it finds no repair, the error is [fill.ErrGaveUp].
func Repairs(ctx context.Context, filler *fill.Filler, g *grid.Grid, opts Options) iter.Seq2[Repair, error] {
	return stream(ctx, func(emit func(Repair) error) error {
		if filler == nil || g == nil {
			return errors.New("no filler, or no grid")
		}
		m := &mender{shop: newWorkshop(filler, opts), grid: g.Clone(), seeds: rand.New(rand.NewPCG(opts.Seed, 2)), emit: emit, best: map[RepairKind]*trial{}}
		return m.run(ctx)
	})
}

// repairFailures is how long a changed grid is searched. A good repair fills at once.
const repairFailures = 2500

type mender struct {
	shop     *workshop
	grid     *grid.Grid
	minScore int // that every word must reach
	seeds    *rand.Rand
	emit     func(Repair) error
	best     map[RepairKind]*trial
}

// A trial is a repair that may or may not fill.
type trial struct {
	repair  Repair
	pattern *pattern   // of a change to the blocks
	exempt  *grid.Slot // that need not hold a word
	search  fill.Options
	trouble []grid.Pos // if it has no fill: the cells of the slots that failed most
}

func (t *trial) filled() bool { return t.repair.Fill.Grid != nil }

func (m *mender) run(ctx context.Context) error {
	trouble, err := m.diagnose(ctx)
	if trouble == nil {
		return err
	}
	if err := m.changeBlocks(ctx, trouble); err != nil {
		return err
	}
	if _, err := m.tryAll(ctx, slices.Concat(m.swaps(), m.exemptions(trouble), m.drops())); err != nil {
		return err
	}
	if len(m.best) == 0 {
		return fmt.Errorf("%w: no small change gives a fill", fill.ErrGaveUp)
	}
	for kind := ChangeBlocks; kind <= DropEntry; kind++ {
		if m.best[kind] == nil {
			continue
		}
		polished := *m.best[kind]
		polished.search.Polish = m.shop.opts.Fill.Polish
		if err := cmp.Or(m.try(ctx, &polished), m.offer(&polished)); err != nil {
			return err
		}
	}
	return nil
}

// diagnose sets the score to reach, and returns where the grid fails to. It returns nil if there is nothing to repair.
func (m *mender) diagnose(ctx context.Context) ([]grid.Pos, error) {
	const patience = 8 // a grid that merely takes a while needs no repair
	m.minScore = math.MinInt
	for {
		as := &trial{repair: Repair{Grid: m.grid}, search: m.shop.quickly(m.minScore, patience*repairFailures, m.seeds)}
		if err := m.try(ctx, as); err != nil || !as.filled() {
			return as.trouble, err
		}
		poorest := math.MaxInt
		for _, e := range as.repair.Fill.Entries {
			if !e.Given {
				poorest = min(poorest, e.Score)
			}
		}
		if poorest >= m.shop.scale.median {
			return nil, nil
		}
		m.minScore = min(max(poorest, m.shop.scale.low)+1+(m.shop.scale.median-poorest)/4, m.shop.scale.median)
	}
}

// try searches a trial's grid, and notes its fill or its trouble.
func (m *mender) try(ctx context.Context, t *trial) error {
	g := t.repair.Grid
	if t.exempt != nil {
		g = without(g, *t.exempt)
	}
	result, err := m.shop.filler.Fill(ctx, g, t.search)
	if hasNoFill(err) {
		t.trouble = troubleOf(err, g)
		return nil
	}
	if err == nil && t.exempt != nil {
		result, err = m.withExemptEntry(ctx, t, g, result)
	}
	if err != nil || t.pattern != nil && m.shop.hasStrayEntry(t.pattern, result) {
		return err
	}
	t.repair.Fill, t.repair.Measure = result, m.shop.measure(t.pattern, result)
	return nil
}

func troubleOf(err error, g *grid.Grid) (cells []grid.Pos) {
	const hardest = 3
	if unfit, ok := errors.AsType[*fill.SlotError](err); ok {
		return unfit.Slot.Cells
	}
	if search, ok := errors.AsType[*fill.SearchError](err); ok {
		for _, s := range search.Hardest[:min(hardest, len(search.Hardest))] {
			cells = append(cells, s.Cells...)
		}
	}
	if cells != nil {
		return cells
	}
	return allCells(g) // no slot is to blame, so all are
}

func allCells(g *grid.Grid) (cells []grid.Pos) {
	for pos := range g.Cells() {
		cells = append(cells, pos)
	}
	return cells
}

// tryAll tries some trials on all threads, passes on the repairs, and reports whether there were any.
func (m *mender) tryAll(ctx context.Context, trials []*trial) (found bool, err error) {
	for batch := range slices.Chunk(trials, m.shop.opts.Threads) {
		_, err := inParallel(len(batch), m.seeds, func(i int, r *rand.Rand) (*trial, error) {
			batch[i].search = m.shop.quickly(m.minScore, repairFailures*int64(m.shop.opts.Effort), r)
			return batch[i], m.try(ctx, batch[i])
		})
		for _, t := range batch {
			found = found || t.filled()
			if err := m.offer(t); err != nil {
				return found, err
			}
		}
		if err != nil {
			return found, err
		}
	}
	return found, nil
}

// offer passes on a trial that has filled and is the best of its kind.
func (m *mender) offer(t *trial) error {
	if !t.filled() {
		return nil
	}
	if old := m.best[t.repair.Kind]; old != nil {
		if cmp.Or(len(old.repair.Cells)-len(t.repair.Cells), cmp.Compare(t.repair.Measure, old.repair.Measure)) <= 0 {
			return nil
		}
	}
	m.best[t.repair.Kind] = t
	return m.emit(t.repair)
}
