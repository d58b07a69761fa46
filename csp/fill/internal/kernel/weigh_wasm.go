//go:build go1.27 && goexperiment.simd && !purego

package kernel

import (
	"math/bits"
	"simd/archsimd"
	"unsafe"
)

// quarters[k] makes words of bytes 4k to 4k+3, and narrowings[k] puts their low bytes back.
var quarters, narrowings = func() (widen, narrow [4][vectorSize]byte) {
	for k := range 4 {
		for i := range vectorSize {
			widen[k][i], narrow[k][i] = 255, 255
		}
		for i := range 4 {
			widen[k][4*i], narrow[k][4*k+i] = byte(4*k+i), byte(4*i)
		}
	}
	return widen, narrow
}()

func quarter(v bytes16, k int) words4 {
	return lookUp(v, archsimd.LoadUint8x16Array(&quarters[k])).ReshapeToUint32s()
}

func narrowed(v words4, k int) bytes16 {
	return lookUp(v.ReshapeToUint8s(), archsimd.LoadUint8x16Array(&narrowings[k]))
}

// weightsOf is [Weight] for four merits.
func weightsOf(merits words4) floats4 {
	places := merits.And(archsimd.BroadcastUint32x4(StepsPerBit - 1)).Mul(archsimd.BroadcastUint32x4(0x04040404)).
		Add(archsimd.BroadcastUint32x4(0x03020100))
	steps := lookUp(archsimd.LoadUint32x4Array(&weightBits).ReshapeToUint8s(), places.ReshapeToUint8s())
	return steps.ReshapeToUint32s().Add(merits.ShiftAllLeft(21)).Masked(merits.NotEqual(words4{})).BitsToFloat32()
}

// sumOfLanes is [lanes.sum] of the first four lanes and the last four.
func sumOfLanes(first, last floats4) float32 {
	pairs := first.Add(last)
	return (pairs.GetElem(0) + pairs.GetElem(2)) + (pairs.GetElem(1) + pairs.GetElem(3))
}

func weigh128(w *Weighing) {
	if w.Wide {
		weighPortable(w)
		return
	}
	n, merits, sixteen := w.N, column{&w.merits[0]}, archsimd.BroadcastUint8x16(vectorSize)
	classes, costs := column{w.Src}, column{&w.In[0][0]}
	low, high, higher, highest := vectorAt(costs, 0), vectorAt(costs, 16), vectorAt(costs, 32), vectorAt(costs, 48)
	for at := 0; at < n; at += 2 * vectorSize {
		x, y, half := vectorAt(classes, at), vectorAt(classes, at+vectorSize), sixteen.Add(sixteen)
		x = lookUp32(low, high, x, sixteen).Or(lookUp32(higher, highest, x.Xor(half), sixteen))
		y = lookUp32(low, high, y, sixteen).Or(lookUp32(higher, highest, y.Xor(half), sixteen))
		putVector(merits, at, x.Not())
		putVector(merits, at+vectorSize, y.Not())
	}
	for c := 1; c < w.NumColumns; c++ {
		tiles, costs := w.column(c), column{&w.In[c][0]}
		low, high := vectorAt(costs, 0), vectorAt(costs, vectorSize)
		for at := 0; at < n; at += Block {
			t, m := tiles.from(at), merits.from(at)
			putVector(m, 0, vectorAt(m, 0).SubSaturated(lookUp32(low, high, vectorAt(t, 0), sixteen)))
			putVector(m, 16, vectorAt(m, 16).SubSaturated(lookUp32(low, high, vectorAt(t, 16), sixteen)))
			putVector(m, 32, vectorAt(m, 32).SubSaturated(lookUp32(low, high, vectorAt(t, 32), sixteen)))
			putVector(m, 48, vectorAt(m, 48).SubSaturated(lookUp32(low, high, vectorAt(t, 48), sixteen)))
		}
	}
	clear(w.merits[n:Stride(n)])

	var top bytes16
	var sum0, sum1, sum2, sum3 floats4
	alive, place := 0, archsimd.LoadUint8x16Array(&placeBits)
	for at := 0; at < n; at += vectorSize {
		m := vectorAt(merits, at)
		lives := place.Masked(m.NotEqual(bytes16{})).ReshapeToUint64s()
		top, alive = top.Max(m), alive+bits.OnesCount64(lives.GetElem(0))+bits.OnesCount64(lives.GetElem(1))
		sum0, sum1 = sum0.Add(weightsOf(quarter(m, 0))), sum1.Add(weightsOf(quarter(m, 1)))
		sum2, sum3 = sum2.Add(weightsOf(quarter(m, 2))), sum3.Add(weightsOf(quarter(m, 3)))
	}
	w.Total, w.Alive = sumOfLanes(sum0.Add(sum2), sum1.Add(sum3)), alive
	w.Top = int(highestOf(quarter(top, 0).Max(quarter(top, 1)).Max(quarter(top, 2).Max(quarter(top, 3)))).GetElem(0))
}

// highestOf returns the highest lane in all four.
func highestOf(v words4) words4 {
	v = v.Max(v.ReshapeToUint64s().RotateAllLeft(32).ReshapeToUint32s())
	return archsimd.BroadcastUint32x4(v.GetElem(0)).Max(archsimd.BroadcastUint32x4(v.GetElem(2)))
}

func pick128(w *Weighing, threshold byte) (count int) {
	merits, lucks, picked := column{&w.merits[0]}, column{&luck[0]}, span[uint32]{&w.picked[0]}
	least, place := archsimd.BroadcastUint8x16(threshold), archsimd.LoadUint8x16Array(&placeBits)
	for at := 0; at < w.N; at += Block {
		m, l := merits.from(at), lucks.from(at&(luckPeriod-1))
		hits := maskOf(place.Masked(reaching(vectorAt(m, 0), vectorAt(l, 0), least))) |
			maskOf(place.Masked(reaching(vectorAt(m, 16), vectorAt(l, 16), least)))<<16 |
			maskOf(place.Masked(reaching(vectorAt(m, 32), vectorAt(l, 32), least)))<<32 |
			maskOf(place.Masked(reaching(vectorAt(m, 48), vectorAt(l, 48), least)))<<48
		to := picked.from(count)
		for count += bits.OnesCount64(hits); hits != 0; to = to.from(2) { // a row too many lands in the spare block
			*to.at(0) = uint32(at + bits.TrailingZeros64(hits))
			hits &= hits - 1
			*to.at(1) = uint32(at + bits.TrailingZeros64(hits))
			hits &= hits - 1
		}
	}
	return count
}

func reaching(merits, lucks, least bytes16) archsimd.Mask8x16 {
	return merits.AddSaturated(lucks).GreaterEqual(least).And(merits.NotEqual(bytes16{}))
}

// send128 takes the steps of [Weighing.sendColumn] for eight tiles at a time.
func send128(w *Weighing) {
	const width = 2 * vectorSize
	var earlier [width / 4]floats4
	var levels [width / 4]words4 // 0 for a tile that is not sent
	perUnit, keep := archsimd.BroadcastFloat32x4(w.perUnit), archsimd.BroadcastFloat32x4(w.Keep)
	unsure, place := archsimd.BroadcastUint32x4(w.unsure), archsimd.LoadUint8x16Array(&placeBits)
	for c := 1; c < w.NumColumns; c++ {
		in, old, sent := column{&w.In[c][0]}, column{&w.Old[c][0]}, &w.Sent[c]
		sums, out := (*[width / 4]words4)(unsafe.Pointer(&w.sums[c])), column{w.Out}.from((c-1)*width)

		sent.Before = weighAll(&earlier, vectorAt(in, 0).AddSaturated(vectorAt(old, 0)).Not(),
			vectorAt(in, vectorSize).AddSaturated(vectorAt(old, vectorSize)).Not())
		perBefore := archsimd.BroadcastFloat32x4(1 / sent.Before)
		var highest words4
		allowedLow, allowedHigh := membersOf(w.Allowed[c])
		for half, allowed := 0, allowedLow; half < 2; half, allowed = half+1, allowedHigh {
			costs, e, s, l := vectorAt(
				in,
				half*vectorSize,
			), (*[4]floats4)(
				earlier[4*half:],
			), (*[4]words4)(
				sums[4*half:],
			), (*[4]words4)(
				levels[4*half:],
			)
			e[0], e[1], e[2], e[3] = e[0].Mul(perBefore), e[1].Mul(perBefore), e[2].Mul(perBefore), e[3].Mul(perBefore)
			l[0] = levelOf(shareOf(s[0], e[0], perUnit, keep), quarter(costs, 0), s[0].Or(unsure).Min(quarter(allowed, 0)))
			l[1] = levelOf(shareOf(s[1], e[1], perUnit, keep), quarter(costs, 1), s[1].Or(unsure).Min(quarter(allowed, 1)))
			l[2] = levelOf(shareOf(s[2], e[2], perUnit, keep), quarter(costs, 2), s[2].Or(unsure).Min(quarter(allowed, 2)))
			l[3] = levelOf(shareOf(s[3], e[3], perUnit, keep), quarter(costs, 3), s[3].Or(unsure).Min(quarter(allowed, 3)))
			s[0], s[1], s[2], s[3] = words4{}, words4{}, words4{}, words4{}
			highest = highest.Max(l[0].Max(l[1])).Max(l[2].Max(l[3]))
		}
		highest, sent.Tiles = highestOf(highest), 0
		for at := 0; at < width; at += vectorSize {
			l := (*[4]words4)(levels[at/4:])
			costs := narrowed(costOf(l[0], highest), 0).Or(narrowed(costOf(l[1], highest), 1)).
				Or(narrowed(costOf(l[2], highest), 2)).Or(narrowed(costOf(l[3], highest), 3))
			isBarred := costs.Equal(archsimd.BroadcastUint8x16(Never)).ToInt8x16().ToBits()
			putVector(out, at, costs.Min(vectorAt(column{&w.Caps[0]}, at)).Or(isBarred))
			sent.Tiles |= maskOf(place.AndNot(isBarred)) << (at & 63)
		}
		var later [width / 4]floats4
		sent.After = weighAll(&later, vectorAt(in, 0).AddSaturated(vectorAt(out, 0)).Not(),
			vectorAt(in, vectorSize).AddSaturated(vectorAt(out, vectorSize)).Not())
		perAfter := archsimd.BroadcastFloat32x4(1 / sent.After)
		var first, last floats4
		for k := 0; k < len(later); k += 4 {
			l, e := (*[4]floats4)(later[k:]), (*[4]floats4)(earlier[k:])
			first = first.Add(l[0].Mul(perAfter).Sub(e[0]).Abs()).Add(l[2].Mul(perAfter).Sub(e[2]).Abs())
			last = last.Add(l[1].Mul(perAfter).Sub(e[1]).Abs()).Add(l[3].Mul(perAfter).Sub(e[3]).Abs())
		}
		sent.Moved = sumOfLanes(first, last)
	}
}

// weighAll works out the weights of 32 merits, and returns their sum.
func weighAll(to *[8]floats4, low, high bytes16) float32 {
	a, b, c, d := weightsOf(
		quarter(low, 0),
	), weightsOf(
		quarter(low, 1),
	), weightsOf(
		quarter(low, 2),
	), weightsOf(
		quarter(low, 3),
	)
	to[0], to[1], to[2], to[3] = a, b, c, d
	first, last := a.Add(c), b.Add(d)
	a, b, c, d = weightsOf(
		quarter(high, 0),
	), weightsOf(
		quarter(high, 1),
	), weightsOf(
		quarter(high, 2),
	), weightsOf(
		quarter(high, 3),
	)
	to[4], to[5], to[6], to[7] = a, b, c, d
	return sumOfLanes(first.Add(a).Add(c), last.Add(b).Add(d))
}

func shareOf(sums words4, earlier, perUnit, keep floats4) floats4 {
	return sums.BitsToInt32().ConvertToFloat32().Mul(perUnit).Add(keep.Mul(earlier))
}

// levelOf gives 1 + the level of a tile, or 0 where it has no share or where support is 0.
func levelOf(share floats4, costs, support words4) words4 {
	isSent := share.Greater(floats4{}).And(support.NotEqual(words4{}))
	return share.ToBits().ShiftAllRight(21).Add(costs).Add(archsimd.BroadcastUint32x4(1)).Masked(isSent)
}

// costOf gives Never for a level of 0, and less for any other.
func costOf(level, highest words4) words4 {
	return highest.Sub(level).Min(archsimd.BroadcastUint32x4(Never - 1)).Or(level.Equal(words4{}).ToInt32x4().ToBits())
}
