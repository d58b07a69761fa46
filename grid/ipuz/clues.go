package ipuz

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

type clueList struct {
	heading string // a direction, and perhaps a colon and a label
	clues   []clue
}

type clue struct {
	raw       value
	details   object // nil if it is only a text, or a number and a text
	labels    []string
	continued []object
	text      value
	cells     [][2]int   // column and row
	slot      *grid.Slot // nil if it has none; of linked slots, the first
}

// placeFields are the fields of a clue that say where it goes.
var placeFields = []string{"number", "numbers", "cells", "continued"}

func (l *clueList) direction() grid.Direction { return directionOf(l.heading) }

func directionOf(heading string) grid.Direction {
	switch name, _, _ := strings.Cut(strings.ToLower(heading), ":"); name {
	case "across":
		return grid.Across
	case "down":
		return grid.Down
	}
	return grid.Free
}

func parseClue(raw value) clue {
	c := clue{raw: raw, details: asObject(raw), text: raw}
	numbers := asList(c.details["numbers"])
	if pair := asList(raw); len(pair) >= 2 {
		c.text, numbers = pair[1], asList(pair[0])
		if numbers == nil {
			numbers = pair[:1]
		}
	} else if c.details != nil {
		c.text = c.details["clue"]
		if len(numbers) == 0 {
			numbers = []value{c.details["number"]}
		}
	}
	for _, number := range numbers {
		if label := asText(number); label != "" {
			c.labels = append(c.labels, label)
		}
	}
	for _, next := range asList(c.details["continued"]) {
		c.continued = append(c.continued, asObject(next))
	}
	c.cells = parseCells(c.details["cells"])
	return c
}

// parseCells returns nil unless v is a list of pairs of whole numbers.
func parseCells(v value) (cells [][2]int) {
	for _, raw := range asList(v) {
		pair := asList(raw)
		if len(pair) != 2 {
			return nil
		}
		col, colErr := strconv.Atoi(asText(pair[0]))
		row, rowErr := strconv.Atoi(asText(pair[1]))
		if colErr != nil || rowErr != nil {
			return nil
		}
		cells = append(cells, [2]int{col, row})
	}
	return cells
}

// parts returns how many slots the clue names.
func (c *clue) parts() int { return len(c.labels) + len(c.continued) }

// enumeration returns the clue's own, with commas between words, where the format also allows spaces.
func (c *clue) enumeration() string {
	lengths := strings.Trim(asText(c.details["enumeration"]), "() ")
	if strings.Trim(lengths, "0123456789 ,-'.") != "" { // it has words, as in "7, two words"
		return lengths
	}
	return strings.Join(strings.FieldsFunc(lengths, func(r rune) bool { return r == ' ' || r == ',' }), ",")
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
			for name := range c.details.without(placeFields...).without("clue", "enumeration") {
				f.lost["further details of clues: "+text.Excerpt(name)] = true
			}
			list.clues = append(list.clues, c)
		}
		_, label, _ := strings.Cut(heading, ":")
		if label != "" && !strings.EqualFold(label, list.direction().String()) {
			f.lost["the heading "+text.Excerpt(label)] = true
		}
		f.lists = append(f.lists, list)
	}
	return nil
}

// oldClues returns the file's clue of each slot.
func (f *file) oldClues() map[slotKey]*clue {
	old := map[slotKey]*clue{}
	for _, list := range f.lists {
		for i, c := range list.clues {
			if c.slot != nil {
				old[keyOf(*c.slot)] = &list.clues[i]
			}
		}
	}
	return old
}
