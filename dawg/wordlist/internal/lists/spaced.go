package lists

import (
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
)

// findSpaced reads a list that no sign parts. It reports false if that is one of words with their definitions.
func (l *Layout) findSpaced(opts Options) bool {
	lines, shape := l.texts(), opts.Shape
	if names := l.cutSpacedHeader(opts); names != nil {
		lines = l.texts()
		if word := rows.Find(names, rows.WordNames); word >= 0 && (shape == "" || shape == Table) {
			l.Shape, l.separator, l.before, l.after = Table, " ", word, len(names)-1-word
			return l.followHeader(names)
		}
	}
	before, after := numbersAtEnds(lines, true), numbersAtEnds(lines, false)
	hasNumbers := before.certain && (!l.Rows.Marked || l.Rows.Separator.Name == "") || after.certain
	switch {
	case shape == Lexicon && l.Rows.Separator.Name == "":
		l.Shape, l.separator = Lexicon, " "
	case shape == Lexicon, shape == Table, shape == Plain, shape == "" && !hasNumbers && l.Rows.Separator.Name != "":
		return false
	case shape == WordCount || shape == "" && after.certain:
		l.Shape, l.Alternative, l.separator, l.after = WordCount, after.doubt(shape), " ", max(1, after.fields)
		if before.certain {
			l.before = before.fields
		}
		l.word, l.score = l.before, l.before+1
	case shape == CountWord || before.certain:
		l.Shape, l.Alternative, l.separator, l.before = CountWord, before.doubt(shape), " ", max(1, before.fields)
		if l.word, l.score = l.before, l.before-1; isRunning(l.scores()) || l.Rows.Marked && l.before == 1 {
			l.score = -1
		}
	default:
		l.bePlain()
		switch {
		case rows.LookDefined(lines):
			l.Alternative = Lexicon
		case after.share >= 0.5:
			l.Alternative = WordCount
		case before.share >= 0.5:
			l.Alternative = CountWord
		}
	}
	return true
}

// A numberRun is the evidence for numbers at one end of the lines.
type numberRun struct {
	fields  int     // how many of them nearly every such line has
	share   float64 // of the lines that have any
	certain bool    // they are scores, and no part of a phrase such as Route 66
}

// doubt returns the other shape that the file could have, or "".
func (r numberRun) doubt(given string) string {
	const clearMajority = 0.6
	if given == "" && r.share < clearMajority {
		return Phrases
	}
	return ""
}

func numbersAtEnds(lines []string, leading bool) numberRun {
	var lengths []int
	phrases := 0 // lines of several words without a number
	for _, line := range lines {
		words := strings.Fields(line)
		if !leading {
			slices.Reverse(words)
		}
		length := 0
		for length < len(words)-1 && isNumber(words[length]) {
			length++
		}
		if length > 0 {
			lengths = append(lengths, length)
		} else if len(words) > 1 {
			phrases++
		}
	}
	if len(lengths) == 0 {
		return numberRun{}
	}
	slices.Sort(lengths)
	const numberedPerPhrase = 4 // a list of phrases has many more without a number than that
	run := numberRun{share: float64(len(lengths)) / float64(len(lines))}
	run.fields = lengths[len(lengths)/10] // a tenth of the lines may have fewer
	isHabit := len(lengths) >= 2 && run.share > 0.5
	run.certain = isHabit && numberedPerPhrase*phrases <= len(lengths)
	return run
}

// cutSpacedHeader returns the names in a first line such as "word count". That is a phrase, unless numbers stand
// below it.
func (l *Layout) cutSpacedHeader(opts Options) []string {
	lines := l.texts()
	if len(lines) < 2 || opts.NoHeader || l.Rows.Header != nil {
		return nil
	}
	areNames := func(names []string) bool {
		return len(names) > 1 && !slices.ContainsFunc(names, isNumber) && rows.Share(names, rows.IsName) > 0.5
	}
	hasNumbers := max(numbersAtEnds(lines[1:], true).share, numbersAtEnds(lines[1:], false).share) > 0.5
	if names := strings.Fields(strings.ToLower(l.Rows.Title)); hasNumbers && areNames(names) {
		l.Rows.Title = ""
		return names
	}
	if names := strings.Fields(strings.ToLower(lines[0])); opts.HasHeader || hasNumbers && areNames(names) {
		l.Rows.Sample, l.skipsFirst = l.Rows.Sample[1:], true
		return names
	}
	return nil
}
