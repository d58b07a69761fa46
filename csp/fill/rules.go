package fill

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A wish is a required or preferred word.
type wish struct {
	word     []alphabet.Tile
	required bool
	slots    []int // where it could go at the start
}

func (p *Problem) readWishes() error {
	for i, text := range slices.Concat(p.opts.Required, p.opts.Preferred) {
		word, err := p.filler.encode(text)
		if err != nil {
			return err
		}
		w := wish{word: word, required: i < len(p.opts.Required)}
		for k := range p.slots {
			if s := &p.slots[k]; !s.Partial && len(s.Cells) == len(word) && p.mayHold(s, word) {
				w.slots = append(w.slots, k)
			}
		}
		p.wishes = append(p.wishes, w)
	}
	return nil
}

func (p *Problem) mayHold(s *slot, word []alphabet.Tile) bool {
	_, listed := s.filler.lookUp(word)
	return (listed || s.Given) && spells(s.Cells, word, func(c int) alphabet.Set { return p.tiles[c] })
}

// spells reports whether cells can still take word.
func spells(cells []int, word []alphabet.Tile, tiles func(cell int) alphabet.Set) bool {
	return slices.EqualFunc(cells, word, func(c int, t alphabet.Tile) bool { return tiles(c).Has(t) })
}

// postRules adds the rules that no slot can check alone.
func (b *board) postRules(m *csp.Model) {
	if len(b.opts.Required) > 0 {
		_ = m.Post(csp.Constraint{Scope: b.vars, New: func(*csp.State) csp.Propagator { return b.require }})
	}
	if b.opts.SharedRun > 0 {
		runs := newRunCheck(b.Problem)
		propagate := func(s *csp.State, _ []int) bool {
			first, second := runs.find(func(c int) alphabet.Set { return alphabet.Set(s.Bits(b.vars[c])[0]) })
			return first == nil || b.fail(first.slot) || b.fail(second.slot)
		}
		_ = m.Post(csp.Constraint{Scope: b.vars, Wake: csp.FixChange, New: func(*csp.State) csp.Propagator { return propagate }})
	} // NewSearch returns any error
}

// require fails when a word has no place left, and puts it in its only one.
func (b *board) require(s *csp.State, _ []int) bool {
	tiles := func(c int) alphabet.Set { return alphabet.Set(s.Bits(b.vars[c])[0]) }
	for _, w := range b.wishes[:len(b.opts.Required)] {
		places, last := 0, 0
		for _, slot := range w.slots {
			if spells(b.slots[slot].Cells, w.word, tiles) {
				places, last = places+1, slot
			}
		}
		for position := 0; places == 1 && position < len(w.word); position++ {
			if !s.Fix(b.vars[b.slots[last].Cells[position]], int(w.word[position])) {
				return false
			}
		}
		if places == 0 {
			return false
		}
	}
	return true
}

// A window is as many cells of a slot as the rule on shared runs counts.
type window struct {
	slot  int32
	cells []int
}

// A runCheck looks for two entries with the same letters in a window.
type runCheck struct {
	*Problem
	windows []window
	seen    map[uint64]int32 // a hash of a window's tiles, and the last window that had it
	earlier []int32          // for each window, the one before it with its hash, or -1
}

func newRunCheck(p *Problem) *runCheck {
	r := &runCheck{Problem: p, seen: map[uint64]int32{}}
	for i := range p.slots {
		for cells := p.slots[i].Cells; !p.slots[i].Partial && len(cells) >= p.opts.SharedRun; cells = cells[1:] {
			r.windows = append(r.windows, window{int32(i), cells[:p.opts.SharedRun]})
		}
	}
	r.earlier = make([]int32, len(r.windows))
	return r
}

func (r *runCheck) find(tiles func(cell int) alphabet.Set) (first, second *window) {
	clear(r.seen)
	for i := range r.windows {
		w, hash, decided := &r.windows[i], uint64(0), true
		for k := 0; decided && k < len(w.cells); k++ {
			set := tiles(w.cells[k])
			hash, decided = hash*67+uint64(set.First()), set.Len() == 1
		}
		if !decided {
			continue
		}
		r.earlier[i], r.seen[hash] = r.seen[hash]-1, int32(i)+1
		for k := r.earlier[i]; k >= 0; k = r.earlier[k] {
			if other := &r.windows[k]; r.clash(w, other, tiles) {
				return other, w
			}
		}
	}
	return nil, nil
}

func (r *runCheck) clash(a, b *window, tiles func(cell int) alphabet.Set) bool {
	if a.slot == b.slot || r.slots[a.slot].Given && r.slots[b.slot].Given {
		return false
	}
	run := make([]alphabet.Tile, 0, 64)
	for _, c := range a.cells {
		run = append(run, tiles(c).First())
	}
	return spells(b.cells, run, tiles) && !slices.ContainsFunc(r.exceptions, func(text string) bool { return strings.Contains(text, key(run)) })
}

// checkRules is the last word on the required words and shared runs of a fill.
func (p *Problem) checkRules(tiles []alphabet.Tile) error {
	set := func(c int) alphabet.Set { return alphabet.SetOf(tiles[c]) }
	for _, w := range p.wishes {
		if w.required && !slices.ContainsFunc(w.slots, func(slot int) bool { return spells(p.slots[slot].Cells, w.word, set) }) {
			return fmt.Errorf("not a fill: it lacks %s", p.layout.Alphabet.Decode(w.word))
		}
	}
	if p.opts.SharedRun > 0 {
		if a, b := newRunCheck(p).find(set); a != nil {
			return fmt.Errorf("not a fill: %v and %v share a run", p.slots[a.slot].Slot.Slot, p.slots[b.slot].Slot.Slot)
		}
	}
	return nil
}

// wishedCell returns a cell and tile that bring a wished word closer to its
// place, or -1. Each run draws new places, and gives up on more preferred words.
func (k *seeker) wishedCell(s *csp.State) (cell int, tile alphabet.Tile) {
	const persistence = 0.8
	tiles := func(c int) alphabet.Set { return k.cells[c].tiles }
	if run := s.Stats().Restarts - k.fills; k.offsets == nil || s.Stats().Restarts != k.drawnAt {
		k.offsets, k.drawnAt = k.offsets[:0], s.Stats().Restarts
		for _, w := range k.wishes {
			offset := s.Rand().IntN(max(1, len(w.slots)))
			for i := int64(0); i < run && !w.required && offset >= 0; i++ {
				if s.Rand().Float64() > persistence {
					offset = -1
				}
			}
			k.offsets = append(k.offsets, offset)
		}
	}
	for i, w := range k.wishes {
		cell, fewest := -1, len(w.word)+1 // open cells in the best place
		for n := 0; n < len(w.slots) && k.offsets[i] >= 0; n++ {
			cells := k.slots[w.slots[(n+k.offsets[i])%len(w.slots)]].Cells
			if !spells(cells, w.word, tiles) {
				continue
			}
			open, at := 0, -1
			for position, c := range cells {
				if k.undecided(int32(c)) {
					open, at = open+1, position
				}
			}
			if open < fewest {
				if cell, fewest = -1, open; at >= 0 {
					cell, tile = cells[at], w.word[at]
				}
			}
		}
		if cell >= 0 {
			return cell, tile
		}
	}
	return -1, 0
}

// Rules returns a test of Required, SharedRun and Constraints for an engine of your
// own, or nil if none is set. Given the tiles that each cell can still take, the test
// reports false only if no fill from them keeps the rules. With one tile in every
// cell, it is exact. It belongs to one goroutine.
func (p *Problem) Rules() func(tiles []alphabet.Set) bool {
	if len(p.opts.Required)+len(p.opts.Constraints) == 0 && p.opts.SharedRun <= 0 {
		return nil
	}
	var runs *runCheck
	if p.opts.SharedRun > 0 {
		runs = newRunCheck(p)
	}
	return func(tiles []alphabet.Set) bool {
		if len(tiles) != len(p.tiles) {
			return false
		}
		set := func(c int) alphabet.Set { return tiles[c] }
		for _, w := range p.wishes {
			if w.required && !slices.ContainsFunc(w.slots, func(slot int) bool { return spells(p.slots[slot].Cells, w.word, set) }) {
				return false
			}
		}
		if runs != nil {
			if first, _ := runs.find(set); first != nil {
				return false
			}
		}
		return slices.ContainsFunc(tiles, func(s alphabet.Set) bool { return s.Len() > 1 }) || p.meetsConstraints(tiles)
	}
}

// meetsConstraints shows a whole fill to the users' constraints, as a search with nothing left to decide.
func (p *Problem) meetsConstraints(tiles []alphabet.Set) bool {
	if len(p.opts.Constraints) == 0 {
		return true
	}
	s, err := p.start(plan{goal: everyFill, tiles: tiles})
	if err != nil {
		return false
	}
	defer s.close()
	found, _ := s.next(context.Background()) // a faulty hook is no fill either
	return found
}
