package wordfile

import (
	"bytes"
	"encoding/binary"
	"path/filepath"
	"strings"

	"github.com/sator-go/sator/dawg"
)

// A Kind is a kind of file.
type Kind string

// The kinds. The last two are known by name, and cannot be read.
const (
	Text     Kind = "text"
	Compiled Kind = "compiled"
	KWG      Kind = ".kwg"
	KBWG     Kind = ".kbwg" // a .kwg with wider indexes
	KAD      Kind = ".kad"  // a .kwg of each word's letters in order, for jumbled games
)

// kindOf tells the kind of a file that is not gzipped. The name may be "".
func kindOf(data []byte, name string) Kind {
	const intactMagic = 5 // bytes; a compiled list is still told from text if the rest is damaged
	extension := Kind(filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")))
	switch {
	case bytes.HasPrefix(data, []byte(dawg.Magic[:intactMagic])):
		return Compiled
	case extension == KBWG, extension == KAD:
		return extension
	case isGraph(data, func(node uint32) (uint32, uint32) { return node >> 22, node & (1<<22 - 1) }):
		return KWG
	case isGraph(data, func(node uint32) (uint32, uint32) { return node&0x3f<<2 | node>>6&3, node >> 8 }):
		return KBWG
	case extension == KWG:
		return KWG
	}
	return Text
}

// isGraph recognises a word graph, which has no mark of its own. Its first node has no tile and
// ends its list, as the last one does, and no node points past the end. unpack returns
// a node's tile with two flags below it, of which the lower says that it ends its list, and its child.
func isGraph(data []byte, unpack func(node uint32) (head, child uint32)) bool {
	const nodeBytes, ends = 4, 1
	if len(data) < 2*nodeBytes || len(data)%nodeBytes != 0 {
		return false
	}
	var head, child uint32
	for at := 0; at < len(data); at += nodeBytes {
		head, child = unpack(binary.LittleEndian.Uint32(data[at:]))
		if at == 0 && head != ends || int(child) >= len(data)/nodeBytes {
			return false
		}
	}
	return head&ends != 0
}
