package fill

import (
	"context"
	"errors"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/outcome"
)

// Best yields ever better fills of g until ctx ends: by default, with ever higher
// sums of scores. Once it has a fill, running out of time is no error. If it proves
// that none is better, it yields the last again with Optimal set, and ends.
// For an impossible grid it yields nothing.
//
// It refills the surroundings of poor entries by branch and bound, and widens
// them while that finds nothing. Threads serve only to find the first fill.
func (f *Filler) Best(ctx context.Context, g *grid.Grid, opts Options) iter.Seq2[Result, error] {
	return f.streamOf(ctx, g, opts, func(p *Problem) iter.Seq2[Result, error] {
		return func(yield func(Result, error) bool) {
			first, err := p.fill(ctx)
			if errors.Is(err, ErrImpossible) || !yield(first, err) || err != nil {
				return
			}
			im := newImprover(p.valued(func() bool { return outcome.Poll(ctx) != nil }), first, yield)
			if err := im.run(ctx); err != nil && !errors.Is(err, errStopped) && outcome.Poll(ctx) == nil {
				yield(Result{}, err)
			}
		}
	})
}

var errStopped = errors.New("the caller wants no more")

const (
	refillFailures = 200 // allowed in one refill at first
	refillGreed    = 1.2
	growStep       = 1.03 // of the size after a refill that finished
	shrinkStep     = 0.85 // and after one that did not
)

// An improver is a large neighbourhood search.
type improver struct {
	*Problem
	best   Result
	values []int64 // of each slot in the best fill
	yield  func(Result, error) bool
	rand   *rand.Rand
	stats  Stats

	size  float64 // cells to refill; it settles where most refills finish
	stale int     // refills since the last improvement
}

func newImprover(p *Problem, first Result, yield func(Result, error) bool) *improver {
	const firstSize = 24
	im := &improver{
		Problem: p, best: first, values: make([]int64, len(p.slots)), yield: yield, rand: rand.New(rand.NewPCG(p.opts.Seed, 9)), size: firstSize,
	}
	if p.opts.Stats != nil {
		im.stats = *p.opts.Stats
	}
	return im
}

func (im *improver) run(ctx context.Context) error {
	if len(im.slots) == 0 {
		im.best.Optimal = true
		im.yield(im.best, nil)
		return nil
	}
	// Refilling nothing reads the values of the first fill.
	if _, err := im.refill(ctx, nil, 0); err != nil {
		return err
	}
	for round := 0; im.opts.MaxFailures <= 0 || im.stats.Failures < im.opts.MaxFailures; round++ {
		size, limit := int(im.size), refillFailures*int64(1+im.stale/len(im.slots)/2)
		whole := size >= len(im.order) || round%64 == 0 // only that can prove anything
		if whole {
			size = len(im.tiles)
		}
		im.stale++
		finished, err := im.refill(ctx, im.region(size, im.poorSlot), limit)
		switch {
		case err != nil:
			return err
		case finished && whole:
			im.best.Optimal = !slices.ContainsFunc(im.slots, func(s slot) bool { return s.valuation != nil && s.valuation.clamped })
			if im.best.Optimal {
				im.yield(im.best, nil)
			}
			return nil
		case finished:
			im.size *= growStep
		default:
			im.size = max(4, im.size*shrinkStep)
		}
	}
	return nil
}

// region returns about size cells around an entry, likelier a poor one.
func (im *improver) region(size int, centre func() int) (cells []int) {
	seen := make([]bool, len(im.tiles))
	var frontier []int
	reach := func(c int) {
		if c >= 0 && !seen[c] {
			seen[c], frontier = true, append(frontier, c)
		}
	}
	for c := 0; size >= len(im.order) && c < len(seen); c++ {
		reach(c)
	}
	for tries := 0; len(cells) < size && (len(frontier) > 0 || tries < size); {
		if len(frontier) == 0 {
			for _, c := range im.slots[centre()].Cells {
				reach(c)
			}
			tries++
			continue
		}
		i := im.rand.IntN((len(frontier) + 1) / 2) // the older half, so that it stays round
		c := frontier[i]
		if frontier = slices.Delete(frontier, i, i+1); im.tiles[c].Len() == 1 {
			continue
		}
		cells = append(cells, c)
		for _, l := range im.links[c] {
			along := im.slots[l.slot].Cells
			reach(along[max(int(l.position)-1, 0)])
			reach(along[min(int(l.position)+1, len(along)-1)])
		}
	}
	return cells
}

func (im *improver) poorSlot() int {
	shortfall := func(slot int) int64 {
		if v := im.slots[slot].valuation; v != nil {
			return v.top[bits.Len32(v.words.classes)-1] - im.values[slot]
		}
		return -1
	}
	a, b := im.rand.IntN(len(im.slots)), im.rand.IntN(len(im.slots))
	if shortfall(a) > shortfall(b) {
		return a
	}
	return b
}

// refill looks for better fills that differ only in some cells, and reports whether it has seen them all.
func (im *improver) refill(ctx context.Context, cells []int, maxFailures int64) (finished bool, err error) {
	reading := cells == nil && maxFailures == 0
	q := im.around(cells, reading)
	var stats Stats
	s, err := q.start(plan{
		goal: oneFill, tiles: q.tiles, seed: im.rand.Uint64(), maxFailures: maxFailures, stats: &stats, ids: true,
		extend: func(s *search, _ *csp.Model, opts *csp.Options) {
			opts.Restarts, opts.Project = nil, nil
			s.seeker.setGreed(refillGreed)
			s.seeker.offsets = slices.Repeat([]int{-1}, len(q.wishes)) // the objective speaks for the wishes
		},
	})
	if err != nil {
		return false, err
	}
	defer func() {
		s.close()
		im.stats.Add(stats)
		im.publish(&im.stats)
	}()
	s.board.aim(im.values, !reading)
	for {
		found, err := s.next(ctx)
		if errors.Is(err, ErrGaveUp) {
			return false, nil
		} else if !found {
			return err == nil, err
		}
		for _, slot := range s.board.valuedSlots {
			im.values[slot] = s.board.ceiling(slot)
		}
		if s.board.aim(im.values, true); reading {
			return true, nil
		}
		if im.best, err = im.result(s.current()); err != nil {
			return false, err
		}
		if im.stale = 0; !im.yield(im.best, nil) {
			return false, errStopped
		}
	}
}

// aim makes the board demand more than the sum of values over its slots, or, unless strict, nothing.
func (b *board) aim(values []int64, strict bool) {
	b.valuedSlots, b.target, b.bounded = b.valuedSlots[:0], 1, strict
	for i := range b.slots {
		if s := &b.slots[i]; s.words != nil && s.valuation != nil {
			b.valuedSlots, b.target = append(b.valuedSlots, i), b.target+values[i]
		}
	}
}

// around returns the problem in which all cells but some keep the best fill's
// tiles. Unless all slots are wanted, those that cannot change count as given.
func (im *improver) around(cells []int, allSlots bool) *Problem {
	q := *im.Problem
	q.slots, q.tiles, q.given = slices.Clone(q.slots), make([]alphabet.Set, len(q.tiles)), make(map[string]bool, len(q.slots))
	for c, t := range im.best.tiles {
		q.tiles[c] = alphabet.SetOf(t)
	}
	for _, c := range cells {
		q.tiles[c] = im.tiles[c]
	}
	for i := range q.slots {
		s := &q.slots[i]
		if s.Partial || s.words != nil && allSlots || slices.ContainsFunc(s.Cells, func(c int) bool { return q.tiles[c].Len() > 1 }) {
			continue
		}
		if s.words, s.rivals = nil, nil; !q.opts.AllowRepeats {
			q.given[key(s.Word(make([]alphabet.Tile, 0, 64), im.best.tiles))] = true
		}
	}
	q.connect()
	return &q
}
