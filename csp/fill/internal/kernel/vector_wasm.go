//go:build go1.27 && goexperiment.simd && !purego

package kernel

// The WebAssembly kernel is Go, on the vector intrinsics that Go 1.27 has under GOEXPERIMENT=simd. In Go's
// WebAssembly, each jump and each call costs as much as ten vector instructions. So the loops here do much
// in each turn and test at their ends, which spares a jump, and the helpers are small enough to be inlined.

import (
	"math/bits"
	"simd/archsimd"
	"unsafe"
)

func vectorKernels() []Kernel {
	return []Kernel{{"simd128", revise128, weigh128, pick128, send128}}
}

type (
	bytes16 = archsimd.Uint8x16
	words4  = archsimd.Uint32x4
	floats4 = archsimd.Float32x4
)

const vectorSize = 16

// In a table of constants, each has the size of a vector.
var (
	placeBits = [vectorSize]byte{1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128}
	setBytes  = [2][vectorSize]byte{{8: 1, 1, 1, 1, 1, 1, 1, 1}, {2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3}}
	halfBits  = [2][vectorSize]byte{{1, 2, 4, 8, 16, 32, 64, 128}, {8: 1, 2, 4, 8, 16, 32, 64, 128}}
)

func vectorAt(c column, i int) bytes16 {
	return archsimd.LoadUint8x16Array((*[vectorSize]byte)(unsafe.Add(unsafe.Pointer(c.first), i)))
}

func putVector(c column, i int, v bytes16) {
	v.StoreArray((*[vectorSize]byte)(unsafe.Add(unsafe.Pointer(c.first), i)))
}

// lookUp gives 0 for an index of 16 or more.
func lookUp(table, index bytes16) bytes16 {
	return table.BitsToInt8().LookupOrZero(index.BitsToInt8()).ToBits()
}

// lookUp32 takes a table of two vectors. sixteen has 16 in each byte.
func lookUp32(low, high, index, sixteen bytes16) bytes16 {
	return lookUp(low, index).Or(lookUp(high, index.Xor(sixteen)))
}

// sumOfBytes is for bytes that share no bit.
func sumOfBytes(eight uint64) uint64 { return eight * 0x0101010101010101 >> 56 }

// maskOf returns the bits of a vector in which each byte is 0 or that of placeBits.
func maskOf(v bytes16) uint64 {
	halves := v.ReshapeToUint64s()
	return sumOfBytes(halves.GetElem(0)) | sumOfBytes(halves.GetElem(1))<<8
}

// membersOf returns the table of two vectors that has 255 for each tile of a set.
func membersOf(set uint64) (low, high bytes16) {
	all, place := archsimd.BroadcastUint64x2(set).ReshapeToUint8s(), archsimd.LoadUint8x16Array(&placeBits)
	low = lookUp(all, archsimd.LoadUint8x16Array(&setBytes[0])).And(place).Equal(place).ToInt8x16().ToBits()
	high = lookUp(all, archsimd.LoadUint8x16Array(&setBytes[1])).And(place).Equal(place).ToInt8x16().ToBits()
	return low, high
}

// A move packs the survivors among 16 words.
type move struct {
	shuffle  [vectorSize]byte
	from, to uint32
}

// partner returns i+1, or i if that is the last of n. Unlike min, it takes no jump.
func partner(i, n int) int { return i + int(uint64(i+1-n)>>63) }

func revise128(j *Job) int {
	if j.Wide {
		return revisePortable(j)
	}
	src, n, marks := column{j.Src}, j.N, column{(*byte)(unsafe.Pointer(&j.scratch[0]))}
	place, sixteen := archsimd.LoadUint8x16Array(&placeBits), archsimd.BroadcastUint8x16(vectorSize)

	// Each survivor keeps its bit in the marks. Two tests go at a time, and an odd one out goes twice.
	tests, isFirst := j.NumTests, archsimd.BroadcastUint8x16(255)
	for i := 0; ; {
		p, q := &j.Tests[uint8(i)], &j.Tests[uint8(partner(i, tests))]
		lowP, highP := membersOf(p.Set)
		lowQ, highQ := membersOf(q.Set)
		a, b := src.from(p.Offset), src.from(q.Offset)
		for at := 0; ; {
			x := lookUp32(lowP, highP, vectorAt(a, at), sixteen).And(lookUp32(lowQ, highQ, vectorAt(b, at), sixteen))
			putVector(marks, at, vectorAt(marks, at).Or(isFirst).And(place).And(x))
			next := at + vectorSize
			x = lookUp32(lowP, highP, vectorAt(a, next), sixteen).And(lookUp32(lowQ, highQ, vectorAt(b, next), sixteen))
			putVector(marks, next, vectorAt(marks, next).Or(isFirst).And(place).And(x))
			if at += 2 * vectorSize; at >= n {
				break
			}
		}
		isFirst = bytes16{}
		if i += 2; i >= tests {
			break
		}
	}
	putVector(marks, n, bytes16{})

	first := unsafe.Pointer(marks.at(Stride(n) + vectorSize))
	end, count := first, 0
	for at := 0; ; {
		halves := (*[2]uint64)(unsafe.Pointer(marks.at(at)))
		low, high := sumOfBytes(halves[0]), sumOfBytes(halves[1])
		m, inLow := (*move)(end), bits.OnesCount64(low)
		*(*uint64)(end) = shuffles.low[low]
		*(*uint64)(unsafe.Add(end, inLow)) = shuffles.high[2*high]
		m.from, m.to = uint32(at), uint32(count)
		kept := inLow + bits.OnesCount64(high)
		count += kept
		end = unsafe.Add(end, (kept+vectorSize-1)/vectorSize*int(unsafe.Sizeof(*m))) // one of no survivor is overwritten
		if at += vectorSize; at >= n {
			break
		}
	}
	if count == 0 || count == n {
		return count
	}

	stride, dst := Stride(count+vectorSize), column{j.Dst}
	j.Stride = stride
	lowBits, highBits := archsimd.LoadUint8x16Array(&halfBits[0]), archsimd.LoadUint8x16Array(&halfBits[1])
	for i := 0; i < j.NumColumns; i, dst = i+2, dst.from(2*stride) {
		a, b := src.from(j.Columns[uint8(i)]), src.from(j.Columns[uint8(partner(i, j.NumColumns))])
		other := dst.from(stride)
		for p := first; ; {
			m := (*move)(p)
			shuffle, from, to := archsimd.LoadUint8x16Array(&m.shuffle), int(m.from), int(m.to)
			putVector(dst, to, lookUp(vectorAt(a, from), shuffle))
			putVector(other, to, lookUp(vectorAt(b, from), shuffle))
			if p = unsafe.Add(p, unsafe.Sizeof(move{})); p == end {
				break
			}
		}
		putVector(dst, count, archsimd.BroadcastUint8x16(255))
		putVector(other, count, archsimd.BroadcastUint8x16(255))
		var a0, a1, a2, a3, b0, b1, b2, b3 bytes16 // of each set, bytes 0 to 3
		for at := 0; ; {
			x, y := vectorAt(dst, at), vectorAt(other, at)
			a0, a1, b0, b1 = a0.Or(
				lookUp(lowBits, x),
			), a1.Or(
				lookUp(highBits, x),
			), b0.Or(
				lookUp(lowBits, y),
			), b1.Or(
				lookUp(highBits, y),
			)
			x, y = x.Xor(sixteen), y.Xor(sixteen)
			a2, a3, b2, b3 = a2.Or(
				lookUp(lowBits, x),
			), a3.Or(
				lookUp(highBits, x),
			), b2.Or(
				lookUp(lowBits, y),
			), b3.Or(
				lookUp(highBits, y),
			)
			if at += vectorSize; at >= count {
				break
			}
		}
		sets := foldHalves(foldPairs(foldBytes(a0, a1), foldBytes(a2, a3)), foldPairs(foldBytes(b0, b1), foldBytes(b2, b3)))
		both := sets.GetElem(0) | sets.GetElem(1)
		j.Sets[uint8(i)], j.Sets[uint8(i+1)] = both&0xffffffff, both>>32
	}
	return count
}

// Each fold returns lanes of twice the size. Their low halves are the union of the two halves in a, and the high
// ones of those in b.

func foldBytes(a, b bytes16) archsimd.Uint16x8 {
	x, y := a.ReshapeToUint16s(), b.ReshapeToUint16s()
	return x.Or(x.ShiftAllLeft(8)).ShiftAllRight(8).Or(y.Or(y.ShiftAllRight(8)).ShiftAllLeft(8))
}

func foldPairs(a, b archsimd.Uint16x8) words4 {
	x, y := a.ReshapeToUint32s(), b.ReshapeToUint32s()
	return x.Or(x.ShiftAllLeft(16)).ShiftAllRight(16).Or(y.Or(y.ShiftAllRight(16)).ShiftAllLeft(16))
}

func foldHalves(a, b words4) archsimd.Uint64x2 {
	x, y := a.ReshapeToUint64s(), b.ReshapeToUint64s()
	return x.Or(x.ShiftAllLeft(32)).ShiftAllRight(32).Or(y.Or(y.ShiftAllRight(32)).ShiftAllLeft(32))
}
