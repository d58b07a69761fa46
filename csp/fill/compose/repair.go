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
	"github.com/sator-go/sator/csp/fill/internal/wordforms"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/work"
)

// A RepairKind is a way to change a grid.
type RepairKind uint8

// The kinds of repair, the gentlest first.
const (
	ChangeBlocks  RepairKind = iota // add, move or remove a few blocks, keeping the symmetry
	SwapEntries                     // exchange two given entries of one length
	AllowUnlisted                   // let one slot hold what is no listed word
	DropEntry                       // clear one given entry, or a few given letters that are in none
)

// String returns the name of the kind, such as "change blocks".
func (k RepairKind) String() string {
	return nameOf(k, "RepairKind", "change blocks", "swap entries", "allow unlisted", "drop entry")
}

// A Repair is a change to a grid, with a fill of the changed grid.
type Repair struct {
	Kind        RepairKind
	Description string
	// Cells are those whose block or given letter changes, or those of the slot that is dropped or holds no listed
	// word.
	Cells []grid.Pos
	// Rewritten are the other cells in which the fill has another letter than [Options.Keep].
	Rewritten []grid.Pos
	// Pattern is, for AllowUnlisted, the letters that the slot must have, with a dot for
	// one that can vary. The fill has one such string there, which needs a word in its place.
	Pattern string
	// Grid is the grid after the change, before filling.
	Grid    *grid.Grid
	Fill    fill.Result
	Measure float64
}

// Repairs yields the smallest changes that give g a fill. If it has one already, they give
// it a fill without the poorest score that it needs now, unless that is as good as the median word
// or as the poorest entry of [Options.Keep].
//
// Each repair is better than those of its kind before it: it has fewer Cells and Rewritten cells, or as many
// and a higher measure. So keep the last of each kind. If there is nothing to repair,
// the stream is empty. If it finds no repair, the error is [fill.ErrGaveUp].
func Repairs(ctx context.Context, filler *fill.Filler, g *grid.Grid, opts Options) iter.Seq2[Repair, error] {
	return stream(ctx, func(emit func(Repair) error) error {
		if filler == nil || g == nil {
			return errors.New("no filler, or no grid")
		}
		if keep := opts.Keep; keep != nil && (keep.Rows() != g.Rows() || keep.Cols() != g.Cols()) {
			return fmt.Errorf("the fill to keep is %dx%d, but the grid is %dx%d",
				keep.Rows(), keep.Cols(), g.Rows(), g.Cols())
		}
		m := &repairer{
			judge: newJudge(filler, opts), grid: g.Clone(), seeds: rand.New(rand.NewPCG(opts.Seed, 2)),
			emit: emit, best: map[RepairKind]*trial{},
		}
		return m.run(ctx)
	})
}

// repairFailures is how long a changed grid is searched. A good repair fills at once.
const repairFailures = 2500

type repairer struct {
	*judge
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

// size is how much a trial changes.
func (t *trial) size() int { return len(t.repair.Cells) + len(t.repair.Rewritten) }

func (m *repairer) run(ctx context.Context) error {
	trouble, err := m.diagnose(ctx)
	if trouble == nil {
		return err
	}
	if err := m.changeBlocks(ctx, trouble); err != nil {
		return err
	}
	rewordings := slices.Concat(m.swaps(), m.exemptions(trouble), m.erasures(trouble), m.drops())
	if _, err := m.tryAll(ctx, rewordings); err != nil {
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
		polished.search.Polish = m.opts.Fill.Polish
		if err := cmp.Or(m.try(ctx, &polished), m.offer(&polished)); err != nil {
			return err
		}
	}
	return nil
}

// diagnose sets the score to reach, and returns where the grid fails to. It returns nil if there is nothing to repair.
func (m *repairer) diagnose(ctx context.Context) ([]grid.Pos, error) {
	const patience = 8 // a grid that merely takes a while needs no repair
	m.minScore = anyScore
	enough := min(int(m.scale.Median), m.poorestKept())
	for {
		as := &trial{repair: Repair{Grid: m.grid}, search: m.search(m.minScore, patience*repairFailures, m.seeds)}
		if err := m.try(ctx, as); err != nil || !as.filled() {
			return as.trouble, err
		}
		poorest := poorestScore(as.repair.Fill.Entries)
		if poorest >= enough {
			return nil, nil
		}
		// A quarter of the way at each step takes few searches, and does not overshoot by much.
		m.minScore = min(max(poorest, int(m.scale.Low))+1+(enough-poorest)/4, enough)
	}
}

func poorestScore(entries []fill.Entry) int {
	poorest := math.MaxInt
	for _, e := range entries {
		if !e.Given {
			poorest = min(poorest, e.Score)
		}
	}
	return poorest
}

// try searches a trial's grid, and notes its fill or its trouble.
func (m *repairer) try(ctx context.Context, t *trial) error {
	g := t.repair.Grid
	if t.exempt != nil {
		g = without(g, *t.exempt)
	}
	result, err := m.fillNearKept(ctx, g, t.search)
	if hasNoFill(err) {
		t.trouble = troubleOf(err, g)
		return nil
	}
	if err == nil && t.exempt != nil {
		result, err = m.withExemptEntry(ctx, t, g, result)
	}
	if err != nil {
		return err
	}
	if t.pattern != nil && m.hasStrayEntry(*t.pattern, result) {
		return nil
	}
	t.repair.Fill = result
	t.repair.Measure = m.measure(t.pattern, result, m.relatedPairs(result.Entries, nil, wordforms.Pairs))
	isChanged := func(pos grid.Pos) bool { return t.exempt == nil && slices.Contains(t.repair.Cells, pos) }
	t.repair.Rewritten = slices.DeleteFunc(m.rewritten(m.grid, result.Grid), isChanged)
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
func (m *repairer) tryAll(ctx context.Context, trials []*trial) (found bool, err error) {
	for batch := range slices.Chunk(trials, m.opts.Threads) {
		_, err := work.InParallel(len(batch), m.seeds, func(i int, r *rand.Rand) (*trial, error) {
			batch[i].search = m.search(m.minScore, repairFailures*int64(m.opts.Effort), r)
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
func (m *repairer) offer(t *trial) error {
	if !t.filled() {
		return nil
	}
	if old := m.best[t.repair.Kind]; old != nil {
		isBetter := t.size() < old.size() || t.size() == old.size() && t.repair.Measure > old.repair.Measure
		if !isBetter {
			return nil
		}
	}
	m.best[t.repair.Kind] = t
	return m.emit(t.repair)
}
