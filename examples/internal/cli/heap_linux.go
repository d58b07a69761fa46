package cli

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"syscall"
	"time"
)

// PrepareHeap asks for huge pages for the first part of the heap. Most fills take a
// few milliseconds, and touching fresh memory 4 KB at a time takes several times that.
func PrepareHeap() {
	const size = 24 << 20
	percent := debug.SetGCPercent(-1)
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()                                                   // frees the block, for the heap to use again
	debug.SetGCPercent(2 * percent)
	if percent > 0 {
		go pace(percent/2, 2*percent)
	}
}

// pace collects garbage rarely while the heap is small, which is fast, and often once it is large.
func pace(leastPercent, mostPercent int) {
	const garbage = 90 << 20 // bytes to put up with
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for range time.Tick(time.Second / 2) {
		metrics.Read(live)
		percent := int(100 * garbage / max(live[0].Value.Uint64(), 1<<20))
		debug.SetGCPercent(min(max(percent, leastPercent), mostPercent))
	}
}
