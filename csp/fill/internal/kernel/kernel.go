// Package kernel holds the filler's inner loops, once for each kind of processor.
//
// A table of n words is stored as byte columns, one for each position, so that
// a vector instruction sees the same position of many words. [Revise] drops the
// words that no longer fit. Every kernel keeps the same words in the same order.
// A [Weighing] passes beliefs through such a table, and every kernel gives the same bits.
package kernel

import "os"

// Block is the words that a kernel takes at a time. Columns start at multiples of it.
const Block = 64

// Stride returns the least distance between the columns of a table of n words.
func Stride(n int) int { return (n + Block - 1) &^ (Block - 1) }

// MaxColumns is more than any table has, so that a job's columns need no bounds check.
const MaxColumns = 256

// A Test keeps the words whose byte in one column is in Set.
type Test struct {
	Offset int // of the column from Src
	Set    uint64
}

// A Job is the arguments and results of Revise, and its scratch memory.
type Job struct {
	Src *byte // the start of N words, in whole blocks
	N   int
	Dst *byte // the start of Room bytes
	// Wide says that bytes may reach 63; otherwise they stay below 32.
	Wide       bool
	NumTests   int // at least 1
	NumColumns int
	Stride     int // result: the distance between the columns from Dst
	Tests      [MaxColumns]Test
	Columns    [MaxColumns]int    // offsets from Src of the columns to keep
	Sets       [MaxColumns]uint64 // result: the bytes left in each kept column

	scratch []uint64
	members membership
}

// Reserve makes room for tables of up to n words.
func (j *Job) Reserve(n int) {
	if need := Stride(n) + Block; len(j.scratch) < need {
		j.scratch = make([]uint64, need)
	}
}

// Room returns the bytes that a kernel may touch from Dst. That is more than the
// survivors need, since stores are whole vectors and columns may be read by fours.
func (j *Job) Room() int { return (j.NumColumns + 4) * (j.N + 2*Block) }

// A Kernel is one implementation of the inner loops.
type Kernel struct {
	Name   string
	Revise func(*Job) int

	weigh func(*Weighing)
	pick  func(w *Weighing, threshold byte) (count int)
	send  func(*Weighing)
}

var portable = Kernel{"portable", revisePortable, weighPortable, pickPortable, sendPortable}

// Available returns the kernels that this processor can run, fastest first.
func Available() []Kernel { return append(vectorKernels(), portable) }

// Active is the kernel in use: the one that SATOR_KERNEL names, if it is
// available, and otherwise the fastest.
var Active = choose(os.Getenv("SATOR_KERNEL"))

func choose(name string) Kernel {
	kernels := Available()
	for _, k := range kernels {
		if k.Name == name {
			return k
		}
	}
	return kernels[0]
}

// Revise returns the number of words that pass every test. Unless that is none
// or all, it also packs their columns from Dst on, in order, and sets Stride and Sets.
// A column of arbitrary bytes may be kept, but not tested, and its set means nothing.
func Revise(j *Job) int { return Active.Revise(j) }
