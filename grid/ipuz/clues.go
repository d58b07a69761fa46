package ipuz

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/loss"
	"github.com/sator-go/sator/internal/text"
)

type clueList struct {
	heading string // a direction, and perhaps a colon and a label
	clues   []clue
}

type clue struct {
	raw   value
	label string
	text  value
	cells [][2]int   // column and row
	slot  *grid.Slot // nil if it has none
}

func (l *clueList) direction() grid.Direction {
	switch name, _, _ := strings.Cut(strings.ToLower(l.heading), ":"); name {
	case "across":
		return grid.Across
	case "down":
		return grid.Down
	}
	return grid.Free
}

func parseClue(raw value) clue {
	if details := asObject(raw); details != nil {
		c := clue{raw: raw, label: asText(details["number"]), text: details["clue"]}
		if !isNull(details["cells"]) && json.Unmarshal(details["cells"], &c.cells) != nil {
			c.cells = nil
		}
		return c
	}
	if pair := asList(raw); len(pair) >= 2 {
		return clue{raw: raw, label: asText(pair[0]), text: pair[1]}
	}
	return clue{raw: raw, text: raw}
}

func (f *file) parseClueLists() error {
	lists := asObject(f.fields["clues"])
	if lists == nil && !isNull(f.fields["clues"]) {
		return errors.New(`"clues" must be an object with a list for each direction`)
	}
	f.origin = 1 // as the specification says; some programs count from 0
	for _, heading := range slices.Sorted(maps.Keys(lists)) {
		list, raws := clueList{heading: heading}, asList(lists[heading])
		if raws == nil && !isNull(lists[heading]) {
			return fmt.Errorf("the clues %s must be a list", text.Excerpt(heading))
		}
		for _, raw := range raws {
			c := parseClue(raw)
			if slices.ContainsFunc(c.cells, func(xy [2]int) bool { return min(xy[0], xy[1]) == 0 }) {
				f.origin = 0
			}
			if asObject(raw) != nil && len(asObject(raw).without("number", "clue", "cells")) > 0 {
				f.lost["further details of clues"] = true
			}
			list.clues = append(list.clues, c)
		}
		f.lists = append(f.lists, list)
	}
	return nil
}

type slotKey struct {
	start     grid.Pos
	direction grid.Direction
}

// readClues finds each clue's slot by the label of its cell, by its cells, or else by its place in the list.
func (f *file) readClues(p *grid.Puzzle, starts map[string]grid.Pos) error {
	if err := f.parseClueLists(); err != nil {
		return err
	}
	unclued, inOrder := map[slotKey]*grid.Slot{}, map[grid.Direction][]grid.Pos{}
	labelled, free := len(starts) > 0, 0
	for _, s := range p.Grid.Slots() {
		unclued[slotKey{s.Cells[0], s.Direction}], inOrder[s.Direction] = &s, append(inOrder[s.Direction], s.Cells[0])
		if !labelled {
			starts[strconv.Itoa(s.Number)] = s.Cells[0]
		}
	}
	for _, list := range f.lists {
		direction := list.direction()
		for i := range list.clues {
			c := &list.clues[i]
			var cells []grid.Pos
			for _, xy := range c.cells {
				cells = append(cells, grid.Pos{Row: xy[1] - f.origin, Col: xy[0] - f.origin})
			}
			start, found := starts[c.label]
			switch {
			case direction == grid.Free:
				if !strings.HasPrefix(list.heading, "Zones") && p.Grid.AddSlot(cells...) == nil {
					free++
					c.slot = &grid.Slot{Number: free, Direction: grid.Free, Cells: cells}
				}
			case !found && len(cells) > 0:
				start, found = cells[0], true
			case c.label == "" && len(list.clues) == len(inOrder[direction]):
				start, found = inOrder[direction][i], true
			}
			if key := (slotKey{start, direction}); found && direction != grid.Free {
				c.slot, unclued[key] = unclued[key], nil
			}
			if c.slot != nil {
				p.SetClue(*c.slot, f.text(c.text))
			} else {
				f.lost["the clue "+text.Excerpt(plain(c.text))+", which has no slot"] = true
			}
		}
	}
	return nil
}

// withText returns the clue in its own form, with new text.
func (c *clue) withText(content string) value {
	replaced := asHTML(content, c.text)
	if details := asObject(c.raw); details != nil {
		if !isNull(c.text) || content != "" {
			details["clue"] = replaced
		}
		return encode(details)
	}
	if pair := asList(c.raw); len(pair) >= 2 {
		pair[1] = replaced
		return encode(pair)
	}
	return replaced
}

// oldClues returns the file's clue of each slot, by the slot's name in the old grid.
func (f *file) oldClues() map[string]*clue {
	old := map[string]*clue{}
	for _, list := range f.lists {
		for i, c := range list.clues {
			if c.slot != nil {
				old[fmt.Sprint(c.slot.Direction, c.slot.Cells)] = &list.clues[i]
			}
		}
	}
	return old
}

// updatedClues returns the file's own lists with p's texts, or nil if they cannot hold p's clues.
func (f *file) updatedClues(p *grid.Puzzle) object {
	old, free := f.oldClues(), 0
	for _, s := range p.Grid.Slots() {
		if s.Direction == grid.Free {
			free++
		}
		if old[fmt.Sprint(s.Direction, s.Cells)] == nil && (p.Clue(s) != "" || s.Direction == grid.Free) {
			return nil
		}
	}
	lists := object{}
	for _, list := range f.lists {
		clues := []value{}
		for _, c := range list.clues {
			if clues = append(clues, c.raw); c.slot != nil {
				clues[len(clues)-1] = c.withText(p.Clue(*c.slot))
				if c.slot.Direction == grid.Free {
					free--
				}
			}
		}
		lists[list.heading] = encode(clues)
	}
	if free != 0 {
		return nil
	}
	return lists
}

// newClues returns a clue for every slot, by the standard numbers.
func (f *file) newClues(p *grid.Puzzle, log *loss.Log) object {
	headings := map[grid.Direction]string{grid.Across: "Across", grid.Down: "Down", grid.Free: "Clues"}
	for _, list := range f.lists {
		if direction := list.direction(); direction != grid.Free || slices.ContainsFunc(list.clues, func(c clue) bool { return c.slot != nil }) {
			headings[direction] = list.heading
		}
		for _, c := range list.clues {
			if c.slot == nil {
				log.Warn("the clue " + text.Excerpt(plain(c.text)) + " has no slot, and is left out")
			}
		}
	}
	old, lists := f.oldClues(), map[string][]value{}
	for _, s := range p.Grid.Slots() {
		var was clue
		if c := old[fmt.Sprint(s.Direction, s.Cells)]; c != nil {
			was = *c
		}
		details := asObject(was.raw).without("cells", "number")
		details["clue"], details["number"] = asHTML(p.Clue(s), was.text), encode(s.Number)
		raw := encode([]value{details["number"], details["clue"]})
		if s.Direction == grid.Free {
			var cells [][2]int
			for _, at := range s.Cells {
				cells = append(cells, [2]int{at.Col + 1, at.Row + 1})
			}
			details["cells"] = encode(cells)
		}
		if len(details) > 2 {
			raw = encode(details)
		}
		lists[headings[s.Direction]] = append(lists[headings[s.Direction]], raw)
	}
	all := object{}
	for heading, clues := range lists {
		all[heading] = encode(clues)
	}
	return all
}
