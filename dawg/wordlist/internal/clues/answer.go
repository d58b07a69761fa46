package clues

import (
	"strings"
	"unicode"

	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
)

// The numbers of words in a short phrase, and in the longest that can be an answer.
const shortPhrase, longestPhrase = 4, 8

const parts, shortParts = rows.PartsOfSpeech, `(?:` + rows.ShortParts + `)`

var (
	onlyPart      = rows.Lazily(`(?i)^[(\[]?` + parts + `[)\]]?$`)
	pronunciation = rows.Lazily(`^(?:/.*/|\[.*\])$|[ˈˌːəɪʊæʃʒθŋɔɛʌ]`)
	// A note in brackets stands apart from the word, or is a part of speech. So (HEART)BREAK has none.
	note = rows.Lazily(`(?i)\s(?:\([^()]*\)|\[[^\[\]]*\]|/[^/\s][^/]*/)|^\([^()]*\)\s|\(` + parts + `\)|` +
		`\(\p{Ll}{1,3}\)$|\[[^\[\]]*\]$|（[^（）]*）`)
	partAfter  = rows.Lazily(`(?i)(?:,\s*` + parts + `|\s` + shortParts + `\.|\s(?:adj|adv))$`)
	partBefore = rows.Lazily(
		`^(?:(?i:definition|meaning|clue):|(?i:[(\[]` + parts + `[)\]])\s*[-–—:]?|(?i:` + parts + `)(?:\s[-–—]|:)\s|` +
			`(?:(?:noun|verb|adjective|adverb|` + shortParts + `)\.[,/&]? ?)+)\s*`,
	)
)

// Answer returns a word without the notes on it. Of several forms, as in "rojo/a" and "go, went, gone", it takes the
// first.
func Answer(written string) (word string, hasOthers bool) {
	const longest = 300 // bytes
	word = written
	if len(word) <= longest && strings.ContainsAny(word, " ([（,") {
		word = partAfter().ReplaceAllString(strings.TrimSpace(note().ReplaceAllString(word, "")), "")
	}
	word = strings.Trim(word, ` "“”:`)
	end := strings.IndexAny(word, "/,;、，；")
	if end > 0 && !rows.StartsWithDigit(word) && !isName(word, end) {
		return strings.TrimSpace(word[:end]), true
	}
	return word, false
}

// isName reports whether the sign at some place belongs to a name or a saying, as in "AC/DC" and "Veni, vidi, vici".
func isName(word string, sign int) bool {
	after := strings.TrimSpace(word[sign+1:])
	return rows.IsCapitalised(word) && (word[sign] != '/' || strings.IndexFunc(after, unicode.IsLower) != 0)
}

func withoutPartOfSpeech(clue string) string {
	const farthest = 60 // bytes
	if rest := clue[len(partBefore().FindString(clue[:min(len(clue), farthest)])):]; rest != "" {
		return rest
	}
	return clue
}

func isSentence(answer string) bool {
	words := rows.Words(answer)
	return words > shortPhrase || words > 2 && strings.ContainsAny(answer, ".?!;:_")
}

func isAlphanumeric(r rune) bool { return unicode.In(r, unicode.L, unicode.N) }
