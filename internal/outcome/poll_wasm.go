package outcome

import (
	"context"
	"runtime"
)

// polls needs no lock, since WebAssembly has one thread.
var polls uint

// Poll returns ctx.Err(). WebAssembly never interrupts a goroutine, so no timer
// fires and no context ends unless a search gives way now and then.
func Poll(ctx context.Context) error {
	const giveWayEvery = 8
	polls++
	if polls%giveWayEvery == 0 {
		runtime.Gosched()
	}
	return ctx.Err()
}
