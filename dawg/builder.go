package dawg

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A Builder makes a DAWG from words in alphabet order. It holds only the minimal
// automaton so far and the path of the last word (Daciuk, Mihov, Watson and
// Watson, 2000). For words in any order, use [New] or [FromList].
// The zero value is an empty builder in the alphabet A to Z.
type Builder struct {
	abc   *alphabet.Alphabet
	array doubleArray
	last  []alphabet.Tile // in room
	room  [wordlist.MaxLength]alphabet.Tile
	// The edges of the states on the last word's path; state i's start at starts[i].
	// The last edge of each has no target yet.
	pending []edge
	starts  [wordlist.MaxLength + 1]int
	words   int
	scores  []byte // nil while all are the default
	err     error
	// Most states have one edge and end many words, like those of -ING. This caches the edge to each.
	recent *[1 << recentBits][2]edge
}

const recentBits = 13

// NewBuilder returns an empty builder. A nil alphabet is A to Z.
func NewBuilder(abc *alphabet.Alphabet) *Builder {
	return &Builder{abc: cmp.Or(abc, alphabet.English()), recent: new([1 << recentBits][2]edge)}
}

// Add adds a word that does not come before the last one. If it is the last one
// again, only the score changes. A refused word leaves the builder as it was.
func (b *Builder) Add(word []alphabet.Tile, score int) error {
	if b.abc == nil && b.err == nil {
		*b = *NewBuilder(nil)
	}
	if b.err != nil {
		return b.err
	}
	shared := 0
	for last := b.last[:min(len(word), len(b.last))]; shared < len(last) && word[shared] == last[shared]; {
		shared++
	}
	if err := b.check(word, shared, score); err != nil {
		return err
	}
	if shared < len(word) {
		b.freeze(shared)
		pending := b.pending
		for depth := shared; depth < len(word); depth++ {
			pending = append(pending, edge(word[depth]))
			b.starts[depth+1], b.room[depth] = len(pending), word[depth]
		}
		pending[len(pending)-1] |= finalFlag
		b.pending, b.last = pending, b.room[:len(word)]
		b.words++
	}
	b.setScore(score)
	return b.err
}

func (b *Builder) check(word []alphabet.Tile, shared, score int) error {
	highest := alphabet.Tile(0)
	for _, t := range word[shared:] {
		highest = max(highest, t)
	}
	switch {
	case len(word) == 0 || len(word) > wordlist.MaxLength:
		return fmt.Errorf("a word has 1 to %d tiles, not %d", wordlist.MaxLength, len(word))
	case int(highest) >= b.abc.Len():
		return fmt.Errorf("tile %d is not in the alphabet", highest)
	case shared < len(b.last) && (shared == len(word) || word[shared] < b.last[shared]):
		return fmt.Errorf("%s comes before %s: words must be added in alphabet order",
			b.abc.Decode(word), b.abc.Decode(b.last))
	case score < math.MinInt32 || score > math.MaxInt32:
		return fmt.Errorf("the score of %s does not fit 32 bits", b.abc.Decode(word))
	}
	return nil
}

func (b *Builder) setScore(score int) {
	if b.scores == nil && score == wordlist.DefaultScore {
		return
	}
	for len(b.scores) < 4*b.words {
		b.scores = binary.LittleEndian.AppendUint32(b.scores, wordlist.DefaultScore)
	}
	binary.LittleEndian.PutUint32(b.scores[4*(b.words-1):], uint32(score))
}

// freeze stores the states deeper than depth, which can gain no more edges.
func (b *Builder) freeze(depth int) {
	pending := b.pending
	for at := len(b.last); at > depth; at-- {
		start := b.starts[at]
		if edges := pending[start:]; len(edges) == 1 {
			known := &b.recent[edges[0]*0x9e3779b1>>(32-recentBits)]
			if known[0] != edges[0] {
				known[0], known[1] = edges[0], b.store(edges)
			}
			pending[start-1] |= known[1]
		} else if len(edges) > 1 {
			pending[start-1] |= b.store(edges)
		}
		pending = pending[:start]
	}
	b.pending = pending
}

// store returns an edge to the state with these edges.
func (b *Builder) store(edges []edge) edge {
	if len(edges) == 0 || b.err != nil {
		return 0
	}
	base := b.array.intern(edges)
	if base > MaxEdges {
		b.err = fmt.Errorf("the automaton has more than the limit of %d edges", MaxEdges)
	}
	return edge(base) << baseShift
}

// Finish returns the automaton. The builder cannot be used again.
func (b *Builder) Finish() (*DAWG, error) {
	if b.abc == nil && b.err == nil {
		*b = *NewBuilder(nil)
	}
	b.freeze(0)
	root := b.store(b.pending)
	if b.err != nil {
		return nil, b.err
	}
	d := &DAWG{abc: b.abc, edges: b.array.bytes(), scores: b.scores, root: root, words: b.words}
	*b = Builder{err: errors.New("the builder is finished")}
	return d, d.findStates()
}

// New returns the automaton of words in any order, in an alphabet inferred from them.
func New(words ...string) (*DAWG, error) {
	list, err := wordlist.Of(words...)
	if err != nil {
		return nil, err
	}
	return FromList(list)
}

// FromList returns the automaton of a list's words and scores.
func FromList(list *wordlist.List) (*DAWG, error) {
	if list == nil {
		return nil, errors.New("no word list")
	}
	return build(list.Alphabet(), list.Len(), list.Tiles, list.Score)
}

func build(abc *alphabet.Alphabet, n int, tiles func(int) []alphabet.Tile, score func(int) int) (*DAWG, error) {
	b := NewBuilder(abc)
	for _, i := range sortedOrder(n, tiles) {
		if err := b.Add(tiles(int(i)), score(int(i))); err != nil {
			return nil, err
		}
	}
	return b.Finish()
}

func reverseAll(n int, tiles func(int) []alphabet.Tile) func(int) []alphabet.Tile {
	var all []alphabet.Tile
	starts := make([]int, n+1)
	for i := range n {
		all = append(all, tiles(i)...)
		starts[i+1] = len(all)
		slices.Reverse(all[starts[i]:])
	}
	return func(i int) []alphabet.Tile { return all[starts[i]:starts[i+1]] }
}
