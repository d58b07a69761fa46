package grid

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/internal/blocks"
	"github.com/sator-go/sator/internal/outcome"
)

// A sketch is a valid pattern that gains theme entries and then blocks.
type sketch struct {
	Spec
	rand    *rand.Rand
	pattern *blocks.Pattern
	letters []string // of each cell
}

func newSketch(spec Spec, r *rand.Rand) *sketch {
	frame := blocks.NewFrame(spec.Rows, spec.Cols, func(cell int) int {
		image := spec.Symmetry.image(Pos{cell / spec.Cols, cell % spec.Cols}, spec.Rows, spec.Cols)
		return image.Row*spec.Cols + image.Col
	})
	return &sketch{Spec: spec, rand: r, pattern: blocks.Bare(frame), letters: make([]string, spec.Rows*spec.Cols)}
}

func (k *sketch) words() int { return len(k.pattern.Runs) }

// placeThemes reports whether it found room for every theme entry.
func (k *sketch) placeThemes(themes [][]string) bool {
	const tries = 30
	themes = slices.Clone(themes)
	for len(themes) > 0 {
		theme := themes[0]
		themes = themes[1:]
		twin := slices.IndexFunc(themes, func(other []string) bool { return len(other) == len(theme) })
		run, placed := blocks.Run{}, false
		for try := 0; try < tries && !placed; try++ {
			run = k.drawRun(len(theme), twin < 0 && try == 0, try < tries/2)
			placed = k.place(theme, run)
		}
		if !placed {
			return false
		}
		opposite, hasOpposite := k.pattern.Frame.Opposite(run)
		if twin >= 0 && hasOpposite && k.place(themes[twin], opposite) {
			themes = slices.Delete(themes, twin, twin+1)
		}
	}
	return true
}

// drawRun picks a place as constructors do: a single entry in the centre, and the others
// at an edge, in rows that are apart from each other and from the top and bottom.
func (k *sketch) drawRun(length int, centre, choosy bool) blocks.Run {
	const margin = 2 // rows
	at := func(row, col int) blocks.Run { return blocks.Run{First: row*k.Cols + col, Step: 1, Length: length} }
	spare := k.Cols - length
	if centre && k.Rows%2 == 1 && spare%2 == 0 && k.rand.IntN(5) > 0 {
		return at(k.Rows/2, spare/2)
	}
	row := k.rand.IntN(k.Rows)
	if !choosy {
		return at(row, k.rand.IntN(spare+1))
	}
	for range 2 * k.Rows {
		if min(row, k.Rows-1-row) >= margin && !k.crowds(row) {
			break
		}
		row = k.rand.IntN(k.Rows)
	}
	if k.Symmetry == Mirror {
		return at(row, spare/2)
	}
	return at(row, spare*k.rand.IntN(2))
}

// crowds reports whether a theme entry in a row would be close to another, or to the slot opposite.
func (k *sketch) crowds(row int) bool {
	opposite := k.Symmetry.image(Pos{row, 0}, k.Rows, k.Cols).Row
	if distance := max(row-opposite, opposite-row); distance == 1 || distance == 2 {
		return true
	}
	return slices.Contains(k.pattern.Frame.Open[max(0, row-1)*k.Cols:min(k.Rows, row+2)*k.Cols], true)
}

func (k *sketch) place(theme []string, run blocks.Run) bool {
	letters := k.letters[run.First:][:run.Length]
	if slices.Max(letters) != "" {
		return false
	}
	frame := k.pattern.Frame.Clone()
	frame.Reserve(run)
	next := blocks.Bare(frame)
	if !isValid(next) {
		return false
	}
	k.pattern = next
	copy(letters, theme)
	return true
}

func isValid(p *blocks.Pattern) bool {
	if p == nil {
		return false
	}
	count, _ := p.Count()
	_, connected := p.WeakJoints()
	return connected && count <= blocks.MostBlocks(p.Frame.Rows, p.Frame.Cols)
}

// addBlocks adds one after another, and reports whether that has led to the word count or up to two fewer.
func (k *sketch) addBlocks(ctx context.Context) bool {
	for k.words() < k.Words && outcome.Poll(ctx) == nil {
		next := k.withAnotherBlock()
		if next == nil {
			break
		}
		k.pattern = next
	}
	return k.words() <= k.Words && k.words() >= k.Words-2
}

// withAnotherBlock returns the best of a few random blocks by the cost for each word that they add, or nil.
func (k *sketch) withAnotherBlock() (best *blocks.Pattern) {
	const choices = 8
	patience, now := max(150, len(k.letters)/2), costOf(k.pattern)
	lowest := 0.0
	for try, seen := 0, 0; try < patience && seen < choices; try++ {
		cell := k.rand.IntN(len(k.letters))
		if k.pattern.Blocks[cell] {
			continue
		}
		next := k.pattern.After(blocks.Move{Cell: cell})
		if next == nil || len(next.Runs) <= k.words() || len(next.Runs) > k.Words || !isValid(next) {
			continue
		}
		seen++
		if perWord := float64(costOf(next)-now) / float64(len(next.Runs)-k.words()); best == nil || perWord < lowest {
			best, lowest = next, perWord
		}
	}
	return best
}

// costOf says how hard and how ugly a pattern looks, in the units of its bulk.
func costOf(p *blocks.Pattern) int {
	const blockCost, wallCost, threeCost = 450, 900, 40
	count, _ := p.Count()
	cost := p.Bulk() + blockCost*count + wallCost*p.Walls()
	for _, r := range p.Runs {
		if r.Length == blocks.Shortest {
			cost += threeCost
		}
	}
	return cost
}

func (k *sketch) grid() *Grid {
	g := &Grid{rows: k.Rows, cols: k.Cols, cells: make([]Cell, len(k.letters))}
	for i, letter := range k.letters {
		g.cells[i].Text = letter
		if k.pattern.Blocks[i] {
			g.cells[i].Kind = Block
		}
	}
	return g
}
