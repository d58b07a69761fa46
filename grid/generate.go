package grid

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/sator-go/sator/internal/blocks"
	"github.com/sator-go/sator/internal/outcome"
)

// ErrGaveUp means that [Generate] found no pattern, though there may be one.
var ErrGaveUp = outcome.ErrGaveUp

// A Spec describes an American pattern: connected, every cell checked, and no entry under three letters.
type Spec struct {
	Rows int
	Cols int // 0 means as many as Rows
	// Words is the number of entries; if that proves hard, there are up to two fewer.
	// 0 means as in newspapers: 76 for 15x15.
	Words    int
	Symmetry Symmetry
	// Themes are placed across, opposite each other where their lengths allow.
	// Only their letters and digits count, one to a cell.
	Themes []string
	Seed   uint64
}

// Generate returns a pattern that holds only the theme entries. The same spec
// gives the same pattern. It favours patterns that are likely to fill.
func Generate(ctx context.Context, spec Spec) (*Grid, error) {
	const exactTries, tries = 60, 3000
	spec.Cols = cmp.Or(spec.Cols, spec.Rows)
	spec.Words = cmp.Or(spec.Words, max(spec.Rows+spec.Cols, blocks.UsualWords(spec.Rows, spec.Cols)&^1))
	themes, err := spec.check()
	if err != nil {
		return nil, err
	}
	r := rand.New(rand.NewPCG(spec.Seed, 8))
	var nearest *sketch
	for try := 0; try < tries; try++ {
		if nearest != nil && (nearest.words() == spec.Words || try >= exactTries) {
			break
		}
		k := newSketch(spec, r)
		finished := k.placeThemes(themes) && k.addBlocks(ctx)
		if finished && (nearest == nil || k.words() > nearest.words()) {
			nearest = k
		}
		if err := outcome.Poll(ctx); err != nil {
			return nil, err
		}
	}
	if nearest == nil {
		return nil, fmt.Errorf("%w: found no %dx%d pattern of %d words with %v symmetry around %d theme entries",
			ErrGaveUp, spec.Rows, spec.Cols, spec.Words, spec.Symmetry, len(themes))
	}
	return nearest.grid(), nil
}

func (s *Spec) check() (themes [][]string, err error) {
	if min(s.Rows, s.Cols) < blocks.Shortest || max(s.Rows, s.Cols) > blocks.MaxSide || s.Words < 1 {
		return nil, fmt.Errorf("a pattern needs sides of %d to %d and some words", blocks.Shortest, blocks.MaxSide)
	}
	var texts []string
	for _, theme := range s.Themes {
		texts = append(texts, string(slices.DeleteFunc([]rune(theme), func(r rune) bool { return !isLetter(r) })))
	}
	intoLetters := func(piece string, _ bool) ([]string, error) { return strings.Split(piece, ""), nil }
	if themes, err = blocks.ParseThemes(texts, s.Rows, s.Cols, intoLetters); err != nil {
		return nil, err
	}
	return themes, s.Symmetry.fits(s.Rows, s.Cols)
}
