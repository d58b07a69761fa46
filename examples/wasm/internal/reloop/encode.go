package main

import "slices"

// An encoder writes a function with its new nesting.
type encoder struct {
	*function
	out      []byte
	loopEnds []int
	// labels are the open blocks and loops, the innermost last. A branch to one arrives at the start of its span.
	labels []span
}

func (f *function) encode() []byte {
	e := encoder{function: f, out: slices.Clone(f.before), loopEnds: f.loopEnds()}
	e.loop(span{0, len(f.segments) - 1})
	return append(e.out, f.after...)
}

// numberOf returns the lowest number of a segment, which is the one that jumps use.
func (e *encoder) numberOf(segment int) int {
	number, _ := slices.BinarySearch(e.segmentAt, segment)
	return number
}

// loop writes a block for each of its parts, which are segments and inner loops, then its table, and then the parts.
func (e *encoder) loop(whole span) {
	var parts []span
	for first := whole.first; first <= whole.last; first = parts[len(parts)-1].last + 1 {
		parts = append(parts, span{first, max(first, e.innerEnd(whole, first))})
	}
	e.open(opLoop, whole)
	for _, part := range slices.Backward(parts) {
		e.open(opBlock, part)
	}
	e.table(whole, parts)
	for i, part := range parts {
		isLoop := e.innerEnd(whole, part.first) >= 0
		if isLoop && i > 0 { // for the part before, which runs into it
			e.constant(e.numberOf(part.first))
			e.out = append(e.out, opLocalSet, 0)
		}
		if e.close(); isLoop {
			e.loop(part)
		} else {
			e.segment(part.first)
		}
	}
	e.close()
}

// innerEnd returns the end of a loop that starts with a segment, inside another loop, or -1.
func (e *encoder) innerEnd(outer span, first int) int {
	if first == outer.first {
		return -1
	}
	return e.loopEnds[first]
}

// table goes to the first part without a table, since nearly every entry is there.
func (e *encoder) table(whole span, parts []span) {
	if len(parts) == 1 {
		return
	}
	lowest := e.numberOf(whole.first)
	e.out = append(e.out, opLocalGet, 0)
	e.constant(lowest)
	e.out = append(e.out, opEqual, opBrIf, 0, opLocalGet, 0)
	e.constant(lowest)
	segments := e.segmentAt[lowest:e.numberOf(whole.last+1)]
	e.out = appendNumber(append(e.out, opSubtract, opBrTable), len(segments)-1) // the last is the default
	part := 0
	for _, segment := range segments {
		for !parts[part].has(segment) {
			part++
		}
		e.out = appendNumber(e.out, part)
	}
}

func (e *encoder) segment(index int) {
	for _, s := range e.segments[index] {
		switch s.target {
		case noJump:
			e.out = append(e.out, s.code...)
		case outOfLoop:
			e.out = appendNumber(append(e.out, s.op()), s.depth+len(e.labels)-1+s.beyond)
		default:
			e.out = appendNumber(append(e.out, s.op()), s.depth+e.labelFor(s.target))
		}
	}
}

// labelFor returns how far out the nearest label is that leads to a segment. The outermost leads to all.
func (e *encoder) labelFor(segment int) (distance int) {
	for !e.labels[len(e.labels)-1-distance].has(segment) {
		distance++
	}
	return distance
}

func (e *encoder) open(op byte, l span) {
	e.out, e.labels = append(e.out, op, noResult), append(e.labels, l)
}

func (e *encoder) close() { e.out, e.labels = append(e.out, opEnd), e.labels[:len(e.labels)-1] }

// constant writes a signed number, whose last byte must not have the sign bit.
func (e *encoder) constant(n int) {
	for e.out = append(e.out, opConst); n >= 0x40; n >>= 7 {
		e.out = append(e.out, byte(n)|0x80)
	}
	e.out = append(e.out, byte(n))
}
