package compose

import (
	"context"
	"math/rand/v2"
	"slices"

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

// A loom improves arrangements within a box, by ruin and recreate (Schrimpf and others, 2000):
// it takes out the words near a random cell, and works in again all that are missing.
// It belongs to one goroutine.
type loom struct {
	set  *wordSet
	room box

	letters []rune         // of each cell, with an empty border all round; 0 is none
	used    [][2]bool      // whether an across word and a down word run through it
	cells   map[rune][]int // that have each letter
	placed  []bool         // of each word
	current arrangement
}

func newLoom(set *wordSet, room box) *loom {
	n := (room.rows + 2) * (room.cols + 2)
	return &loom{set: set, room: room, letters: make([]rune, n), used: make([][2]bool, n), cells: map[rune][]int{}, placed: make([]bool, len(set.words))}
}

// locate returns the first cell of a placement, the steps along it and beside it, and which way it runs.
func (l *loom) locate(p placement) (cell, along, beside, way int) {
	width := l.room.cols + 2
	cell = (p.first.Row+1)*width + p.first.Col + 1
	if p.down {
		return cell, width, 1, 1
	}
	return cell, 1, width, 0
}

// crossings returns how many words a placement would cross, or -1 if it does not fit.
func (l *loom) crossings(p placement) (count int) {
	word := l.set.words[p.word]
	if last := p.cell(len(word) - 1); p.first.Row < 0 || p.first.Col < 0 || last.Row >= l.room.rows || last.Col >= l.room.cols {
		return -1
	}
	cell, along, beside, way := l.locate(p)
	if l.letters[cell-along] != 0 || l.letters[cell+len(word)*along] != 0 {
		return -1
	}
	for _, letter := range word {
		switch there := l.letters[cell]; {
		case there == letter && !l.used[cell][way]:
			count++
		case there != 0 || l.letters[cell-beside] != 0 || l.letters[cell+beside] != 0:
			return -1
		}
		cell += along
	}
	return count
}

func (l *loom) place(p placement, crossings int) {
	cell, along, _, way := l.locate(p)
	for _, letter := range l.set.words[p.word] {
		if l.letters[cell] == 0 {
			l.cells[letter] = append(l.cells[letter], cell)
		}
		l.letters[cell], l.used[cell][way] = letter, true
		cell += along
	}
	l.placed[p.word] = true
	l.current.words = append(l.current.words, p)
	l.current.letters += len(l.set.words[p.word])
	l.current.crossings += crossings
}

// replay empties the loom, and puts back the first word that fits and all that are joined to it.
func (l *loom) replay(words []placement) {
	for letter, cells := range l.cells {
		for _, cell := range cells {
			l.letters[cell], l.used[cell] = 0, [2]bool{}
		}
		l.cells[letter] = cells[:0]
	}
	clear(l.placed)
	l.current = arrangement{}
	for before := -1; before < len(l.current.words); {
		before = len(l.current.words)
		words = slices.DeleteFunc(words, func(p placement) bool {
			crossings := l.crossings(p)
			if crossings > 0 || crossings == 0 && l.current.words == nil {
				l.place(p, crossings)
				return true
			}
			return crossings < 0
		})
	}
}

// workIn gives each missing word the place where it crosses most, the long ones mostly first.
func (l *loom) workIn(r *rand.Rand) {
	var missing []int
	for _, word := range r.Perm(len(l.placed)) {
		if !l.placed[word] {
			missing = append(missing, word)
		}
	}
	if r.IntN(2) == 0 {
		slices.SortStableFunc(missing, func(a, b int) int { return len(l.set.words[b]) - len(l.set.words[a]) })
	}
	for before := -1; before < len(l.current.words); {
		before = len(l.current.words)
		missing = slices.DeleteFunc(missing, func(word int) bool { return l.placeWell(word, r) })
	}
}

func (l *loom) placeWell(word int, r *rand.Rand) bool {
	letters, width := l.set.words[word], l.room.cols+2
	if l.current.words == nil {
		p := placement{word: word, first: grid.Pos{Row: l.room.rows / 2, Col: (l.room.cols - len(letters)) / 2}}
		if len(letters) > l.room.cols {
			p = placement{word: word, first: grid.Pos{Row: (l.room.rows - len(letters)) / 2, Col: l.room.cols / 2}, down: true}
		}
		fits := l.crossings(p) == 0
		if fits {
			l.place(p, 0)
		}
		return fits
	}
	var best placement
	most, ties := 0, 0
	for i, letter := range letters {
		for _, cell := range l.cells[letter] {
			p := placement{word: word, first: grid.Pos{Row: cell/width - 1, Col: cell%width - 1}, down: l.used[cell][0]}
			p.first = p.cell(-i)
			crossings := l.crossings(p)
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
		l.place(best, most)
	}
	return most > 0
}

// improve returns the best arrangement that some steps reach from one that need not fit the box.
func (l *loom) improve(ctx context.Context, from arrangement, steps int, r *rand.Rand) arrangement {
	const temperature = 2
	var best, current arrangement
	for step := 0; step < steps && (step == 0 || outcome.Poll(ctx) == nil); step++ {
		if step > 0 {
			from = current
		}
		l.replay(l.ruin(from, r))
		l.workIn(r)
		if l.current.merit() >= current.merit()-tolerance(temperature, r) {
			current = l.current
		}
		if current.merit() > best.merit() {
			best = current
		}
	}
	return l.trimmed(best)
}

// ruin returns an arrangement's words but those near a random cell, at times shifted a little.
// They come in a rotated order, so that any piece may be the one that stays.
func (l *loom) ruin(a arrangement, r *rand.Rand) (kept []placement) {
	centre, reach := grid.Pos{Row: r.IntN(l.room.rows), Col: r.IntN(l.room.cols)}, r.IntN(4)
	var shift grid.Pos
	if r.IntN(10) == 0 {
		shift = grid.Pos{Row: r.IntN(3) - 1, Col: r.IntN(3) - 1}
	}
	for _, p := range a.words {
		last := p.cell(len(l.set.words[p.word]) - 1)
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
func (l *loom) trimmed(a arrangement) arrangement {
	top, left := l.room.rows, l.room.cols
	for _, p := range a.words {
		top, left = min(top, p.first.Row), min(left, p.first.Col)
	}
	a.words = slices.Clone(a.words)
	for i := range a.words {
		p := &a.words[i]
		p.first = grid.Pos{Row: p.first.Row - top, Col: p.first.Col - left}
		last := p.cell(len(l.set.words[p.word]) - 1)
		a.size = box{max(a.size.rows, last.Row+1), max(a.size.cols, last.Col+1)}
	}
	return a
}
