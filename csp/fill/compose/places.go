package compose

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/grid"
)

// A strictness says how much of the custom for theme entries a placement keeps.
type strictness int

const (
	customary strictness = iota // in order, apart, mostly at an edge, and with no across entry to rival them
	inOrder
	anywhere
)

// drawPlaces returns a random first cell for each theme. They may clash.
func (s *Spec) drawPlaces(themes []theme, strict strictness, r *rand.Rand) []grid.Pos {
	places, placed := make([]grid.Pos, len(themes)), make([]bool, len(themes))
	for i, t := range themes {
		if t.At != nil {
			places[i], placed[i] = *t.At, true
		}
	}
	for i, t := range themes {
		if placed[i] {
			continue
		}
		twin := len(themes) - 1 - i
		if strict == anywhere {
			mayPair := func(other theme) bool { return len(other.cells) == len(t.cells) && r.IntN(3) > 0 }
			twin = slices.IndexFunc(themes[:i], mayPair)
		}
		places[i] = s.drawPlace(len(t.cells), i, len(themes), strict, r)
		if twin >= 0 && placed[twin] && len(themes[twin].cells) == len(t.cells) {
			places[i] = s.opposite(places[twin], len(t.cells), places[i])
		}
		placed[i] = true
	}
	return places
}

// opposite returns where the symmetry takes an across entry, or the fallback if that is not another row.
func (s *Spec) opposite(first grid.Pos, length int, fallback grid.Pos) grid.Pos {
	switch s.Symmetry {
	case grid.HalfTurn, grid.QuarterTurn:
		return grid.Pos{Row: s.Rows - 1 - first.Row, Col: s.Cols - length - first.Col}
	case grid.Flip:
		return grid.Pos{Row: s.Rows - 1 - first.Row, Col: first.Col}
	}
	return fallback
}

// drawPlace returns a first cell for theme i of n.
func (s *Spec) drawPlace(length, i, n int, strict strictness, r *rand.Rand) grid.Pos {
	spare := s.Cols - length
	isMiddle := 2*i == n-1
	turns := s.Symmetry == grid.HalfTurn || s.Symmetry == grid.QuarterTurn
	mapsToItself := s.Symmetry == grid.Mirror || turns && isMiddle && s.Rows%2 == 1
	centred := mapsToItself && spare%2 == 0
	place := grid.Pos{Row: r.IntN(s.Rows), Col: r.IntN(spare + 1)}
	switch {
	case strict == anywhere && r.IntN(2) == 0:
	case centred:
		place.Col = spare / 2
	case strict != customary || r.IntN(6) > 0: // at an edge, it needs only one block
		place.Col = spare * r.IntN(2)
	}
	if strict == anywhere {
		return place
	}
	inCentreRow := isMiddle && (centred && turns || s.Symmetry == grid.Flip)
	place.Row = s.drawRow(i, n, strict, inCentreRow, r)
	if s.Style == British && place.Row%2 == 1 {
		place.Row += eitherSign(r)
	}
	return place
}

// drawRow puts theme i of n near its even share of the rows.
func (s *Spec) drawRow(i, n int, strict strictness, inCentreRow bool, r *rand.Rand) int {
	const roomForMargins = 11 // rows
	margin := 0               // the top rows are the hardest to fill under
	if s.Rows >= roomForMargins && strict == customary && s.Style == American {
		margin = 2 + r.IntN(2)
	}
	row := s.Rows / 2
	if n > 1 {
		row = margin + int(math.Round(float64(i*(s.Rows-1-2*margin))/float64(n-1)))
	}
	isOuter := i == 0 || i == n-1
	switch {
	case inCentreRow:
		return row
	case 2*i == n-1: // it has no partner, so it must leave room for the slot opposite
		return row + (1+r.IntN(max(1, s.Rows/4)))*eitherSign(r)
	case isOuter && margin > 0:
		return row
	}
	return row + r.IntN(3) - 1
}

func eitherSign(r *rand.Rand) int { return 2*r.IntN(2) - 1 }

// keeps reports whether places are as strict as asked. Pinned themes go where they are told.
func (s *Spec) keeps(strict strictness, themes []theme, places []grid.Pos) bool {
	for i := 1; strict != anywhere && i < len(places); i++ {
		if themes[i].At != nil && themes[i-1].At != nil {
			continue
		}
		gap := places[i].Row - places[i-1].Row
		follows := gap > 0 || gap == 0 && places[i].Col > places[i-1].Col
		if !follows || strict == customary && gap < 2 {
			return false
		}
	}
	return true
}

// drawSeedPlace puts a seed entry at an edge, and mostly in the outer rows, where the stacks of a themeless are.
func (s *Spec) drawSeedPlace(seed theme, r *rand.Rand) grid.Pos {
	const outerRows = 3
	if seed.At != nil {
		return *seed.At
	}
	spare := s.Cols - len(seed.cells)
	place := grid.Pos{Row: r.IntN(outerRows), Col: spare * r.IntN(2)}
	if r.IntN(2) == 0 {
		place.Row = s.Rows - 1 - place.Row
	}
	if r.IntN(4) == 0 {
		place = grid.Pos{Row: r.IntN(s.Rows), Col: r.IntN(spare + 1)}
	}
	if s.Style == British {
		place.Row -= place.Row % 2
	}
	return place
}

// pinnedSite returns the site with all that has a fixed place, or says what stands in the way.
func (b *brief) pinnedSite() (*site, error) {
	s, err := newSite(b, true)
	if err != nil {
		return nil, err
	}
	if b.Style == British {
		s.BlockLattice()
	}
	first := (b.Rows - b.Stack) / 2
	if (b.Rows-b.Stack)%2 != 0 && b.Symmetry != grid.Mirror && b.Symmetry != grid.NoSymmetry {
		first = 0
	}
	for row := first; row < first+b.Stack; row++ {
		s.Reserve(s.across(grid.Pos{Row: row}, b.Cols))
	}
	if cell, found := s.Clash(); found {
		return nil, fmt.Errorf("%v has to be both a block and a letter", s.pos(cell))
	}
	for _, t := range slices.Concat(b.themes, b.seeds) {
		if t.At != nil && !s.place(t, *t.At) {
			return nil, fmt.Errorf("the theme entry %q cannot lie at %v: other letters or blocks are in its way, "+
				"or in the way of the slot opposite", t.Text, *t.At)
		}
	}
	return s, nil
}

// drawSite adds the other entries to the pinned site, in random places. It returns nil if those clash.
func (b *brief) drawSite(pinned *site, strict strictness, outline shape, r *rand.Rand) *site {
	places := b.drawPlaces(b.themes, strict, r)
	if !b.keeps(strict, b.themes, places) {
		return nil
	}
	for _, seed := range b.seeds {
		places = append(places, b.drawSeedPlace(seed, r))
	}
	s := pinned.clone()
	for i, t := range slices.Concat(b.themes, b.seeds) {
		if t.At == nil && !s.place(t, places[i]) {
			return nil
		}
	}
	if outline != nil && !outline(s, r) {
		return nil
	}
	s.strictness = strict
	if strict == customary && b.canStandOut() {
		s.rivalLength = b.shortestTheme()
	}
	return s
}

func (b *brief) shortestTheme() int {
	return len(slices.MinFunc(b.themes, func(x, y theme) int { return len(x.cells) - len(y.cells) }).cells)
}

// canStandOut reports whether there is a good pattern whose other across entries are shorter than the themes.
func (b *brief) canStandOut() bool {
	const anywhereFrom, inSmallGridsFrom = 7, 6 // cells
	if len(b.themes) == 0 {
		return false
	}
	length := b.shortestTheme()
	return length >= anywhereFrom || length >= inSmallGridsFrom && 2*length > b.Cols
}
