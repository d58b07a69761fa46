package main

import (
	"encoding/binary"
	"fmt"
)

// The opcodes that make up the nesting and the jumps.
const (
	opBlock    = 0x02
	opLoop     = 0x03
	opIf       = 0x04
	opEnd      = 0x0b
	opBr       = 0x0c
	opBrIf     = 0x0d
	opBrTable  = 0x0e
	opLocalGet = 0x20
	opLocalSet = 0x21
	opConst    = 0x41 // of 32 bits, like the next two
	opEqual    = 0x46
	opSubtract = 0x6b

	noResult = 0x40 // the type of a block
)

type reader struct{ rest []byte }

func (r *reader) take(n int) (taken []byte) {
	taken, r.rest = r.rest[:n:n], r.rest[n:]
	return taken
}

// number is right for one that is not negative, and skips any.
func (r *reader) number() int {
	size := 1
	for r.rest[size-1] >= 0x80 {
		size++
	}
	n, _ := binary.Uvarint(r.take(size))
	return int(n)
}

func (r *reader) numbers(count int) []int {
	all := make([]int, count)
	for i := range all {
		all[i] = r.number()
	}
	return all
}

// An instruction has its bytes, and those of its arguments that are numbers.
type instruction struct {
	code []byte
	args []int
}

func (in instruction) op() byte { return in.code[0] }

func (r *reader) instruction() (in instruction) {
	start := r.rest
	switch op := r.take(1)[0]; op {
	case opBrTable:
		in.args = r.numbers(r.number() + 1)
	case 0x43: // a float
		r.take(4)
	case 0x44:
		r.take(8)
	case 0xfc:
		r.numbers(map[int]int{10: 2, 11: 1}[r.number()]) // copy and fill name their memories
	case 0xfd:
		r.skipVectorArguments(r.number())
	default:
		in.args = r.numbers(argumentsOf(op))
	}
	in.code = start[:len(start)-len(r.rest)]
	return in
}

func argumentsOf(op byte) int {
	between := func(first, last byte) bool { return op >= first && op <= last }
	switch {
	case op == 0x11 || between(0x28, 0x3e): // an indirect call, loads and stores
		return 2
	case between(opBlock, opIf) || between(opBr, opBrIf) || op == 0x10 ||
		between(opLocalGet, 0x24) || between(0x3f, 0x42):
		return 1
	case op <= 0x01 || op == 0x05 || op == opEnd || op == 0x0f || between(0x1a, 0x1b) || between(0x45, 0xc4):
		return 0
	}
	panic(fmt.Sprintf("unknown opcode %#x", op))
}

func (r *reader) skipVectorArguments(op int) {
	if op <= 11 || op >= 84 && op <= 93 { // it loads or stores
		r.numbers(2)
	}
	switch {
	case op == 12 || op == 13: // a constant or a shuffle
		r.take(16)
	case op >= 21 && op <= 34 || op >= 84 && op <= 91: // it names a lane
		r.take(1)
	}
}
