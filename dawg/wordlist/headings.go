package wordlist

import (
	"slices"
	"strings"
)

// This file finds the rows of a study list that are no entries.

var (
	formLine = lazily(`(?i)^(?:(?:name|date|class|period|score|nom|nombre|fecha|datum)\s*:?\s*_{3,}\W*)+$`)
	heading  = lazily(`(?i)^(?:(?:across|down)(?: clues)?:?$|` +
		`(?:unit|week|lesson|chapter|part|section|list|grade|year|module|topic) \d+\b)`)
	titleLabel = lazily(`(?i)^(?:title|topic|theme):\s*`)
)

// cutTitle takes off the rows at the top that stand apart from the list, and are unlike it.
func (s *studyList) cutTitle() {
	const mostRows = 4
	s.rows = slices.DeleteFunc(s.rows, func(r row) bool { return !r.marked && formLine().MatchString(r.text) })
	for end := min(mostRows, len(s.rows)-2); end > 0; end-- {
		if !standsApart(s.rows[:end], s.rows[end:]) {
			continue
		}
		for _, r := range s.rows[:end] {
			s.leaveOut(r)
		}
		s.rows = s.rows[end:]
		return
	}
}

func standsApart(top, body []row) bool {
	afterGap := func(r row) bool { return r.afterGap }
	lines, next := textsOf(top), textsOf(body[:min(len(body), judged)])
	switch {
	case slices.ContainsFunc(top, func(r row) bool { return r.marked || r.overRule }):
		return false
	case body[0].overRule, share(lines, heading().MatchString) == 1:
		return true
	case body[0].marked: // unless the markers are those of the clues, each below its word
		return body[1].marked || len(top) == 1 && body[0].afterGap
	case !body[0].afterGap:
		return false
	}
	if slices.ContainsFunc(body[1:], afterGap) { // then only a lone row above pairs of them stands out
		return len(top) == 1 && !body[1].afterGap && !hasSign(lines[0]) && caseOf(lines[0]) != lowerCase
	}
	isUnlike := func(line string) bool {
		sameCase := func(other string) bool { return caseOf(firstWord(other)) == caseOf(firstWord(line)) }
		signed := share(next, hasSign) > 0.5
		return signed != hasSign(line) || share(next, sameCase) < 0.25 || heading().MatchString(line) ||
			titleLabel().MatchString(line) || !signed && hasSpace(line) && len(top) == 1
	}
	return isUnlike(lines[0]) && (len(top) == 1 || share(lines, hasSign) < 1 || share(lines, isUnlike) == 1)
}

func hasSign(line string) bool {
	_, clue, _ := bestInLine(line, false)
	return clue != ""
}

// leaveOut makes a row the title, if there is none yet.
func (s *studyList) leaveOut(r row) {
	if s.title == "" && !strings.EqualFold(r.text, "across") {
		s.title = titleLabel().ReplaceAllString(s.plain(strings.Trim(r.text, usualSeparators+`":`)), "")
	} else {
		s.warn(r.line, "took %s for a heading", r.text)
	}
}

// withoutHeadings looks at the entries without a clue, one for each row. Some are headings, and some go on with a clue.
func (s *studyList) withoutHeadings(entries []Clued, rows []row) (kept []Clued) {
	var words []string
	marked := 0
	byLine := map[int]row{}
	for _, r := range rows {
		byLine[r.line] = r
	}
	for _, e := range entries[:min(len(entries), judged)] {
		if e.Clue != "" {
			words = append(words, e.Word)
		}
		if e.Clue != "" && byLine[e.Line].marked {
			marked++
		}
	}
	for _, e := range entries {
		r := byLine[e.Line]
		lacksMarker := !r.marked && 2*marked > len(words)
		sameCase := func(word string) bool { return caseOf(word) == caseOf(e.Word) }
		isUnlike := share(words, sameCase) == 0 || strings.HasSuffix(r.text, ":") ||
			hasSpace(e.Word) && share(words, hasSpace) == 0
		opens := r.afterGap || len(kept) == 0
		switch {
		case e.Clue != "" || len(words) == 0 || r.marked:
			kept = append(kept, e)
		case heading().MatchString(e.Word), opens && (lacksMarker || isUnlike && caseOf(e.Word) != lowerCase):
			s.leaveOutAt(r, len(kept))
		case !opens && (lacksMarker || r.indented && !byLine[kept[len(kept)-1].Line].indented):
			kept[len(kept)-1].Clue += " " + r.text
		default:
			kept = append(kept, e)
		}
	}
	return kept
}

func (s *studyList) leaveOutAt(r row, entriesAbove int) {
	if entriesAbove == 0 {
		s.leaveOut(r)
	} else {
		s.warn(r.line, "took %s for a heading", r.text)
	}
}
