package grid

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/sator-go/sator/internal/text"
)

// CheckClues returns what an editor would mark in the clues. The findings' rules are "Missing" (in a puzzle that has
// some clues), "HoldsAnswer", "Reference" (to an entry that the grid lacks) and "Enumeration" (that does not add up).
func (p *Puzzle) CheckClues() (findings []Finding) {
	slots := p.grid().Slots()
	hasClue := func(s Slot) bool { return strings.TrimSpace(p.Clue(s)) != "" }
	hasClues := slices.ContainsFunc(slots, hasClue)
	for _, s := range slots {
		note := func(rule, format, detail string) {
			findings = append(findings, Finding{rule, fmt.Sprintf(format, s) + detail, s.Cells})
		}
		if linked := p.Linked(s); linked != nil && keyOf(linked[0]) != keyOf(s) {
			continue // the first of them has the clue
		}
		if hasClues && !hasClue(s) {
			note("Missing", "%v has no clue", "")
		}
		if answer := p.answer(s); holdsAnswer(p.Clue(s), answer) {
			note("HoldsAnswer", "the clue of %v holds its answer, ", answer)
		}
		for _, name := range missingReferences(p.Clue(s), slots) {
			note("Reference", "the clue of %v refers to an entry that the grid lacks: ", name)
		}
		if lengths := p.printedEnumeration(s); lengths != "" && !p.addsUp(s, lengths) {
			note("Enumeration", "the enumeration of %v does not add up to its length: ", "("+lengths+")")
		}
	}
	return findings
}

// holdsAnswer reports whether some words in a row spell the answer.
func holdsAnswer(clue, answer string) bool {
	words := strings.FieldsFunc(clue, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.Nd) })
	for i, word := range words {
		words[i] = strings.Join(text.Signs(word), "")
	}
	for first := range words {
		rest, found := answer, true
		for i := first; found && rest != "" && i < len(words); i++ {
			rest, found = strings.CutPrefix(rest, words[i])
		}
		if found && rest == "" {
			return true
		}
	}
	return false
}

var (
	reference = sync.OnceValue(func() *regexp.Regexp { // such as "17-, 23- and 40-Across"
		return regexp.MustCompile(
			`\b((?:\d{1,4}-(?:,| and| or|, and|, or| &|/)? ?)*\d{1,4})(?:-(?i:(across|down))| ?(Across|Down))\b`,
		)
	})
	number       = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d+`) })
	lengthsAtEnd = sync.OnceValue(
		func() *regexp.Regexp { return regexp.MustCompile(`\((\d{1,2}(?:[,\- ] ?\d{1,2})*)\)\s*$`) },
	)
)

func missingReferences(clue string, slots []Slot) (names []string) {
	for _, match := range reference().FindAllStringSubmatch(clue, -1) {
		for _, n := range number().FindAllString(match[1], -1) {
			name := n + " " + match[2] + match[3]
			if !slices.ContainsFunc(slots, func(s Slot) bool { return strings.EqualFold(s.String(), name) }) {
				names = append(names, name)
			}
		}
	}
	return names
}

// printedEnumeration returns that of a slot, or else the one that its clue ends in.
func (p *Puzzle) printedEnumeration(s Slot) string {
	if match := lengthsAtEnd().FindStringSubmatch(p.Clue(s)); match != nil && p.Enumeration(s) == "" {
		return match[1]
	}
	return p.Enumeration(s)
}

// addsUp lets a rebus count as one cell or as its letters.
func (p *Puzzle) addsUp(s Slot, lengths string) bool {
	sum, cells := 0, len(s.Cells)
	for _, n := range number().FindAllString(lengths, -1) {
		length, _ := strconv.Atoi(n) // one that is too large does not add up either
		sum += length
	}
	for i, linked := range p.Linked(s) {
		if i > 0 {
			cells += len(linked.Cells)
		}
	}
	answer := p.answer(s)
	isInWords := strings.ContainsFunc(lengths, unicode.IsLetter) // such as "2 words"
	return isInWords || sum == cells || sum == len(text.Signs(answer))+strings.Count(answer, ".")
}
