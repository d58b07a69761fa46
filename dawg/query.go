package dawg

import (
	"iter"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// All yields every word. Like all queries, it gives upper case in alphabet order.
func (d *DAWG) All() iter.Seq[string] { return d.Prefix("") }

// Prefix yields the words that start with the tiles of prefix. It matches
// nothing if a letter is outside the alphabet.
func (d *DAWG) Prefix(prefix string) iter.Seq[string] {
	tiles, err := d.Alphabet().Encode(prefix)
	if err != nil {
		return noWords
	}
	return words(d, prefixMatcher(tiles))
}

type prefixMatcher []alphabet.Tile

func (prefixMatcher) Start() int                      { return 0 }
func (prefixMatcher) Step(i int, _ alphabet.Tile) int { return i + 1 }
func (m prefixMatcher) Accepts(i int) bool            { return i >= len(m) }

func (m prefixMatcher) Next(i int) alphabet.Set {
	if i < len(m) {
		return alphabet.SetOf(m[i])
	}
	return ^alphabet.Set(0)
}

// Anagrams yields the words that use every tile of rack. A ?, . or _ is a blank.
func (d *DAWG) Anagrams(rack string) iter.Seq[string] { return d.anagrams(rack, true) }

// SubAnagrams yields the words that can be made from some of the tiles of rack.
// Anything on it that is outside the alphabet goes unused.
func (d *DAWG) SubAnagrams(rack string) iter.Seq[string] { return d.anagrams(rack, false) }

// AnagramTiles is like [DAWG.Anagrams] for a rack of tiles and blanks, which text cannot always
// tell apart: Dutch IJS may be two tiles or three. The slice that it yields is reused.
func (d *DAWG) AnagramTiles(rack []alphabet.Tile, blanks int) iter.Seq[[]alphabet.Tile] {
	return Walk(d, rackMatcher{rackOf(rack, blanks), true})
}

// SubAnagramTiles is like [DAWG.SubAnagrams] for a rack of tiles and blanks. The slice that it yields is reused.
func (d *DAWG) SubAnagramTiles(rack []alphabet.Tile, blanks int) iter.Seq[[]alphabet.Tile] {
	return Walk(d, rackMatcher{rackOf(rack, blanks), false})
}

func (d *DAWG) anagrams(letters string, whole bool) iter.Seq[string] {
	runs := strings.Split(strings.NewReplacer(".", "?", "_", "?").Replace(letters), "?")
	var tiles []alphabet.Tile
	for _, run := range runs {
		tiles = append(tiles, d.spell(run)...)
	}
	return words(d, rackMatcher{rackOf(tiles, len(runs)-1), whole})
}

// foreign stands for a character that the alphabet has no tile for.
const foreign alphabet.Tile = alphabet.MaxTiles

// spell is like Encode, but takes any text.
func (d *DAWG) spell(text string) []alphabet.Tile {
	const longestTile = 32 // in characters
	if tiles, err := d.Alphabet().Encode(text); err == nil {
		return tiles
	}
	var tiles []alphabet.Tile
	for rest := []rune(norm.NFC.String(text)); len(rest) > 0; {
		// Take the longest start that the alphabet can read, since a tile may have several letters.
		size := min(len(rest), longestTile)
		for ; size > 0; size-- {
			if more, err := d.Alphabet().Append(tiles, string(rest[:size])); err == nil {
				tiles = more
				break
			}
		}
		if size == 0 {
			tiles, size = append(tiles, foreign), 1
		}
		rest = rest[size:]
	}
	return tiles
}

type rack struct {
	counts       [alphabet.MaxTiles]uint8
	tiles        alphabet.Set // those with a count
	blanks, size int
}

func rackOf(tiles []alphabet.Tile, blanks int) rack {
	r := rack{blanks: max(blanks, 0)}
	r.size = len(tiles) + r.blanks
	for _, t := range tiles {
		if t < foreign {
			r.counts[t] = min(r.counts[t]+1, wordlist.MaxLength)
			r.tiles |= alphabet.SetOf(t)
		}
	}
	return r
}

type rackMatcher struct {
	rack  rack
	whole bool
}

func (m rackMatcher) Start() rack         { return m.rack }
func (m rackMatcher) Accepts(r rack) bool { return !m.whole || r.size == 0 }

func (rackMatcher) Next(r rack) alphabet.Set {
	if r.blanks > 0 {
		return ^alphabet.Set(0)
	}
	return r.tiles
}

// Step spends a blank only when it must, which loses no word.
func (rackMatcher) Step(r rack, t alphabet.Tile) rack {
	r.size--
	if !r.tiles.Has(t) {
		r.blanks--
	} else if r.counts[t]--; r.counts[t] == 0 {
		r.tiles &^= alphabet.SetOf(t)
	}
	return r
}

// Near yields the words that at most distance insertions, deletions and
// substitutions of a tile turn into word, which may have letters outside the alphabet.
func (d *DAWG) Near(word string, distance int) iter.Seq[string] {
	tiles := d.spell(word)
	if distance < 0 || len(tiles)-wordlist.MaxLength > distance {
		return noWords
	}
	return func(yield func(string) bool) {
		words(d, &editMatcher{tiles, distance, make([]int, (wordlist.MaxLength+1)*(len(tiles)+1))})(yield)
	}
}

// An editMatcher's state is a depth. The walk is depth first, so one row of
// Levenshtein's table for each depth is enough.
type editMatcher struct {
	word     []alphabet.Tile
	distance int
	rows     []int
}

func (m *editMatcher) row(depth int) []int { return m.rows[depth*(len(m.word)+1):][:len(m.word)+1] }

func (m *editMatcher) Accepts(depth int) bool { return m.row(depth)[len(m.word)] <= m.distance }

func (m *editMatcher) Start() int {
	for i := range m.row(0) {
		m.rows[i] = i
	}
	return 0
}

func (m *editMatcher) Next(depth int) (tiles alphabet.Set) {
	row := m.row(depth)
	if slices.Min(row) < m.distance {
		return ^alphabet.Set(0)
	}
	for i, t := range m.word {
		if row[i] == m.distance && t != foreign {
			tiles |= alphabet.SetOf(t)
		}
	}
	return tiles
}

func (m *editMatcher) Step(depth int, t alphabet.Tile) int {
	above, row := m.row(depth), m.row(depth+1)
	row[0] = depth + 1
	for i, wanted := range m.word {
		diagonal := above[i]
		if wanted != t {
			diagonal++
		}
		row[i+1] = min(diagonal, above[i+1]+1, row[i]+1)
	}
	return depth + 1
}
