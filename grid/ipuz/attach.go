package ipuz

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

type slotKey struct {
	start     grid.Pos
	direction grid.Direction
}

func keyOf(s grid.Slot) slotKey {
	if s.Direction == grid.Free { // several may start in one cell
		return slotKey{grid.Pos{Row: s.Number}, grid.Free}
	}
	return slotKey{s.Cells[0], s.Direction}
}

// A finder finds the slots that a clue is for.
type finder struct {
	grid    *grid.Grid
	starts  map[string]grid.Pos // the cell of each label
	slots   map[slotKey]grid.Slot
	inOrder map[grid.Direction][]grid.Slot
	free    int // slots added so far
}

func (f *file) newFinder(g *grid.Grid) *finder {
	fd := &finder{
		grid: g, starts: map[string]grid.Pos{},
		slots: map[slotKey]grid.Slot{}, inOrder: map[grid.Direction][]grid.Slot{},
	}
	for _, s := range g.Slots() {
		fd.slots[keyOf(s)] = s
		fd.inOrder[s.Direction] = append(fd.inOrder[s.Direction], s)
		if f.labels == nil {
			fd.starts[strconv.Itoa(s.Number)] = s.Cells[0]
		}
	}
	for pos := range g.Cells() {
		if label, has := f.labels[pos]; has {
			fd.starts[label] = pos
		}
	}
	return fd
}

// readClues gives p its clues, enumerations and links.
func (f *file) readClues(p *grid.Puzzle) error {
	const mostLinks = 200 // each takes a pass over the grid, and no real puzzle has this many
	if err := f.parseClueLists(); err != nil {
		return err
	}
	fd, clued, links := f.newFinder(p.Grid), map[slotKey]bool{}, 0
	for _, list := range f.lists {
		for i := range list.clues {
			c := &list.clues[i]
			slots := fd.find(list, i, f.cellsOf(c))
			if len(slots) == 0 || clued[keyOf(slots[0])] {
				f.lost["the clue "+text.Excerpt(plain(c.text))+", which has no slot"] = true
				continue
			}
			c.slot, clued[keyOf(slots[0])] = &slots[0], true
			p.SetClue(slots[0], f.text(c.text))
			if len(slots) > 1 {
				links++
			}
			linked := len(slots) == 1 || links <= mostLinks && p.Link(slots...) == nil
			if !linked || len(slots) < c.parts() || len(c.cells) > 0 && !covers(slots, f.cellsOf(c)) {
				f.lost["the further cells of the clue "+text.Excerpt(plain(c.text))] = true
			}
		}
	}
	for _, c := range f.oldClues() {
		p.SetEnumeration(*c.slot, c.enumeration())
	}
	return nil
}

func (f *file) cellsOf(c *clue) (cells []grid.Pos) {
	for _, xy := range c.cells {
		cells = append(cells, grid.Pos{Row: xy[1] - f.origin, Col: xy[0] - f.origin})
	}
	return cells
}

func covers(slots []grid.Slot, cells []grid.Pos) bool {
	var all []grid.Pos
	for _, s := range slots {
		all = append(all, s.Cells...)
	}
	return slices.Equal(all, cells)
}

// find returns the slots of clue i of a list, in the order of its answer. It goes
// by the clue's labels, by its cells, or else by its place in the list.
func (fd *finder) find(list clueList, i int, cells []grid.Pos) []grid.Slot {
	c, direction := &list.clues[i], list.direction()
	if direction == grid.Free {
		if strings.HasPrefix(list.heading, "Zones") || fd.grid.AddSlot(cells...) != nil {
			return nil
		}
		fd.free++
		return []grid.Slot{{Number: fd.free, Direction: grid.Free, Cells: cells}}
	}
	slots := fd.byLabels(c, direction)
	if along := fd.byCells(cells); len(along) > len(slots) && (slots == nil || keyOf(along[0]) == keyOf(slots[0])) {
		return along
	}
	if slots != nil {
		return slots
	}
	if len(cells) > 0 {
		if slot, found := fd.slots[slotKey{cells[0], direction}]; found {
			return []grid.Slot{slot}
		}
	}
	if len(c.labels) == 0 && len(list.clues) == len(fd.inOrder[direction]) {
		return []grid.Slot{fd.inOrder[direction][i]}
	}
	return nil
}

// reference matches one part of a label such as "1/2" or "1, 3 down".
var reference = regexp.MustCompile(`(?i)(\d+)[- ]?([ad]?)`)

// byLabels follows a clue's numbers and its field "continued", as far as they name slots.
func (fd *finder) byLabels(c *clue, direction grid.Direction) (slots []grid.Slot) {
	add := func(label string, directions ...grid.Direction) bool {
		start, labelled := fd.starts[label]
		for _, d := range directions {
			if s, found := fd.slots[slotKey{start, d}]; labelled && found {
				slots = append(slots, s)
				return true
			}
		}
		return false
	}
	either := func() []grid.Direction { // a later part may run the other way without saying so
		return []grid.Direction{direction, grid.Across + grid.Down - direction}[:min(2, 1+len(slots))]
	}
	for _, label := range c.labels {
		if add(label, either()...) {
			continue
		}
		for _, part := range reference.FindAllStringSubmatch(label, -1) {
			directions := either()
			if part[2] != "" {
				directions = []grid.Direction{grid.Direction(strings.Index("ad", strings.ToLower(part[2])))}
			}
			if !add(part[1], directions...) {
				return slots
			}
		}
	}
	for _, next := range c.continued {
		directions := either()
		if heading := asText(next["direction"]); heading != "" {
			directions = []grid.Direction{directionOf(heading)}
		}
		if slots == nil || !add(asText(next["number"]), directions...) {
			break
		}
	}
	return slots
}

// byCells returns the slots that lie end to end on the cells, or nil if there are none such.
func (fd *finder) byCells(cells []grid.Pos) (slots []grid.Slot) {
	for len(cells) > 1 {
		direction := grid.Down
		if cells[0].Row == cells[1].Row {
			direction = grid.Across
		}
		s, found := fd.slots[slotKey{cells[0], direction}]
		if !found || len(s.Cells) > len(cells) || !slices.Equal(s.Cells, cells[:len(s.Cells)]) {
			return nil
		}
		slots, cells = append(slots, s), cells[len(s.Cells):]
	}
	return slots
}
