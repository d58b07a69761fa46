package studio

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

// A Sender takes one reply. After an error, the operation ends with it.
type Sender func(reply json.RawMessage) error

// An Operation is something that can be asked of a T.
type Operation[T any] struct {
	Request, Reply reflect.Type
	// IsSearch says that it may take long.
	IsSearch bool
	// Run goes on until it is done or ctx ends.
	Run func(on T, ctx context.Context, request []byte, to Sender) error
}

// Streaming makes an operation of a function that may send many replies.
func Streaming[T, Q, R any](run func(T, context.Context, Q, func(R) error) error) Operation[T] {
	return Operation[T]{
		Request: reflect.TypeFor[Q](), Reply: reflect.TypeFor[R](), IsSearch: true,
		Run: func(on T, ctx context.Context, request []byte, to Sender) error {
			var q Q
			if err := text.DecodeJSON(request, &q); err != nil {
				return err
			}
			return run(on, ctx, q, func(reply R) error {
				line, err := json.Marshal(reply)
				if err != nil {
					return err
				}
				return to(line)
			})
		},
	}
}

// Quick makes one of a function that needs no search, and has one reply.
func Quick[T, Q, R any](run func(T, context.Context, Q) (R, error)) Operation[T] {
	o := searching(run)
	o.IsSearch = false
	return o
}

func searching[T, Q, R any](run func(T, context.Context, Q) (R, error)) Operation[T] {
	return Streaming(func(on T, ctx context.Context, q Q, send func(R) error) error {
		reply, err := run(on, ctx, q)
		if err != nil {
			return err
		}
		return send(reply)
	})
}

// Operations are those of a document, by name.
var Operations = map[string]Operation[*Document]{
	"state": Quick((*Document).state), "save": Quick((*Document).Save),
	"undo": travelling(false), "redo": travelling(true),

	"letter": editing((*Document).setLetter), "entry": editing((*Document).setEntry),
	"block": editing((*Document).toggleBlock), "bar": editing((*Document).toggleBar),
	"circle": editing((*Document).circle), "accept": editing((*Document).accept), "erase": editing((*Document).erase),
	"title": editing((*Document).setTitle), "author": editing((*Document).setAuthor),
	"clue": editing((*Document).setClue), "enumeration": editing((*Document).setEnumeration),

	"ban": editing((*Document).ban), "score": editing((*Document).score), "forget": editing((*Document).forget),
	"least":   Quick((*Document).setLeast),
	"addList": Quick((*Document).addList), "dropList": Quick((*Document).dropList),

	"suggest": searching((*Document).suggest), "refill": searching((*Document).refill),
	"reject": searching((*Document).reject), "improve": searching((*Document).improve),
	"best": Streaming((*Document).best), "construct": Streaming((*Document).construct),
	"estimate": searching((*Document).estimate), "candidates": Streaming((*Document).candidates),
	"alternatives": Streaming((*Document).alternatives), "alternative": Quick((*Document).takeAlternative),
	"repairs": Streaming((*Document).repairs), "repair": editing((*Document).takeRepair),
}

// Do runs an operation by its name.
func (d *Document) Do(ctx context.Context, operation string, request []byte, to Sender) error {
	o, known := Operations[operation]
	if !known {
		return fmt.Errorf("unknown operation %q", operation)
	}
	if err := d.followPreferences(); err != nil {
		return err
	}
	return o.Run(d, ctx, request, to)
}

// CodeOf names the kind of an operation's error.
func CodeOf(err error) string {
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

// The requests share the types below. A field that says omitempty may be left out.

// Nothing is the request of an operation that needs no argument.
type Nothing struct{}

// A slotChoice gives a slot by its cells, or else by a name such as "1 Across".
type slotChoice struct {
	Slot *grid.Slot `json:",omitempty"`
	Name string     `json:",omitempty"`
}

func (c slotChoice) in(g *grid.Grid) (grid.Slot, error) {
	if c.Slot != nil {
		return *c.Slot, nil
	}
	slots := g.Slots()
	at := slices.IndexFunc(slots, func(s grid.Slot) bool { return strings.EqualFold(s.String(), c.Name) })
	if at < 0 {
		return grid.Slot{}, fmt.Errorf("the grid has no slot %q", c.Name)
	}
	return slots[at], nil
}

// A regionChoice is some cells, or without any the whole grid.
type regionChoice struct {
	Region []grid.Pos `json:",omitempty"`
}

func (c regionChoice) has(pos grid.Pos) bool {
	return len(c.Region) == 0 || slices.Contains(c.Region, pos)
}

func (c regionChoice) orNil() []grid.Pos {
	if len(c.Region) == 0 {
		return nil
	}
	return c.Region
}

// searchOptions are those of any search.
type searchOptions struct {
	Seed         *uint64 `json:",omitempty"` // nil for a new one each time
	Milliseconds int     `json:",omitempty"` // to go on improving for, if positive
}

func (o searchOptions) seed() uint64 {
	if o.Seed == nil {
		return rand.Uint64()
	}
	return *o.Seed
}

func (o searchOptions) duration() time.Duration {
	return time.Duration(min(o.Milliseconds, math.MaxInt32)) * time.Millisecond
}

// afterFirst returns a context that ends the options' time after found is first called.
func (o searchOptions) afterFirst(ctx context.Context) (limited context.Context, found, release func()) {
	limited, cancel := context.WithCancel(ctx)
	found = func() {
		if o.Milliseconds > 0 {
			timer := time.AfterFunc(o.duration(), cancel)
			context.AfterFunc(limited, func() { timer.Stop() })
			o.Milliseconds = 0
		}
	}
	return limited, found, cancel
}
