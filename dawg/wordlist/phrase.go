package wordlist

import (
	"slices"
	"strings"
	"unicode"

	"github.com/sator-go/sator/dawg/alphabet"
)

// joints are where the words of a phrase meet. Bit i stands for the place before tile i.
type joints struct{ spaces, hyphens uint64 }

// Phrase is like [List.Word], with the spaces and hyphens that the word had in a text list or in [New].
// [Enumeration] turns it into the lengths that a British clue ends in. A compiled list keeps no such breaks.
func (l *List) Phrase(i int) string {
	j := l.jointsAt(i)
	var phrase strings.Builder
	for position, t := range l.Tiles(i) {
		if j.spaces>>position&1 != 0 {
			phrase.WriteByte(' ')
		} else if j.hyphens>>position&1 != 0 {
			phrase.WriteByte('-')
		}
		phrase.WriteString(l.abc.Letter(t))
	}
	return phrase.String()
}

func (l *List) jointsAt(i int) joints {
	if i < len(l.joints) {
		return l.joints[i]
	}
	return joints{}
}

// setJoints takes memory only from the first phrase on, so a list without any pays nothing.
func (l *List) setJoints(i int, j joints) {
	if i >= len(l.joints) {
		if j == (joints{}) {
			return
		}
		if i >= cap(l.joints) {
			l.joints = slices.Grow(l.joints, max(i+1, cap(l.scores))-len(l.joints))
		}
		l.joints = l.joints[:i+1]
	}
	l.joints[i] = j
}

// jointsOf returns those of a text that an alphabet spells in so many tiles.
func jointsOf(text string, abc *alphabet.Alphabet, length int) (j joints) {
	var room [MaxLength]alphabet.Tile
	for at, r := range text {
		isSpace := unicode.IsSpace(r)
		if !isSpace && !unicode.Is(unicode.Pd, r) || hasTile(abc, r) {
			continue
		}
		before, err := abc.Append(room[:0], text[:at])
		switch {
		case err != nil || len(before) == 0 || len(before) >= length:
		case isSpace:
			j.spaces |= 1 << len(before)
		default:
			j.hyphens |= 1 << len(before)
		}
	}
	return j
}

func hasTile(abc *alphabet.Alphabet, r rune) bool {
	tiles, err := abc.Encode(string(r))
	return err == nil && len(tiles) > 0
}
