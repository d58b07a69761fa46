package wordlist

import (
	"slices"
	"strings"
	"unicode"
)

// The names of columns, best first. A header is known by them, which keeps a
// first line like APPLE;5O from passing for one.
var (
	wordNames = strings.Fields("word words entry entries answer answers term lemma headword phrase token ngram " +
		"spelling form wort mot palabra parola woord")
	// In a list with clues, these name the words too.
	answerNames = strings.Fields("terms vocabulary vocab solution keyword front " +
		"begriff lösung antwort réponse respuesta término")
	clueNames = strings.Fields("clue clues definition definitions hint hints meaning meanings " +
		"question questions description " +
		"explanation translation back définition indice definición pista significado " +
		"hinweis frage bedeutung definizione")
	scoreNames = strings.Fields("score scores rating points weight value quality")
	countNames = strings.Fields("count counts frequency freq frequencies occurrences total share probability zipf")
	otherNames = strings.Fields("rank length len letters id no index number n year clue definition meaning " +
		"pos tag tags category source comment comments note notes")
)

// readHeader returns the column names of a first line in lower case, and what parts
// them. It returns nil if the line is no header.
func readHeader(line string, body []string) (names []string, separator string) {
	known := slices.Concat(wordNames, scoreNames, countNames, otherNames)
	isKnown := func(name string) bool { return findColumn([]string{name}, known) != noField }
	words := strings.FieldsFunc(strings.ToLower(line), func(r rune) bool { return !unicode.IsLetter(r) })
	if len(words) < 2 || !slices.ContainsFunc(words, isKnown) { // most lists end here, which keeps them fast
		return nil, ""
	}
	separator = findSeparator(append([]string{line}, body...))
	names = split(nil, strings.ToLower(line), separator)
	if separator == "" && len(names) == 1 {
		// "word count" is also a phrase, unless numbers stand below it.
		if numbersAtEnds(body, true).share <= 0.5 && numbersAtEnds(body, false).share <= 0.5 {
			return nil, ""
		}
		names, separator = strings.Fields(names[0]), " "
	}
	if len(names) < 2 || slices.ContainsFunc(names, isNumber) || !slices.ContainsFunc(names, isKnown) {
		return nil, ""
	}
	// In a lexicon, WORD may be the first word: "word, a unit of language".
	isKnownName := func(name string) bool { return slices.Contains(known, name) }
	if share(body, hasDigit) < 0.5 && len(body) > 0 && share(names, isKnownName) <= 0.5 {
		return nil, ""
	}
	return names, separator
}

func hasDigit(s string) bool { return strings.ContainsFunc(s, unicode.IsDigit) }

// findColumn returns the column with the best of the wanted names, or noField.
// Failing that, the name may end a longer one, as in "word_count" and "FREQcount".
func findColumn(names, wanted []string) int {
	for _, matches := range []func(name, want string) bool{
		func(name, want string) bool { return name == want },
		func(name, want string) bool { return len(want) > 3 && strings.HasSuffix(name, want) },
		func(name, want string) bool { return len(want) > 3 && strings.HasPrefix(name, want+" ") },
	} {
		for _, want := range wanted {
			if i := slices.IndexFunc(names, func(name string) bool { return matches(name, want) }); i >= 0 {
				return i
			}
		}
	}
	return noField
}

// tableLayout follows a header, and reports whether it names the column of the words.
func tableLayout(names []string, separator string, body []string) (l layout, named bool) {
	l = layout{shape: Table, separator: separator, wordField: findColumn(names, wordNames)}
	if l.wordField == noField {
		return l, false
	}
	if separator == " " {
		l.before, l.after = l.wordField, len(names)-1-l.wordField
	}
	others := slices.Clone(names)
	others[l.wordField] = ""
	l.scoreField = findColumn(others, scoreNames)
	if l.scoreField == noField {
		l.scoreField = findColumn(others, countNames)
		l.counts = l.scoreField != noField
	}
	// Under an unknown name, the first numbers after the word are its scores.
	for field := l.wordField + 1; l.scoreField == noField && field < len(names); field++ {
		trial := l
		trial.scoreField = field
		excluded := slices.Contains(otherNames, names[field]) && (names[field] != "rank" || len(names) > 2)
		if !excluded && share(trial.scores(body), isNumber) >= 0.5 {
			l = trial
		}
	}
	if l.wordField == 0 && l.scoreField == 1 && isUsual(separator) {
		l.shape = Plain
	}
	return l, true
}
