package conflicts

import "slices"

// An Order ranks variables by their part in recent conflicts (VSIDS), in a binary heap. The zero value is empty.
type Order struct {
	activity  []float64 // by variable
	place     []int32   // in the heap, or absent
	heap      []uint32
	increment float64
}

const absent = -1

// Clone returns an order that changes apart from o.
func (o *Order) Clone() Order {
	return Order{slices.Clone(o.activity), slices.Clone(o.place), slices.Clone(o.heap), o.increment}
}

// Len returns the number of variables, in the heap or not.
func (o *Order) Len() int { return len(o.place) }

// Add makes the next variable, outside the heap. An activity below 1 only breaks ties until the first conflicts.
func (o *Order) Add(activity float64) {
	o.activity, o.place, o.increment = append(o.activity, activity), append(o.place, absent), max(o.increment, 1)
}

// Push puts a variable in the heap, unless it is there.
func (o *Order) Push(v uint32) {
	if o.place[v] == absent {
		o.heap = append(o.heap, v)
		o.rise(v, int32(len(o.heap)-1))
	}
}

// Bump notes that a variable has had a part in a conflict.
func (o *Order) Bump(v uint32) {
	o.activity[v] += o.increment
	if place := o.place[v]; place != absent {
		o.rise(v, place)
	}
}

// Decay fades every activity by a factor. It makes later bumps count more, which is cheaper.
func (o *Order) Decay(factor float64) {
	const huge = 1e100
	if o.increment /= factor; o.increment > huge {
		for v := range o.activity {
			o.activity[v] /= huge
		}
		o.increment /= huge
	}
}

// Best returns the most active variable that is open, and leaves it in the heap. It takes out those above it.
func (o *Order) Best(isOpen func(v uint32) bool) (uint32, bool) {
	for len(o.heap) > 0 {
		top, last := o.heap[0], o.heap[len(o.heap)-1]
		if isOpen(top) {
			return top, true
		}
		o.place[top], o.heap = absent, o.heap[:len(o.heap)-1]
		if len(o.heap) > 0 {
			o.sink(last)
		}
	}
	return 0, false
}

func (o *Order) rise(v uint32, place int32) {
	for activity := o.activity[v]; place > 0 && o.activity[o.heap[(place-1)/2]] < activity; place = (place - 1) / 2 {
		o.put(o.heap[(place-1)/2], place)
	}
	o.put(v, place)
}

func (o *Order) sink(v uint32) {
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

func (o *Order) put(v uint32, place int32) { o.heap[place], o.place[v] = v, place }
