package board

import "github.com/sator-go/sator/csp/fill/internal/lexicon"

// An arena is a stack of bytes in chunks that never move.
type arena struct {
	chunks [][]byte
	top    []byte // the chunk that the mark is in
	mark   arenaMark
}

type arenaMark struct{ chunk, used int }

// room returns the first of at least size free bytes, without taking them.
func (a *arena) room(size int) *byte {
	if a.mark.used+size >= len(a.top) {
		a.moveOn(size)
	}
	return at(a.top, a.mark.used)
}

// moveOn moves the mark to the first chunk with room.
func (a *arena) moveOn(size int) {
	const chunkSize = 1 << 20
	for ; ; a.mark = (arenaMark{chunk: a.mark.chunk + 1}) {
		if a.mark.chunk == len(a.chunks) {
			a.chunks = append(a.chunks, lexicon.AlignedBytes(max(chunkSize, 2*size)))
		}
		a.top = a.chunks[a.mark.chunk]
		if a.mark.used+size < len(a.top) {
			return
		}
	}
}

func (a *arena) take(size int) { a.mark.used += size }

func (a *arena) release(to arenaMark) {
	if to.chunk != a.mark.chunk {
		a.top = a.chunks[to.chunk]
	}
	a.mark = to
}
