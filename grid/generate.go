package grid

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/internal/outcome"
)

// ErrGaveUp means that [Generate] found no pattern, though there may be one.
var ErrGaveUp = outcome.ErrGaveUp

// maxGenerated keeps a pattern to seconds: each block costs a pass over the grid.
const maxGenerated = 51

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
	spec.Words = cmp.Or(spec.Words, max(spec.Rows+spec.Cols, (spec.Rows*spec.Cols*27/100+(spec.Rows+spec.Cols)/2+1)&^1))
	themes, err := spec.check()
	if err != nil {
		return nil, err
	}
	r := rand.New(rand.NewPCG(spec.Seed, 8))
	var nearest *sketch
	for try := 0; try < tries && (nearest == nil || nearest.words < spec.Words && try < exactTries); try++ {
		k := newSketch(spec, r)
		if k.placeThemes(themes) && k.addBlocks(ctx) && k.words >= spec.Words-2 && (nearest == nil || k.words > nearest.words) {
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

func (s *Spec) check() (themes [][]rune, err error) {
	if min(s.Rows, s.Cols) < shortest || max(s.Rows, s.Cols) > maxGenerated || s.Words < 1 {
		return nil, fmt.Errorf("a pattern needs sides of %d to %d and some words", shortest, maxGenerated)
	}
	for _, theme := range s.Themes {
		letters := slices.DeleteFunc([]rune(norm.NFC.String(strings.TrimSpace(theme))), func(r rune) bool { return !isLetter(r) })
		if len(letters) < shortest || len(letters) > s.Cols {
			return nil, fmt.Errorf("the theme entry %q has %d letters, and needs %d to %d", theme, len(letters), shortest, s.Cols)
		}
		if slices.ContainsFunc(themes, func(other []rune) bool { return strings.EqualFold(string(other), string(letters)) }) {
			return nil, fmt.Errorf("the theme entry %q comes twice", theme)
		}
		themes = append(themes, letters)
	}
	return themes, s.Symmetry.fits(s.Rows, s.Cols)
}

// placeThemes reports whether it found room for every theme entry.
func (k *sketch) placeThemes(themes [][]rune) bool {
	const tries = 30
	themes = slices.Clone(themes)
	for len(themes) > 0 {
		theme := themes[0]
		themes = themes[1:]
		twin := slices.IndexFunc(themes, func(other []rune) bool { return len(other) == len(theme) })
		start, placed := Pos{}, false
		for try := 0; try < tries && !placed; try++ {
			start = k.drawStart(len(theme), twin < 0 && try == 0, try < tries/2)
			placed = k.place(theme, start)
		}
		if !placed {
			return false
		}
		a, b := k.image(start), k.image(start.step(Across, len(theme)-1))
		if twin >= 0 && a.Row == b.Row && k.place(themes[twin], Pos{a.Row, min(a.Col, b.Col)}) {
			themes = slices.Delete(themes, twin, twin+1)
		}
	}
	return true
}

// drawStart picks a place as constructors do: a single entry in the centre, and the others
// at an edge, in rows that are apart from each other and from the top and bottom.
func (k *sketch) drawStart(length int, centre, choosy bool) Pos {
	spare := k.Cols - length
	if centre && k.Rows%2 == 1 && spare%2 == 0 && k.rand.IntN(5) > 0 {
		return Pos{k.Rows / 2, spare / 2}
	}
	start := Pos{k.rand.IntN(k.Rows), k.rand.IntN(spare + 1)}
	if !choosy {
		return start
	}
	start.Col = spare * k.rand.IntN(2)
	if k.Symmetry == Mirror {
		start.Col = spare / 2
	}
	for range 2 * k.Rows {
		if min(start.Row, k.Rows-1-start.Row) >= 2 && !k.crowds(start.Row) {
			break
		}
		start.Row = k.rand.IntN(k.Rows)
	}
	return start
}

func (k *sketch) crowds(row int) bool {
	opposite := k.image(Pos{row, 0}).Row
	if distance := max(row-opposite, opposite-row); distance == 1 || distance == 2 {
		return true
	}
	return slices.Contains(k.reserved[max(0, row-1)*k.Cols:min(k.Rows, row+2)*k.Cols], true)
}
