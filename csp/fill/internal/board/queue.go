package board

import (
	"math"
	"unsafe"
)

// A queue holds the slots to revise, each as a key: its cost above its number. A slot knows
// its place, so a falling cost is one store, and finding the cheapest reads no slot.
type queue struct {
	keys []int64 // from firstPlace to end; the rest of its room holds noKey
	end  int32
}

// The places before the first take the keys of slots that are not queued, which spares a branch.
const (
	unqueued   = 0
	neverDue   = 1 // of the slot that NoLink leads to
	firstPlace = 2
)

const (
	noKey = math.MaxInt64
	// scanStep keys are compared at a time, which makes the number of rounds easy to predict.
	scanStep = 8
	// A huge grid must not cost a scan of all its slots for each revision.
	scanWindow = 8 * scanStep
)

func (q *queue) reset(slots int) {
	q.keys, q.end = q.keys[:0], firstPlace
	for range firstPlace + slots + scanStep {
		q.keys = append(q.keys, noKey)
	}
}

func (q *queue) empty() bool { return q.end == firstPlace }

// cheapest returns the slot with the lowest key, among the last ones.
//
// Inlined, its comparisons would become branches, since the result is used as an index.
//
//go:noinline
func (q *queue) cheapest() int32 {
	best := int64(noKey)
	for i := max(firstPlace, q.end-scanWindow); i < q.end; i += scanStep {
		k := (*[scanStep]int64)(unsafe.Pointer(at(q.keys, i)))
		best = min(best, min(min(k[0], k[1]), min(k[2], k[3])), min(min(k[4], k[5]), min(k[6], k[7])))
	}
	return int32(best)
}

// enqueueIf brings a slot's key up to date, and queues the slot if due is 1.
func (b *Board) enqueueIf(slot int32, due uint8) { b.enqueueIfNegative(at(b.slots, slot), -int64(due)) }

// enqueueIfNegative is enqueueIf by a sign, so that conditions combine without a branch.
func (b *Board) enqueueIfNegative(st *slotState, due int64) {
	joins := int32(due>>32) & (st.place - 1) >> 31 // -1 or 0
	st.place |= b.queue.end & joins
	b.queue.end -= joins
	*at(b.queue.keys, st.place) = int64(st.cost)<<32 | int64(st.slot)
}

// dequeue takes the slot that is cheapest to revise and likeliest to fail.
func (b *Board) dequeue() int32 {
	q := &b.queue
	slot := q.cheapest()
	st := at(b.slots, slot)
	q.end--
	last := at(q.keys, q.end)
	at(b.slots, int32(*last)).place = st.place
	*at(q.keys, st.place) = *last
	*last, st.place = noKey, unqueued
	return slot
}

func (b *Board) clearQueue() {
	for i := int32(firstPlace); i < b.queue.end; i++ {
		key := at(b.queue.keys, i)
		at(b.slots, int32(*key)).place = unqueued
		*key = noKey
	}
	b.queue.end = firstPlace
}
