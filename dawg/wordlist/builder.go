package wordlist

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sator-go/sator/dawg/alphabet"
)

var (
	errNoLetters   = errors.New("it has no letters")
	errTooLong     = fmt.Errorf("it is longer than %d letters", MaxLength)
	errScore       = errors.New("its score does not fit 32 bits")
	errOtherScript = errors.New("it is not in A to Z")
	errTooMany     = fmt.Errorf("more than the limit of %d words", MaxWords)
)

// A builder collects entries. To infer an alphabet it starts from A to Z and
// sets other words aside, so the common list is encoded only once.
type builder struct {
	list   *List
	infer  bool
	aside  []entry
	reject func(line int, word string, err error)

	keepHighest bool // of a repeated word's scores, instead of the last
	// mayDropRarest lets a list with too many signs do without the rarest, if that costs few words.
	mayDropRarest bool
	tooRare       int // words
}

type entry struct {
	word        string
	line, score int32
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
	tiles, err := l.tiles, errOtherScript
	if !b.infer || !startsInOtherScript(word) {
		tiles, err = l.abc.Append(l.tiles, word)
	}
	switch length := len(tiles) - len(l.tiles); {
	case b.full():
		b.reject(line, word, errTooMany)
	case score < math.MinInt32 || score > math.MaxInt32:
		b.reject(line, word, errScore)
	case err != nil && b.infer:
		b.setAside(entry{word, int32(line), int32(score)})
	case err != nil:
		b.reject(line, word, err)
	case length == 0:
		b.reject(line, word, errNoLetters)
	case length > MaxLength:
		b.reject(line, word, errTooLong)
	default:
		l.tiles = tiles
		l.endWord(int32(score))
		l.setJoints(l.Len()-1, jointsOf(word, l.abc, length))
	}
}

// startsInOtherScript knows Greek, Cyrillic, Armenian, Hebrew and Arabic. It is much quicker than failing to encode.
func startsInOtherScript(word string) bool {
	r, _ := utf8.DecodeRuneInString(word)
	return r >= '\u0370' && r < '\u0700' && unicode.In(r, unicode.Ll, unicode.Lu, unicode.Lo)
}

// setAside makes room for all that is to come, once it is plain that the list is not in A to Z.
func (b *builder) setAside(e entry) {
	const many = 1000
	if len(b.aside) == many && b.list.Len() < many {
		b.aside = slices.Grow(b.aside, max(0, cap(b.list.scores)-many))
	}
	b.aside = append(b.aside, e)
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
	var counts [alphabet.MaxTiles]int
	for _, t := range l.tiles {
		used |= 1 << t
		counts[t] = min(counts[t]+1, 1000) // enough to be none of the rarest
	}
	abc, err := alphabet.Infer(func(yield func(string) bool) {
		for t := range used.All() {
			if !yield(strings.Repeat(l.abc.Letter(t), counts[t])) {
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
	if tooMany, ok := errors.AsType[commonestError](err); ok && b.mayDropRarest {
		abc, err = b.withoutRarest(tooMany)
	}
	if err != nil {
		return err
	}
	var moved [alphabet.MaxTiles]alphabet.Tile
	for t := range used.All() {
		tiles, err := abc.Encode(l.abc.Letter(t))
		if err != nil { // it is one of the rarest, so the words of A to Z must be read again
			b.list = &List{starts: []uint32{0}}
			for i := range l.Len() {
				aside = append(aside, entry{l.Phrase(i), 0, l.scores[i]})
			}
			break
		}
		moved[t] = tiles[0]
	}
	l = b.list
	for i, t := range l.tiles {
		l.tiles[i] = moved[t]
	}
	l.abc, b.infer, b.aside = abc, false, nil
	for _, e := range aside {
		b.add(int(e.line), e.word, int(e.score))
	}
	return nil
}

// A commonestError is that of [alphabet.Infer] for too many signs.
type commonestError interface {
	error
	Commonest() *alphabet.Alphabet
}

// withoutRarest returns the alphabet of the commonest signs, unless that loses one word in twenty.
func (b *builder) withoutRarest(tooMany commonestError) (*alphabet.Alphabet, error) {
	abc := tooMany.Commonest()
	var room []alphabet.Tile
	count := func(word string) {
		var err error
		if room, err = abc.Append(room[:0], word); err != nil {
			b.tooRare++
		}
	}
	for word := range b.list.All() {
		count(word)
	}
	for _, e := range b.aside {
		count(e.word)
	}
	if 20*b.tooRare >= b.list.Len()+len(b.aside) {
		return nil, tooMany
	}
	return abc, nil
}
