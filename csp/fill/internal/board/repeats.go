package board

import (
	"bytes"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A search meets a repeat only when a slot is down to that word, which costs it least.
// An editor shows what is left without searching, so this file takes repeats out beforehand.

// LiveRepeats returns a slot's live words that stand elsewhere: as a fixed entry, or as all that a rival has left.
func (b *Board) LiveRepeats(slot int32) (repeats [][]alphabet.Tile) {
	s := &b.Graph.Slots[slot]
	if s.Rivals == nil {
		return nil
	}
	add := func(word []alphabet.Tile) {
		isKnown := slices.ContainsFunc(repeats, func(other []alphabet.Tile) bool { return slices.Equal(other, word) })
		if !isKnown && b.suitsGraph(s, word) && b.IsLive(slot, word) {
			repeats = append(repeats, word)
		}
	}
	for key := range b.Graph.Taken {
		if len(key) == len(s.Cells) {
			add(lexicon.Unkey(key))
		}
	}
	for _, rival := range s.Rivals {
		if placed := b.slots[rival].hash != 0; placed && rival != slot {
			add(b.wordIn(&b.Graph.Slots[rival]))
		}
	}
	return repeats
}

func (b *Board) wordIn(s *Slot) []alphabet.Tile {
	word := make([]alphabet.Tile, len(s.Cells))
	for position, c := range s.Cells {
		word[position] = b.Tiles(c).First()
	}
	return word
}

// suitsGraph reports whether a word fits the graph's own letters in a slot, whose cells may come twice.
func (b *Board) suitsGraph(s *Slot, word []alphabet.Tile) bool {
	for position, c := range s.Cells {
		if !b.Graph.Tiles[c].Has(word[position]) || word[position] != word[slices.Index(s.Cells, c)] {
			return false
		}
	}
	return true
}

// ExcludeRepeats takes from a settled, exact board the tiles that only repeats support.
// It reports false at a dead end.
func (b *Board) ExcludeRepeats() bool {
	for changed := true; changed; {
		changed = false
		for slot := range int32(len(b.Graph.Slots)) {
			cell, tile, found := b.tileOfRepeatsOnly(slot)
			if found && (!b.Restrict(cell, ^alphabet.SetOf(tile)) || !b.Settle()) {
				return false
			}
			changed = changed || found
		}
	}
	return true
}

func (b *Board) tileOfRepeatsOnly(slot int32) (cell int32, tile alphabet.Tile, found bool) {
	s, repeats := &b.Graph.Slots[slot], b.LiveRepeats(slot)
	for _, word := range repeats {
		for position, c := range s.Cells {
			if !b.Undecided(int32(c)) || b.OpenPositions(slot)>>position&1 == 0 {
				continue
			}
			support := bytes.Count(b.Column(Link{slot, uint32(position)}), []byte{byte(word[position])})
			for _, other := range repeats {
				if other[position] == word[position] {
					support--
				}
			}
			if support == 0 {
				return int32(c), word[position], true
			}
		}
	}
	return 0, 0, false
}
