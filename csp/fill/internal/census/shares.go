package census

import (
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A WordShare is a word, by its number in a slot's lexicon, with its share of the fills.
type WordShare struct {
	ID    int
	Share float64
}

// Empty reports whether there is no fill to take shares of, as far as the census knows.
func (c *Census) Empty() bool { return c.Exact && c.Count == 0 || c.fills == nil && c.state == nil }

// Words returns, in any order, the words that have a share in a slot whose entry is not fixed.
func (c *Census) Words(slot int32) []WordShare {
	var shares []WordShare
	switch {
	case c.Empty():
	case c.fills != nil && !c.Graph.Slots[slot].Partial:
		shares = c.countedShares(slot)
	case c.state != nil:
		shares = c.believedShares(slot)
	}
	total := 0.0
	for _, w := range shares {
		total += w.Share
	}
	for i := range shares {
		shares[i].Share /= total
	}
	return shares
}

func (c *Census) countedShares(slot int32) (shares []WordShare) {
	places := map[int]int{}
	room := make([]alphabet.Tile, 0, 64)
	for _, fill := range c.fills {
		id := c.Graph.Slots[slot].Lexicon.Find(c.Graph.Layout.Slots[slot].Word(room, fill))
		if _, known := places[id]; !known {
			places[id] = len(shares)
			shares = append(shares, WordShare{ID: id})
		}
		shares[places[id]].Share++
	}
	return shares
}

func (c *Census) believedShares(slot int32) (shares []WordShare) {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := &c.Graph.Slots[slot]
	room := make([]alphabet.Tile, 0, 64)
	mayBeTaken := s.Rivals != nil && len(c.Graph.Taken) > 0
	for row, merit := range c.network.Merits(c.state, slot) {
		if merit == 0 {
			continue
		}
		id := s.Words.ID(row)
		if !mayBeTaken || !c.Graph.Taken[lexicon.Key(s.Lexicon.Word(room, id))] {
			shares = append(shares, WordShare{id, float64(kernel.Weight(merit))})
		}
	}
	return shares
}

// shareOf returns the share of a word that fits a slot's letters.
func (c *Census) shareOf(slot int32, word []alphabet.Tile) float64 {
	s := &c.Graph.Slots[slot]
	if s.Words == nil {
		return 1
	}
	id, shares := s.Lexicon.Find(word), c.Words(slot)
	if i := slices.IndexFunc(shares, func(w WordShare) bool { return w.ID == id }); i >= 0 {
		return shares[i].Share
	}
	return 0
}

// Tiles returns each tile's share in a cell.
func (c *Census) Tiles(cell int32) (shares [alphabet.MaxTiles]float64) {
	switch {
	case c.Empty():
	case c.fills != nil && c.Graph.Layout.Cells[cell].Counted:
		for _, fill := range c.fills {
			shares[fill[cell]]++
		}
		for t := range shares {
			shares[t] /= float64(len(c.fills))
		}
	case c.state != nil:
		for t, share := range c.network.Shares(c.state, cell) { // which uses no scratch memory
			shares[t] = float64(share)
		}
	}
	return shares
}
