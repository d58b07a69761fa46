package wordlist

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/internal/joints"
)

// Phrase is like [List.Word], with the spaces and hyphens that the word had in a text list or in [New].
// [Enumeration] turns it into the lengths that a British clue ends in. A compiled list keeps no such breaks.
func (l *List) Phrase(i int) string {
	j := l.joints.At(i)
	var phrase strings.Builder
	for position, t := range l.Tiles(i) {
		if j.Spaces>>position&1 != 0 {
			phrase.WriteByte(' ')
		} else if j.Hyphens>>position&1 != 0 {
			phrase.WriteByte('-')
		}
		phrase.WriteString(l.abc.Letter(t))
	}
	return phrase.String()
}

func (l *List) setJoints(i int, j joints.Set) { l.joints.Put(i, j, cap(l.scores)) }

// jointsOf returns those of a text that an alphabet spells in so many tiles.
func jointsOf(text string, abc *alphabet.Alphabet, length int) (j joints.Set) {
	var room [MaxLength]alphabet.Tile
	for at, r := range text {
		if r > ' ' && r != '-' && r < utf8.RuneSelf || r > '\u00a0' && r < '\u058a' { // no space or dash is among these
			continue
		}
		isSpace := unicode.IsSpace(r)
		if !isSpace && !unicode.Is(unicode.Pd, r) || hasTile(abc, r) {
			continue
		}
		before, err := abc.Append(room[:0], text[:at])
		switch {
		case err != nil || len(before) == 0 || len(before) >= length:
		case isSpace:
			j.Spaces |= 1 << len(before)
		default:
			j.Hyphens |= 1 << len(before)
		}
	}
	return j
}

func hasTile(abc *alphabet.Alphabet, r rune) bool {
	tiles, err := abc.Encode(string(r))
	return err == nil && len(tiles) > 0
}
