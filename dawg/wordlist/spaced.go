package wordlist

import (
	"slices"
	"strings"
)

// spacedLayout is for a file in which at most spaces part the fields.
func spacedLayout(lines []string, shape Shape) layout {
	before, after := numbersAtEnds(lines, true), numbersAtEnds(lines, false)
	switch {
	case shape == Lexicon:
		return layout{shape: Lexicon, separator: " ", scoreField: noField}
	case shape == WordCount || shape == "" && after.certain:
		l := layout{shape: WordCount, alternative: after.doubt(shape), separator: " ", after: max(1, after.fields)}
		if before.certain {
			l.before = before.fields
		}
		l.wordField, l.scoreField = l.before, l.before+1
		return l
	case shape == CountWord || before.certain:
		l := layout{shape: CountWord, alternative: before.doubt(shape), separator: " ", before: max(1, before.fields)}
		l.wordField, l.scoreField = l.before, l.before-1
		if isRunning(l.scores(lines)) {
			l.scoreField = noField
		}
		return l
	}
	l := plainLayout("")
	switch sure, likely := looksDefined(lines); {
	case sure:
		return layout{shape: Lexicon, alternative: Phrases, separator: " ", scoreField: noField}
	case likely:
		l.alternative = Lexicon
	case after.share >= most:
		l.alternative = WordCount
	case before.share >= most:
		l.alternative = CountWord
	}
	return l
}

// A numberRun is the evidence for numbers at one end of the lines.
type numberRun struct {
	fields  int     // how many of them nearly every such line has
	share   float64 // of the lines that have any
	certain bool    // they are scores, and no part of a phrase such as Route 66
}

// doubt returns the other shape that the file could have, or "".
func (r numberRun) doubt(given Shape) Shape {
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
	isHabit := len(lengths) >= 2 && run.share > most
	run.certain = isHabit && numberedPerPhrase*phrases <= len(lengths)
	return run
}

// looksDefined weighs whether each line is a word and its definition, with only a space between.
func looksDefined(lines []string) (sure, likely bool) {
	// Phrases start with the same few words again and again, and are short.
	const (
		leastDistinct   = 0.95 // of the first words
		leastDefinition = 2.5  // words, on average
		enoughLines     = 20   // for those two to be no accident
	)
	var firstWords, rests []string
	restWords := 0
	for _, line := range lines {
		if firstWord, rest, found := strings.Cut(line, " "); found {
			firstWords, rests = append(firstWords, firstWord), append(rests, strings.TrimSpace(rest))
			restWords += len(strings.Fields(rest))
		}
	}
	count := float64(len(firstWords))
	withRest := count / float64(max(1, len(lines)))
	if count < 2 || withRest < most {
		return false, false
	}
	isHeadword := func(word string) bool { return isUpper(word) && len(word) > 1 }
	isBracketed := func(rest string) bool { return strings.ContainsAny(rest[:1], "[(<{/") }
	hasHeadwords := share(firstWords, isHeadword) >= usually && share(rests, isUpper) <= 1-usually
	if hasHeadwords || share(rests, isBracketed) >= usually {
		return true, true
	}
	distinct := len(slices.Compact(slices.Sorted(slices.Values(firstWords))))
	mostlyDistinct := float64(distinct)/count >= leastDistinct
	restsAreLong := float64(restWords)/count >= leastDefinition
	likely = mostlyDistinct && restsAreLong && withRest >= nearlyAll
	return likely && count >= enoughLines, likely
}
