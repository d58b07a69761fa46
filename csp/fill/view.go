package fill

import (
	"github.com/sator-go/sator/csp/fill/internal/rules"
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
	cells := make([]Cell, len(p.layout.Cells))
	for c, cell := range p.layout.Cells {
		cells[c] = Cell{cell.Pos, cell.Tiles, cell.Counted}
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
	slots := make([]Slot, len(p.graph.Slots))
	for i, s := range p.graph.Slots {
		slots[i] = Slot{Slot: p.layout.Slots[i].Slot, Cells: s.Cells, Distinct: s.Rivals != nil}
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
	if slot < 0 || slot >= len(p.graph.Slots) {
		return nil
	}
	table := p.graph.Slots[slot].Words
	if table == nil {
		return []Word{p.fixedWord(slot, tilesIn(p.graph.Tiles))}
	}
	var words []Word
	for row := range table.N {
		if word := p.word(slot, table.ID(row)); p.usable(slot, word.Tiles) {
			words = append(words, word)
		}
	}
	return words
}

// word returns word id of a slot's lexicon.
func (p *Problem) word(slot, id int) Word {
	lex := p.graph.Slots[slot].Lexicon
	spelling := lex.Spelling(id)
	return Word{Text: spelling.Text, Tiles: spelling.Tiles, Score: int(lex.Scores[id]), id: id}
}

// fixedWord returns the entry of a slot whose cells have one tile each.
func (p *Problem) fixedWord(slot int, tiles rules.Tiles) Word {
	var w Word
	for _, c := range p.graph.Slots[slot].Cells {
		w.Tiles = append(w.Tiles, tiles(c).First())
	}
	w.Text = p.layout.Alphabet.Decode(w.Tiles)
	w.Score, _ = p.indexes[slot].Score(w.Tiles)
	return w
}
