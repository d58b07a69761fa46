package wordlist

import (
	"slices"
	"strings"
)

// This file reads the study lists whose clues have lines of their own.

// pairs returns nil unless the rows take turns at looking like an answer.
func (s *studyList) pairs() (entries []Clued, layout string) {
	const clear = 0.3
	for _, starts := range []func(i int) bool{
		func(i int) bool { return s.rows[i].afterGap },
		func(i int) bool { return s.rows[i].marked == s.rows[0].marked },
		func(i int) bool { return !s.rows[i].indented },
		func(i int) bool { return i%2 == 0 },
	} {
		blocks := s.blocks(starts)
		wordFirst, clueFirst := joined(blocks, false), joined(blocks, true)
		switch {
		case !mostlyPairs(blocks):
		case s.order != ClueFirst && s.convinces(wordFirst, clear):
			return wordFirst, "a word, and its clue on the next line"
		case s.order != WordFirst && s.convinces(clueFirst, clear):
			return clueFirst, "a clue, and its word on the next line"
		}
	}
	return nil, ""
}

// convinces asks that nearly every word lead its clue, which a list of words and phrases does not by chance.
func (s *studyList) convinces(entries []Clued, least float64) bool {
	const nearlyAll = 0.7
	leading := 0
	for _, e := range entries {
		if e.Clue != "" && lead(e.Word, e.Clue) > 0 {
			leading++
		}
	}
	return s.order != AnyOrder || meanLead(entries) > least && float64(leading) >= nearlyAll*float64(len(entries))
}

func (s *studyList) blocks(starts func(i int) bool) (blocks [][]row) {
	from := 0
	for i := 1; i <= len(s.rows); i++ {
		if i == len(s.rows) || starts(i) {
			blocks, from = append(blocks, s.rows[from:i]), i
		}
	}
	return blocks
}

func mostlyPairs(blocks [][]row) bool {
	const longest = 3 // rows; a clue may take two
	pairs := 0
	for _, block := range blocks {
		if len(block) > longest {
			return false
		}
		pairs += min(len(block)-1, 1)
	}
	return len(blocks) > 1 && 2*pairs > len(blocks)
}

func joined(blocks [][]row, clueFirst bool) (entries []Clued) {
	for _, block := range blocks {
		word, clue := block[0], block[1:]
		if clueFirst {
			word, clue = block[len(block)-1], block[:len(block)-1]
		}
		text := strings.TrimPrefix(strings.Join(textsOf(clue), " "), ": ")
		entries = append(entries, Clued{word.text, text, word.line})
	}
	return entries
}

// labelledPairs returns nil unless the rows say what they hold, as in "Q: …" and "Answer: …".
func (s *studyList) labelledPairs() (entries []Clued, layout string) {
	var words, clues []row
	for _, r := range s.rows {
		label, rest, _ := strings.Cut(r.text, ":")
		label, r.text = strings.ToLower(strings.TrimSpace(label)), rest
		if label == "a" || slices.Contains(wordNames, label) {
			words = append(words, r)
		} else if label == "q" || slices.Contains(clueNames, label) {
			clues = append(clues, r)
		}
	}
	if len(words) < 2 || len(words) != len(clues) || len(words)+len(clues) < len(s.rows) {
		return nil, ""
	}
	for i, word := range words {
		entries = append(entries, Clued{word.text, clues[i].text, word.line})
	}
	return entries, "labelled lines of words and of clues"
}
