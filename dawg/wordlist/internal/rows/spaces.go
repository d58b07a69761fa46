package rows

import (
	"slices"
	"strings"
	"unicode"
)

// This file finds the one space at which a line is parted, where no sign stands.

// PartsOfSpeech is an expression for one or several, such as "n." or "adj, adv".
const PartsOfSpeech = `(?:` + partOfSpeech + `(?: ?[,/&] ?` + partOfSpeech + `)*)`

// ShortParts is an expression for their short names, without a full stop.
const ShortParts = `n|v|a|vb|vt|vi|nm|nf|adj|adv|ad|art|det|num|pron|prep|conj|int|interj|pl|phr`

const partOfSpeech = `(?:(?:proper |plural |phrasal |modal )?(?:noun|verb)|adjective|adverb|pronoun|preposition|` +
	`conjunction|interjection|determiner|idiom|phrase|(?:` + ShortParts + `)\.?)`

// spaceAt returns a function that finds the group of an expression, in a line that has one of some signs.
func spaceAt(signs, pattern string) func(string) int {
	const farthest = 300 // bytes
	expression := Lazily(pattern)
	return func(line string) int {
		if line = line[:min(len(line), farthest)]; !strings.Contains(line, " ") ||
			signs != "" && !strings.ContainsAny(line, signs) {
			return -1
		}
		if match := expression().FindStringSubmatchIndex(line); match != nil {
			return match[2]
		}
		return -1
	}
}

// clearSpaces are as sure as a sign.
var clearSpaces = []Separator{
	{Name: "a part of speech", find: spaceAt("([.",
		`(?i)( )(?:[(\[]`+PartsOfSpeech+`[)\]]|(?:(?:`+ShortParts+`)\.[,/&]?)+) ?[\pL\d"(]`)},
	{Name: "the space after the capitals", find: afterCapitals},
	{Name: "a change of script", find: changeOfScript},
}

// afterCapitals finds the end of the headword in "OWL a bird".
func afterCapitals(line string) int {
	lower := strings.IndexFunc(line, unicode.IsLower)
	space := strings.LastIndexByte(line[:max(lower, 0)], ' ')
	if space < 2 {
		return -1
	}
	head := strings.TrimRight(line[:space], "#+$*^") // tournament lists mark their new words so
	if strings.ContainsFunc(
		head,
		func(r rune) bool { return !unicode.IsUpper(r) && !strings.ContainsRune(" '-", r) },
	) ||
		strings.HasSuffix(head, "-") {
		return -1
	}
	return len(strings.TrimSuffix(line[:space], " A")) // that starts the definition
}

func changeOfScript(line string) int {
	isLatin := func(r rune) bool { return r < 0x370 }
	first := strings.IndexFunc(line, unicode.IsLetter)
	if first < 0 {
		return -1
	}
	startsLatin := line[first] < 0xcd
	other := strings.IndexFunc(line, func(r rune) bool { return unicode.IsLetter(r) && isLatin(r) != startsLatin })
	if before := strings.TrimRight(
		line[:max(other, 0)],
		" ",
	); other > len(before) &&
		textLength(before, 0) < len(line) &&
		strings.LastIndexFunc(before, isBetween) < len(before)-1 {
		return len(before)
	}
	return -1
}

// weakSpaces count only where nothing else does.
var weakSpaces = []Separator{
	{Name: "a bracket", find: spaceAt("(", `( )\([^()]*\)$`)},
	{Name: "the space before a capital", find: spaceAt("", `^[^\p{Lu}]+( )\p{Lu}`)},
	{Name: "the space before the capitals", find: spaceAt("", `\p{Ll}\S*( )\p{Lu}{2}[^\p{Ll}]*$`)},
}

// firstSpace parts a word from what follows.
var firstSpace = Separator{Name: "the first space", find: func(line string) int { return strings.IndexByte(line, ' ') }}

// agreedSpace returns the space that the lines agree on, if any.
func agreedSpace(lines []string, mayBePhrases bool) Separator {
	const enoughLines = 20 // for a list of phrases to repeat its first words
	for _, s := range weakSpaces {
		if !mayBePhrases && Share(lines, func(line string) bool { return s.find(line) > 0 }) >= NearlyAll {
			return s
		}
	}
	isDefinition := func(line string) bool {
		words := strings.Fields(line)
		return len(words) > 2 && (IsArticle(words[1]) || strings.ContainsAny(words[1][:1], "[(<{/") ||
			IsCapitalised(words[1]) && !IsCapitalised(words[2]))
	}
	if LookDefined(lines) && (Share(lines, isDefinition) >= Most || mayBePhrases && len(lines) >= enoughLines) {
		return firstSpace
	}
	return Separator{}
}

// LookDefined reports whether each line may be a word, a space and its definition. Phrases
// are shorter, and start with the same few words again and again.
func LookDefined(lines []string) bool {
	const leastDistinct, leastWords = 0.95, 3.5
	var firstWords []string
	words := 0
	for _, line := range lines {
		if first, _, found := strings.Cut(line, " "); found {
			firstWords, words = append(firstWords, first), words+len(strings.Fields(line))
		}
	}
	count := float64(len(firstWords))
	return count >= max(2, NearlyAll*float64(len(lines))) && Distinct(firstWords) >= leastDistinct &&
		float64(words) >= leastWords*count && Share(firstWords, IsArticle) < 1-NearlyAll
}

var articles = strings.Fields(
	"a an the to der die das ein eine sich le la les un une se el los las una il lo o os as um uma de het",
)

// IsArticle reports whether a word is one that dictionaries put before a headword.
func IsArticle(word string) bool { return slices.Contains(articles, strings.ToLower(word)) }

// IsCapitalised reports whether a text starts with a capital.
func IsCapitalised(text string) bool { return strings.IndexFunc(text, unicode.IsUpper) == 0 }

// IsUpper reports whether a text has capitals, and no small letters.
func IsUpper(text string) bool {
	return strings.ContainsFunc(text, unicode.IsUpper) && !strings.ContainsFunc(text, unicode.IsLower)
}

// IsDigits reports whether a text is a whole number without a sign.
func IsDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// Words returns about how many words a text has. Chinese and Japanese put no spaces between theirs.
func Words(text string) int {
	const signsPerWord = 3
	signs := 0
	for _, r := range text {
		if unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) {
			signs++
		}
	}
	return max(len(strings.Fields(text)), signs/signsPerWord)
}
