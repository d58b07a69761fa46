package sat

import (
	"context"
	"iter"
	"slices"
)

// DPLL makes a solver with unit propagation and chronological backtracking, and
// no learning (Davis, Logemann and Loveland, 1962). If assumptions fail, it blames them all.
func DPLL(f *Formula) Solver { return dpll{plain{f.Clone()}} }

type dpll struct{ plain }

func (s dpll) Solve(ctx context.Context, opts Options) (model Solution, err error) {
	opts.Project = []Lit{}
	p, found := newProof(opts.Proof), false
	err = s.search(ctx, &opts, p, func(m Solution) bool {
		model, found = m, true
		return false
	})
	switch {
	case err != nil || found:
	case len(opts.Assume) > 0:
		err = &AssumptionError{slices.Clone(opts.Assume)}
	default:
		err = ErrImpossible
	}
	return model, p.close(err)
}

func (s dpll) Count(ctx context.Context, opts Options) (int64, error) {
	return count(s.All(ctx, opts))
}

func (s dpll) All(ctx context.Context, opts Options) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		if err := s.search(ctx, &opts, nil, func(m Solution) bool { return yield(m, nil) }); err != nil {
			yield(Solution{}, err)
		}
	}
}

func (s dpll) search(ctx context.Context, opts *Options, p *proof, emit func(Solution) bool) error {
	f, err := s.assuming(opts)
	if err != nil {
		return err
	}
	r := &dpllRun{
		index: newIndex(f.vars, f.tidy), values: make([]int8, 2*f.vars+2), weights: make([]float64, 2*f.vars+2),
		projected: opts.projection(f.vars), opts: opts, proof: p, emit: emit,
	}
	defer opts.publish(&r.stats)
	for _, l := range opts.Assume {
		r.negated = append(r.negated, internal(l).not())
	}
	ok := true
	r.counts = make([]clauseCount, r.len())
	for c := range r.counts {
		r.counts[c].notFalse = int32(len(r.clause(int32(c))))
		if r.counts[c].notFalse <= 1 {
			r.units, ok = append(r.units, int32(c)), ok && r.counts[c].notFalse == 1
		}
	}
	r.explore(ctx, ok && r.propagate())
	return r.err
}

type clauseCount struct{ trueLits, notFalse int32 }

type dpllRun struct {
	index
	values    []int8
	counts    []clauseCount
	trail     []lit
	units     []int32 // clauses that may have one literal left
	negated   []lit   // the assumptions and decisions, negated: what a failure proves
	weights   []float64
	projected []bool

	opts  *Options
	proof *proof
	emit  func(Solution) bool
	stats Stats
	done  bool
	err   error
}

// explore searches below the present assignment, and reports whether it found a model.
func (r *dpllRun) explore(ctx context.Context, consistent bool) (found bool) {
	if !consistent {
		r.stats.Failures++
		r.proof.add(r.negated)
		return false
	}
	r.err = r.opts.stop(ctx, &r.stats)
	if r.err != nil {
		r.done = true
		return false
	}
	choice := r.choose()
	if choice == 0 {
		r.stats.Solutions++
		r.opts.publish(&r.stats)
		r.done = !r.emit(r.model())
		return true
	}
	for _, l := range [2]lit{choice, choice.not()} {
		height := len(r.trail)
		r.stats.Nodes++
		r.negated = append(r.negated, l.not())
		found = r.explore(ctx, r.assign(l) && r.propagate()) || found
		r.negated = r.negated[:len(r.negated)-1]
		r.undo(height)
		if r.done || found && !r.projected[l.variable()] {
			return found
		}
	}
	r.proof.add(r.negated)
	return found
}

// choose returns the literal whose variable weighs most, both ways, in the short
// open clauses (Jeroslow and Wang, 1990), or 0. Projected variables come first.
func (r *dpllRun) choose() (best lit) {
	const floor, balance = 1e-9, 1024
	clear(r.weights)
	for c, count := range r.counts {
		if count.trueLits == 0 {
			weight := 1 / float64(uint64(1)<<min(2*count.notFalse, 60))
			clause := r.clause(int32(c))
			if len(clause) == 2 && clause[0]&clause[1]&1 != 0 {
				weight = floor // "not both" is there by the thousand, and says little
			}
			for _, l := range clause {
				r.weights[l] += weight
			}
		}
	}
	most, forced := 0.0, false
	for l := lit(2); int(l) < len(r.values); l += 2 {
		projected, yes, no := r.projected[l.variable()], r.weights[l], r.weights[l.not()]
		if r.values[l] != unassigned || forced && !projected {
			continue
		}
		if weight := float64(balance*yes*no) + yes + no; weight > most || projected && !forced {
			best, most, forced = l, weight, projected
			if no > yes+floor {
				best = l.not()
			}
		}
	}
	return best
}

func (r *dpllRun) assign(l lit) (ok bool) {
	r.values[l], r.values[l.not()], r.trail, ok = isTrue, isFalse, append(r.trail, l), true
	r.stats.Revisions++
	for _, c := range r.holding(l) {
		r.counts[c].trueLits++
	}
	for _, c := range r.holding(l.not()) {
		count := &r.counts[c]
		count.notFalse--
		if count.notFalse == 1 && count.trueLits == 0 {
			r.units = append(r.units, c)
		}
		ok = ok && count.notFalse > 0
	}
	return ok
}

func (r *dpllRun) propagate() bool {
	for i := 0; i < len(r.units); i++ {
		if c := r.units[i]; r.counts[c].trueLits == 0 {
			clause := r.clause(c)
			if !r.assign(clause[slices.IndexFunc(clause, func(l lit) bool { return r.values[l] == unassigned })]) {
				return false
			}
		}
	}
	r.units = r.units[:0]
	return true
}

func (r *dpllRun) undo(height int) {
	for _, l := range r.trail[height:] {
		r.values[l], r.values[l.not()] = unassigned, unassigned
		for _, c := range r.holding(l) {
			r.counts[c].trueLits--
		}
		for _, c := range r.holding(l.not()) {
			r.counts[c].notFalse++
		}
	}
	r.trail, r.units = r.trail[:height], r.units[:0]
}

func (r *dpllRun) model() Solution {
	values := make([]bool, len(r.values)/2)
	for v := range values {
		values[v] = r.values[2*v] == isTrue
	}
	return Solution{values}
}
