package studio

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
)

// noteAnswers brings the puzzle's grid up to date, and takes a clue to be for the first whole answer that it gets.
func (doc document) noteAnswers() {
	p := doc.puzzle
	p.Grid = doc.draft.Snapshot().Pencilled
	for _, slot := range p.Grid.Slots() {
		if p.Clue(slot) != "" && p.CluedAnswer(slot) == "" {
			p.SetCluedAnswer(slot, entryOf(p.Grid, slot))
		}
	}
}

// entryOf returns the letters of a slot, or "" while a cell is empty.
func entryOf(g *grid.Grid, slot grid.Slot) string {
	if slices.ContainsFunc(slot.Cells, func(pos grid.Pos) bool { return g.At(pos).Text == "" }) {
		return ""
	}
	return g.Pattern(slot)
}

// outdated returns the answer that a slot's clue was written for, if the slot no longer has it.
func outdated(p *grid.Puzzle, slot grid.Slot) string {
	if answer := p.CluedAnswer(slot); !strings.EqualFold(answer, entryOf(p.Grid, slot)) {
		return answer
	}
	return ""
}

// isBritish reports whether a grid has many unchecked cells.
func isBritish(g *grid.Grid) bool {
	stats := g.Stats()
	return 6*stats.Unchecked > stats.Letters
}

// enumerated returns a copy of the puzzle. In a British one, each entry without an enumeration has the list's.
func (doc document) enumerated(reviews []fill.EntryReview) *grid.Puzzle {
	p := doc.puzzle.With(doc.puzzle.Grid)
	if !isBritish(p.Grid) {
		return p
	}
	for _, r := range reviews {
		if p.Enumeration(r.Slot) == "" && p.Linked(r.Slot) == nil {
			p.SetEnumeration(r.Slot, wordlist.Enumeration(r.Phrase))
		}
	}
	return p
}

// unfinished says what a puzzle lacks.
func unfinished(p *grid.Puzzle, reviews []fill.EntryReview) (warnings []string) {
	empty, unclued := 0, 0
	for _, cell := range p.Grid.Cells() {
		if cell.Kind == grid.Open && cell.Text == "" {
			empty++
		}
	}
	var stale, broken []string
	for _, slot := range p.Grid.Slots() {
		if p.Clue(slot) == "" {
			unclued++
		} else if answer := outdated(p, slot); answer != "" {
			stale = append(stale, fmt.Sprintf("%v (for %s)", slot, answer))
		}
	}
	for _, r := range reviews {
		if r.Broken {
			broken = append(broken, r.Slot.String())
		}
	}
	if empty > 0 {
		warnings = append(warnings, fmt.Sprintf("Empty cells: %d.", empty))
	}
	if broken != nil {
		warnings = append(warnings, "Entries that need mending: "+strings.Join(broken, ", ")+".")
	}
	if unclued > 0 {
		warnings = append(warnings, fmt.Sprintf("Missing clues: %d.", unclued))
	}
	if stale != nil {
		warnings = append(warnings, "Clues written for another word: "+strings.Join(stale, ", ")+".")
	}
	return warnings
}
