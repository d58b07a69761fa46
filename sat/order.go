package sat

import "slices"

// An order ranks variables by their part in recent conflicts (VSIDS), in a binary heap.
type order struct {
	activity  []float64 // by variable
	place     []int32   // in the heap, or absent
	heap      []uint32
	increment float64
}

const absent = -1

func newOrder() order {
	return order{activity: []float64{0}, place: []int32{absent}, increment: 1}
}

func (o *order) clone() order {
	return order{slices.Clone(o.activity), slices.Clone(o.place), slices.Clone(o.heap), o.increment}
}

func (o *order) grow(vars int) {
	more := max(0, vars+1-len(o.place))
	o.activity, o.place, o.heap = slices.Grow(o.activity, more), slices.Grow(o.place, more), slices.Grow(o.heap, more)
	for v := len(o.place); v <= vars; v++ {
		o.activity, o.place = append(o.activity, 0), append(o.place, absent)
		o.push(uint32(v))
	}
}

func (o *order) push(v uint32) {
	if o.place[v] == absent {
		o.heap = append(o.heap, v)
		o.rise(v, int32(len(o.heap)-1))
	}
}

func (o *order) bump(v uint32) {
	o.activity[v] += o.increment
	if place := o.place[v]; place != absent {
		o.rise(v, place)
	}
}

// decay makes later bumps count more, which is cheaper than fading every activity.
func (o *order) decay(stable bool) {
	const huge = 1e100
	if stable {
		o.increment /= stableDecay
	} else {
		o.increment /= focusedDecay
	}
	if o.increment > huge {
		for v := range o.activity {
			o.activity[v] /= huge
		}
		o.increment /= huge
	}
}

// best returns the most active variable that is unassigned, and leaves it in the heap.
func (o *order) best(values []int8) (uint32, bool) {
	for len(o.heap) > 0 {
		top, last := o.heap[0], o.heap[len(o.heap)-1]
		if values[2*top] == unassigned {
			return top, true
		}
		o.place[top], o.heap = absent, o.heap[:len(o.heap)-1]
		if len(o.heap) > 0 {
			o.sink(last)
		}
	}
	return 0, false
}

func (o *order) rise(v uint32, place int32) {
	for activity := o.activity[v]; place > 0 && o.activity[o.heap[(place-1)/2]] < activity; place = (place - 1) / 2 {
		o.put(o.heap[(place-1)/2], place)
	}
	o.put(v, place)
}

func (o *order) sink(v uint32) {
	place, size := int32(0), int32(len(o.heap))
	for child := int32(1); child < size; child = 2*place + 1 {
		if child+1 < size && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[v] {
			break
		}
		o.put(o.heap[child], place)
		place = child
	}
	o.put(v, place)
}

func (o *order) put(v uint32, place int32) { o.heap[place], o.place[v] = v, place }
