package wordlist

import (
	"slices"
	"strings"
)

const (
	judged    = 200  // the rows that decide an arrangement
	clearLead = 0.15 // which the second part of the rows needs, to be taken for the answer
)

// arrange returns the entries, with their markup and grammar, and says how they were laid out.
func (s *studyList) arrange() (entries []Clued, layout string) {
	const most = 0.6 // of the rows; if only the clues hold a sign, it is in half
	if entries, layout := s.labelledPairs(); entries != nil {
		return entries, layout
	}
	if t, found := s.findTable(); found {
		return s.readTable(t)
	}
	for i, r := range s.rows {
		s.rows[i].text = s.withoutMarkup(r.text)
	}
	s.literal = true // &amp;lt; must not be read twice
	best := s.bestCut()
	if max(best.coverage, share(textsOf(s.rows[:min(len(s.rows), judged)]), hasSign)) < most {
		if entries, layout := s.pairs(); entries != nil {
			return entries, layout
		}
	}
	if best.coverage == 0 || best.sign.doubtful && best.coverage <= 0.5 {
		return s.wordsAlone(), "a word on each line"
	}
	return s.readBy(best)
}

// cluesComeFirst decides the order by the two parts of some entries. Words come first unless the signs are clear.
func (s *studyList) cluesComeFirst(entries []Clued) bool {
	if s.order != AnyOrder {
		return s.order == ClueFirst
	}
	return meanLead(entries) < -clearLead
}

// meanLead says how much more the words of some entries look like answers than their clues do.
func meanLead(entries []Clued) float64 {
	sum, count := 0.0, 0.0
	for _, e := range entries[:min(len(entries), judged)] {
		if e.Word != "" && e.Clue != "" {
			sum += lead(e.Word, e.Clue)
			count++
		}
	}
	return sum / max(count, 1)
}

func (s *studyList) wordsAlone() (entries []Clued) {
	for i, r := range s.rows {
		if i == 0 && slices.Contains(wordNames, strings.ToLower(r.text)) && caseOf(r.text) != lowerCase {
			s.warn(r.line, "took %s for a header", r.text)
			continue
		}
		entries = append(entries, Clued{Word: strings.Trim(r.text, usualSeparators), Line: r.line})
	}
	return entries
}
