package compose

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// notes says how digits are read, and why the themes cannot all lie opposite each other.
func (b *brief) notes() (notes []string) {
	for _, t := range slices.Concat(b.themes, b.seeds) {
		if text := strings.Join(t.cells, ""); layout.Spelling(b.abc, text) != text {
			note := "the list has no digits, so those of " + text + " read as their names in the down entries"
			notes = append(notes, note)
		}
	}
	var lengths []int
	for _, t := range b.themes {
		lengths = append(lengths, len(t.cells))
	}
	if b.pairsOff(lengths) {
		return notes
	}
	advice := "mirror symmetry would take them"
	if slices.ContainsFunc(lengths, func(length int) bool { return (b.Cols-length)%2 != 0 }) {
		advice = "only a grid without symmetry would take them"
	}
	if b.pairsOff(nested(lengths)) {
		advice = "another order would pair them; in this one, " + advice
	}
	return append(notes, fmt.Sprintf("theme entries of %s letters cannot pair under %v symmetry: %s",
		inWords(lengths), b.Symmetry, advice))
}

// inWords returns "8, 7 and 9".
func inWords(numbers []int) string {
	var texts []string
	for _, n := range numbers {
		texts = append(texts, strconv.Itoa(n))
	}
	last := len(texts) - 1
	if last < 1 {
		return strings.Join(texts, "")
	}
	return strings.Join(texts[:last], ", ") + " and " + texts[last]
}

// notesOn says which customs for themes a pattern does not keep.
func (b *brief) notesOn(p pattern) []string {
	switch {
	case len(b.themes) == 0:
		return nil
	case p.site.strictness != customary:
		return []string{
			"the theme entries found no room to lie apart, in their order and longer than the other across entries",
		}
	case p.rivals(b.shortestTheme()) > 0:
		return []string{"the shortest theme entry is too short to be longer than all the other across entries"}
	}
	return nil
}

// pairsOff reports whether the symmetry takes entries of these lengths, in this order, onto each other.
func (s *Spec) pairsOff(lengths []int) bool {
	for i, length := range lengths {
		opposite := len(lengths) - 1 - i
		centred := (s.Cols-length)%2 == 0
		pairs := length == lengths[opposite]
		switch {
		case s.Symmetry == grid.Diagonal || s.Symmetry == grid.NoSymmetry:
			pairs = true
		case s.Symmetry == grid.Mirror:
			pairs = centred
		case i == opposite:
			pairs = s.Rows%2 == 1 && (centred || s.Symmetry == grid.Flip)
		}
		if !pairs {
			return false
		}
	}
	return true
}

// nested returns the lengths with equal ones opposite each other, and the rest in the middle.
func nested(lengths []int) []int {
	var outer, middle []int
	for sorted := slices.Sorted(slices.Values(lengths)); len(sorted) > 0; {
		if len(sorted) > 1 && sorted[0] == sorted[1] {
			outer, sorted = append(outer, sorted[0]), sorted[2:]
		} else {
			middle, sorted = append(middle, sorted[0]), sorted[1:]
		}
	}
	mirrored := slices.Clone(outer)
	slices.Reverse(mirrored)
	return slices.Concat(outer, middle, mirrored)
}
