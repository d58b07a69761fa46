package kernel

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// revisePortable works from a list of the surviving words' numbers, which beats
// a bitset without vector instructions.
func revisePortable(j *Job) int {
	room := unsafe.Slice((*uint32)(unsafe.Pointer(&j.scratch[0])), j.N+Block)
	tests := j.Tests[:j.NumTests]
	first := 0
	for i, test := range tests {
		if bits.OnesCount64(test.Set) < bits.OnesCount64(tests[first].Set) {
			first = i
		}
	}
	live := scan(room, j.Src[tests[first].Offset:], j.N, tests[first].Set)
	for i, test := range tests {
		if i != first {
			live = sift(live, j.Src[test.Offset:], test.Set)
		}
	}
	if len(live) == 0 || len(live) == j.N {
		return len(live)
	}
	stride := Stride(len(live))
	for i, offset := range j.Columns[:j.NumColumns] {
		j.Sets[i] = pack(j.Dst[i*stride:], j.Src[offset:], live)
	}
	return len(live)
}

// scan returns the numbers below n whose byte is in set.
func scan(room []uint32, column []byte, n int, set uint64) []uint32 {
	if set&(set-1) == 0 && set != 0 {
		return scanFor(room, column, n, byte(bits.TrailingZeros64(set)))
	}
	count := 0
	for i, b := range column[:n] {
		room[count] = uint32(i)
		count += int(set >> (b & 63) & 1)
	}
	return room[:count]
}

// scanFor compares eight bytes at a time with one tile.
func scanFor(room []uint32, column []byte, n int, tile byte) []uint32 {
	const ones, low7, gatherHighBits = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f, 0x0002040810204081
	count := 0
	for base := 0; base < n; base += Block {
		block := column[base : base+Block]
		var hits uint64
		for k := 0; k < Block; k += 8 {
			diff := binary.LittleEndian.Uint64(block[k:]) ^ ones*uint64(tile)
			hits |= ^(diff&low7 + low7 | diff | low7) * gatherHighBits >> 56 << k
		}
		for hits &= ^uint64(0) >> max(0, base+Block-n); hits != 0; hits &= hits - 1 {
			room[count] = uint32(base + bits.TrailingZeros64(hits))
			count++
		}
	}
	return room[:count]
}

func sift(live []uint32, column []byte, set uint64) []uint32 {
	count := 0
	for _, i := range live {
		live[count] = i
		count += int(set >> (column[i] & 63) & 1)
	}
	return live[:count]
}

//go:noinline
func pack(dst, column []byte, live []uint32) (set uint64) {
	dst = dst[:len(live)]
	for k, i := range live {
		b := column[i]
		dst[k] = b
		set |= 1 << (b & 63)
	}
	return set
}
