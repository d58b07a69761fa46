package fill

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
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
	links  [][]link // of each cell
	order  []int32  // the cells in slots, those of the longest slots first
	given  map[string]bool
}

// A slot is a layout slot with its words.
type slot struct {
	*layout.Slot
	filler    *Filler
	lex       *lexicon
	words     *table     // nil if the entry is given
	crossings []crossing // by position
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
	return p, nil
}

func (f *Filler) prepare(ctx context.Context, g *grid.Grid, opts Options) (*Problem, error) {
	opts.Threads = min(opts.Threads, work.MaxThreads)
	l, err := layout.New(g, f.list.Alphabet())
	if err != nil {
		return nil, err
	}
	p := &Problem{filler: f, opts: opts, layout: l, slots: make([]slot, len(l.Slots)), given: map[string]bool{}}
	lowest := make([]alphabet.Tile, len(l.Cells))
	for c, cell := range l.Cells {
		p.tiles, lowest[c] = append(p.tiles, cell.Tiles), cell.Tiles.First()
	}
	for i := range p.slots {
		s := &p.slots[i]
		s.Slot, s.filler = &l.Slots[i], f
		if opts.Words != nil {
			s.filler = cmp.Or(opts.Words(s.Slot.Slot), f)
		}
		if !s.filler.list.Alphabet().Equal(l.Alphabet) {
			return nil, fmt.Errorf("the list of %v is in another alphabet", s.Slot.Slot)
		}
		if s.Given && !opts.AllowRepeats {
			p.given[key(s.Word(nil, lowest))] = true
		}
	}
	for i := range p.slots {
		if s := &p.slots[i]; !s.Given {
			s.lex = s.filler.lexicons[len(s.Cells)]()
			if s.words = p.selectWords(ctx, s); ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	p.connect()
	return p, nil
}

// selectWords returns a slot's first table. The plain slot shares its lexicon's.
func (p *Problem) selectWords(ctx context.Context, s *slot) *table {
	var present uint64
	for position, c := range s.Cells {
		if c != layout.Wild && slices.Index(s.Cells, c) == position {
			present |= 1 << position
		}
	}
	if present == s.lex.present && p.opts.Allow == nil {
		return &s.lex.table
	}
	var ids []int32
	seen := map[string]bool{} // words that differ only in wild cells are one
	word := make([]alphabet.Tile, 0, len(s.Cells))
	for id := 0; id < s.lex.n && (id%1024 != 0 || ctx.Err() == nil); id++ {
		word = s.lex.word(word[:0], id)
		if !p.fits(s, word, present) ||
			p.opts.Allow != nil && !p.opts.Allow(s.Slot.Slot, p.layout.Alphabet.Decode(word), int(s.lex.scores[id])) {
			continue
		}
		if s.Partial {
			shown := key(keepPositions(word, present))
			if seen[shown] {
				continue
			}
			seen[shown] = true
		}
		ids = append(ids, int32(id))
	}
	return s.lex.subset(ids, present, s.lex.class)
}

// fits reports whether word suits the slot's cells, some of which may come twice.
func (p *Problem) fits(s *slot, word []alphabet.Tile, present uint64) bool {
	for position, c := range s.Cells {
		if c == layout.Wild {
			continue
		}
		if !p.tiles[c].Has(word[position]) ||
			present>>position&1 == 0 && word[position] != word[slices.Index(s.Cells, c)] {
			return false
		}
	}
	return true
}

func keepPositions(word []alphabet.Tile, positions uint64) []alphabet.Tile {
	kept := word[:0]
	for ; positions != 0; positions &= positions - 1 {
		kept = append(kept, word[bits.TrailingZeros64(positions)])
	}
	return kept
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

// Alphabet returns the alphabet of the tiles.
func (p *Problem) Alphabet() *alphabet.Alphabet { return p.layout.Alphabet }

// A Cell is a place for one tile. A rebus square is several cells with the same Pos.
type Cell struct {
	Pos   grid.Pos
	Tiles alphabet.Set // what the grid allows
	// Counted is false for a cell that lies only in slots with wild cells, or in
	// none. Fills that differ only in such cells are the same fill.
	Counted bool
}

// Cells returns the cells in reading order.
func (p *Problem) Cells() []Cell {
	cells := make([]Cell, len(p.tiles))
	for c, cell := range p.layout.Cells {
		cells[c] = Cell{cell.Pos, p.tiles[c], cell.Counted}
	}
	return cells
}

// A Slot is a grid slot in terms of a Problem's cells.
type Slot struct {
	Slot grid.Slot
	// Cells holds the cell of each tile of the word, or -1 for a wild cell.
	Cells []int
	// Distinct says that its word must differ from those of the other such slots.
	Distinct bool
}

// Slots returns the slots in the grid's order, without those of wild cells only.
// The caller must not change their cells.
func (p *Problem) Slots() []Slot {
	slots := make([]Slot, len(p.slots))
	for i := range p.slots {
		s := &p.slots[i]
		slots[i] = Slot{s.Slot.Slot, s.Cells, s.rivals != nil}
	}
	return slots
}

// A Word is a candidate for a slot.
type Word struct {
	Text  string
	Tiles []alphabet.Tile // shared: the caller must not change them
	Score int
	id    int
}

// Words returns the words that fit a slot's given letters, except entries given
// elsewhere. Of words that differ only in wild cells, it returns one.
func (p *Problem) Words(slot int) []Word {
	s := &p.slots[slot]
	if s.words == nil {
		return []Word{p.givenWord(s)}
	}
	var words []Word
	for row := range s.words.n {
		if word := p.word(s, s.words.id(row)); p.usable(s, word.Tiles) {
			words = append(words, word)
		}
	}
	return words
}

func (p *Problem) usable(s *slot, word []alphabet.Tile) bool {
	return p.fits(s, word, s.words.present) && (s.rivals == nil || len(p.given) == 0 || !p.given[key(word)])
}

// firstUnfit returns the first slot that has no word, or -1.
func (p *Problem) firstUnfit() int {
	tiles := make([]alphabet.Tile, 0, 64)
	for i := range p.slots {
		s := &p.slots[i]
		fit := s.words == nil
		for row := 0; !fit && row < s.words.n; row++ {
			fit = p.usable(s, s.lex.word(tiles, s.words.id(row)))
		}
		if !fit {
			return i
		}
	}
	return -1
}

func (p *Problem) word(s *slot, id int) Word {
	lex, length := s.lex, len(s.Cells)
	lex.spell.Do(func() {
		lex.words = make([]Word, lex.n)
		room := make([]alphabet.Tile, lex.n*length)
		for i := range lex.words {
			tiles := lex.word(room[i*length:i*length:(i+1)*length], i)
			lex.words[i] = Word{p.layout.Alphabet.Decode(tiles), tiles, int(lex.scores[i]), i}
		}
	})
	return lex.words[id]
}

func (p *Problem) givenWord(s *slot) Word {
	var w Word
	for _, c := range s.Cells {
		w.Tiles = append(w.Tiles, p.layout.Cells[c].Tiles.First())
	}
	w.Text = p.layout.Alphabet.Decode(w.Tiles)
	w.Score, _ = s.filler.lookUp(w.Tiles)
	return w
}
