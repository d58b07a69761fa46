package dawg

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// Match yields the words that fit pattern, in which ?, . or _ is any tile, [AEI]
// one of these, [^AEI] any other, and * any number of tiles. It reads each prefix
// once, however many stars there are. An error names the position, from 1.
func (d *DAWG) Match(pattern string) (iter.Seq[string], error) {
	m := &patternMatcher{}
	rest := []rune(norm.NFC.String(pattern))
	for position := 1; len(rest) > 0; {
		size, err := m.parse(d.Alphabet(), rest)
		if err != nil {
			return nil, fmt.Errorf("pattern %q, position %d: %w", pattern, position, err)
		}
		rest, position = rest[size:], position+size
	}
	if len(m.sets) > wordlist.MaxLength {
		return noWords, nil
	}
	for i, set := range m.sets {
		for t := range set.All() {
			m.takes[t] |= 1 << i
		}
	}
	return words(d, m), nil
}

// A patternMatcher follows every way through the pattern at once.
type patternMatcher struct {
	sets     []alphabet.Set            // of each place that is no star
	stars    uint64                    // the places with a star before them
	trailing bool                      // a star follows the last place
	takes    [alphabet.MaxTiles]uint64 // the places that each tile fits
}

type patternState struct {
	at   uint64 // the places that can come next
	done bool   // past the last
}

const patternMarks = "?._*[]"

// parse reads one element, and returns its size.
func (m *patternMatcher) parse(abc *alphabet.Alphabet, rest []rune) (int, error) {
	switch rest[0] {
	case '*':
		m.trailing = true
		return 1, nil
	case '?', '.', '_':
		m.add(abc.All())
		return 1, nil
	case ']':
		return 0, fmt.Errorf("%c closes nothing", rest[0])
	case '[':
		end := slices.Index(rest, ']')
		if end < 0 {
			return 0, fmt.Errorf("%c is never closed", rest[0])
		}
		set, err := parseClass(abc, string(rest[1:end]))
		m.add(set)
		return end + 1, err
	}
	size := slices.IndexFunc(rest, func(r rune) bool { return strings.ContainsRune(patternMarks, r) })
	if size < 0 {
		size = len(rest)
	}
	tiles, err := abc.Encode(string(rest[:size]))
	if err != nil {
		m.add(0)
	}
	for _, t := range tiles {
		m.add(alphabet.SetOf(t))
	}
	return size, nil
}

// parseClass reads what stands between brackets. A-E is a range in alphabet order.
func parseClass(abc *alphabet.Alphabet, class string) (set alphabet.Set, err error) {
	letters, negated := strings.CutPrefix(class, "^")
	if letters == "" || strings.ContainsAny(letters, patternMarks) {
		return 0, fmt.Errorf("[%s] must hold letters", class)
	}
	runes := []rune(letters)
	tileOf := func(i int) alphabet.Set {
		if tiles, _ := abc.Encode(string(runes[i])); len(tiles) == 1 {
			return alphabet.SetOf(tiles[0])
		}
		return 0
	}
	for i, r := range runes {
		set |= tileOf(i)
		if r == '-' && i > 0 && i+1 < len(runes) {
			from, to := tileOf(i-1), tileOf(i+1)
			if from == 0 || from > to {
				return 0, fmt.Errorf("%s is no range in the alphabet", string(runes[i-1:i+2]))
			}
			set |= to - from
		}
	}
	if negated {
		set = abc.All() &^ set
	}
	return set, nil
}

func (m *patternMatcher) add(set alphabet.Set) {
	if m.trailing {
		m.stars |= 1 << len(m.sets)
	}
	m.sets, m.trailing = append(m.sets, set), false
}

func (m *patternMatcher) Start() patternState {
	if len(m.sets) == 0 {
		return patternState{done: true}
	}
	return patternState{at: 1}
}

func (*patternMatcher) Accepts(s patternState) bool { return s.done }

func (m *patternMatcher) Next(s patternState) (tiles alphabet.Set) {
	if s.at&m.stars != 0 || s.done && m.trailing {
		return ^alphabet.Set(0)
	}
	for at := s.at; at != 0; at &= at - 1 {
		tiles |= m.sets[bits.TrailingZeros64(at)]
	}
	return tiles
}

func (m *patternMatcher) Step(s patternState, t alphabet.Tile) patternState {
	moved, last := s.at&m.takes[t], uint64(1)<<max(0, len(m.sets)-1)
	return patternState{moved&^last<<1 | s.at&m.stars, moved&last != 0 || s.done && m.trailing}
}
