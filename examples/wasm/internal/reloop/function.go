package main

import "slices"

// A function is the body of one that Go has compiled.
type function struct {
	before, after []byte // its loop
	segmentAt     []int  // by the number in local 0
	segments      [][]step
}

// A step is an instruction of a segment.
type step struct {
	instruction
	depth  int // of the blocks that the segment has opened around it
	target int // the segment that it jumps to, or one of the constants below
	beyond int // for a branch out of the loop: how many blocks further
}

const (
	noJump = -1 - iota
	outOfLoop
)

// parseFunction reports false for another shape, as a function in assembly may have.
func parseFunction(body []byte) (f function, isGo bool) {
	r := reader{body}
	r.numbers(2 * r.number()) // the locals
	for len(r.rest) > 0 && r.rest[0] != opLoop {
		r.instruction()
	}
	if len(r.rest) == 0 {
		return f, false
	}
	f.before = body[:len(body)-len(r.rest)]
	r.instruction()
	count := 0
	for ; r.rest[0] == opBlock; count++ {
		r.instruction()
	}
	if !slices.Equal(r.instruction().code, []byte{opLocalGet, 0}) || r.rest[0] != opBrTable {
		return f, false
	}
	if f.segmentAt = r.instruction().args; r.instruction().op() != opEnd || !slices.IsSorted(f.segmentAt) {
		return f, false
	}
	for open := count - 1; open >= 0; open-- {
		segment, isPlain := f.parseSegment(&r, open)
		if f.segments = append(f.segments, segment); !isPlain {
			return f, false
		}
	}
	f.after = r.rest
	return f, count > 0
}

// parseSegment reads up to the end of one around which so many of the table's blocks are open.
func (f *function) parseSegment(r *reader, open int) (steps []step, isPlain bool) {
	for depth := 0; ; {
		s := step{instruction: r.instruction(), depth: depth, target: noJump}
		switch s.op() {
		case opBlock, opLoop, opIf:
			depth++
		case opEnd:
			if depth--; depth < 0 {
				return steps, true
			}
		case opBrTable:
			return nil, false
		case opBr, opBrIf:
			n := len(steps)
			isNumbered := n >= 2 && steps[n-2].op() == opConst && slices.Equal(steps[n-1].code, []byte{opLocalSet, 0})
			switch s.beyond = s.args[0] - depth - open; {
			case s.args[0] < depth:
			case s.beyond > 0:
				s.target = outOfLoop
			case s.beyond == 0 && isNumbered:
				s.target = f.segmentAt[steps[n-2].args[0]]
			default:
				return nil, false
			}
		}
		steps = append(steps, s)
	}
}

// A span is the segments from first to last.
type span struct{ first, last int }

func (s span) has(segment int) bool { return segment >= s.first && segment <= s.last }

// loopEnds returns, for each segment, the last of the loop that starts with it, or -1. No two loops overlap in part.
func (f *function) loopEnds() []int {
	ends := slices.Repeat([]int{-1}, len(f.segments))
	for from, segment := range f.segments {
		for _, s := range segment {
			if s.target >= 0 && s.target <= from {
				ends[s.target] = from
			}
		}
	}
	for first := len(ends) - 1; first >= 0; first-- {
		for inner := first + 1; inner <= ends[first]; inner++ {
			ends[first] = max(ends[first], ends[inner])
		}
	}
	return ends
}
