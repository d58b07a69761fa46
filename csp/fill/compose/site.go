package compose

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/blocks"
	"github.com/sator-go/sator/internal/layout"
)

// A site is all that stays while blocks come and go: a frame, and the letters in it.
// It is not changed once a pattern uses it.
type site struct {
	*blocks.Frame
	brief *brief
	base  *grid.Grid          // with the letters, as the list spells them
	shown map[grid.Pos]string // where a cell shows another text, which is a digit
	tiles [][]alphabet.Tile   // of each cell
	// given holds the entries that need not be listed, each with its words if those are known.
	given map[blocks.Run]string

	strictness  strictness // with which the themes were placed
	rivalLength int        // from which another across entry rivals the themes, or 0
}

// A pattern is blocks on a site.
type pattern struct {
	*blocks.Pattern
	site *site
}

// newSite returns a site with the letters of the brief's Start and, if asked, its blocks.
func newSite(b *brief, keepBlocks bool) (*site, error) {
	base, err := grid.New(b.Rows, b.Cols)
	if err != nil {
		return nil, err
	}
	if _, err := base.Partners(grid.Pos{}, b.Symmetry); err != nil {
		return nil, err
	}
	s := &site{
		brief: b, base: base, shown: map[grid.Pos]string{},
		tiles: make([][]alphabet.Tile, b.Rows*b.Cols), given: map[blocks.Run]string{},
	}
	s.Frame = blocks.NewFrame(b.Rows, b.Cols, func(cell int) int {
		partners, _ := base.Partners(s.pos(cell), b.Symmetry) // the symmetry fits
		return s.number(partners[1%len(partners)])
	})
	s.Lattice = b.Style == British
	if b.Start != nil {
		err = s.readStart(keepBlocks)
	}
	return s, err
}

func (s *site) clone() *site {
	c := *s
	c.Frame, c.base, c.tiles = s.Clone(), s.base.Clone(), slices.Clone(s.tiles)
	c.shown, c.given = maps.Clone(s.shown), maps.Clone(s.given)
	return &c
}

func (s *site) number(pos grid.Pos) int { return pos.Row*s.brief.Cols + pos.Col }

func (s *site) numbers(positions []grid.Pos) (cells []int) {
	for _, pos := range positions {
		cells = append(cells, s.number(pos))
	}
	return cells
}

func (s *site) pos(cell int) grid.Pos {
	return grid.Pos{Row: cell / s.brief.Cols, Col: cell % s.brief.Cols}
}

func (s *site) across(first grid.Pos, length int) blocks.Run {
	return blocks.Run{First: s.number(first), Step: 1, Length: length}
}

func (s *site) runOf(slot grid.Slot) blocks.Run {
	first := s.number(slot.Cells[0])
	return blocks.Run{First: first, Step: s.number(slot.Cells[1]) - first, Length: len(slot.Cells)}
}

func (s *site) isGiven(r blocks.Run) bool {
	_, given := s.given[r]
	return given
}

func (s *site) readStart(keepBlocks bool) error {
	start := s.brief.Start
	if start.FreeForm() {
		return errors.New("a free-form grid has no block pattern")
	}
	empty := make([]bool, len(s.tiles))
	for pos, c := range start.Cells() {
		if err := s.readCell(pos, c, keepBlocks); err != nil {
			return fmt.Errorf("%s: %w", start.Locate(pos), err)
		}
		empty[s.number(pos)] = s.tiles[s.number(pos)] == nil
	}
	for _, r := range s.Runs(empty) {
		if r.Length >= blocks.Shortest {
			s.given[r] = ""
		}
	}
	if cell, found := s.Clash(); found {
		return fmt.Errorf("%s: %v symmetry needs a block opposite a letter: choose another symmetry",
			start.Locate(s.pos(cell)), s.brief.Symmetry)
	}
	return nil
}

func (s *site) readCell(pos grid.Pos, c grid.Cell, keepBlocks bool) error {
	s.base.Set(pos, c)
	switch cell := s.number(pos); {
	case c.BarRight || c.BarBelow || c.Kind == grid.Wild:
		return errors.New("a block pattern has no bars or wild cells")
	case c.Kind == grid.Missing || c.Kind == grid.Block && keepBlocks:
		s.Mark(s.Blocked, cell)
	case c.Text != "":
		return s.write(cell, c.Text)
	case c.Choices != "" || c.Circled || c.Shaded:
		s.Mark(s.Open, cell)
	}
	return nil
}

func (s *site) write(cell int, text string) (err error) {
	pos, spelled := s.pos(cell), layout.Spelling(s.brief.abc, text)
	if spelled != text {
		s.shown[pos] = text
	}
	setText(s.base, pos, spelled)
	s.Mark(s.Open, cell)
	s.tiles[cell], err = s.brief.abc.Encode(spelled)
	return err
}

func setText(g *grid.Grid, pos grid.Pos, text string) {
	c := g.At(pos)
	c.Text, c.Choices = text, ""
	g.Set(pos, c)
}

// place writes a theme from a cell, between blocks, and reports whether the site allows that.
// If not, the site is spoilt.
func (s *site) place(t theme, first grid.Pos) bool {
	if !s.brief.hasRoom(first, t) {
		return false
	}
	r := s.across(first, len(t.cells))
	if t.Down {
		r.Step = s.brief.Cols
	}
	for i, text := range t.cells {
		old := s.base.At(s.pos(r.Cell(i))).Text
		differs := old != "" && !strings.EqualFold(old, layout.Spelling(s.brief.abc, text))
		if differs || s.write(r.Cell(i), text) != nil {
			return false
		}
	}
	s.Reserve(r)
	s.given[r] = t.Text
	_, clashes := s.Clash()
	return !clashes
}

// show returns a fill with its digits in place of their names.
func (s *site) show(filled *grid.Grid) *grid.Grid {
	g := filled.Clone()
	for pos, text := range s.shown {
		setText(g, pos, text)
	}
	return g
}

// grid returns the pattern with the site's letters.
func (p pattern) grid() *grid.Grid {
	g := p.site.base.Clone()
	for pos, c := range g.Cells() {
		switch blocked := p.Blocks[p.site.number(pos)]; {
		case blocked && c.Kind == grid.Open:
			g.Set(pos, grid.Cell{Kind: grid.Block})
		case !blocked && c.Kind == grid.Block:
			g.Set(pos, grid.Cell{})
		}
	}
	return g
}
