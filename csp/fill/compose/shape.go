package compose

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/blocks"
)

// The measure has one favourite pattern for each kind of puzzle, so a series needs more than it. The seed chooses a
// shape, and the search finds the best pattern that has it.

// A shape fixes some slots or blocks of a site, and reports whether the site allows them. If not, the site is spoilt.
type shape func(s *site, r *rand.Rand) bool

func (b *brief) isMini() bool { return max(b.Rows, b.Cols) <= 5 }

// drawShape returns nil where the user has said what the pattern is built around, and for the stacks in the corners.
func (b *brief) drawShape(r *rand.Rand) shape {
	const smallestOpen, largestSmall, widest = 11, 7, 17
	switch draw := r.Float64(); {
	case !b.isThemeless() || b.Start != nil || b.Stack > 0:
		return nil
	case max(b.Rows, b.Cols) <= largestSmall && len(b.seeds)+len(b.required) == 0:
		return b.drawCorners(r)
	case min(b.Rows, b.Cols) < smallestOpen || b.MaxWords < b.themelessWords()-6: // so few entries leave no choice
		return nil
	case b.Cols > widest: // a list has few words so long, or none
		return nil
	case draw < 0.25:
		return spanner(b.Rows / 2)
	case draw < 0.5:
		return spanner(2 + r.IntN(2))
	case draw < 0.75 && b.Symmetry == grid.HalfTurn && b.Rows%2 == 1:
		return staircase
	}
	return nil
}

func (s *site) reserve(row, col, length int) bool {
	s.Reserve(s.across(grid.Pos{Row: row, Col: col}, length))
	_, clashes := s.Clash()
	return !clashes
}

// spanner has an entry in some row that runs from edge to edge, or nearly.
func spanner(row int) shape {
	return func(s *site, r *rand.Rand) bool {
		if r.IntN(3) == 0 {
			return s.reserve(row, 1, s.Cols-2)
		}
		return s.reserve(row, 0, s.Cols)
	}
}

// staircase has three long entries through the centre, each one step aside from the one above.
func staircase(s *site, r *rand.Rand) bool {
	margin := 2 + r.IntN(2)
	length, middle := s.Cols-2*margin, s.Rows/2
	return s.reserve(middle, margin, length) && s.reserve(middle-1, margin+eitherSign(r), length)
}

// cornerBlocks are what a small puzzle may have in a corner, by the distances from its two edges.
var cornerBlocks = [][]grid.Pos{nil, {{}}, {{}, {Col: 1}}, {{}, {Row: 1}}}

// drawCorners takes, of the patterns with blocks in their corners, one that the series has had least.
func (b *brief) drawCorners(r *rand.Rand) shape {
	type choice struct {
		shape
		uses int
	}
	var choices []choice
	for _, i := range r.Perm(len(cornerBlocks) * len(cornerBlocks)) {
		corners := withCorners(cornerBlocks[i/len(cornerBlocks)], cornerBlocks[i%len(cornerBlocks)])
		s, err := newSite(b, true)
		if err != nil || !corners(s, r) {
			continue
		}
		bare := blocks.Bare(s.Frame)
		if bare == nil || !slices.Equal(bare.Blocks, s.Blocked) {
			continue
		}
		if count, _ := bare.Count(); count <= b.MaxBlocks && len(bare.Runs) <= b.MaxWords {
			choices = append(choices, choice{corners, b.earlier[bare.Key()]})
		}
	}
	if choices == nil {
		return nil
	}
	best := slices.MinFunc(choices, func(x, y choice) int { return cmp.Compare(x.uses, y.uses) })
	b.mayRepeat = best.uses > 0 && b.isMini()
	return best.shape
}

// withCorners blocks the top corners, and what the symmetry takes them to. A mini has no other blocks.
func withCorners(left, right []grid.Pos) shape {
	return func(s *site, _ *rand.Rand) bool {
		for _, pos := range left {
			s.Mark(s.Blocked, s.number(pos))
		}
		for _, pos := range right {
			s.Mark(s.Blocked, s.At(pos.Row, s.Cols-1-pos.Col))
		}
		for cell, isBlocked := range s.Blocked {
			s.Open[cell] = s.Open[cell] || !isBlocked && s.brief.isMini()
		}
		_, clashes := s.Clash()
		return !clashes
	}
}

// noteEarlier counts the patterns of the series.
func (b *brief) noteEarlier() {
	b.earlier = map[string]int{}
	for _, g := range b.Avoid {
		if g == nil || g.Rows() != b.Rows || g.Cols() != b.Cols {
			continue
		}
		var p blocks.Pattern
		for _, c := range g.Cells() {
			p.Blocks = append(p.Blocks, !c.Lettered())
		}
		b.earlier[p.Key()]++
	}
}
