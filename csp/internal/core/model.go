package core

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"
)

// MaxDomain is the most values of one variable, each of which costs a bit.
const MaxDomain = 1 << 25

// mostValues keeps the bits of all variables to 256 MB in each search.
const mostValues = 1 << 31

// A Var is an integer variable of one Model.
type Var struct {
	ID    int32
	Model uint32
}

// A Domain is a variable's first values. They are numbered from 0 in ascending order.
type Domain struct {
	Size       int
	Base       int   // the lowest value
	Values     []int // nil for a range
	IsInterval bool  // a search keeps only its bounds
	// numbers has what Find returns for each value from Base on, if Values are close together. An absent one is
	// inverted.
	numbers []int32
}

// Value returns the value with number i.
func (d *Domain) Value(i int) int {
	if d.Values != nil {
		return d.Values[i]
	}
	return d.Base + i
}

// Find returns the number of the first value at or above value, and whether that is value.
func (d *Domain) Find(value int) (int, bool) {
	switch offset := uint(value - d.Base); {
	case value < d.Base:
		return 0, false
	case d.Values != nil:
		return d.findListed(value)
	default:
		return int(min(offset, uint(d.Size))), offset < uint(d.Size)
	}
}

func (d *Domain) findListed(value int) (int, bool) {
	if offset := uint(value - d.Base); offset < uint(len(d.numbers)) {
		i := d.numbers[offset]
		return int(max(i, ^i)), i >= 0
	}
	return slices.BinarySearch(d.Values, value)
}

// A Model is a set of variables and constraints. Once built, any number of
// searches may use it at the same time.
//
// The first error in building a model is kept, and every search returns it.
type Model struct {
	Serial      uint32
	Domains     []Domain
	Constraints []Constraint
	Fault       error
	// Groups has the name under which each constraint was posted, or "".
	Groups []string
	// Audit, if set, sees every reason that a constraint gives for a step, and every nogood as that of None.
	// It is for tests.
	Audit func(why *Reason, constraint int, step Step, because []Step)

	values int64 // of all variables that keep a bit for each
}

var serials atomic.Uint32

// NewModel returns an empty model.
func NewModel() Model { return Model{Serial: serials.Add(1)} }

// Range adds a variable over lo to hi, inclusive. If that is empty, the model is impossible.
func (m *Model) Range(lo, hi int) Var {
	if lo > hi {
		return m.add(Domain{})
	}
	return m.add(Domain{Size: int(min(uint(hi-lo), MaxDomain)) + 1, Base: lo})
}

// Interval adds a variable over lo to hi that costs the same however wide it is, since a search keeps only its
// bounds. So removing a value between them has no effect, [State.Bits] is empty, and [State.KeepBits] keeps all. A
// search branches on it by halves. It cannot be in a [Table] or in [Regular]. Its values must stay within 2⁶¹.
func (m *Model) Interval(lo, hi int) Var {
	if lo > hi {
		return m.add(Domain{})
	}
	if width := uint(hi - lo); width >= math.MaxInt || int64(lo) < -MaxSum || int64(hi) > MaxSum {
		m.Fail(fmt.Errorf("variable %d: the interval from %d to %d could overflow", len(m.Domains), lo, hi))
		return m.add(Domain{})
	}
	return m.add(Domain{Size: hi - lo + 1, Base: lo, IsInterval: true})
}

// Fail notes an error in building the model, unless there has been one.
func (m *Model) Fail(err error) {
	if m.Fault == nil {
		m.Fault = err
	}
}

// OneOf adds a variable over the given values, in any order.
func (m *Model) OneOf(values ...int) Var {
	values = slices.Compact(slices.Sorted(slices.Values(values)))
	if len(values) == 0 {
		return m.add(Domain{})
	}
	if lo, hi := values[0], values[len(values)-1]; uint(hi-lo) == uint(len(values)-1) {
		return m.Range(lo, hi)
	}
	d := Domain{Size: len(values), Base: values[0], Values: values}
	const mostPerValue = 16
	if span := uint(
		values[len(values)-1] - d.Base,
	); span/mostPerValue < uint(
		min(len(values), MaxDomain/mostPerValue),
	) {
		for i, value := range values {
			for len(d.numbers) < value-d.Base {
				d.numbers = append(d.numbers, ^int32(i))
			}
			d.numbers = append(d.numbers, int32(i))
		}
	}
	return m.add(d)
}

func (m *Model) add(d Domain) Var {
	if d.Size > MaxDomain && !d.IsInterval {
		d = Domain{}
		m.Fail(fmt.Errorf("variable %d: more than the limit of %d values; Interval has none",
			len(m.Domains), MaxDomain))
	}
	if !d.IsInterval {
		m.values += int64(d.Size)
	}
	if m.values > mostValues && m.Fault == nil {
		m.Fail(fmt.Errorf("variable %d: the variables have more than the limit of %d values in all; Interval has none",
			len(m.Domains), int64(mostValues)))
	}
	m.Domains = append(m.Domains, d)
	return Var{int32(len(m.Domains) - 1), m.Serial}
}

// HasEmptyDomain reports whether some variable has no value to begin with.
func (m *Model) HasEmptyDomain() bool {
	return slices.ContainsFunc(m.Domains, func(d Domain) bool { return d.Size == 0 })
}

// Owns reports whether v is a variable of m.
func (m *Model) Owns(v Var) bool { return v.Model == m.Serial && int(v.ID) < len(m.Domains) }

// Post adds a constraint, whose scope it keeps, or notes what is wrong with it.
func (m *Model) Post(group string, c Constraint) {
	if m.Check(c) {
		m.Constraints, m.Groups = append(m.Constraints, c), append(m.Groups, group)
	}
}

// Check notes what is wrong with a constraint, and reports whether the model is still without a fault.
func (m *Model) Check(c Constraint) bool {
	if m.Fault != nil {
		return false
	}
	if err := m.check(c); err != nil {
		m.Fault = fmt.Errorf("constraint %d: %w", len(m.Constraints), err)
	}
	return m.Fault == nil
}

func (m *Model) check(c Constraint) error {
	for i, v := range c.Scope {
		if !m.Owns(v) {
			return fmt.Errorf("its variable %d belongs to another model", i)
		}
	}
	if c.Validate != nil {
		if err := c.Validate(m); err != nil {
			return err
		}
	}
	if c.New == nil {
		return errors.New("it has no propagator")
	}
	return nil
}

// MaxSum leaves room to add and subtract any two partial sums in 64 bits.
const MaxSum = 1 << 61
