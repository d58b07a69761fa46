package sat

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
)

// WalkSAT makes a local search that flips a variable of a random broken clause
// (Selman, Kautz and Cohen, 1994). It never proves anything: without a model it
// runs until the context or MaxFailures ends it.
func WalkSAT(f *Formula) Solver { return local{plain{f.Clone()}, (*walker).pickWalkSAT, math.MaxInt32} }

// GSAT is like [WalkSAT], but flips the variable that leaves the fewest clauses
// broken, and starts over after ten flips a variable (Selman, Levesque and Mitchell, 1992).
func GSAT(f *Formula) Solver { return local{plain{f.Clone()}, (*walker).pickGSAT, 10} }

type local struct {
	plain
	pick        func(*walker) uint32
	flipsPerVar int64 // in one try
}

func (s local) Solve(ctx context.Context, opts Options) (Solution, error) {
	for model, err := range s.All(ctx, opts) {
		return model, err
	}
	return Solution{}, ErrGaveUp
}

func (s local) Count(ctx context.Context, opts Options) (int64, error) {
	return count(s.All(ctx, opts))
}

func (s local) All(ctx context.Context, opts Options) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		var stats Stats
		r := rand.New(rand.NewPCG(opts.Seed, 2))
		f, err := s.assuming(&opts)
		for err == nil {
			var model Solution
			model, err = s.search(ctx, f, &opts, &stats, r)
			opts.publish(&stats)
			if err != nil {
				break
			}
			if !yield(model, nil) {
				return
			}
			var differ []Lit
			for v, projected := range opts.projection(f.vars) {
				if projected {
					other := Lit(v)
					if model.values[v] {
						other = -other
					}
					differ = append(differ, other)
				}
			}
			f.Add(differ...)
		}
		yield(Solution{}, err)
	}
}

func (s local) search(ctx context.Context, f *Formula, opts *Options, stats *Stats, r *rand.Rand) (Solution, error) {
	for clause := range f.Clauses() {
		if len(clause) == 0 {
			return Solution{}, fmt.Errorf("%w: local search cannot mend an empty clause", ErrGaveUp)
		}
	}
	for start := make([]bool, f.vars+1); ; stats.Restarts++ {
		for v := range start {
			start[v] = r.IntN(2) == 0
		}
		w := newWalker(f.vars, f.tidy, start, r)
		for flips := s.flipsPerVar * int64(f.vars); flips > 0 && len(w.broken) > 0; flips-- {
			if err := opts.stop(ctx, stats); err != nil {
				return Solution{}, err
			}
			w.flip(s.pick(w))
			stats.Failures++
		}
		if len(w.broken) == 0 {
			stats.Solutions++
			return Solution{w.values}, nil
		}
	}
}

// A walker is a full assignment that knows what each flip would break.
type walker struct {
	index
	values []bool
	states []clauseState
	broken []int32 // the false clauses
	breaks []int32 // by variable: the clauses that it alone makes true
	gains  []int32 // scratch for GSAT
	rand   *rand.Rand
	ticks  int64
}

type clauseState struct {
	trueLits int32
	trueVars uint32 // their XOR, which is the variable itself when there is one
	place    int32  // in broken
}

func newWalker(vars int, clauses iter.Seq[[]lit], start []bool, r *rand.Rand) *walker {
	w := &walker{index: newIndex(vars, clauses), values: slices.Clone(start), breaks: make([]int32, vars+1), rand: r}
	w.states = make([]clauseState, w.len())
	for c := range w.states {
		st := &w.states[c]
		for _, l := range w.clause(int32(c)) {
			if w.values[l.variable()] == (l&1 == 0) {
				st.trueLits, st.trueVars = st.trueLits+1, st.trueVars^l.variable()
			}
		}
		switch st.trueLits {
		case 0:
			st.place, w.broken = int32(len(w.broken)), append(w.broken, int32(c))
		case 1:
			w.breaks[st.trueVars]++
		}
	}
	return w
}

func (w *walker) flip(v uint32) {
	now := lit(2 * v)
	w.values[v] = !w.values[v]
	if !w.values[v] {
		now = now.not()
	}
	for _, c := range w.holding(now) {
		st := &w.states[c]
		switch st.trueLits {
		case 0:
			last := w.broken[len(w.broken)-1]
			w.broken[st.place], w.states[last].place = last, st.place
			w.broken = w.broken[:len(w.broken)-1]
			w.breaks[v]++
		case 1:
			w.breaks[st.trueVars]--
		}
		st.trueLits, st.trueVars = st.trueLits+1, st.trueVars^v
	}
	for _, c := range w.holding(now.not()) {
		st := &w.states[c]
		st.trueLits--
		st.trueVars ^= v
		switch st.trueLits {
		case 0:
			st.place = int32(len(w.broken))
			w.broken = append(w.broken, c)
			w.breaks[v]--
		case 1:
			w.breaks[st.trueVars]++
		}
	}
	w.ticks += int64(8 + len(w.holding(now)) + len(w.holding(now.not())))
}

func (w *walker) pickWalkSAT() uint32 {
	const noise = 0.55 // near the best for random 3-SAT
	clause := w.clause(w.broken[w.rand.IntN(len(w.broken))])
	w.ticks += int64(len(clause))
	best, ties := clause[0].variable(), 1
	for _, l := range clause[1:] {
		if v := l.variable(); w.breaks[v] < w.breaks[best] {
			best, ties = v, 1
		} else if w.breaks[v] == w.breaks[best] {
			ties++
			if w.rand.IntN(ties) == 0 {
				best = v
			}
		}
	}
	if w.breaks[best] > 0 && w.rand.Float64() < noise {
		return clause[w.rand.IntN(len(clause))].variable()
	}
	return best
}

func (w *walker) pickGSAT() (best uint32) {
	w.gains = append(w.gains[:0], make([]int32, len(w.breaks))...)
	for _, c := range w.broken {
		for _, l := range w.clause(c) {
			w.gains[l.variable()]++
		}
	}
	most, ties := int32(math.MinInt32), 0
	for v := 1; v < len(w.gains); v++ {
		gain := w.gains[v] - w.breaks[v]
		if gain > most {
			most, ties = gain, 0
		}
		if gain == most {
			ties++
			if w.rand.IntN(ties) == 0 {
				best = uint32(v)
			}
		}
	}
	return best
}
