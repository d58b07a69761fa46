package ipuz

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/grid/internal/printed"
	"github.com/sator-go/sator/internal/text"
)

// answerFields are the fields of a clue that are about its answer.
var answerFields = []string{"answer", "explanation", "hints", "tags", "type"}

// keepsClueLists reports whether the file's own lists can hold p's clues, each in its place.
func (f *file) keepsClueLists(p *grid.Puzzle) bool {
	if f.transposed || !loss.Same(f.grid, p.Grid, loss.Pattern) {
		return false
	}
	sameCells := func(a, b grid.Slot) bool { return slices.Equal(a.Cells, b.Cells) }
	slots, old := p.Grid.Slots(), f.oldClues()
	return slices.EqualFunc(slots, f.grid.Slots(), sameCells) && !slices.ContainsFunc(slots, func(s grid.Slot) bool {
		isNew := old[keyOf(s)] == nil && p.Clue(s)+p.Enumeration(s) != ""
		return isNew || !slices.EqualFunc(p.Linked(s), f.puzzle.Linked(s), sameCells)
	})
}

// updatedClues returns the file's own lists with p's texts.
func (f *file) updatedClues(p *grid.Puzzle, log *loss.Log) object {
	lists := object{}
	for _, list := range f.lists {
		clues := []value{}
		for _, c := range list.clues {
			raw := c.raw
			if c.slot != nil {
				raw = c.inOwnForm(f.detailsOf(p, *c.slot, &c, log))
			}
			clues = append(clues, raw)
		}
		lists[list.heading] = encode(clues)
	}
	return lists
}

// inOwnForm writes the details as a bare text or as a pair, if the clue was one and can stay one.
func (c *clue) inOwnForm(details object) value {
	pair := asList(c.raw)
	switch {
	case c.details != nil:
		return encode(details)
	case len(details) > 1 && len(pair) >= 2:
		details["number"] = pair[0]
		return encode(details)
	case len(details) > 1:
		return encode(details)
	case len(pair) >= 2:
		pair[1] = details["clue"]
		return encode(pair)
	}
	return details["clue"]
}

// detailsOf returns the fields of a slot's clue: its text, its enumeration, and those of the old clue that still hold.
func (f *file) detailsOf(p *grid.Puzzle, s grid.Slot, old *clue, log *loss.Log) object {
	details, content := old.details.without(), p.Clue(s)
	linked := p.Linked(s)
	if linked != nil && keyOf(linked[0]) != keyOf(s) && (content != "" || old.raw == nil) {
		content = printed.Continuation(p, s)
	}
	if old.details == nil || !isNull(old.text) || content != "" {
		details["clue"] = asHTML(content, old.text)
	}
	if lengths := p.Enumeration(s); lengths == "" {
		delete(details, "enumeration")
	} else if lengths != old.enumeration() {
		details["enumeration"] = encode(lengths)
	}
	if old.slot != nil && f.hasOtherAnswer(p, s, old) {
		for _, name := range answerFields {
			if details[name] != nil {
				log.Outdated(fmt.Sprintf("the field %q of %v", name, s))
			}
		}
		details = details.without(answerFields...)
	}
	return details
}

// hasOtherAnswer reports whether a slot has been given another answer than its old clue was for.
func (f *file) hasOtherAnswer(p *grid.Puzzle, s grid.Slot, old *clue) bool {
	slots := p.Linked(s)
	if slots == nil {
		slots = []grid.Slot{s}
	}
	var cells []grid.Pos
	for _, part := range slots {
		cells = append(cells, part.Cells...)
	}
	return len(old.slot.Cells) != len(s.Cells) || loss.Refilled(f.grid, p.Grid, cells, asText(old.details["answer"]))
}

// newClues returns a clue for every slot, under the labels of the cells.
func (f *file) newClues(p *grid.Puzzle, labels map[grid.Pos]string, log *loss.Log) object {
	headings := f.headings(log)
	old, lists := f.oldClues(), map[string][]value{}
	for _, s := range p.Grid.Slots() {
		was := old[keyOf(s)]
		if was == nil {
			was = &clue{}
		}
		details := f.detailsOf(p, s, was, log).without(placeFields...)
		for _, name := range []string{"references", "location", "label"} {
			if details[name] != nil {
				log.Outdated(fmt.Sprintf("the field %q of %v", name, s))
				delete(details, name)
			}
		}
		maps.Copy(details, placeOf(p, s, labels))
		raw := encode(details)
		if len(details) == 2 && details["clue"] != nil {
			raw = encode([]value{details["number"], details["clue"]})
		}
		lists[headings[s.Direction]] = append(lists[headings[s.Direction]], raw)
	}
	all := object{}
	for heading, clues := range lists {
		all[heading] = encode(clues)
	}
	return all
}

// headings returns the file's name for each list, and warns of the clues that are in none any more.
func (f *file) headings(log *loss.Log) map[grid.Direction]string {
	headings := map[grid.Direction]string{grid.Across: "Across", grid.Down: "Down", grid.Free: "Clues"}
	for _, list := range f.lists {
		hasSlot := func(c clue) bool { return c.slot != nil }
		if direction := list.direction(); direction != grid.Free || slices.ContainsFunc(list.clues, hasSlot) {
			headings[direction] = list.heading
		}
		for _, c := range list.clues {
			if c.slot == nil {
				log.Warn("the clue " + text.Excerpt(plain(c.text)) + " has no slot, and is left out")
			}
		}
	}
	return headings
}

// placeOf returns the fields that say where a slot's clue goes.
func placeOf(p *grid.Puzzle, s grid.Slot, labels map[grid.Pos]string) object {
	if s.Direction == grid.Free {
		var cells [][2]int
		for _, at := range s.Cells {
			cells = append(cells, [2]int{at.Col + 1, at.Row + 1})
		}
		return object{"number": encode(s.Number), "cells": encode(cells)}
	}
	place := object{"number": encodeLabel(labels[s.Cells[0]])}
	if linked := p.Linked(s); linked != nil && keyOf(linked[0]) == keyOf(s) {
		var continued []value
		for _, next := range linked[1:] {
			direction := encode(next.Direction.String())
			number := encodeLabel(labels[next.Cells[0]])
			continued = append(continued, encode(object{"direction": direction, "number": number}))
		}
		place["continued"] = encode(continued)
	}
	return place
}

func encodeLabel(label string) value {
	if number, err := strconv.Atoi(label); err == nil && strconv.Itoa(number) == label {
		return encode(number)
	}
	return encode(label)
}
