package dawg

import (
	"encoding/binary"
	"math/bits"

	"github.com/sator-go/sator/dawg/alphabet"
)

// A doubleArray lays states into the gaps between one another, and stores equal states once.
type doubleArray struct {
	edges []edge
	used  bitset // places that hold an edge
	taken bitset // bases; two states with one base would share their edges
	top   int    // the highest base
	low   int    // no base below this is tried

	// A state whose last edge leads to the newest state must be new itself. Most
	// are, and those are filed under that target, which spares them the register.
	newest      int
	firstParent []uint32 // by base: the parent's base, and above it the number of its edges

	register []registered // open addressing
	states   int
}

type registered struct {
	hash uint32 // with the number of edges above countShift
	base uint32 // 0 if the place is free
}

const countShift = 25

// intern returns the base of the state with these edges, placing it if it is new.
func (a *doubleArray) intern(edges []edge) int {
	count := uint32(len(edges)) << countShift
	if target := edges[len(edges)-1].base(); target != 0 {
		parent := a.firstParent[target]
		if base := parent ^ count; base>>countShift == 0 && a.holds(int(base), edges) {
			return int(base)
		}
		if parent == 0 && target == a.newest {
			base := a.place(edges)
			a.firstParent[target] = count | uint32(base)
			return base
		}
	}
	if 2*a.states >= len(a.register) {
		a.growRegister()
	}
	sum := uint64(0)
	for _, e := range edges {
		sum = (sum + uint64(e)) * 0x9e3779b97f4a7c15
		sum ^= sum >> 29
	}
	hash := uint32(sum>>39) | count
	mask := uint32(len(a.register) - 1)
	at := hash & mask
	for ; a.register[at].base != 0; at = (at + 1) & mask {
		if r := a.register[at]; r.hash == hash && a.holds(int(r.base), edges) {
			return int(r.base)
		}
	}
	base := a.place(edges)
	a.register[at] = registered{hash, uint32(base)}
	a.states++
	return base
}

func (a *doubleArray) holds(base int, edges []edge) bool {
	for _, e := range edges {
		if a.edges[base+int(e.tile())] != e {
			return false
		}
	}
	return true
}

func (a *doubleArray) growRegister() {
	old := a.register
	a.register = make([]registered, max(256, 4*len(old)))
	mask := uint32(len(a.register) - 1)
	for _, r := range old {
		if r.base != 0 {
			at := r.hash & mask
			for a.register[at].base != 0 {
				at = (at + 1) & mask
			}
			a.register[at] = r
		}
	}
}

// place finds the lowest base above its targets where the edges fit, trying 64 at a time.
func (a *doubleArray) place(edges []edge) int {
	const window = 1024 // older gaps are given up, to keep the time for a state constant
	a.low = max(a.low, a.top-window, 1)
	if len(a.edges) < a.top+4*alphabet.MaxTiles {
		size := max(1024, 2*len(a.edges))
		a.edges, a.firstParent = grown(a.edges, size), grown(a.firstParent, size)
		a.used, a.taken = grown(a.used, size/64), grown(a.taken, size/64)
	}
	from := a.low
	for _, e := range edges {
		from = max(from, e.base()+1)
	}
	for ; ; from += 64 {
		free := ^a.taken.window(from)
		for i := 0; i < len(edges) && free != 0; i++ {
			free &^= a.used.window(from + int(edges[i].tile()))
		}
		if free == 0 {
			continue
		}
		base := from + bits.TrailingZeros64(free)
		a.taken.set(base)
		for _, e := range edges {
			a.edges[base+int(e.tile())] = e
			a.used.set(base + int(e.tile()))
		}
		a.top, a.newest = max(a.top, base), base
		return base
	}
}

func grown[T edge | uint32 | uint64](s []T, size int) []T {
	larger := make([]T, size)
	copy(larger, s)
	return larger
}

// bytes returns the array with room after every base for any tile.
func (a *doubleArray) bytes() []byte {
	out := make([]byte, 4*(a.top+alphabet.MaxTiles))
	for i, e := range a.edges[:min(len(a.edges), len(out)/4)] {
		binary.LittleEndian.PutUint32(out[4*i:], uint32(e))
	}
	return out
}

type bitset []uint64

func (s bitset) set(i int) { s[i>>6] |= 1 << (i & 63) }

// window returns bits i to i+63.
func (s bitset) window(i int) uint64 { return s[i>>6]>>(i&63) | s[i>>6+1]<<1<<(63-i&63) }
