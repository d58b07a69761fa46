package board

import (
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
)

// MatchAlone starts the board over and filters each slot by the graph's letters only,
// with no propagation. That is all that can be said of a grid whose Begin fails. Cells and
// slots may then be empty, so the board is only good for reading.
func (b *Board) MatchAlone() {
	b.reset(b.Graph.Tiles)
	tiles := slices.Clone(b.Graph.Tiles)
	for i := range b.Graph.Slots {
		if b.Graph.Slots[i].Words != nil {
			b.filterAlone(i, tiles)
		}
	}
	for c := range tiles {
		b.cells[c].tiles = tiles[c]
	}
}

// filterAlone revises a slot, but narrows tiles instead of the board's cells.
func (b *Board) filterAlone(slot int, tiles []alphabet.Set) {
	s, st, job := &b.Graph.Slots[slot], &b.slots[slot], &b.job
	st.dirty = st.present
	open := b.describe(st, s.Crossings)
	st.dirty = 0
	count := 0
	if st.words > 0 {
		count = b.filter(st)
	}
	column := int(b.extras)
	for rest := open; rest != 0; rest &= rest - 1 {
		position := bits.TrailingZeros64(rest)
		has := alphabet.Set(job.Sets[column])
		if count == 0 {
			has = 0
		} else if count == int(st.words) {
			has = s.Words.Sets[position]
		}
		tiles[s.Cells[position]] &= has
		column++
	}
	if count < int(st.words) {
		b.adopt(st, count, open)
	}
}

// IsLive reports whether a word that fits the graph's letters is among a slot's live words.
func (b *Board) IsLive(slot int32, word []alphabet.Tile) bool {
	st := &b.slots[slot]
	for position, c := range b.Graph.Slots[slot].Cells {
		packedAway := st.present>>position&1 == 0
		if tiles := b.cells[c].tiles; packedAway && tiles != 0 && !tiles.Has(word[position]) {
			return false
		}
	}
	for row := range int(st.words) {
		if b.rowSpells(slot, row, word) {
			return true
		}
	}
	return false
}

func (b *Board) rowSpells(slot int32, row int, word []alphabet.Tile) bool {
	for rest := b.slots[slot].present; rest != 0; rest &= rest - 1 {
		position := bits.TrailingZeros64(rest)
		if b.Column(Link{slot, uint32(position)})[row] != byte(word[position]) {
			return false
		}
	}
	return true
}
