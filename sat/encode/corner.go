package encode

import (
	"errors"
	"slices"

	"github.com/sator-go/sator/sat"
	"github.com/sator-go/sator/sat/nd"
)

// Corner returns the paper's decomposition for package nd: the slots that start in
// the top-left size × size cells, cut to them and held to their words' prefixes.
//
// The cut slots may repeat, since different words can share a prefix. With lossy,
// they may not, as in the paper, which is faster and can miss fills.
func (c *Crossword) Corner(size int, lossy bool) (nd.Part, error) {
	if c.opts.Encoding == Log || size < 1 {
		return nd.Part{}, errors.New("a corner needs the letter or the word encoding, and a size of at least 1")
	}
	part := nd.Part{Formula: &sat.Formula{}, Lossy: lossy && !c.opts.AllowRepeats}
	b := &builder{formula: part.Formula}
	outside := func(at int) bool {
		cell := c.layout.Cells[at]
		return cell.Pos.Row >= size || cell.Pos.Col >= size || !cell.Counted
	}
	for at := range c.cells {
		if x := &c.cells[at]; !outside(at) {
			letterCell(b, x)
			part.Choices = append(part.Choices, slices.Clone(x.vars))
		}
	}
	var cuts [][]int
	for i := range c.slots {
		s := &c.slots[i]
		cut := s.cells
		if end := slices.IndexFunc(cut, outside); end >= 0 {
			cut = cut[:end]
		}
		c.letterSlot(b, cut, s.keys, nil)
		if part.Lossy && s.distinct && len(cut) > 0 {
			for _, other := range cuts {
				if len(other) == len(cut) {
					c.differ(b, cut, other)
				}
			}
			cuts = append(cuts, cut)
		}
	}
	return part, nil
}
