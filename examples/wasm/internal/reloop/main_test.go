package main

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const (
	opCall   = 0x10 // here, it notes its argument and leaves a random condition
	opReturn = 0x0f
)

// randomFunction returns a body in Go's shape. Segment i has the numbers 2i and 2i+1.
func randomFunction(r *rand.Rand, segments int) []byte {
	body := []byte{0, opBlock, noResult, opLoop, noResult}
	body = append(append(body, slices.Repeat([]byte{opBlock, noResult}, segments)...), opLocalGet, 0, opBrTable, byte(2*segments-1))
	for number := range 2 * segments {
		body = append(body, byte(number/2))
	}
	for i := range segments {
		body = append(body, opEnd)
		toLoop := byte(segments - 1 - i)
		for range 1 + r.IntN(2) {
			body = append(body, opCall, byte(i), opIf, noResult, opConst, byte(2*r.IntN(segments)), opLocalSet, 0, opBr, toLoop+1, opEnd)
		}
		if r.IntN(10) == 0 {
			body = append(body, opCall, byte(i), opBrIf, toLoop+1)
		}
	}
	return append(body, opEnd, opCall, 100, opReturn, opEnd, opCall, 101, opReturn, opEnd)
}

// trace runs a body from a number, and returns its first calls.
func trace(body []byte, number int, r *rand.Rand) (calls []int) {
	var code []instruction
	var open, stack []int
	ends, around := map[int]int{}, map[int][]int{}
	for rest := (reader{body[1:]}); len(rest.rest) > 1; {
		at, in := len(code), rest.instruction()
		code, around[at] = append(code, in), slices.Clone(open)
		if in.op() == opEnd {
			ends[open[len(open)-1]], open = at, open[:len(open)-1]
		} else if in.op() <= opIf {
			open = append(open, at)
		}
	}
	pop := func() (top int) {
		top, stack = stack[len(stack)-1], stack[:len(stack)-1]
		return top
	}
	for at := 0; len(calls) < 200 && code[at].op() != opReturn; at++ {
		in := code[at]
		branch := func(distance int) {
			if at = around[at][len(around[at])-1-distance]; code[at].op() != opLoop {
				at = ends[at]
			}
		}
		switch in.op() {
		case opCall:
			calls, stack = append(calls, in.args[0]), append(stack, r.IntN(3)/2)
		case opConst:
			stack = append(stack, in.args[0])
		case opLocalGet:
			stack = append(stack, number)
		case opLocalSet:
			number = pop()
		case opEqual:
			a, b := pop(), pop()
			stack = append(stack, map[bool]int{true: 1}[a == b])
		case opSubtract:
			b := pop()
			stack[len(stack)-1] -= b
		case opIf:
			if pop() == 0 {
				at = ends[at]
			}
		case opBr:
			branch(in.args[0])
		case opBrIf:
			if pop() != 0 {
				branch(in.args[0])
			}
		case opBrTable:
			branch(in.args[min(uint(pop()), uint(len(in.args)-1))])
		}
	}
	return calls
}

func TestARewrittenFunctionTakesTheSamePath(t *testing.T) {
	for seed := range uint64(500) {
		segments := 1 + int(seed%12)
		body := randomFunction(rand.New(rand.NewPCG(seed, 0)), segments)
		f, isGo := parseFunction(body)
		if !isGo {
			t.Fatalf("seed %d: it is not known for Go's", seed)
		}
		for number := range 2 * segments { // a goroutine may resume at any
			want := trace(body, number, rand.New(rand.NewPCG(seed, 1)))
			if got := trace(f.encode(), number, rand.New(rand.NewPCG(seed, 1))); !slices.Equal(got, want) {
				t.Fatalf("seed %d, from %d: %v, and not %v", seed, number, got, want)
			}
		}
	}
}
