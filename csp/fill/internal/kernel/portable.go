package kernel

// The portable kernel works from a list of the surviving words' numbers, which beats a bitset
// without vector instructions. The narrowest test makes the list, the others sift it, and
// then the columns are gathered by it. The loops are functions of their own to keep their
// variables in registers.

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// A span is the start of an array. The kernel indexes it by the numbers of a table's own
// words, which need no bounds check.
type span[T byte | uint32] struct{ first *T }

func (s span[T]) at(i int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(s.first), i*int(unsafe.Sizeof(*s.first))))
}

func (s span[T]) from(i int) span[T] { return span[T]{s.at(i)} }

type column = span[byte]

// A membership has 1 for each byte that is in a set, and 0 for the others.
type membership [256]byte

func (m *membership) load(set uint64, wide bool) {
	const ones = 0x0101010101010101
	size := 32
	if wide {
		size = 64
	}
	for i := 0; i < size; i += 8 {
		// Each byte gets a copy of eight bits and keeps its own, which the sum carries to its top.
		own := set & 0xff * ones & 0x8040201008040201
		binary.LittleEndian.PutUint64(m[i:], (own+0x7f*ones)>>7&ones)
		set >>= 8
	}
}

func revisePortable(j *Job) int {
	live, src := span[uint32]{(*uint32)(unsafe.Pointer(&j.scratch[0]))}, column{j.Src}
	tests := j.Tests[:j.NumTests]
	first := narrowest(tests)
	var count int
	if test := tests[first]; test.Set&(test.Set-1) == 0 {
		count = scanFor(live, src.from(test.Offset), j.N, byte(bits.TrailingZeros64(test.Set)))
	} else {
		j.members.load(test.Set, j.Wide)
		count = scan(live, src.from(test.Offset), j.N, &j.members)
	}
	for i, test := range tests {
		if i != first {
			j.members.load(test.Set, j.Wide)
			count = sift(live, count, src.from(test.Offset), &j.members)
		}
	}
	if count == 0 || count == j.N {
		return count
	}
	j.Stride = Stride(count)
	dst, numbers := column{j.Dst}, unsafe.Slice(live.first, count)
	for i := 0; i < j.NumColumns; i += 2 {
		a, b := j.Columns[i], j.Columns[min(i+1, j.NumColumns-1)] // an odd one out is packed twice
		j.Sets[i], j.Sets[i+1] = packTwo(dst.from(i*j.Stride), dst.from((i+1)*j.Stride),
			src.from(a), src.from(b), numbers)
	}
	return count
}

// narrowest returns the index of the test with the smallest set.
func narrowest(tests []Test) int {
	least := Block * MaxColumns * 2
	for i := range tests {
		least = min(least, bits.OnesCount64(tests[i].Set)*MaxColumns+i)
	}
	return least % MaxColumns
}

// scan lists the numbers below n whose byte is a member, and returns how many there are.
//
//go:noinline
func scan(live span[uint32], c column, n int, members *membership) (count int) {
	_ = members[0] // one nil check for the whole loop
	for i := range n {
		*live.at(count) = uint32(i)
		count += int(members[*c.at(i)])
	}
	return count
}

// scanFor is scan for one tile, which it compares with eight bytes at a time.
//
//go:noinline
func scanFor(live span[uint32], c column, n int, tile byte) (count int) {
	const ones, low7, gatherHighBits = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f, 0x0002040810204081
	tiles := ones * uint64(tile)
	for base := 0; base < n; base += Block {
		size := min(Block, n-base)
		var hits uint64
		for k := (size - 1) &^ 7; k >= 0; k -= 8 {
			diff := binary.LittleEndian.Uint64((*[8]byte)(unsafe.Pointer(c.at(base + k)))[:]) ^ tiles
			hits = hits<<8 | ^(diff&low7+low7|diff|low7)*gatherHighBits>>56
		}
		for hits &= ^uint64(0) >> (-size & 63); hits != 0; hits &= hits - 1 {
			*live.at(count) = uint32(base + bits.TrailingZeros64(hits))
			count++
		}
	}
	return count
}

// sift keeps those of the first n numbers whose byte is a member, and returns how many there are.
//
//go:noinline
func sift(live span[uint32], n int, c column, members *membership) (count int) {
	_ = members[0]
	for k := range n {
		i := *live.at(k)
		*live.at(count) = i
		count += int(members[*c.at(int(i))])
	}
	return count
}

// packTwo gathers the live bytes of two columns, and returns their sets.
//
//go:noinline
func packTwo(toA, toB, a, b column, live []uint32) (setA, setB uint64) {
	for k, i := range live {
		x, y := *a.at(int(i)), *b.at(int(i))
		*toA.at(k), *toB.at(k) = x, y
		setA |= 1 << (x & 63)
		setB |= 1 << (y & 63)
	}
	return setA, setB
}
