package ahead

import (
	"math"
	"math/bits"
)

// A table remembers the positions of an endgame by keys of 64 bits. Each has two slots to choose from.
type table []slot

type slot struct {
	key, move uint64
	gain      int32
	depth     uint8 // or provedDepth
	bound     bound
}

// A bound says what a slot's gain is. An empty slot has none.
type bound uint8

const (
	atLeast bound = 1 << iota
	atMost
	exact = atLeast | atMost
)

const provedDepth = math.MaxUint8

// newTable suits a number of searches, and has up to 48 MB.
func newTable(work int64) table {
	const fewestBits, mostBits = 8, 21
	return make(table, 1<<min(max(bits.Len64(uint64(work)), fewestBits), mostBits))
}

func slotOf(key, move uint64, v value, depth, alpha, beta int) slot {
	s := slot{key: key, move: move, gain: int32(v.gain), depth: uint8(min(depth, provedDepth-1))}
	if v.isProved {
		s.depth = provedDepth
	}
	if v.gain > alpha {
		s.bound |= atLeast
	}
	if v.gain < beta {
		s.bound |= atMost
	}
	return s
}

func (t table) pair(key uint64) []slot { return t[key&uint64(len(t)-2):][:2] }

func (t table) find(key uint64) slot {
	for _, s := range t.pair(key) {
		if s.key == key {
			return s
		}
	}
	return slot{}
}

// keep replaces what is known of the position, or else the shallower slot.
func (t table) keep(s slot) {
	pair := t.pair(s.key)
	if pair[0].key == s.key || pair[1].key != s.key && pair[0].depth < pair[1].depth {
		pair[0] = s
	} else {
		pair[1] = s
	}
}

// settle reports whether a slot makes a search needless.
func (s slot) settle(depth, alpha, beta int) (value, bool) {
	v := value{int(s.gain), s.depth == provedDepth}
	isEnough := s.bound == exact || s.bound == atLeast && v.gain >= beta || s.bound == atMost && v.gain <= alpha
	return v, isEnough && int(s.depth) >= depth
}
