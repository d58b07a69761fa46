package alphabet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/internal/text"
)

// A LetterError reports a character that an alphabet has no tile for.
type LetterError struct {
	Letter   string
	Alphabet string // its name, if it has one
}

// Error names the character and the alphabet.
func (e *LetterError) Error() string {
	return fmt.Sprintf("%q is not in the %s", e.Letter, strings.TrimSpace(e.Alphabet+" alphabet"))
}

// Encode returns the tiles of text, or a [*LetterError].
func (a *Alphabet) Encode(text string) ([]Tile, error) {
	return a.Append(make([]Tile, 0, len(text)), text)
}

// Append is like Encode but appends to dst. On an error it returns dst as it was.
// Text that holds only the alphabet's own single letters allocates nothing.
func (a *Alphabet) Append(dst []Tile, text string) ([]Tile, error) {
	out := dst
	for _, r := range text {
		if r >= directRunes {
			return a.appendNormalised(dst, text)
		}
		reading := uint32(a.direct[r])
		if reading == 0 {
			if reading = a.learned[r].Load(); reading == 0 {
				reading = a.learn(r)
			}
			if reading == needsContext {
				return a.appendNormalised(dst, text)
			}
		}
		out = append(out, Tile(reading-1))
	}
	return out, nil
}

// needsContext stands in place of 1 + a tile, for a rune that is not the same one tile in every text.
const needsContext = MaxTiles + 1

func (a *Alphabet) learn(r rune) (reading uint32) {
	reading = needsContext
	key := []rune(a.upper(string(r)))
	if len(key) == 1 && !unicode.IsMark(r) && !slices.Contains(a.starts, key[0]) {
		if tiles, err := a.appendNormalised(nil, string(r)); err == nil && len(tiles) == 1 {
			reading = uint32(tiles[0]) + 1
		}
	}
	a.learned[r].Store(reading)
	return reading
}

func (a *Alphabet) appendNormalised(dst []Tile, text string) ([]Tile, error) {
	out := dst
	rest := strings.Map(dropSeparator, a.upper(text))
	for rest != "" {
		if tiles, size := a.match(rest); size > 0 {
			out, rest = append(out, tiles...), rest[size:]
			continue
		}
		r, size := utf8.DecodeRuneInString(rest)
		plain := simplify(r)
		if plain == rest[:size] {
			return dst, &LetterError{Letter: strings.Clone(plain), Alphabet: a.spec.Name}
		}
		for rest = rest[size:]; plain != ""; plain = plain[size:] {
			var tiles []Tile
			tiles, size = a.match(plain)
			if size == 0 {
				return dst, &LetterError{Letter: string(r), Alphabet: a.spec.Name}
			}
			out = append(out, tiles...)
		}
	}
	return out, nil
}

// match reads the longest tile or spelling at the start of text.
func (a *Alphabet) match(text string) (tiles []Tile, size int) {
	for size = min(len(text), a.longest); size > 0; size-- {
		if tiles, ok := a.reads[text[:size]]; ok {
			return tiles, size
		}
	}
	return nil, 0
}

// upper gives the one form that all cases and compositions of text share.
func (a *Alphabet) upper(text string) string {
	text = norm.NFKC.String(strings.ReplaceAll(text, "´", "'"))
	if a.spec.DottedI {
		text = strings.ToUpperSpecial(unicode.TurkishCase, text)
	} else {
		text = strings.ToUpper(text)
	}
	return norm.NFC.String(strings.ReplaceAll(text, "ẞ", "ß"))
}

func isSeparator(r rune) bool {
	if r < utf8.RuneSelf {
		return r == ' ' || r == '-' || r == '\'' || r == '`'
	}
	return unicode.IsSpace(r) || unicode.In(r, unicode.Pd, unicode.Cf) || strings.ContainsRune("‘’ʼʻ′−", r)
}

func dropSeparator(r rune) rune {
	if isSeparator(r) {
		return -1
	}
	return r
}

// plainLatin spells the Latin letters that Unicode does not decompose.
var plainLatin = map[rune]string{
	'ß': "SS", 'Æ': "AE", 'Œ': "OE", 'Þ': "TH", 'Ø': "O", 'Ł': "L", 'Đ': "D", 'Ð': "D", 'Ħ': "H", 'Ŧ': "T",
}

// simplify drops the accent of an upper-case Latin or Greek letter. Other
// scripts keep theirs, since Й is not И; only loose stress marks and vowel points go.
// Hebrew's final letters become the plain ones.
func simplify(r rune) string {
	if r >= 0x300 && r < 0x370 || isVowelPoint(r) {
		return ""
	}
	if r >= utf8.RuneSelf && unicode.In(r, unicode.Latin, unicode.Greek) {
		r, _ = utf8.DecodeRuneInString(norm.NFD.String(string(r)))
		r = unicode.ToUpper(r)
	}
	if plain, ok := plainLatin[r]; ok {
		return plain
	}
	return string(text.PlainForm(r))
}

// isVowelPoint reports whether r is one of the marks that Hebrew, Arabic and Syriac
// may write around a letter, or the stroke that only stretches an Arabic word.
func isVowelPoint(r rune) bool {
	const hebrewStart, syriacEnd, stretch = 0x590, 0x750, 0x640
	return r >= hebrewStart && r < syriacEnd && (unicode.Is(unicode.Mn, r) || r == stretch)
}
