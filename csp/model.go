// Package csp solves finite-domain constraint problems.
//
// Make a [Model], add variables, [Model.Post] constraints, and ask for one
// solution, all, their number, or the best. [Options] switch the methods of
// the one search engine; a heuristic is a plain function, and a constraint of
// your own is a [Propagator].
//
// A search has three answers: a solution, [ErrImpossible], or gave up
// ([ErrGaveUp] or the context's error).
//
// All that a search can undo lies in one array of words: a bit for each value
// of each variable, and what propagators reserve with [State.NewWords]. A trail
// of overwritten words restores it. A variable from [Model.Interval] has only its two bounds there.
//
// search.go is the engine. optimize.go runs several of its searches in turn, to prove
// (prover.go) and to improve (neighbourhood.go), and threads.go shares one out among threads.
package csp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/sator-go/sator/internal/outcome"
)

var (
	// ErrImpossible means that the search proved there is no solution.
	ErrImpossible = outcome.ErrImpossible
	// ErrGaveUp means that the search reached a limit before an answer.
	ErrGaveUp = outcome.ErrGaveUp
)

// MaxDomain is the most values of one variable, each of which costs a bit.
const MaxDomain = 1 << 25

// A Var is an integer variable of one Model.
type Var struct {
	id    int32
	model uint32
}

// Index returns the number of variables that its model had before v.
func (v Var) Index() int { return int(v.id) }

// A domain is a variable's first values. They are numbered from 0 in ascending order.
type domain struct {
	size       int
	base       int   // the lowest value
	values     []int // nil for a range
	isInterval bool  // a search keeps only its bounds
}

func (d *domain) value(i int) int {
	if d.values != nil {
		return d.values[i]
	}
	return d.base + i
}

// find returns the number of the first value at or above value, and whether that is value.
func (d *domain) find(value int) (int, bool) {
	switch offset := uint(value - d.base); {
	case d.values != nil:
		return slices.BinarySearch(d.values, value)
	case value < d.base:
		return 0, false
	case offset >= uint(d.size):
		return d.size, false
	default:
		return int(offset), true
	}
}

// A Model is a set of variables and constraints. Once built, any number of
// searches may use it at the same time.
//
// The first error in building a model is kept, and every search returns it.
type Model struct {
	serial      uint32
	domains     []domain
	constraints []Constraint
	err         error
}

var serials atomic.Uint32

// NewModel returns an empty model.
func NewModel() *Model { return &Model{serial: serials.Add(1)} }

// Err returns the first error in building m.
func (m *Model) Err() error { return m.err }

// Range adds a variable over lo to hi, inclusive. If that is empty, the model is impossible.
func (m *Model) Range(lo, hi int) Var {
	if lo > hi {
		return m.add(domain{})
	}
	return m.add(domain{size: int(min(uint(hi-lo), MaxDomain)) + 1, base: lo})
}

// Interval adds a variable over lo to hi that costs the same however wide it is, since a search keeps only its
// bounds. So removing a value between them has no effect, [State.Bits] is empty, and [State.KeepBits] keeps all. A
// search branches on it by halves. It cannot be in a [Table] or in [Regular]. Its values must stay within 2⁶¹.
func (m *Model) Interval(lo, hi int) Var {
	if lo > hi {
		return m.add(domain{})
	}
	if width := uint(hi - lo); width >= math.MaxInt || int64(lo) < -maxSum || int64(hi) > maxSum {
		m.fail(fmt.Errorf("variable %d: the interval from %d to %d could overflow", len(m.domains), lo, hi))
		return m.add(domain{})
	}
	return m.add(domain{size: hi - lo + 1, base: lo, isInterval: true})
}

// Bool adds a variable that is 0 for false and 1 for true. It is an integer like any other, so a sum can count it.
func (m *Model) Bool() Var { return m.Range(0, 1) }

// Bools adds n of them.
func (m *Model) Bools(n int) []Var { return m.Ranges(n, 0, 1) }

func (m *Model) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

// Ranges adds n variables over lo to hi.
func (m *Model) Ranges(n, lo, hi int) []Var {
	vars := make([]Var, max(n, 0))
	for i := range vars {
		vars[i] = m.Range(lo, hi)
	}
	return vars
}

// OneOf adds a variable over the given values, in any order.
func (m *Model) OneOf(values ...int) Var {
	values = slices.Compact(slices.Sorted(slices.Values(values)))
	if len(values) == 0 {
		return m.add(domain{})
	}
	if lo, hi := values[0], values[len(values)-1]; uint(hi-lo) == uint(len(values)-1) {
		return m.Range(lo, hi)
	}
	return m.add(domain{size: len(values), base: values[0], values: values})
}

func (m *Model) add(d domain) Var {
	if d.size > MaxDomain && !d.isInterval {
		d = domain{}
		m.fail(fmt.Errorf("variable %d: more than the limit of %d values; Interval has none",
			len(m.domains), MaxDomain))
	}
	m.domains = append(m.domains, d)
	return Var{int32(len(m.domains) - 1), m.serial}
}

func (m *Model) owns(v Var) bool { return v.model == m.serial && int(v.id) < len(m.domains) }

// Post adds constraints. It returns the model's first error, such as a variable
// of another model or a sum that could overflow.
func (m *Model) Post(constraints ...Constraint) error {
	for _, c := range constraints {
		if m.err != nil {
			break
		}
		if err := m.check(c); err != nil {
			m.err = fmt.Errorf("constraint %d: %w", len(m.constraints), err)
			break
		}
		c.Scope = slices.Clone(c.Scope)
		m.constraints = append(m.constraints, c)
	}
	return m.err
}

func (m *Model) check(c Constraint) error {
	for i, v := range c.Scope {
		if !m.owns(v) {
			return fmt.Errorf("its variable %d belongs to another model", i)
		}
	}
	if c.validate != nil {
		if err := c.validate(m); err != nil {
			return err
		}
	}
	if c.New == nil {
		return errors.New("it has no propagator")
	}
	return nil
}

// Poll returns ctx.Err(). An engine of your own should call it wherever it may stop. Under WebAssembly
// nothing interrupts a search, so no deadline fires unless the search gives way, as Poll does now and then.
func Poll(ctx context.Context) error { return outcome.Poll(ctx) }
