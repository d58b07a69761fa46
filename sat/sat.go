// Package sat decides Boolean formulas in conjunctive normal form.
//
// Build a [Formula] or [Read] one, and give it to a [Method]: [CDCL] for real
// work, or [DPLL], [WalkSAT] or [GSAT] for comparison. A search has three
// answers: a model, [ErrImpossible], or gave up ([ErrGaveUp] or the context's error).
//
// Inside the CDCL solver, variable v is the literals 2v and 2v+1. Clauses of
// three or more literals lie in one array of 32-bit words, each after a short
// header, and are known by their offset. A binary clause lives only in the
// watch lists of its two literals.
package sat

import (
	"context"
	"fmt"
	"io"
	"iter"

	"github.com/sator-go/sator/internal/outcome"
)

var (
	// ErrImpossible means that the search proved the formula unsatisfiable.
	ErrImpossible = outcome.ErrImpossible
	// ErrGaveUp means that the search reached a limit before an answer.
	ErrGaveUp = outcome.ErrGaveUp
)

// MaxVars is the highest variable. The solver needs about 100 bytes for each up to the highest in use.
const MaxVars = 1 << 25

// A Lit is a variable, from 1, or its negation, as in DIMACS: 3 or -3.
type Lit int32

// Var returns the variable of l.
func (l Lit) Var() Lit { return max(l, -l) }

func checkLits(lits []Lit) (highest int, err error) {
	for _, l := range lits {
		if l == 0 || l > MaxVars || l < -MaxVars {
			return 0, fmt.Errorf("literal %d: variables go from 1 to %d", l, MaxVars)
		}
		highest = max(highest, int(l.Var()))
	}
	return highest, nil
}

// A Solution is a model of a formula: it gives each variable a value.
type Solution struct {
	values []bool // by variable; 0 is unused
}

// Value reports whether l is true. A variable that the solver never saw is false.
func (m Solution) Value(l Lit) bool {
	v := uint32(l.Var())
	return (v < uint32(len(m.values)) && m.values[v]) == (l > 0)
}

// Options steer one search.
type Options struct {
	// Assume holds literals that are true for this search only.
	Assume []Lit
	// Project, if not nil, lists the variables that tell the models of All apart.
	Project []Lit
	// Seed chooses among random decisions.
	Seed uint64
	// MaxFailures, if positive, ends the search with [ErrGaveUp] after so many
	// conflicts or, in local search, flips.
	MaxFailures int64
	// Proof, if set, receives a DRAT proof in text form from Solve. It is whole
	// only if every call of Solve on this solver has had the same writer.
	Proof io.Writer
	// Stats, if set, receives the counters whenever the search returns or yields.
	Stats *Stats
}

// Stats count the work of a search.
type Stats struct {
	Nodes     int64 // decisions
	Failures  int64 // conflicts, or flips in local search
	Revisions int64 // literals propagated
	Restarts  int64
	Solutions int64
}

// Add adds the counters of another search.
func (s *Stats) Add(other Stats) {
	s.Nodes += other.Nodes
	s.Failures += other.Failures
	s.Revisions += other.Revisions
	s.Restarts += other.Restarts
	s.Solutions += other.Solutions
}

// A Solver holds clauses, and may be asked again after more are added. It belongs to one goroutine.
type Solver interface {
	// Add adds a clause. It fails only on a literal that is 0 or past [MaxVars].
	Add(clause ...Lit) error
	// Solve returns a model, or [ErrImpossible]: an [*AssumptionError] if assumptions are to blame.
	Solve(ctx context.Context, opts Options) (Solution, error)
	// All yields every model once, and leaves the solver as it was. If the search
	// gives up, the last pair holds the error.
	All(ctx context.Context, opts Options) iter.Seq2[Solution, error]
	// Count returns the number of models that All yields; with an error, the number so far.
	Count(ctx context.Context, opts Options) (int64, error)
}

func count(models iter.Seq2[Solution, error]) (n int64, err error) {
	for _, err := range models {
		if err != nil {
			return n, err
		}
		n++
	}
	return n, nil
}

// A Method makes a solver that starts with the clauses of f, which may be nil.
type Method func(f *Formula) Solver

// An AssumptionError says that the clauses contradict some assumptions. It is an [ErrImpossible].
type AssumptionError struct {
	Failed []Lit // not all of these can hold
}

// Error lists the assumptions.
func (e *AssumptionError) Error() string { return fmt.Sprintf("no model has all of %v", e.Failed) }

// Unwrap returns [ErrImpossible].
func (e *AssumptionError) Unwrap() error { return ErrImpossible }

// check returns the highest variable that the options name.
func (o *Options) check() (int, error) {
	assumed, err := checkLits(o.Assume)
	if err != nil {
		return 0, err
	}
	projected, err := checkLits(o.Project)
	return max(assumed, projected), err
}

// projection marks the variables that tell models apart.
func (o *Options) projection(vars int) []bool {
	marks := make([]bool, vars+1)
	for v := range marks {
		marks[v] = o.Project == nil && v > 0
	}
	for _, l := range o.Project {
		marks[l.Var()] = true
	}
	return marks
}

// stop says why a search with these counters must end, if it must.
func (o *Options) stop(ctx context.Context, stats *Stats) error {
	if o.MaxFailures > 0 && stats.Failures >= o.MaxFailures {
		return fmt.Errorf("%w after %d failures", ErrGaveUp, stats.Failures)
	}
	return outcome.Poll(ctx)
}

func (o *Options) publish(stats *Stats) {
	if o.Stats != nil {
		*o.Stats = *stats
	}
}

// A lit is a literal in the form that indexes arrays.
type lit uint32

func internal(l Lit) lit { return lit(l.Var())<<1 | lit(uint32(l)>>31) }

func (l lit) variable() uint32 { return uint32(l >> 1) }
func (l lit) not() lit         { return l ^ 1 }

func (l lit) external() Lit {
	if l&1 != 0 {
		return -Lit(l >> 1)
	}
	return Lit(l >> 1)
}
