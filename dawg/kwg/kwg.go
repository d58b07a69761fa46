// Package kwg reads the .kwg lexicon files of word-game programs such as wolges, macondo and MAGPIE.
//
// A file is an array of little-endian 32-bit nodes. From the highest bit, a node has its tile
// (8 bits), whether a word ends with it, whether it is the last of its siblings, and the index
// of its first child (22 bits). Tiles count from 1, and 0 is the GADDAG's separator. Node 0
// points to the DAWG and, if there is one, node 1 to the GADDAG. The format is that of andy-k/wolges.
package kwg

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/text"
)

// MaxBytes is the largest file, before and after gunzip: an index reaches no further.
const MaxBytes = nodeBytes << indexBits

const (
	nodeBytes = 4
	indexBits = 22
	separator = 0
)

type node uint32

func (n node) tile() int   { return int(n >> 24) }
func (n node) final() bool { return n&0x800000 != 0 }
func (n node) last() bool  { return n&0x400000 != 0 }
func (n node) child() int  { return int(n & (1<<indexBits - 1)) }

// Read returns the words of a file. The file names no alphabet, so abc must have the game's
// tiles in the game's order, as a rules file of package play gives them. Nil is A to Z.
//
// The format has no checksum. Read checks the structure and, where a file has both a DAWG and a
// GADDAG, that they hold the same words. Errors name the node.
func Read(r io.Reader, abc *alphabet.Alphabet) (*dawg.DAWG, error) {
	data, err := text.ReadAll(r, MaxBytes)
	if err != nil {
		return nil, err
	}
	abc = cmp.Or(abc, alphabet.English())
	g, err := newGraph(data)
	if err != nil {
		return nil, fmt.Errorf("not a .kwg file, or a damaged one: %w", err)
	}
	if err := g.checkTiles(abc); err != nil {
		return nil, err
	}
	words, err := g.words(abc)
	if err != nil {
		return nil, fmt.Errorf("the .kwg file is damaged: %w", err)
	}
	return words, nil
}

// A graph is the nodes of a file, whose indexes are all in range and whose last list has an end.
type graph []node

func newGraph(data []byte) (graph, error) {
	if len(data) < 2*nodeBytes || len(data)%nodeBytes != 0 {
		return nil, fmt.Errorf("it has %d bytes, and needs a multiple of %d from 8 up", len(data), nodeBytes)
	}
	g := make(graph, len(data)/nodeBytes)
	for i := range g {
		g[i] = node(binary.LittleEndian.Uint32(data[nodeBytes*i:]))
		if g[i].child() >= len(g) {
			return nil, fmt.Errorf("node %d points to node %d, and there are only %d", i, g[i].child(), len(g))
		}
	}
	if !g[len(g)-1].last() {
		return nil, fmt.Errorf("it ends at node %d, in the middle of a list", len(g)-1)
	}
	if g[0].child() == 0 && g.gaddag() == 0 {
		return nil, errors.New("nodes 0 and 1 point to no words")
	}
	return g, nil
}

// gaddag returns the first list of the GADDAG, or 0. Without one, node 1 is an ordinary node, with a tile.
func (g graph) gaddag() int {
	if g[1].tile() != 0 {
		return 0
	}
	return g[1].child()
}

func (g graph) checkTiles(abc *alphabet.Alphabet) error {
	for i, n := range g {
		if n.tile() > abc.Len() {
			return fmt.Errorf("node %d has tile %d, and the alphabet has %d: "+
				"the file is for another alphabet, or damaged",
				i, n.tile(), abc.Len())
		}
	}
	return nil
}

// siblings returns the list that starts at a node. At 0 there is none.
func (g graph) siblings(first int) []node {
	if first == 0 {
		return nil
	}
	return g[first : first+slices.IndexFunc(g[first:], node.last)+1]
}

func (g graph) words(abc *alphabet.Alphabet) (*dawg.DAWG, error) {
	forwards, err := g.spelled(g[0].child(), abc)
	if err != nil || g.gaddag() == 0 {
		return forwards, err
	}
	// The paths of a GADDAG that have no separator are the words, backwards.
	backwards, err := g.spelled(g.gaddag(), abc)
	if err != nil {
		return nil, err
	}
	turned, err := backwards.Reversed()
	if err != nil || g[0].child() == 0 {
		return turned, err
	}
	if !slices.Equal(forwards.Bytes(), turned.Bytes()) {
		return nil, errors.New("its DAWG and its GADDAG hold different words")
	}
	return forwards, nil
}

// spelled returns the words along the paths from a list that have no separator.
func (g graph) spelled(root int, abc *alphabet.Alphabet) (*dawg.DAWG, error) {
	s := survey{g, make([]extent, len(g))}
	if _, err := s.measure(root, 0); err != nil {
		return nil, err
	}
	b := dawg.NewBuilder(abc)
	if err := s.addWords(b, root, make([]alphabet.Tile, 0, wordlist.MaxLength)); err != nil {
		return nil, err
	}
	return b.Finish()
}
