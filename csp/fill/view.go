package fill

import (
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// Alphabet returns the alphabet of the tiles.
func (p *Problem) Alphabet() *alphabet.Alphabet {
	if p.layout == nil {
		return nil
	}
	return p.layout.Alphabet
}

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
	if p.layout == nil {
		return nil
	}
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
	if slot < 0 || slot >= len(p.slots) {
		return nil
	}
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
		w.Tiles = append(w.Tiles, p.tiles[c].First())
	}
	w.Text = p.layout.Alphabet.Decode(w.Tiles)
	w.Score, _ = s.filler.lookUp(w.Tiles)
	return w
}
