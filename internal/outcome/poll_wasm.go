package outcome

import (
	"context"
	"runtime"
)

// polls needs no lock, since WebAssembly has one thread.
var polls uint

// GiveWay, if set, is called now and then during a search. A binding uses it to let JavaScript run.
var GiveWay func()

// Poll returns ctx.Err(). WebAssembly never interrupts a goroutine, so no timer
// fires and no context ends unless a search gives way now and then.
func Poll(ctx context.Context) error {
	const giveWayEvery = 8
	polls++
	if polls%giveWayEvery == 0 {
		runtime.Gosched()
		if GiveWay != nil {
			GiveWay()
		}
	}
	return ctx.Err()
}
