package wordlist

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
)

var (
	errNoLetters = errors.New("it has no letters")
	errTooLong   = fmt.Errorf("it is longer than %d letters", MaxLength)
	errScore     = errors.New("its score does not fit 32 bits")
	errTooMany   = fmt.Errorf("more than the limit of %d words", MaxWords)
)

// A builder collects entries. To infer an alphabet it starts from A to Z and
// sets other words aside, so the common list is encoded only once.
type builder struct {
	list   *List
	infer  bool
	aside  []entry
	reject func(line int, word string, err error)

	keepHighest bool // of a repeated word's scores, instead of the last
}

type entry struct {
	line  int
	word  string
	score int
}

func newBuilder(abc *alphabet.Alphabet, reject func(line int, word string, err error)) *builder {
	b := &builder{list: &List{abc: abc, starts: []uint32{0}}, infer: abc == nil, reject: reject}
	if b.infer {
		b.list.abc = alphabet.English()
	}
	return b
}

// reserve makes room for so many words and tiles in an empty builder.
func (b *builder) reserve(words, tiles int) {
	b.list.tiles = make([]alphabet.Tile, 0, tiles)
	b.list.starts = make([]uint32, 1, words+1)
	b.list.scores = make([]int32, 0, words)
}

func (b *builder) full() bool { return b.list.Len()+len(b.aside) > MaxWords }

func (b *builder) add(line int, word string, score int) {
	const maxWordBytes = 64 * MaxLength // room for accents and separators
	l := b.list
	if len(word) > maxWordBytes {
		b.reject(line, word, errTooLong)
		return
	}
	tiles, err := l.abc.Append(l.tiles, word)
	switch length := len(tiles) - len(l.tiles); {
	case b.full():
		b.reject(line, word, errTooMany)
	case err != nil && b.infer:
		b.aside = append(b.aside, entry{line, strings.Clone(word), score})
	case err != nil:
		b.reject(line, word, err)
	case length == 0:
		b.reject(line, word, errNoLetters)
	case length > MaxLength:
		b.reject(line, word, errTooLong)
	case score < math.MinInt32 || score > math.MaxInt32:
		b.reject(line, word, errScore)
	default:
		l.tiles = tiles
		l.endWord(int32(score))
		l.setJoints(l.Len()-1, jointsOf(word, l.abc, length))
	}
}

func (b *builder) finish() (*List, error) {
	if b.full() {
		return nil, errTooMany
	}
	if len(b.aside) > 0 {
		if err := b.widen(); err != nil {
			return nil, err
		}
	}
	b.list.index(b.keepHighest)
	return b.list, nil
}

// widen moves to the inferred alphabet and adds the words set aside.
func (b *builder) widen() error {
	l, aside := b.list, b.aside
	var used alphabet.Set
	for _, t := range l.tiles {
		used |= 1 << t
	}
	abc, err := alphabet.Infer(func(yield func(string) bool) {
		for t := range used.All() {
			if !yield(l.abc.Letter(t)) {
				return
			}
		}
		for _, e := range aside {
			// A line that will be skipped must not add tiles.
			if !strings.ContainsAny(e.word, "!\"#$%&()*+,./:;<=>?@[\\]^_{|}~") && !yield(e.word) {
				return
			}
		}
	})
	if err != nil {
		return err
	}
	var moved [alphabet.MaxTiles]alphabet.Tile
	for t := range used.All() {
		tiles, err := abc.Encode(l.abc.Letter(t))
		if err != nil {
			return err
		}
		moved[t] = tiles[0]
	}
	for i, t := range l.tiles {
		l.tiles[i] = moved[t]
	}
	l.abc, b.infer, b.aside = abc, false, nil
	for _, e := range aside {
		b.add(e.line, e.word, e.score)
	}
	return nil
}
