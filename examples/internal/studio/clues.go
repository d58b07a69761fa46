package studio

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
)

// The fields that are no work on the puzzle itself.
const titleField, authorField = "title", "author"

type titleRequest struct{ Title string }

func (d *Document) setTitle(q titleRequest) (outcome, error) {
	d.puzzle.Title = q.Title
	return outcome{field: titleField}, nil
}

type authorRequest struct{ Author string }

func (d *Document) setAuthor(q authorRequest) (outcome, error) {
	d.puzzle.Author = q.Author
	return outcome{field: authorField}, nil
}

type clueRequest struct {
	slotChoice
	Clue string
}

func (d *Document) setClue(q clueRequest) (outcome, error) {
	slot, err := q.in(d.puzzle.Grid)
	if err == nil {
		d.puzzle.SetClue(slot, q.Clue)
	}
	return outcome{field: fmt.Sprint("clue ", slot.Cells)}, err
}

type enumerationRequest struct {
	slotChoice
	Lengths string
}

var (
	lengthsAtEnd = regexp.MustCompile(`\s*\(\d+(?:[-,'. ]+\d+)*\)\s*$`)
	digits       = regexp.MustCompile(`\d+`)
)

// setEnumeration also takes the old one out of the clue, where a file without enumerations has put it.
func (d *Document) setEnumeration(q enumerationRequest) (outcome, error) {
	p := d.puzzle
	slot, err := q.in(p.Grid)
	if err != nil {
		return outcome{}, err
	}
	if old := lengthsAtEnd.FindString(p.Clue(slot)); old != "" &&
		slices.Equal(digits.FindAllString(old, -1), digits.FindAllString(p.Enumeration(slot), -1)) {
		answer := p.CluedAnswer(slot)
		p.SetClue(slot, strings.TrimSuffix(p.Clue(slot), old))
		p.SetCluedAnswer(slot, answer)
	}
	p.SetEnumeration(slot, strings.Trim(q.Lengths, "() "))
	return outcome{field: fmt.Sprint("enumeration ", slot.Cells)}, nil
}

func hasClue(p *grid.Puzzle, slot grid.Slot) bool { return strings.TrimSpace(p.Clue(slot)) != "" }

// noteAnswers brings the puzzle's grid up to date, and takes a clue to be for the first whole answer that it gets.
func (d *Document) noteAnswers() {
	p := d.puzzle
	p.Grid = d.draft.Snapshot().Pencilled
	for _, slot := range p.Grid.Slots() {
		if hasClue(p, slot) && p.CluedAnswer(slot) == "" {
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
func enumerated(puzzle *grid.Puzzle, reviews []fill.EntryReview) *grid.Puzzle {
	p := puzzle.With(puzzle.Grid)
	if !isBritish(p.Grid) {
		return p
	}
	for _, r := range reviews {
		if !r.Usable { // it may have a digit, which the review has spelled out
			r.Phrase = entryOf(p.Grid, r.Slot)
		}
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
		if !hasClue(p, slot) {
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
	for _, finding := range clueFindings(p) {
		warnings = append(warnings, finding.Message)
	}
	return warnings
}
