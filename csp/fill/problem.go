package fill

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/work"
)

// A Problem is a grid made ready for filling: its cells and slots, numbered
// from 0, and each slot's words. It is immutable. Use it to run the units of a
// long search, or to write an engine of your own.
type Problem struct {
	filler *Filler
	opts   Options
	layout *layout.Layout
	tiles  []alphabet.Set // of each cell at the start
	slots  []slot
	links  [][]link        // of each cell
	order  []int32         // the cells in slots, those of the longest slots first
	given  map[string]bool // the keys of entries that may not be used again

	tables     *tables
	wishes     []wish   // the required words, then the preferred
	exceptions []string // the keys of SharedExcept
}

var errUnprepared = errors.New("the problem did not come from Prepare")

// A slot is a layout slot with its words.
type slot struct {
	*layout.Slot
	filler    *Filler
	lex       *lexicon
	words     *table     // nil if the entry is given
	crossings []crossing // by position
	valuation *valuation // when improving a fill
	rivals    []int32    // the slots, itself included, that must hold different words
}

// A link is a position of a slot that runs through a cell.
type link struct {
	slot     int32
	position uint32
}

// A crossing is a slot's cell and the one other slot through it, if any.
type crossing struct {
	cell    int32
	other   link
	crowded bool // there are several others
}

// noLink leads to a slot that the board keeps for the purpose, which spares the hot loop a branch.
func (p *Problem) noLink() link { return link{slot: int32(len(p.slots))} }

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
		s := p.slots[i].Slot.Slot
		return nil, &SlotError{s, g.Pattern(s)}
	}
	for _, w := range p.wishes {
		if w.required && w.slots == nil {
			return nil, fmt.Errorf("%w: no slot can take the required word %s", ErrImpossible, p.layout.Alphabet.Decode(w.word))
		}
	}
	return p, nil
}

func (f *Filler) prepare(ctx context.Context, g *grid.Grid, opts Options) (*Problem, error) {
	f = f.built()
	opts.Threads = min(opts.Threads, work.MaxThreads)
	opts.Constraints = slices.DeleteFunc(slices.Clone(opts.Constraints), func(c Constraint) bool { return c == nil })
	l, err := layout.New(g, f.list.Alphabet())
	if err != nil {
		return nil, err
	}
	return f.problemOf(ctx, l, opts, &tables{fillers: map[*Filler]*Filler{}, kept: map[tableKey]*table{}})
}

func (f *Filler) problemOf(ctx context.Context, l *layout.Layout, opts Options, t *tables) (_ *Problem, err error) {
	p := &Problem{filler: f, opts: opts, layout: l, slots: make([]slot, len(l.Slots)), given: map[string]bool{}, tables: t}
	lowest := make([]alphabet.Tile, len(l.Cells))
	for c, cell := range l.Cells {
		p.tiles, lowest[c] = append(p.tiles, cell.Tiles), cell.Tiles.First()
	}
	for i := range p.slots {
		s := &p.slots[i]
		s.Slot, s.filler = &l.Slots[i], f
		if opts.Words != nil {
			s.filler = cmp.Or(opts.Words(s.Slot.Slot), f).built()
		}
		if !s.filler.list.Alphabet().Equal(l.Alphabet) {
			return nil, fmt.Errorf("the list of %v is in another alphabet", s.Slot.Slot)
		}
		if s.filler, err = t.filler(s.filler, &opts); err != nil {
			return nil, err
		}
		if s.Given && !opts.AllowRepeats {
			p.given[key(s.Word(nil, lowest))] = true
		}
	}
	for i := range p.slots {
		if s := &p.slots[i]; !s.Given {
			s.lex = s.filler.lexicons[len(s.Cells)]()
			if s.words = p.selectWords(ctx, s); outcome.Poll(ctx) != nil {
				return nil, ctx.Err()
			}
		}
	}
	for _, text := range opts.SharedExcept {
		if tiles, err := l.Alphabet.Encode(text); err == nil { // any other cannot come up
			p.exceptions = append(p.exceptions, key(tiles))
		}
	}
	p.connect()
	return p, p.readWishes()
}

// connect links the cells to the slots that have words, and the slots to their rivals.
func (p *Problem) connect() {
	p.links = make([][]link, len(p.tiles))
	room := make([]link, 2*len(p.tiles))
	for c := range p.links {
		p.links[c] = room[2*c : 2*c : 2*c+2]
	}
	reach := make([]int, len(p.tiles))
	byLength := map[int][]int32{}
	for i := range p.slots {
		s := &p.slots[i]
		if s.words == nil {
			continue
		}
		for position, c := range s.Cells {
			if s.words.present>>position&1 != 0 {
				p.links[c] = append(p.links[c], link{int32(i), uint32(position)})
				reach[c] += bits.OnesCount64(s.words.present)
			}
		}
		if p.distinct(s) {
			byLength[len(s.Cells)] = append(byLength[len(s.Cells)], int32(i))
		}
	}
	for i := range p.slots {
		if s := &p.slots[i]; s.words != nil {
			if s.crossings = p.crossings(i); p.distinct(s) {
				s.rivals = byLength[len(s.Cells)]
			}
		}
	}
	p.order = nil
	for c, links := range p.links {
		if len(links) > 0 {
			p.order = append(p.order, int32(c))
		}
		if len(links) < 2 || !p.layout.Cells[c].Counted {
			reach[c] = 0
		}
	}
	slices.SortStableFunc(p.order, func(a, b int32) int { return reach[b] - reach[a] })
}

func (p *Problem) crossings(slot int) []crossing {
	crossings := make([]crossing, len(p.slots[slot].Cells))
	for position, c := range p.slots[slot].Cells {
		if c == layout.Wild {
			continue
		}
		crossings[position] = crossing{int32(c), p.noLink(), len(p.links[c]) > 2}
		for _, l := range p.links[c] {
			if int(l.slot) != slot {
				crossings[position].other = l
			}
		}
	}
	return crossings
}

func (p *Problem) distinct(s *slot) bool { return !s.Partial && !p.opts.AllowRepeats }
