package crisscross

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/anneal"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/outcome"
)

// A placement is where one word of a set lies.
type placement struct {
	word  int
	first grid.Pos
	down  bool
}

func (p placement) cell(i int) grid.Pos {
	if p.down {
		return grid.Pos{Row: p.first.Row + i, Col: p.first.Col}
	}
	return grid.Pos{Row: p.first.Row, Col: p.first.Col + i}
}

// An arrangement is words in one piece that touch only where they cross. Its box starts at row and column 0.
type arrangement struct {
	words              []placement
	size               box
	letters, crossings int
}

// merit counts letters, so that the long words, which are the hardest to place, are the last to be left out.
func (a arrangement) merit() float64 { return float64(a.letters + 3*len(a.words) + 2*a.crossings) }

// A packer improves arrangements within a box, by ruin and recreate (Schrimpf and others, 2000):
// it takes out the words near a random cell, and works in again all that are missing.
// It belongs to one goroutine.
type packer struct {
	set  *wordSet
	room box

	letters []rune         // of each cell, with an empty border all round; 0 is none
	used    [][2]bool      // whether an across word and a down word run through it
	cells   map[rune][]int // that have each letter
	placed  []bool         // of each word
	current arrangement
}

func newPacker(set *wordSet, room box) *packer {
	n := (room.rows + 2) * (room.cols + 2)
	return &packer{
		set: set, room: room, letters: make([]rune, n), used: make([][2]bool, n),
		cells: map[rune][]int{}, placed: make([]bool, len(set.words)),
	}
}

// locate returns the first cell of a placement, the steps along it and beside it, and which way it runs.
func (k *packer) locate(p placement) (cell, along, beside, way int) {
	width := k.room.cols + 2
	cell = (p.first.Row+1)*width + p.first.Col + 1
	if p.down {
		return cell, width, 1, 1
	}
	return cell, 1, width, 0
}

// crossings returns how many words a placement would cross, or -1 if it does not fit.
func (k *packer) crossings(p placement) (count int) {
	word := k.set.words[p.word]
	last := p.cell(len(word) - 1)
	if p.first.Row < 0 || p.first.Col < 0 || last.Row >= k.room.rows || last.Col >= k.room.cols {
		return -1
	}
	cell, along, beside, way := k.locate(p)
	if k.letters[cell-along] != 0 || k.letters[cell+len(word)*along] != 0 {
		return -1
	}
	for _, letter := range word {
		switch there := k.letters[cell]; {
		case there == letter && !k.used[cell][way]:
			count++
		case there != 0 || k.letters[cell-beside] != 0 || k.letters[cell+beside] != 0:
			return -1
		}
		cell += along
	}
	return count
}

func (k *packer) place(p placement, crossings int) {
	cell, along, _, way := k.locate(p)
	for _, letter := range k.set.words[p.word] {
		if k.letters[cell] == 0 {
			k.cells[letter] = append(k.cells[letter], cell)
		}
		k.letters[cell], k.used[cell][way] = letter, true
		cell += along
	}
	k.placed[p.word] = true
	k.current.words = append(k.current.words, p)
	k.current.letters += len(k.set.words[p.word])
	k.current.crossings += crossings
}

// replay empties the packer, and puts back the first word that fits and all that are joined to it.
func (k *packer) replay(words []placement) {
	for letter, cells := range k.cells {
		for _, cell := range cells {
			k.letters[cell], k.used[cell] = 0, [2]bool{}
		}
		k.cells[letter] = cells[:0]
	}
	clear(k.placed)
	k.current = arrangement{}
	for before := -1; before < len(k.current.words); {
		before = len(k.current.words)
		words = slices.DeleteFunc(words, func(p placement) bool {
			crossings := k.crossings(p)
			if crossings > 0 || crossings == 0 && k.current.words == nil {
				k.place(p, crossings)
				return true
			}
			return crossings < 0
		})
	}
}

// workIn gives each missing word the place where it crosses most, the long ones mostly first.
func (k *packer) workIn(r *rand.Rand) {
	var missing []int
	for _, word := range r.Perm(len(k.placed)) {
		if !k.placed[word] {
			missing = append(missing, word)
		}
	}
	if r.IntN(2) == 0 {
		slices.SortStableFunc(missing, func(a, b int) int { return len(k.set.words[b]) - len(k.set.words[a]) })
	}
	for before := -1; before < len(k.current.words); {
		before = len(k.current.words)
		missing = slices.DeleteFunc(missing, func(word int) bool { return k.placeWell(word, r) })
	}
}

func (k *packer) placeWell(word int, r *rand.Rand) bool {
	letters, width := k.set.words[word], k.room.cols+2
	if k.current.words == nil {
		p := placement{word: word, first: grid.Pos{Row: k.room.rows / 2, Col: (k.room.cols - len(letters)) / 2}}
		if len(letters) > k.room.cols {
			middle := grid.Pos{Row: (k.room.rows - len(letters)) / 2, Col: k.room.cols / 2}
			p = placement{word: word, first: middle, down: true}
		}
		fits := k.crossings(p) == 0
		if fits {
			k.place(p, 0)
		}
		return fits
	}
	var best placement
	most, ties := 0, 0
	for i, letter := range letters {
		for _, cell := range k.cells[letter] {
			p := placement{word: word, first: grid.Pos{Row: cell/width - 1, Col: cell%width - 1}, down: k.used[cell][0]}
			p.first = p.cell(-i)
			crossings := k.crossings(p)
			if crossings > most {
				most, ties = crossings, 0
			}
			if crossings == most && most > 0 {
				ties++
				if r.IntN(ties) == 0 {
					best = p
				}
			}
		}
	}
	if most > 0 {
		k.place(best, most)
	}
	return most > 0
}

// improve returns the best arrangement that some steps reach from one that need not fit the box.
func (k *packer) improve(ctx context.Context, from arrangement, steps int, r *rand.Rand) arrangement {
	const temperature = 2
	var best, current arrangement
	for step := 0; step < steps && (step == 0 || outcome.Poll(ctx) == nil); step++ {
		if step > 0 {
			from = current
		}
		k.replay(k.ruin(from, r))
		k.workIn(r)
		if k.current.merit() >= current.merit()-anneal.Tolerance(temperature, r) {
			current = k.current
		}
		if current.merit() > best.merit() {
			best = current
		}
	}
	return k.trimmed(best)
}

// ruin returns an arrangement's words but those near a random cell, at times shifted a little.
// They come in a rotated order, so that any piece may be the one that stays.
func (k *packer) ruin(a arrangement, r *rand.Rand) (kept []placement) {
	centre, reach := grid.Pos{Row: r.IntN(k.room.rows), Col: r.IntN(k.room.cols)}, r.IntN(4)
	var shift grid.Pos
	if r.IntN(10) == 0 {
		shift = grid.Pos{Row: r.IntN(3) - 1, Col: r.IntN(3) - 1}
	}
	for _, p := range a.words {
		last := p.cell(len(k.set.words[p.word]) - 1)
		if max(p.first.Row-centre.Row, centre.Row-last.Row, p.first.Col-centre.Col, centre.Col-last.Col) > reach {
			p.first = grid.Pos{Row: p.first.Row + shift.Row, Col: p.first.Col + shift.Col}
			kept = append(kept, p)
		}
	}
	if len(kept) > 0 && r.IntN(4) == 0 {
		first := r.IntN(len(kept))
		kept[0], kept[first] = kept[first], kept[0]
	}
	return kept
}

// trimmed moves an arrangement into the top left corner, and sets its size.
func (k *packer) trimmed(a arrangement) arrangement {
	top, left := k.room.rows, k.room.cols
	for _, p := range a.words {
		top, left = min(top, p.first.Row), min(left, p.first.Col)
	}
	a.words = slices.Clone(a.words)
	for i := range a.words {
		p := &a.words[i]
		p.first = grid.Pos{Row: p.first.Row - top, Col: p.first.Col - left}
		last := p.cell(len(k.set.words[p.word]) - 1)
		a.size = box{max(a.size.rows, last.Row+1), max(a.size.cols, last.Col+1)}
	}
	return a
}
