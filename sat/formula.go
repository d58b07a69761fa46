package sat

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
)

// A Formula is a list of clauses. The zero value is empty and ready to use.
//
// The first error in building it is kept, and every search of it returns that.
type Formula struct {
	lits    []Lit // each clause ends with a 0
	vars    int
	clauses int
	err     error
}

// Vars returns the highest variable.
func (f *Formula) Vars() int { return f.vars }

// Len returns the number of clauses.
func (f *Formula) Len() int { return f.clauses }

// Err returns the first error in building f.
func (f *Formula) Err() error { return f.err }

// NewVar returns a variable above all in use.
func (f *Formula) NewVar() Lit {
	if f.vars == MaxVars {
		f.err = cmp.Or(f.err, fmt.Errorf("more than the limit of %d variables", MaxVars))
	} else {
		f.vars++
	}
	return Lit(f.vars)
}

// NewVars returns n variables above all in use.
func (f *Formula) NewVars(n int) []Lit {
	vars := make([]Lit, n)
	for i := range vars {
		vars[i] = f.NewVar()
	}
	return vars
}

// Add adds a clause: at least one of its literals is true.
func (f *Formula) Add(clause ...Lit) {
	if f.mention(clause) {
		f.lits = append(append(f.lits, clause...), 0)
		f.clauses++
	}
}

func (f *Formula) mention(lits []Lit) bool {
	highest, err := checkLits(lits)
	f.vars, f.err = max(f.vars, highest), cmp.Or(f.err, err)
	return err == nil
}

// Clauses yields the clauses. The caller must not change them.
func (f *Formula) Clauses() iter.Seq[[]Lit] {
	return func(yield func([]Lit) bool) {
		for rest := f.lits; len(rest) > 0; {
			end := slices.Index(rest, 0)
			if !yield(rest[:end:end]) {
				return
			}
			rest = rest[end+1:]
		}
	}
}

// Clone returns a copy that grows independently of f. Of nil, it is the empty formula.
func (f *Formula) Clone() *Formula {
	if f == nil {
		return &Formula{}
	}
	clone := *f
	clone.lits = slices.Clip(f.lits) // clauses never change, so the two can share them
	return &clone
}

// ExactlyOne says that exactly one of lits is true. Like AtMost, it may add variables.
func (f *Formula) ExactlyOne(lits ...Lit) {
	f.Add(lits...)
	f.AtMost(1, lits...)
}

// AtMostOne says that at most one of lits is true. Past 32 of them, it adds variables.
func (f *Formula) AtMostOne(lits ...Lit) { f.AtMost(1, lits...) }

// AtMost says that at most k of lits are true. Beyond a few literals it adds about
// k variables and 4k clauses for each (Sinz's sequential counter), so make your
// own variables first. The new ones follow from lits, and add no models.
func (f *Formula) AtMost(k int, lits ...Lit) {
	const pairwise = 32
	switch {
	case !f.mention(lits) || k >= len(lits):
	case k < 0:
		f.Add()
	case k == 0:
		for _, l := range lits {
			f.Add(-l)
		}
	case k == 1 && len(lits) <= pairwise:
		for i, a := range lits {
			for _, b := range lits[:i] {
				f.Add(-a, -b)
			}
		}
	case int64(k)*int64(len(lits)) > MaxVars:
		tooMany := fmt.Errorf("at most %d of %d needs more than the limit of %d variables", k, len(lits), MaxVars)
		f.err = cmp.Or(f.err, tooMany)
	default:
		f.count(k, lits)
	}
}

// count defines, after each literal, variables that say "more than j so far".
func (f *Formula) count(k int, lits []Lit) {
	more := lits[:1]
	for i, l := range lits[1:] {
		if len(more) == k {
			f.Add(-l, -more[k-1])
		}
		if i == len(lits)-2 {
			break
		}
		next := f.NewVars(min(k, len(more)+1))
		for j, v := range next {
			unless := []Lit{-v}
			if j < len(more) {
				f.Add(-more[j], v)
				unless = append(unless, more[j])
			}
			f.Add(append(unless, l)...)
			if j == 0 {
				f.Add(-l, v)
			} else {
				f.Add(-l, -more[j-1], v)
				f.Add(-v, more[j-1])
			}
		}
		more = next
	}
}
