package square

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// A Problem is a spec made ready to search. It is immutable and safe to share.
type Problem struct {
	spec     Spec
	list     *wordlist.List
	abc      *alphabet.Alphabet
	variable []int          // of each cell, in reading order
	homes    []grid.Pos     // of each variable, its first cell
	tiles    []alphabet.Set // of each variable
	lines    []line         // the rows, the columns, then any diagonals
	weights  []weights      // of each variable
	engine   engine
	// halved says that the transpose of a square is always one too, so that a [mirror] can halve the search.
	halved bool
	// unnarrowed is the problem with all the words, if this one has only the best of them.
	unnarrowed *Problem
}

// A line is the variables of one entry, and the words that it may spell.
type line struct {
	vars  []int
	words *wordlist.List
	given bool
}

// New prepares a search for squares of list's words. It fails with a
// [*LengthError] if the list has no word of a length that is needed.
func New(list *wordlist.List, spec Spec) (*Problem, error) {
	spec.Cols = cmp.Or(spec.Cols, spec.Rows)
	if err := spec.check(list); err != nil {
		return nil, err
	}
	p := &Problem{spec: spec, list: list, abc: list.Alphabet()}
	p.numberCells()
	given, err := p.readGiven()
	if err != nil {
		return nil, err
	}
	if err := p.drawLines(given); err != nil {
		return nil, err
	}
	p.halved = p.transposable()
	p.weigh()
	p.engine, err = newEngine(p)
	return p, err
}

func (p *Problem) at(row, col int) int { return p.variable[row*p.spec.Cols+col] }

// numberCells gives cells that mirror each other one variable.
func (p *Problem) numberCells() {
	s := &p.spec
	last := s.Rows - 1
	for row := range s.Rows {
		for col := range s.Cols {
			first := row*s.Cols + col
			for kind, image := range map[Kind][2]int{
				Symmetric: {col, row}, AntiSymmetric: {last - col, last - row},
				Symmetric | AntiSymmetric: {last - row, last - col},
			} {
				if s.Kind&kind == kind {
					first = min(first, image[0]*s.Cols+image[1])
				}
			}
			if first < len(p.variable) {
				p.variable = append(p.variable, p.variable[first])
				continue
			}
			p.variable = append(p.variable, len(p.homes))
			p.homes, p.tiles = append(p.homes, grid.Pos{Row: row, Col: col}), append(p.tiles, p.abc.All())
		}
	}
}

// readGiven narrows the variables, and returns those that were given a letter.
func (p *Problem) readGiven() ([]bool, error) {
	given := make([]bool, len(p.tiles))
	if p.spec.Given == nil {
		return given, nil
	}
	p.spec.Given = p.spec.Given.Clone()
	for pos, cell := range p.spec.Given.Cells() {
		set, err := layout.Choices(p.abc, cell.Choices)
		tiles, textErr := p.abc.Encode(cell.Text)
		err = cmp.Or(err, textErr)
		if err == nil && (cell.Kind != grid.Open || len(tiles) > 1 || cell.BarRight || cell.BarBelow) {
			err = errors.New("a square's cell holds one letter, and has no blocks or bars")
		}
		if err != nil {
			return nil, fmt.Errorf("%s of the given letters: %w", p.spec.Given.Locate(pos), err)
		}
		v := p.at(pos.Row, pos.Col)
		if len(tiles) == 1 {
			set, given[v] = alphabet.SetOf(tiles...), true
		}
		p.tiles[v] &= set
	}
	return given, nil
}

func (p *Problem) drawLines(given []bool) error {
	s := &p.spec
	type source struct {
		list   *wordlist.List
		length int
	}
	cut := map[source]*wordlist.List{}
	var err error
	add := func(list *wordlist.List, length, row, col, down, right int) {
		l := line{given: true}
		var word []alphabet.Tile
		for i := range length {
			v := p.at(row+i*down, col+i*right)
			l.vars = append(l.vars, v)
			l.given = l.given && given[v] && p.tiles[v] != 0
			word = append(word, p.tiles[v].First())
		}
		var lineErr error
		if l.given {
			only := func(yield func([]alphabet.Tile, int) bool) { yield(word, math.MaxInt32) }
			l.words, lineErr = wordlist.FromTiles(p.abc, 1, only)
		} else if l.words = cut[source{list, length}]; l.words == nil {
			l.words, lineErr = wordsOfLength(list, length, s.Kind&Reversible != 0)
			cut[source{list, length}] = l.words
		}
		p.lines, err = append(p.lines, l), cmp.Or(err, lineErr)
	}
	for row := range s.Rows {
		add(p.list, s.Cols, row, 0, 0, 1)
	}
	for col := range s.Cols {
		add(cmp.Or(s.Down, p.list), s.Rows, 0, col, 1, 0)
	}
	if s.Kind&Diagonal != 0 {
		add(p.list, s.Rows, 0, 0, 1, 1)
	}
	if s.Kind&AntiDiagonal != 0 {
		add(p.list, s.Rows, s.Rows-1, 0, -1, 1)
	}
	return err
}

func wordsOfLength(list *wordlist.List, length int, reversible bool) (*wordlist.List, error) {
	lengths := map[int]bool{}
	var backwards []alphabet.Tile
	words := list.Filter(func(i int) bool {
		word := list.Tiles(i)
		lengths[len(word)] = true
		if len(word) != length || !reversible {
			return len(word) == length
		}
		backwards = append(backwards[:0], word...)
		slices.Reverse(backwards)
		_, listed := list.IndexTiles(backwards)
		return listed
	})
	if !lengths[length] {
		return nil, &LengthError{length, slices.Sorted(maps.Keys(lengths))}
	}
	return words, nil
}

// distinctLines returns the lines without those that say the same as an earlier one.
func (p *Problem) distinctLines() (lines []line) {
	for _, l := range p.lines {
		same := func(other line) bool { return slices.Equal(other.vars, l.vars) && (other.words == l.words || l.given) }
		if p.spec.Kind&Double != 0 || !slices.ContainsFunc(lines, same) {
			lines = append(lines, l)
		}
	}
	return lines
}
