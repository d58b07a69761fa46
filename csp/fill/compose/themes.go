package compose

import (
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
		if t.at != nil {
			places[i], placed[i] = *t.at, true
		}
	}
	for i, t := range themes {
		twin := len(themes) - 1 - i
		if strict == anywhere {
			twin = slices.IndexFunc(themes[:i], func(other theme) bool { return len(other.cells) == len(t.cells) && r.IntN(3) > 0 })
		}
		if placed[i] {
			continue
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

// drawPlace puts theme i of n near its even share of the rows, and mostly at an edge.
func (s *Spec) drawPlace(length, i, n int, strict strictness, r *rand.Rand) grid.Pos {
	spare := s.Cols - length
	place := grid.Pos{Row: r.IntN(s.Rows), Col: r.IntN(spare + 1)}
	centred := spare%2 == 0 && (s.Symmetry == grid.Mirror || 2*i == n-1 && s.Rows%2 == 1 && s.Symmetry <= grid.QuarterTurn)
	switch {
	case strict == anywhere && r.IntN(2) == 0:
	case centred:
		place.Col = spare / 2
	case strict != customary || r.IntN(6) > 0:
		place.Col = spare * r.IntN(2)
	}
	if strict == anywhere {
		return place
	}
	margin := 0 // the top rows are the hardest to fill under
	if s.Rows >= 11 && strict == customary && s.Style == American {
		margin = 2 + r.IntN(2)
	}
	place.Row = s.Rows / 2
	if n > 1 {
		place.Row = margin + (2*i*(s.Rows-1-2*margin)+n-1)/(2*(n-1))
	}
	isCentre := 2*i == n-1 && (centred || s.Symmetry == grid.Flip)
	switch {
	case isCentre && s.Symmetry != grid.Mirror:
	case 2*i == n-1: // it has no partner, so it must leave room for the slot opposite
		place.Row += (1 + r.IntN(max(1, s.Rows/4))) * (2*r.IntN(2) - 1)
	case margin == 0 || i > 0 && i < n-1:
		place.Row += r.IntN(3) - 1
	}
	if s.Style == British {
		place.Row += place.Row % 2 * (2*r.IntN(2) - 1)
	}
	return place
}

// keeps reports whether places are as strict as asked. Pinned themes go where they are told.
func (s *Spec) keeps(strict strictness, themes []theme, places []grid.Pos) bool {
	for i := 1; strict != anywhere && i < len(places); i++ {
		gap := places[i].Row - places[i-1].Row
		if themes[i].at != nil && themes[i-1].at != nil {
			continue
		}
		if strict == customary && gap < 2 || gap < 0 || gap == 0 && places[i].Col <= places[i-1].Col {
			return false
		}
	}
	return true
}

// drawSite returns a site with the themes in random places, or nil if those clash.
func (c *constructor) drawSite(strict strictness, r *rand.Rand) *site {
	places := c.spec.drawPlaces(c.themes, strict, r)
	if !c.spec.keeps(strict, c.themes, places) {
		return nil
	}
	s, err := newSite(c.spec, c.abc, true)
	if err != nil { // Construct has reported it
		return nil
	}
	for i, t := range c.themes {
		if slices.Contains(places[:i], places[i]) || !s.place(t, places[i]) {
			return nil
		}
	}
	if c.spec.Style == British && !s.drawLattice() {
		return nil
	}
	if strict == customary && c.spec.Style == American && len(c.themes) > 0 {
		const shortestRivalled = 7 // shorter themes cannot stand out by their length
		s.rival = len(slices.MinFunc(c.themes, func(a, b theme) int { return len(a.cells) - len(b.cells) }).cells)
		if s.rival < shortestRivalled {
			s.rival = 0
		}
	}
	return s
}
