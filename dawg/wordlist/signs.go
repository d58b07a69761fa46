package wordlist

import (
	"fmt"
	"slices"
	"strings"
)

// A sign parts a word from its clue on one line.
type sign struct {
	name    string
	pattern expression // its first group is the sign
	// A doubtful sign also stands inside phrases, so it counts only if most lines have it.
	doubtful bool
	weight   float64 // below 1 for one that nearly any line has
}

func newSign(name, pattern string) sign { return sign{name, lazily(pattern), false, 1} }

func doubtfulSign(name, pattern string, weight float64) sign {
	return sign{name, lazily(pattern), true, weight}
}

// signs are in the order in which they win a tie.
var signs = []sign{
	newSign("a tab", `(\t+)`),
	newSign("an arrow", `(-+>|=>|[→⇒])`),
	newSign(`":"`, `(:[-:=]?|：)`),
	newSign("a dash", `(\s-+\s|-+\s|\s-+|--+|[–—]|\s~\s)`),
	newSign(`"="`, `(=+)`),
	newSign(`"|"`, `(\|)`),
	newSign(`";"`, `(;)`),
	newSign("a part of speech", `(?i)\s?(\(`+anyParts+`\)|\s(?:`+shortParts+`)\.)\s`),
	newSign("dots", `(\.{3,}|…+)`),
	newSign(`","`, `(,)`),
	doubtfulSign(`"/"`, `(/)`, 1),
	doubtfulSign("spaces", `(\s{2,})`, 1),
	doubtfulSign("a bracket", `\s(\()[^()]*\)$`, 0.95),
	doubtfulSign("a hyphen", `(-)(?:\p{Lu}|\S+\s)`, 0.9),
	doubtfulSign(`"."`, `([.?!]\s)`, 0.9),
	// Only a change of case shows where a phrase ends and its clue starts.
	doubtfulSign("a space", `^[^\p{Lu}]+( )\p{Lu}`, 0.9),
	doubtfulSign("a space", `^[^\p{Ll}]*\p{Lu}{2}( ).*\p{Ll}`, 0.9),
	doubtfulSign("a space", `\p{Ll}\S*( )\p{Lu}{2}[^\p{Ll}]*$`, 0.85),
	doubtfulSign("a space", `^\S+( )(?:\p{Lu}\S* \p{Ll}|(?i:an?|to) \S+|\S+ \S+ \S+)`, 0.7),
}

func nameOfSign(separator string) string {
	if separator == "\t" {
		return "tabs"
	}
	return fmt.Sprintf("%q", separator)
}

// cut parts a line at the first sign or, if the clue comes first, at the last.
func (s sign) cut(line string, clueFirst bool) (word, clue string, found bool) {
	places := s.pattern().FindAllStringSubmatchIndex(line, mostSigns)
	if clueFirst {
		slices.Reverse(places)
	}
	for _, place := range places {
		before, after := line[:place[2]], line[place[3]:]
		switch mark := line[place[2]]; {
		case isInsideBrackets(before):
			continue
		case mark == '(' && place[3] == place[2]+1:
			after = strings.TrimSuffix(after, ")")
		case clueFirst && s.doubtful && strings.ContainsRune(".?!", rune(mark)):
			before += string(mark)
		}
		word, clue = strings.TrimSpace(before), strings.TrimSpace(after)
		if clueFirst {
			word, clue = clue, word
		}
		return unquoted(word), unquoted(clue), true
	}
	return line, "", false
}

const mostSigns = 50 // to look at in a line

func isInsideBrackets(before string) bool {
	return strings.LastIndexAny(before, "([") > strings.LastIndexAny(before, ")]")
}

func unquoted(text string) string {
	if length := closingQuote(text); length > 0 && length == len(text) {
		return strings.ReplaceAll(text[1:length-1], `""`, `"`)
	}
	return text
}

// A cut is a way to part all the lines.
type cut struct {
	sign      sign
	clueFirst bool
	coverage  float64 // the share of the lines that have the sign
	merit     float64 // how much the words look like answers, over all lines
	lead      float64 // and how much more than the clues do
}

func (s *studyList) try(sign sign, clueFirst bool) cut {
	rows := s.rows[:min(len(s.rows), judged)]
	c := cut{sign: sign, clueFirst: clueFirst}
	var entries []Clued
	for _, r := range rows {
		if word, clue, found := sign.cut(r.text, clueFirst); found {
			entries = append(entries, Clued{Word: word, Clue: clue})
			c.merit += sign.weight * likeness(word) / float64(len(rows))
		}
	}
	c.coverage, c.lead = float64(len(entries))/float64(max(len(rows), 1)), meanLead(entries)
	return c
}

func (s *studyList) bestCut() cut {
	var best [2]cut
	for i, clueFirst := range []bool{false, true} {
		mixed := s.meritOfSureSigns(clueFirst)
		for _, sign := range signs {
			c := s.try(sign, clueFirst)
			if c.merit > best[i].merit && (!sign.doubtful || c.coverage > 0.5 && c.merit > mixed) {
				best[i] = c
			}
		}
	}
	wordFirst, clueFirst := best[0], best[1]
	looksClueFirst := clueFirst.lead > clearLead && clueFirst.merit >= wordFirst.merit &&
		clueFirst.lead > wordFirst.lead
	if s.order == ClueFirst || s.order == AnyOrder && looksClueFirst {
		return clueFirst
	}
	return wordFirst
}

// meritOfSureSigns is the merit of parting each line by whichever it has.
func (s *studyList) meritOfSureSigns(clueFirst bool) (merit float64) {
	rows := s.rows[:min(len(s.rows), judged)]
	for _, r := range rows {
		if word, _, name := bestInLine(r.text, clueFirst); name != "" {
			merit += likeness(word) / float64(len(rows))
		}
	}
	return merit
}

// bestInLine parts a line at the sure sign that leaves the likeliest answer. It returns that sign's name, or "".
func bestInLine(line string, clueFirst bool) (word, clue, name string) {
	word = line
	best := 0.0
	for _, sign := range signs {
		w, c, found := sign.cut(line, clueFirst)
		if found && !sign.doubtful && likeness(w) > best {
			word, clue, name, best = w, c, sign.name, likeness(w)
		}
	}
	return word, clue, name
}

// readBy parts each line by a cut, or by another sign where that leaves no likely answer.
func (s *studyList) readBy(c cut) (entries []Clued, layout string) {
	const likely = 0.3
	names, rows := []string{c.sign.name}, s.rows
	for i, r := range rows {
		word, clue, found := c.sign.cut(r.text, c.clueFirst)
		if i == 0 && isClueHeader([]string{strings.ToLower(word), strings.ToLower(clue)}) {
			return s.belowHeader(c, word)
		}
		if !found || likeness(word) < likely {
			w, rest, name := bestInLine(r.text, c.clueFirst)
			if name != "" && (!found || likeness(w) > likeness(word)) {
				word, clue, names = w, rest, append(names, name)
			}
		}
		entries = append(entries, Clued{word, strings.TrimRight(clue, "\t;,"), r.line})
	}
	slices.Sort(names)
	layout = "a word, then %s and its clue"
	if c.clueFirst {
		layout = "a clue, then %s and its word"
	}
	return s.withoutHeadings(entries, rows), fmt.Sprintf(layout, strings.Join(slices.Compact(names), " or "))
}

// belowHeader reads the rows after the first, in the order that it names. c took one of its names for the word.
func (s *studyList) belowHeader(c cut, name string) (entries []Clued, layout string) {
	if word, _ := namedColumns([]string{strings.ToLower(name)}); word == noField {
		c.clueFirst = !c.clueFirst
	}
	s.rows = s.rows[1:]
	return s.readBy(c)
}
