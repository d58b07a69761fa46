// Wasm is Sator for JavaScript. It serves the operations of package studio to worker.js,
// and sator.js turns them into promises. "npm pack" in this folder builds the package.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"syscall/js"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/outcome"
)

// A binding holds what JavaScript has handles to. WebAssembly has one thread, and
// never interrupts a goroutine, so its maps need no lock.
type binding struct {
	host     js.Value // worker.js has set it up
	usual    func() *studio.Words
	lists    map[int]*studio.Words
	sessions map[int]*studio.Session
	running  map[int]context.CancelFunc
}

// A call is one message from sator.js.
type call struct {
	ID        int
	Operation string
	Handle    int // of the draft, or of the list for a new draft; a new one gets the call's ID
	MinScore  *int
	studio.Request
}

func main() {
	debug.SetGCPercent(400) // a collection stops the one thread
	b := &binding{
		host:  js.Global().Get("satorHost"),
		usual: sync.OnceValue(func() *studio.Words { return studio.NewWords(crossword.List().AtLeast(crossword.MinScore)) }),
		lists: map[int]*studio.Words{}, sessions: map[int]*studio.Session{}, running: map[int]context.CancelFunc{},
	}
	outcome.GiveWay = newBreather(b.host).breathe
	b.host.Call("ready", callback(b.start), callback(b.abort))
	select {}
}

func callback(f func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		f(args)
		return nil
	})
}

// start takes a call's ID, its JSON, and a file or null.
func (b *binding) start(args []js.Value) {
	c := call{ID: args[0].Int()}
	err := json.Unmarshal([]byte(args[1].String()), &c)
	if file := args[2]; file.Truthy() {
		c.File = make([]byte, file.Length())
		js.CopyBytesToGo(c.File, file)
	}
	ctx, cancel := context.WithCancel(context.Background())
	b.running[c.ID] = cancel
	go func() {
		if err == nil {
			err = b.run(ctx, c)
		}
		cancel()
		delete(b.running, c.ID)
		if err != nil {
			b.host.Call("fail", c.ID, codeOf(err), err.Error())
			return
		}
		b.host.Call("finish", c.ID)
	}()
}

func (b *binding) abort(args []js.Value) {
	if cancel := b.running[args[0].Int()]; cancel != nil {
		cancel()
	}
}

func (b *binding) run(ctx context.Context, c call) error {
	reply := func(line json.RawMessage) error {
		b.host.Call("reply", c.ID, string(line))
		return nil
	}
	switch c.Operation {
	case "list":
		return b.newList(c, reply)
	case "draft":
		return b.newDraft(c)
	case "close":
		delete(b.lists, c.Handle)
		delete(b.sessions, c.Handle)
		return nil
	}
	session := b.sessions[c.Handle]
	if session == nil {
		return errors.New("the draft is closed")
	}
	return session.Do(ctx, c.Operation, c.Request, reply)
}

func (b *binding) newList(c call, reply studio.Sender) error {
	list, warnings, err := studio.ReadList(c.File, "")
	if err != nil {
		return err
	}
	if c.MinScore != nil {
		list = list.AtLeast(*c.MinScore)
	}
	line, err := json.Marshal(struct {
		Size     int
		Warnings []string
	}{list.Len(), warnings})
	if err != nil {
		return err
	}
	b.lists[c.ID] = studio.NewWords(list)
	return reply(line)
}

// newDraft makes a session of one empty cell, for the operations "open", "construct" or "new" to go on from.
func (b *binding) newDraft(c call) error {
	words := b.lists[c.Handle]
	if c.Handle == 0 {
		words = b.usual()
	}
	if words == nil {
		return fmt.Errorf("list %d is closed", c.Handle)
	}
	g, err := grid.New(1, 1)
	if err != nil {
		return err
	}
	b.sessions[c.ID], err = studio.New(&grid.Puzzle{Grid: g}, words, 0, nil)
	return err
}

func codeOf(err error) string {
	switch {
	case errors.Is(err, fill.ErrImpossible):
		return "impossible"
	case errors.Is(err, fill.ErrEdited):
		return "edited"
	case errors.Is(err, fill.ErrGaveUp):
		return "gave up"
	}
	return "bad input"
}
