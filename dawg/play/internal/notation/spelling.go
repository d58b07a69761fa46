package notation

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/dawg/alphabet"
)

// MaxNumber is the largest number in a file of rules, and the most tiles in a text.
const MaxNumber = 1000

// A mark is what stands for one square in the text of a word.
type mark struct {
	Kind  markKind
	Tile  alphabet.Tile
	Blank bool
}

type markKind int

// The kinds of mark.
const (
	letter    markKind = iota
	Dot                // for a tile of the board
	LoneBlank          // a question mark before no letter
)

// ReadTiles reads what writeTiles writes. It skips spaces, commas and parentheses.
func ReadTiles(abc *alphabet.Alphabet, text string) ([]mark, error) {
	var marks []mark
	for rest := norm.NFC.String(text); rest != ""; {
		var marked bool
		rest, marked = strings.CutPrefix(rest, "?")
		end := strings.IndexFunc(rest, partsTiles)
		if end < 0 {
			end = len(rest)
		}
		letters, err := readLetters(abc, rest[:end])
		if err != nil {
			return nil, err
		}
		if marked && len(letters) == 0 {
			marks = append(marks, mark{Kind: LoneBlank})
		} else if marked {
			letters[0].Blank = true
		}
		marks = append(marks, letters...)

		rest = rest[end:]
		if strings.HasPrefix(rest, ".") {
			marks = append(marks, mark{Kind: Dot})
		}
		if !strings.HasPrefix(rest, "?") {
			_, size := utf8.DecodeRuneInString(rest)
			rest = rest[size:]
		}
		if len(marks) > MaxNumber {
			return nil, errTooManyTiles
		}
	}
	return marks, nil
}

var errTooManyTiles = errors.New("more than the limit of 1,000 tiles")

func partsTiles(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("?.,()[]", r) }

// readLetters reads text without punctuation. It learns each tile's case from the shortest
// start of the text that spells it.
func readLetters(abc *alphabet.Alphabet, text string) ([]mark, error) {
	if utf8.RuneCountInString(text) > MaxNumber {
		return nil, errTooManyTiles
	}
	tiles, err := abc.Encode(text)
	if err != nil {
		return nil, err
	}
	var marks []mark
	start := 0
	for end := 1; end <= len(text); end++ {
		if end < len(text) && !utf8.RuneStart(text[end]) {
			continue
		}
		piece := text[start:end]
		spelled, err := abc.Encode(piece)
		rest := tiles[len(marks):]
		if err != nil || len(spelled) > len(rest) || !slices.Equal(spelled, rest[:len(spelled)]) {
			continue
		}
		for _, t := range spelled {
			marks = append(marks, mark{Tile: t, Blank: isLowerCase(piece)})
		}
		start = end
	}
	return marks, nil
}

func isLowerCase(text string) bool {
	return text != strings.ToUpper(text) && text == strings.ToLower(text)
}

// WriteTiles writes tiles so that they read back the same: a letter that would join the next
// into another tile gets brackets too.
func WriteTiles(abc *alphabet.Alphabet, tiles []alphabet.Tile, isBlank func(int) bool) string {
	text := ""
	for i, t := range slices.Backward(tiles) {
		written := WriteTile(abc, t, isBlank(i))
		if marks, _ := ReadTiles(abc, written+text); len(marks) == 0 || marks[0].Tile != t {
			written = "[" + written + "]"
		}
		text = written + text
	}
	return text
}

// WriteTile writes one tile, in brackets if it has several letters.
func WriteTile(abc *alphabet.Alphabet, t alphabet.Tile, blank bool) string {
	letters := abc.Letter(t)
	several := utf8.RuneCountInString(letters) > 1
	if blank {
		letters = writeBlank(abc, t)
	}
	if several {
		return "[" + letters + "]"
	}
	return letters
}

func writeBlank(abc *alphabet.Alphabet, t alphabet.Tile) string {
	letters := abc.Letter(t)
	for _, lower := range []string{strings.ToLower(letters), strings.ToLowerSpecial(unicode.TurkishCase, letters)} {
		tiles, _ := abc.Encode(lower)
		if isLowerCase(lower) && slices.Equal(tiles, []alphabet.Tile{t}) {
			return lower
		}
	}
	return "?" + letters
}

// IsLoneBlank reports whether a mark is a blank that stands for no letter.
func IsLoneBlank(m mark) bool { return m.Kind == LoneBlank }
