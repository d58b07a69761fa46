package grid

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/internal/outcome"
)

// shortest is the fewest cells in an entry of a generated pattern.
const shortest = 3

// A sketch is a valid pattern that gains blocks.
type sketch struct {
	Spec
	rand     *rand.Rand
	blocks   []bool
	reserved []bool // the cells of theme entries and their partners
	letters  []rune
	words    int
	cost     int // how hard and how ugly it looks
}

func newSketch(spec Spec, r *rand.Rand) *sketch {
	n := spec.Rows * spec.Cols
	k := &sketch{Spec: spec, rand: r, blocks: make([]bool, n), reserved: make([]bool, n), letters: make([]rune, n)}
	k.settle()
	return k
}

func (k *sketch) image(p Pos) Pos { return k.Symmetry.image(p, k.Rows, k.Cols) }

// mark sets a flag for p and its partners.
func (k *sketch) mark(flags []bool, p Pos) {
	for range 4 {
		flags[p.Row*k.Cols+p.Col], p = true, k.image(p)
	}
}

// with returns the sketch with more blocks, or nil if that cannot be made valid.
func (k *sketch) with(blocks ...Pos) *sketch {
	next := *k
	next.blocks = slices.Clone(k.blocks)
	for _, p := range blocks {
		if p.Col >= 0 && p.Col < k.Cols {
			next.mark(next.blocks, p)
		}
	}
	if !next.settle() {
		return nil
	}
	return &next
}

func (k *sketch) place(theme []rune, start Pos) bool {
	first := start.Row*k.Cols + start.Col
	if slices.Max(k.letters[first:first+len(theme)]) != 0 {
		return false
	}
	trial := *k
	trial.reserved = slices.Clone(k.reserved)
	for i := range theme {
		trial.mark(trial.reserved, start.step(Across, i))
	}
	next := trial.with(start.step(Across, -1), start.step(Across, len(theme)))
	if next != nil {
		*k = *next
		copy(k.letters[first:], theme)
	}
	return next != nil
}

// addBlocks takes the best of a few random blocks, again and again, up to the word count.
func (k *sketch) addBlocks(ctx context.Context) bool {
	const choices = 8
	patience := max(150, len(k.blocks)/2)
	for k.words < k.Words && outcome.Poll(ctx) == nil {
		var best *sketch
		for try, seen := 0, 0; try < patience && seen < choices; try++ {
			next := k.with(Pos{k.rand.IntN(k.Rows), k.rand.IntN(k.Cols)})
			if next == nil || next.words <= k.words || next.words > k.Words {
				continue
			}
			seen++
			if best == nil || (next.cost-k.cost)*(best.words-k.words) < (best.cost-k.cost)*(next.words-k.words) {
				best = next
			}
		}
		if best == nil {
			break
		}
		*k = *best
	}
	return k.words <= k.Words
}

// settle turns runs that are too short into blocks, measures the result, and reports whether it is valid.
func (k *sketch) settle() bool {
	const blockCost = 450
	for again := true; again; {
		again, k.words, k.cost = false, 0, 0
		for row := range k.Rows {
			again = k.measure(row*k.Cols, 1, k.Cols) || again
		}
		for col := range k.Cols {
			again = k.measure(col, k.Cols, k.Rows) || again
		}
	}
	count := 0
	for i, block := range k.blocks {
		if block {
			count++
			if k.reserved[i] {
				return false
			}
		}
	}
	k.cost += blockCost * count
	return count <= len(k.blocks)/5 && k.reach(slices.Clone(k.blocks), slices.Index(k.blocks, false)) == len(k.blocks)-count
}

// measure adds up one row or column, and reports whether it gained blocks.
func (k *sketch) measure(first, step, cells int) (changed bool) {
	const shortCost, wallCost, longestWall = 40, 900, 3
	for i, length, wall := 0, 0, 0; i <= cells; i++ {
		if i < cells && !k.blocks[first+i*step] {
			length, wall = length+1, 0
			continue
		}
		wall++
		if wall > longestWall && i < cells {
			k.cost += wallCost
		}
		switch {
		case length > shortest:
			k.words, k.cost = k.words+1, k.cost+length*length*length
		case length == shortest:
			k.words, k.cost = k.words+1, k.cost+length*length*length+shortCost
		default:
			for at := i - length; at < i; at++ {
				k.mark(k.blocks, Pos{(first + at*step) / k.Cols, (first + at*step) % k.Cols})
				changed = true
			}
		}
		length = 0
	}
	return changed
}

// reach counts the open cells that are joined to cell i.
func (k *sketch) reach(seen []bool, i int) int {
	if i < 0 || i >= len(seen) || seen[i] {
		return 0
	}
	seen[i] = true
	n := 1 + k.reach(seen, i-k.Cols) + k.reach(seen, i+k.Cols)
	if i%k.Cols > 0 {
		n += k.reach(seen, i-1)
	}
	if i%k.Cols < k.Cols-1 {
		n += k.reach(seen, i+1)
	}
	return n
}

func (k *sketch) grid() *Grid {
	g := &Grid{rows: k.Rows, cols: k.Cols, cells: make([]Cell, len(k.blocks))}
	for i, block := range k.blocks {
		if block {
			g.cells[i].Kind = Block
		} else if k.letters[i] != 0 {
			g.cells[i].Text = string(k.letters[i])
		}
	}
	return g
}
