package cli

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

// PrepareHeap asks for huge pages for the first part of the heap. Most fills take a
// few milliseconds, and touching fresh memory 4 KB at a time takes several times that.
func PrepareHeap() {
	const size = 24 << 20
	percent := debug.SetGCPercent(-1)
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()                                                   // frees the block, for the heap to use again
	debug.SetGCPercent(2 * percent)
}
