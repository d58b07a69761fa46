package alphabet

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
)

const latin = "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z"

var customs = map[string]Spec{
	"english": {Tiles: strings.Fields(latin)},
	"french":  {Tiles: strings.Fields(latin)},
	"spanish": {Tiles: strings.Fields("A B C D E F G H I J K L M N Ñ O P Q R S T U V W X Y Z")},
	"german":  {Tiles: strings.Fields(latin), Spellings: map[string]string{"Ä": "AE", "Ö": "OE", "Ü": "UE"}},
	"dutch":   {Tiles: strings.Fields("A B C D E F G H I J K L M N O P Q R S T U V W X IJ Y Z")},
	"polish":  {Tiles: strings.Fields("A Ą B C Ć D E Ę F G H I J K L Ł M N Ń O Ó P Q R S Ś T U V W X Y Z Ź Ż")},
	"swedish": {Tiles: strings.Fields(latin + " Å Ä Ö"), Spellings: map[string]string{"Æ": "Ä", "Ø": "Ö"}},
	"turkish": {
		Tiles:     strings.Fields("A B C Ç D E F G Ğ H I İ J K L M N O Ö P R S Ş T U Ü V Y Z"),
		Spellings: map[string]string{"Î": "İ"},
		DottedI:   true,
	},
	"greek": {Tiles: strings.Fields("Α Β Γ Δ Ε Ζ Η Θ Ι Κ Λ Μ Ν Ξ Ο Π Ρ Σ Τ Υ Φ Χ Ψ Ω")},
	"russian": {
		Tiles:     strings.Fields("А Б В Г Д Е Ж З И Й К Л М Н О П Р С Т У Ф Х Ц Ч Ш Щ Ъ Ы Ь Э Ю Я"),
		Spellings: map[string]string{"Ё": "Е"},
	},
}

// Names returns the names that [Named] knows, sorted.
func Names() []string { return slices.Sorted(maps.Keys(customs)) }

const lettersPrefix = "letters:"

// Named returns the alphabet that a language's crosswords use. A name such as
// "letters:ABC" stands for just those letters.
func Named(name string) (*Alphabet, error) {
	if letters, found := strings.CutPrefix(name, lettersPrefix); found {
		return New(Spec{Tiles: strings.Split(letters, "")})
	}
	spec, ok := customs[strings.ToLower(name)]
	if !ok {
		return nil, fmt.Errorf("unknown alphabet %q: choose from %s", name, strings.Join(Names(), ", "))
	}
	spec.Name = strings.ToLower(name)
	return New(spec)
}

var english = sync.OnceValue(func() *Alphabet {
	a, _ := Named("english") // cannot fail: the tests build every named alphabet
	return a
})

// English returns the alphabet A to Z.
func English() *Alphabet { return english() }

// Infer returns an alphabet for words: Latin and Greek accents and Hebrew and Arabic
// vowel points are dropped, Hebrew's final letters are the plain ones, and every other letter or digit is a tile.
// Words with any Latin letter get all of A to Z, where there is room. It fails if the words need more than [MaxTiles].
func Infer(words iter.Seq[string]) (*Alphabet, error) {
	if words == nil {
		return English(), nil
	}
	used := map[rune]int{}
	add := func(text string, times int) {
		for _, r := range English().upper(text) {
			used[r] += times
		}
	}
	var alone [directRunes]int // the letters of words in which none can change its neighbour
	for word := range words {
		if strings.ContainsFunc(word, func(r rune) bool { return r >= directRunes || !unicode.IsLetter(r) }) {
			add(word, 1)
			continue
		}
		for _, r := range word {
			alone[r]++
		}
	}
	for r, times := range alone {
		if times > 0 {
			add(string(rune(r)), times)
		}
	}
	letters := map[string]int{}
	for r, count := range used {
		for _, plain := range simplify(r) {
			if unicode.In(plain, unicode.L, unicode.M, unicode.Nd) && !isSeparator(plain) {
				letters[string(plain)] += count
			}
		}
	}
	if len(letters) > MaxTiles {
		return nil, tooManyLetters(letters)
	}
	tiles := slices.Collect(maps.Keys(letters))
	missing := slices.DeleteFunc(strings.Fields(latin), func(letter string) bool { return letters[letter] > 0 })
	if (len(tiles) == 0 || len(missing) < English().Len()) && len(tiles)+len(missing) <= MaxTiles {
		tiles = append(tiles, missing...)
	}
	slices.Sort(tiles)
	return New(Spec{Tiles: tiles})
}

// A tooManyLetters counts how often each of them is used.
type tooManyLetters map[string]int

func (counts tooManyLetters) commonest() []string {
	letters := slices.Sorted(maps.Keys(counts))
	slices.SortStableFunc(letters, func(a, b string) int { return counts[b] - counts[a] })
	return slices.Sorted(slices.Values(letters[:MaxTiles]))
}

// Commonest returns the alphabet of as many letters as one can have.
func (counts tooManyLetters) Commonest() *Alphabet {
	a, _ := New(Spec{Tiles: counts.commonest()}) // Infer takes only what can be a tile
	return a
}

// Error suggests that alphabet, in the form that [Named] reads.
func (counts tooManyLetters) Error() string {
	return fmt.Sprintf("the words use %d different letters and digits, and the limit is %d: to skip the words with "+
		"the rarer ones, name the alphabet %s%s", len(counts), MaxTiles, lettersPrefix,
		strings.Join(counts.commonest(), ""))
}
