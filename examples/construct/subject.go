package main

import (
	"strings"

	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
)

// readSubject gives a spec the words of -subject, if there is one.
func (j *job) readSubject(spec *compose.Spec) (entries []wordlist.Clued, title string, err error) {
	if j.subject == "" {
		return nil, "", nil
	}
	entries, title, err = j.readClues(j.subject)
	for _, e := range entries {
		spec.Subject = append(spec.Subject, e.Word)
	}
	return entries, title, err
}

// clueSubject puts in the clues of the words that have a slot, and says which those are.
func (j *job) clueSubject(p *grid.Puzzle, entries []wordlist.Clued, slots []grid.Slot) {
	var placed []string
	for i, slot := range slots {
		if slot.Cells != nil {
			p.SetClue(slot, entries[i].Clue)
			placed = append(placed, p.Grid.Pattern(slot))
		}
	}
	j.env.Warn("%d of the subject's %d words are in: %s", len(placed), len(entries), strings.Join(placed, ", "))
}
