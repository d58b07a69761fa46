package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/layout"
)

// SharedRun is the rule that no two entries have a run of letters in common, unless both are given.
type SharedRun struct {
	layout     *layout.Layout
	windows    []window
	exceptions []string // the keys of texts whose runs may be shared
}

// A window is as many neighbouring cells of a slot as make a run.
type window struct {
	slot  int32
	cells []int
}

// NewSharedRun returns the rule for runs of a length.
func NewSharedRun(l *layout.Layout, length int, exceptions [][]alphabet.Tile) *SharedRun {
	r := &SharedRun{layout: l}
	for i, s := range l.Slots {
		for from := 0; !s.Partial && length <= len(s.Cells)-from; from++ {
			r.windows = append(r.windows, window{int32(i), s.Cells[from : from+length]})
		}
	}
	for _, text := range exceptions {
		r.exceptions = append(r.exceptions, lexicon.Key(text))
	}
	return r
}

// Check implements [Rule].
func (r *SharedRun) Check(tiles Tiles) error {
	first, second := r.newFinder().find(tiles)
	if first == nil {
		return nil
	}
	return fmt.Errorf("%v and %v share a run", r.layout.Slots[first.slot].Slot, r.layout.Slots[second.slot].Slot)
}

// Constraint implements [Rule].
func (r *SharedRun) Constraint(p *board.Propagator) csp.Constraint {
	f := r.newFinder()
	propagate := func(s *csp.State, _ []int) bool {
		first, second := f.find(engineTiles(p, s))
		if first == nil {
			return true
		}
		p.Board.Fail(first.slot)
		return p.Board.Fail(second.slot)
	}
	return csp.Constraint{Scope: p.Vars, Wake: csp.FixChange, New: func(*csp.State) csp.Propagator { return propagate }}
}

// A runFinder is the scratch memory for finding two windows with the same letters.
type runFinder struct {
	rule    *SharedRun
	latest  map[uint64]int32 // for a hash of a window's tiles, 1 + the last window that had it
	earlier []int32          // for each window, the one before it with its hash, or -1
}

func (r *SharedRun) newFinder() *runFinder {
	return &runFinder{rule: r, latest: map[uint64]int32{}, earlier: make([]int32, len(r.windows))}
}

func (f *runFinder) find(tiles Tiles) (first, second *window) {
	clear(f.latest)
	windows := f.rule.windows
	for i := range windows {
		hash, decided := windows[i].hash(tiles)
		if !decided {
			continue
		}
		f.earlier[i] = f.latest[hash] - 1
		f.latest[hash] = int32(i) + 1
		for k := f.earlier[i]; k >= 0; k = f.earlier[k] {
			if f.rule.clash(&windows[i], &windows[k], tiles) {
				return &windows[k], &windows[i]
			}
		}
	}
	return nil, nil
}

func (w *window) hash(tiles Tiles) (hash uint64, decided bool) {
	for _, c := range w.cells {
		set := tiles(c)
		if set.Len() != 1 {
			return 0, false
		}
		hash = hash*67 + uint64(set.First())
	}
	return hash, true
}

func (r *SharedRun) clash(a, b *window, tiles Tiles) bool {
	if a.slot == b.slot || r.layout.Slots[a.slot].Given && r.layout.Slots[b.slot].Given {
		return false
	}
	run := make([]alphabet.Tile, 0, 64)
	for _, c := range a.cells {
		run = append(run, tiles(c).First())
	}
	excuses := func(text string) bool { return strings.Contains(text, lexicon.Key(run)) }
	return Spells(b.cells, run, tiles) && !slices.ContainsFunc(r.exceptions, excuses)
}
