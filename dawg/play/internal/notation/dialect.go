package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sator-go/sator/dawg/alphabet"
)

// A Dialect spells tiles as records do. They put a tile in brackets only where its letters are tiles too, so
// that Spanish LL is two tiles and [LL] one, and Catalan NY is one.
type Dialect struct{ bracketed []string }

// DialectOf returns that of an alphabet.
func DialectOf(abc *alphabet.Alphabet) (d Dialect) {
	var letters []string
	for t := range abc.All().All() {
		letters = append(letters, abc.Letter(t))
	}
	for _, tile := range letters {
		isNoTile := func(r rune) bool { return !slices.Contains(letters, string(r)) }
		if utf8.RuneCountInString(tile) > 1 && !strings.ContainsFunc(tile, isNoTile) {
			d.bracketed = append(d.bracketed, tile)
		}
	}
	return d
}

var inBrackets = regexp.MustCompile(`\[[^\[\]]*\]`)

// Write takes tiles in Sator's notation.
func (d Dialect) Write(tiles string) string {
	return inBrackets.ReplaceAllStringFunc(tiles, func(tile string) string {
		letters := strings.Trim(tile, "[]")
		if slices.Contains(d.bracketed, strings.ToUpper(strings.TrimPrefix(letters, "?"))) {
			return tile
		}
		return letters
	})
}

// Read returns tiles in Sator's notation, in which a comma keeps two letters apart.
func (d Dialect) Read(tiles string) string {
	var text strings.Builder
	isInside := false
	for i, r := range tiles {
		isInside = r == '[' || isInside && r != ']'
		text.WriteRune(r)
		startsHere := func(tile string) bool { return strings.EqualFold(tiles[i:min(i+len(tile), len(tiles))], tile) }
		if !isInside && slices.ContainsFunc(d.bracketed, startsHere) {
			text.WriteByte(',')
		}
	}
	return text.String()
}
