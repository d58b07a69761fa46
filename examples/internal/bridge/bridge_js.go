package bridge

import (
	"bytes"
	"context"
	"encoding/json"
	"runtime/debug"
	"syscall/js"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordfile"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/reading"
	"github.com/sator-go/sator/internal/outcome"
)

// A Call is one message from JavaScript.
type Call struct {
	ID   int // which also serves as the handle of what the call makes
	JSON []byte
	File []byte
	host js.Value
}

// Reply sends JSON to the caller. A call may have many replies.
func (c Call) Reply(line json.RawMessage) error {
	c.host.Call("reply", c.ID, string(line))
	return nil
}

// Send is like Reply for a value.
func Send[T any](c Call, value T) error {
	line, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return c.Reply(line)
}

// Serve runs each call in a goroutine, until it ends or is aborted, and never returns. codeOf names the kind of an
// error. WebAssembly has one thread, and never interrupts a goroutine, so the calls need no locks.
func Serve(run func(context.Context, Call) error, codeOf func(error) string) {
	debug.SetGCPercent(400)              // a collection stops the one thread
	host := js.Global().Get("satorHost") // worker.js has set it up
	running := map[int]context.CancelFunc{}
	start := func(args []js.Value) {
		c := Call{ID: args[0].Int(), JSON: []byte(args[1].String()), host: host}
		if file := args[2]; file.Truthy() {
			c.File = make([]byte, file.Length())
			js.CopyBytesToGo(c.File, file)
		}
		ctx, cancel := context.WithCancel(context.Background())
		running[c.ID] = cancel
		go func() {
			defer delete(running, c.ID)
			defer cancel()
			if err := run(ctx, c); err != nil {
				host.Call("fail", c.ID, codeOf(err), err.Error())
				return
			}
			host.Call("finish", c.ID)
		}()
	}
	abort := func(args []js.Value) {
		if cancel := running[args[0].Int()]; cancel != nil {
			cancel()
		}
	}
	outcome.GiveWay = newBreather(host).breathe
	host.Call("ready", callback(start), callback(abort))
	select {}
}

func callback(f func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		f(args)
		return nil
	})
}

// A ListRequest says how to read the file of a call as a word list.
type ListRequest struct {
	MinScore *int
	Plain    bool // it was an array, so it has no header or other shape
	Layout   reading.Options
}

// ReadList reads the list, and replies with its size and warnings. The alphabet may be nil.
func (q ListRequest) ReadList(c Call, abc *alphabet.Alphabet) (*wordlist.List, error) {
	var opts wordfile.Options
	opts.Alphabet, opts.Encoding, opts.Layout = abc, q.Layout.Encoding, q.Layout.Layout()
	file := c.File
	if q.Plain {
		opts.Shape, opts.Layout.Header = wordlist.Plain, wordlist.WithHeader
		file = append([]byte("word;score\n"), file...)
	}
	words, report, err := wordfile.Read(bytes.NewReader(file), opts)
	if err != nil {
		return nil, err
	}
	list, err := words.List()
	if err != nil {
		return nil, err
	}
	return q.Offer(c, list, report.Warnings)
}

// Offer returns the words of a list that score enough, and replies with their number and some warnings.
func (q ListRequest) Offer(c Call, list *wordlist.List, warnings []string) (*wordlist.List, error) {
	if q.MinScore != nil {
		list = list.AtLeast(*q.MinScore)
	}
	return list, Send(c, ListReply{list.Len(), warnings})
}

// A ListReply tells JavaScript of a list that has been read.
type ListReply struct {
	Size     int
	Warnings []string
}
