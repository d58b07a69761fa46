package sat

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/internal/conflicts"
)

// CDCL makes a solver that learns a clause from each conflict, and keeps what it
// has learned between calls. It is the [Method] for real work.
func CDCL(f *Formula) Solver {
	s := &cdcl{arena: make([]lit, 1), schedule: newSchedule()}
	if f != nil {
		s.err = f.err
		s.declared = f.vars
		s.grow(f.vars)
		s.reserve(f)
		for clause := range f.Clauses() {
			s.add(clause)
		}
	}
	return s
}

// The value of a literal.
const (
	isFalse    int8 = -1
	unassigned int8 = 0
	isTrue     int8 = 1
)

type cdcl struct {
	arena   []lit     // see clause.go
	learned []ref     // the learned clauses in it
	watches [][]watch // by literal: the clauses to visit when it turns false

	values []int8 // by literal
	vars   []assignment
	trail  []lit
	levels []int32 // where each decision stands in the trail
	head   int     // the next literal of the trail to propagate

	// declared is the highest variable of the formula and its clauses. One that only the
	// options of a search have named has room in the arrays, but is no part of later searches.
	declared int

	order    conflicts.Order
	phases   phases
	schedule schedule
	analysis analysis

	refuted bool // the empty clause follows
	err     error
	rand    *rand.Rand
	proof   *proof
	stats   Stats // of this call
}

type assignment struct {
	level  int32
	reason ref
}

func (s *cdcl) grow(vars int) {
	if more := vars + 1 - len(s.vars); more > 0 {
		s.vars = append(s.vars, make([]assignment, more)...)
		s.values = append(s.values, make([]int8, 2*more)...)
		s.watches = append(s.watches, make([][]watch, 2*more)...)
		s.trail = slices.Grow(s.trail, vars)
		s.analysis.marks = append(s.analysis.marks, make([]mark, more)...)
		s.phases.grow(more)
		for v := s.order.Len(); v <= vars; v++ {
			if s.order.Add(0); v > 0 {
				s.order.Push(uint32(v))
			}
		}
	}
}

func (s *cdcl) Add(clause ...Lit) error {
	highest, err := checkLits(clause)
	if err == nil {
		s.declared = max(s.declared, highest)
		s.grow(highest)
		s.add(clause)
	}
	return err
}

// add takes a clause at level 0. It keeps false literals, behind the others, so
// that a proof's checker holds the same clause.
func (s *cdcl) add(clause []Lit) {
	lits := s.analysis.learned[:0]
	for _, l := range clause {
		lits = append(lits, internal(l))
	}
	slices.Sort(lits)
	lits = slices.Compact(lits)
	s.analysis.learned = lits
	for i, l := range lits {
		if s.values[l] == isTrue || i > 0 && lits[i-1] == l.not() {
			return
		}
	}
	open := 0
	for i, l := range lits {
		if s.values[l] == unassigned {
			lits[open], lits[i] = l, lits[open]
			open++
		}
	}
	switch open {
	case 0:
		s.refuted = true
	case 1:
		s.assign(lits[0], noReason)
	default:
		s.attach(lits, 0)
	}
}

func (s *cdcl) level() int32 { return int32(len(s.levels)) }

func (s *cdcl) assign(l lit, reason ref) {
	s.values[l], s.values[l.not()] = isTrue, isFalse
	s.vars[l.variable()] = assignment{s.level(), reason}
	s.trail = append(s.trail, l)
}

func (s *cdcl) decide(l lit) {
	s.levels = append(s.levels, int32(len(s.trail)))
	s.assign(l, noReason)
}

// backtrack undoes the levels above level, and saves their values as phases.
func (s *cdcl) backtrack(level int32) {
	if level >= s.level() {
		return
	}
	keep := int(s.levels[level])
	for _, l := range s.trail[keep:] {
		s.values[l], s.values[l.not()] = unassigned, unassigned
		s.phases.saved[l.variable()] = l&1 == 0
		s.order.Push(l.variable())
	}
	s.trail, s.levels, s.head = s.trail[:keep], s.levels[:level], keep
}

func (s *cdcl) Solve(ctx context.Context, opts Options) (Solution, error) {
	if err := s.begin(&opts); err != nil {
		return Solution{}, err
	}
	s.proof = newProof(opts.Proof)
	model, err := s.search(ctx, &opts)
	s.backtrack(0)
	if s.refuted {
		s.proof.add(nil)
	}
	err, s.proof = s.proof.close(err), nil
	return model, err
}

func (s *cdcl) begin(opts *Options) error {
	highest, err := opts.check()
	s.grow(highest)
	s.stats, s.rand = Stats{}, rand.New(rand.NewPCG(opts.Seed, 1))
	return cmp.Or(s.err, err)
}

// search starts at level 0. With a model, it leaves the trail as it found that.
func (s *cdcl) search(ctx context.Context, opts *Options) (Solution, error) {
	defer opts.publish(&s.stats)
	for !s.refuted {
		if conflict := s.propagate(); conflict != noReason {
			s.stats.Failures++
			s.refuted = s.level() == 0
			if !s.refuted {
				s.learn(conflict)
			}
			continue
		}
		if err := cmp.Or(s.err, opts.stop(ctx, &s.stats)); err != nil {
			return Solution{}, err
		}
		if s.maintain(ctx) {
			continue
		}
		if int(s.level()) < len(opts.Assume) {
			if err := s.assume(internal(opts.Assume[s.level()])); err != nil {
				return Solution{}, err
			}
		} else if v, ok := s.order.Best(func(v uint32) bool { return s.values[2*v] == unassigned }); ok {
			s.stats.Nodes++
			s.decide(s.phases.choose(v, s.schedule.IsStable))
		} else {
			s.stats.Solutions++
			return s.model(), nil
		}
	}
	return Solution{}, ErrImpossible
}

// assume gives each assumption a level of its own, even if it already holds.
func (s *cdcl) assume(l lit) error {
	switch s.values[l] {
	case isFalse:
		return &AssumptionError{s.blameAssumptions(l)}
	case isTrue:
		s.levels = append(s.levels, int32(len(s.trail)))
	default:
		s.decide(l)
	}
	return nil
}

func (s *cdcl) model() Solution {
	values := make([]bool, len(s.vars))
	for v := range values {
		values[v] = s.values[2*v] == isTrue
	}
	return Solution{values}
}

func (s *cdcl) Count(ctx context.Context, opts Options) (int64, error) {
	return count(s.All(ctx, opts))
}

func (s *cdcl) All(ctx context.Context, opts Options) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		c := s.clone()
		err := c.begin(&opts)
		for projected := []bool(nil); err == nil; {
			var model Solution
			if model, err = c.search(ctx, &opts); err != nil {
				break
			}
			if !yield(model, nil) {
				return
			}
			if projected == nil {
				named, _ := opts.check() // begin has returned any error
				projected = opts.projection(max(c.declared, named))
				projected = append(projected, make([]bool, len(c.vars)-len(projected))...)
			}
			c.block(projected)
		}
		if !errors.Is(err, ErrImpossible) {
			yield(Solution{}, err)
		}
	}
}

// block rules out the present values of the projected variables. It leaves out
// those that follow from the others, which keeps the clause short.
func (s *cdcl) block(projected []bool) {
	var clause []Lit
	var room [1]lit
	for _, l := range s.trail {
		a := s.vars[l.variable()]
		if projected[l.variable()] && a.level > 0 && (a.reason == noReason ||
			slices.ContainsFunc(s.antecedents(a.reason, &room), func(other lit) bool {
				return !projected[other.variable()]
			})) {
			clause = append(clause, l.not().external())
		}
	}
	s.backtrack(0)
	s.add(clause)
}

func (s *cdcl) clone() *cdcl {
	c := *s
	c.arena, c.learned, c.watches = slices.Clone(s.arena), slices.Clone(s.learned), slices.Clone(s.watches)
	for l, list := range c.watches {
		c.watches[l] = slices.Clone(list)
	}
	c.values, c.vars, c.trail, c.levels = slices.Clone(s.values), slices.Clone(s.vars), slices.Clone(s.trail), nil
	c.order, c.phases = s.order.Clone(), s.phases.clone()
	c.analysis = analysis{marks: make([]mark, len(s.vars))}
	return &c
}
