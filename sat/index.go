package sat

import (
	"iter"
	"slices"
)

// An index is fixed clauses with the places where each literal occurs.
type index struct {
	lits       []lit
	starts     []int32 // of each clause in lits
	holders    []int32 // clauses, grouped by a literal that they hold
	holderFrom []int32 // by literal
}

func newIndex(vars int, clauses iter.Seq[[]lit]) index {
	x := index{starts: []int32{0}, holderFrom: make([]int32, 2*vars+4)}
	for clause := range clauses {
		x.lits = append(x.lits, clause...)
		x.starts = append(x.starts, int32(len(x.lits)))
	}
	for _, l := range x.lits {
		x.holderFrom[l+2]++
	}
	for l := 1; l < len(x.holderFrom); l++ {
		x.holderFrom[l] += x.holderFrom[l-1]
	}
	x.holders = make([]int32, len(x.lits))
	for c := range int32(x.len()) {
		for _, l := range x.clause(c) {
			x.holders[x.holderFrom[l+1]] = c
			x.holderFrom[l+1]++
		}
	}
	return x
}

func (x *index) len() int              { return len(x.starts) - 1 }
func (x *index) clause(c int32) []lit  { return x.lits[x.starts[c]:x.starts[c+1]] }
func (x *index) holding(l lit) []int32 { return x.holders[x.holderFrom[l]:x.holderFrom[l+1]] }

// A plain solver only collects clauses, and starts each search afresh.
type plain struct{ formula *Formula }

func (p plain) Add(clause ...Lit) error {
	_, err := checkLits(clause)
	if err == nil {
		p.formula.Add(clause...)
	}
	return err
}

// assuming returns the clauses, with one more for each assumption.
func (p plain) assuming(opts *Options) (*Formula, error) {
	f := p.formula.Clone()
	f.mention(opts.Project)
	for _, l := range opts.Assume {
		f.Add(l)
	}
	return f, f.err
}

// tidy yields the clauses without repeated literals and tautologies. The slice is reused.
func (f *Formula) tidy(yield func([]lit) bool) {
	var lits []lit
	for clause := range f.Clauses() {
		lits = lits[:0]
		for _, l := range clause {
			lits = append(lits, internal(l))
		}
		slices.Sort(lits)
		lits = slices.Compact(lits)
		tautology := false
		for i := 1; i < len(lits); i++ {
			tautology = tautology || lits[i-1] == lits[i].not()
		}
		if !tautology && !yield(lits) {
			return
		}
	}
}
