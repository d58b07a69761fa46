package compose

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// shortest is the fewest cells in an entry.
const shortest = 3

// A site is all that stays while blocks come and go: the letters, and the cells that must
// stay open or blocked. Cells are numbered in reading order. It is not changed once a pattern uses it.
type site struct {
	spec     Spec
	abc      *alphabet.Alphabet
	base     *grid.Grid          // with the letters, as the list spells them
	shown    map[grid.Pos]string // where a cell shows another text, which is a digit
	tiles    [][]alphabet.Tile
	partners [][]int // of each cell under the symmetry, itself included
	open     []bool
	blocked  []bool
	given    map[run]bool // the entries that need not be listed
	rival    int          // the length from which another across entry rivals the themes, or 0
}

// A run is a row or column of open cells between blocks.
type run struct{ first, step, length int }

func (r run) cell(i int) int { return r.first + i*r.step }
func (r run) isAcross() bool { return r.step == 1 }

// newSite returns a site with the letters of spec.Start. If keepBlocks is not set, only
// those of its blocks that bound a given entry must stay.
func newSite(spec Spec, abc *alphabet.Alphabet, keepBlocks bool) (*site, error) {
	base, err := grid.New(spec.Rows, spec.Cols)
	if err != nil {
		return nil, err
	}
	n := spec.Rows * spec.Cols
	s := &site{
		spec: spec, abc: abc, base: base, shown: map[grid.Pos]string{}, tiles: make([][]alphabet.Tile, n),
		partners: make([][]int, n), open: make([]bool, n), blocked: make([]bool, n), given: map[run]bool{},
	}
	for pos := range base.Cells() {
		partners, err := base.Partners(pos, spec.Symmetry)
		if err != nil {
			return nil, err
		}
		for _, partner := range partners {
			s.partners[s.number(pos)] = append(s.partners[s.number(pos)], s.number(partner))
		}
	}
	if spec.Start != nil {
		err = s.readStart(keepBlocks)
	}
	return s, err
}

func (s *site) number(pos grid.Pos) int { return pos.Row*s.spec.Cols + pos.Col }
func (s *site) pos(cell int) grid.Pos {
	return grid.Pos{Row: cell / s.spec.Cols, Col: cell % s.spec.Cols}
}

func (s *site) readStart(keepBlocks bool) error {
	start := s.spec.Start
	if start.FreeForm() {
		return errors.New("a free-form grid has no block pattern")
	}
	for pos, c := range start.Cells() {
		var err error
		s.base.Set(pos, c)
		switch cell := s.number(pos); {
		case c.BarRight || c.BarBelow || c.Kind == grid.Wild:
			err = errors.New("a block pattern has no bars or wild cells")
		case c.Kind == grid.Missing || c.Kind == grid.Block && keepBlocks:
			s.mark(s.blocked, cell)
		case c.Text != "":
			err = s.write(cell, c.Text)
		case c.Choices != "" || c.Circled || c.Shaded:
			s.mark(s.open, cell)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", start.Locate(pos), err)
		}
	}
	for _, r := range s.runs(nil, func(cell int) bool { return s.tiles[cell] != nil }) {
		if r.length >= shortest {
			s.given[r] = true
		}
	}
	for cell := range s.open {
		if s.open[cell] && s.blocked[cell] {
			return fmt.Errorf("%s: %v symmetry needs a block opposite a letter: choose another symmetry", start.Locate(s.pos(cell)), s.spec.Symmetry)
		}
	}
	return nil
}

// mark sets a flag for a cell and its partners.
func (s *site) mark(flags []bool, cell int) {
	for _, partner := range s.partners[cell] {
		flags[partner] = true
	}
}

func (s *site) write(cell int, text string) (err error) {
	pos, spelled := s.pos(cell), spelling(text, s.abc)
	if spelled != text {
		s.shown[pos] = text
	}
	c := s.base.At(pos)
	c.Text, c.Choices = spelled, ""
	s.base.Set(pos, c)
	s.mark(s.open, cell)
	s.tiles[cell], err = s.abc.Encode(spelled)
	return err
}

// runs appends the across runs and then the down runs of the cells that pass a test.
func (s *site) runs(runs []run, belongs func(cell int) bool) []run {
	line := func(first, step, cells int) {
		length := 0
		for i := 0; i <= cells; i++ {
			if i < cells && belongs(first+i*step) {
				length++
			} else if length > 0 {
				runs = append(runs, run{first + (i-length)*step, step, length})
				length = 0
			}
		}
	}
	for row := range s.spec.Rows {
		line(row*s.spec.Cols, 1, s.spec.Cols)
	}
	for col := range s.spec.Cols {
		line(col, s.spec.Cols, s.spec.Rows)
	}
	return runs
}

// ends returns the cells before and after a run that are in the grid.
func (s *site) ends(r run) (cells []int) {
	pos, last := s.pos(r.first), s.pos(r.cell(r.length-1))
	if r.isAcross() && pos.Col > 0 || !r.isAcross() && pos.Row > 0 {
		cells = append(cells, r.cell(-1))
	}
	if r.isAcross() && last.Col < s.spec.Cols-1 || !r.isAcross() && last.Row < s.spec.Rows-1 {
		cells = append(cells, r.cell(r.length))
	}
	return cells
}

// place writes a theme across from a cell, between blocks, and reports whether the site allows that.
// If not, the site is spoilt.
func (s *site) place(t theme, first grid.Pos) bool {
	if first.Row < 0 || first.Row >= s.spec.Rows || first.Col < 0 || first.Col+len(t.cells) > s.spec.Cols {
		return false
	}
	r := run{s.number(first), 1, len(t.cells)}
	for i, text := range t.cells {
		old := s.base.At(s.pos(r.cell(i))).Text
		if old != "" && !strings.EqualFold(old, spelling(text, s.abc)) || s.write(r.cell(i), text) != nil {
			return false
		}
	}
	for _, end := range s.ends(r) {
		s.mark(s.blocked, end)
	}
	s.given[r] = true
	for cell, open := range s.open {
		if open && s.blocked[cell] {
			return false
		}
	}
	return true
}

// drawLattice blocks every second cell of every second row.
func (s *site) drawLattice() bool {
	for cell := range s.blocked {
		if pos := s.pos(cell); pos.Row%2 == 1 && pos.Col%2 == 1 {
			s.blocked[cell] = true
		}
	}
	return !slices.ContainsFunc(s.partners, func(cells []int) bool { return s.open[cells[0]] && s.blocked[cells[0]] })
}

// show returns a fill with its digits in place of their names.
func (s *site) show(filled *grid.Grid) *grid.Grid {
	g := filled.Clone()
	for pos, text := range s.shown {
		c := g.At(pos)
		c.Text = text
		g.Set(pos, c)
	}
	return g
}
