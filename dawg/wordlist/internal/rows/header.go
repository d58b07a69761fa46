package rows

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// The usual names of columns, best first.
var (
	// WordNames are those of the words or answers.
	WordNames = strings.Fields(`
		word words entry entries answer answers term terms lemma headword phrase token ngram spelling form
		vocabulary vocab solution keyword expression idiom wort begriff lösung antwort mot réponse palabra
		respuesta término parola woord palavra słowo слово 单词 単語 a`)
	// ClueNames are those of the clues.
	ClueNames = strings.Fields(`
		clue clues definition definitions hint hints meaning meanings question questions translation translations
		description explanation gloss def définition indice traduction definición pista significado traducción
		hinweis frage bedeutung übersetzung definizione перевод значение 释义 意味 q`)
	// ScoreNames are those of scores.
	ScoreNames = strings.Fields("score scores rating points weight value quality")
	// CountNames are those of frequencies.
	CountNames = strings.Fields("count counts frequency freq frequencies occurrences total share probability zipf")
	// NoteNames are those of columns that hold neither words nor clues.
	NoteNames = strings.Fields(`
		rank length len letters id no index number n year pos speech type class gender article plural tag tags
		category topic unit lesson chapter level source comment comments note notes example examples sentence ipa
		pronunciation phonetic pinyin romaji reading audio sound image picture url guid deck difficulty`)
	// otherNames could be either.
	otherNames = strings.Fields(`
		front back name country capital state element symbol verb infinitive noun adjective kanji kana hiragana
		hanzi synonym synonyms antonym abbreviation acronym source target original foreign native`)
)

//go:generate go run ./gen

// languages has a name on each line. The package that they come from would add 2 MB to every program.
//
//go:embed languages.txt
var languages string

var languageNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for line := range strings.Lines(languages) {
		names[strings.TrimSpace(line)] = true
	}
	return names
})

// Find returns the column with the best of the wanted names, or -1. Failing
// that, the name may be part of a longer one, as in "word_count" and "FREQcount".
func Find(header, wanted []string) int {
	for _, matches := range []func(name, want string) bool{
		func(name, want string) bool { return name == want },
		func(name, want string) bool { return len(want) > 3 && strings.HasSuffix(name, want) },
		func(name, want string) bool { return len(want) > 2 && slices.Contains(partsOf(name), want) },
	} {
		for _, want := range wanted {
			if i := slices.IndexFunc(header, func(name string) bool { return matches(name, want) }); i >= 0 {
				return i
			}
		}
	}
	return -1
}

func partsOf(name string) []string {
	return strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
}

// IsName reports whether a text in lower case is a usual name of a column, or that of a language.
func IsName(name string) bool {
	const mostWords = 4
	parts := partsOf(name)
	if len(parts) == 0 || len(parts) > mostWords || len(parts) > 1 && IsArticle(parts[0]) {
		return false
	}
	known := slices.Concat(WordNames, ClueNames, ScoreNames, CountNames, NoteNames, otherNames)
	isKnown := func(part string) bool { return slices.Contains(known, part) && (len(part) > 2 || len(parts) == 1) }
	isLanguage := func(part string) bool { return (len(part) > 2 || len(parts) == 1) && languageNames()[part] }
	return isKnown(parts[0]) || isKnown(parts[len(parts)-1]) || slices.ContainsFunc(parts, isLanguage)
}

// cutHeader takes the first row for the names of the columns, if the user, the file or the row itself says so.
func (l *Layout) cutHeader(lines []line, opts Options) {
	if len(lines) == 0 {
		return
	}
	l.body = max(l.body, lines[0].number)
	if opts.NoHeader || !opts.HasHeader && (l.IsAnki || l.Grouped || lines[0].marked) {
		return
	}
	first := l.rowOf(lines[0]).Fields
	var below [][]string
	for _, ln := range lines[1:] {
		below = append(below, l.rowOf(ln).Fields)
	}
	if !opts.HasHeader && !l.isTable && !isHeader(first, below) {
		return
	}
	l.Header, l.body = nil, lines[0].number+1
	for _, name := range first {
		l.Header = append(l.Header, strings.ToLower(name))
	}
	if l.Marked && len(below) > 0 && len(first) > len(below[0]) { // it names the column of the numbers too
		l.Header = l.Header[1:]
	}
}

// isHeader asks for two signs, since one could be chance: a list may well start with "word: a unit of language".
// A sign is a known name, or a name that is unlike all that stands below it.
func isHeader(names []string, below [][]string) bool {
	const mostWords, enoughRows = 5, 3
	if len(names) < 2 ||
		slices.ContainsFunc(names, func(name string) bool { return StartsWithDigit(name) && len(names) < 4 }) {
		return false
	}
	known, unlike, given := 0, 0, 0
	for i, name := range names {
		all := func(test func(string) bool) bool {
			return len(below) > 0 &&
				Share(below, func(row []string) bool { return i < len(row) && test(row[i]) }) >= NearlyAll
		}
		if name != "" {
			given++
		}
		if IsName(strings.ToLower(name)) {
			known++
		} else if Words(name) > mostWords {
			return false
		}
		isLower := func(field string) bool { return strings.IndexFunc(field, unicode.IsLower) == 0 }
		isLong := func(field string) bool { return Words(field) > 2 }
		switch {
		case name != "" && !StartsWithDigit(name) && all(StartsWithDigit):
			unlike++
		case len(below) < enoughRows:
		case IsCapitalised(name) && all(isLower), Words(name) == 1 && all(isLong) && IsName(strings.ToLower(name)):
			unlike++
		}
	}
	return known >= min(2, max(given, 1)) && given > 1 || known+unlike >= 2
}

// StartsWithDigit reports whether a text does.
func StartsWithDigit(text string) bool { return text != "" && IsDigits(text[:1]) }
