package bridge

import (
	"syscall/js"
	"time"
)

// A breather lets the worker read its messages during a search, or none could abort it.
// Go returns to JavaScript only when all its goroutines wait, so all searches wait together.
type breather struct {
	host   js.Value
	due    time.Time
	over   chan struct{} // nil between breaths
	resume js.Func
}

func newBreather(host js.Value) *breather {
	const period = 15 * time.Millisecond
	b := &breather{host: host}
	b.resume = callback(func([]js.Value) {
		close(b.over)
		b.over, b.due = nil, time.Now().Add(period)
	})
	return b
}

func (b *breather) breathe() {
	if time.Now().Before(b.due) {
		return
	}
	if b.over == nil {
		b.over = make(chan struct{})
		b.host.Call("later", b.resume)
	}
	<-b.over
}
