// Package nd holds the meta-procedures SD and ND of Lu, Rosenthal and Shaffer (2001).
//
// Both list the models of a small part of a problem, and then ask a base solver
// whether they extend to the whole. SD asks about one model at a time. ND asks
// about a group, with mutex clauses that allow exactly its members.
package nd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/sat"
)

// A Part is a decomposition: a smaller formula that shares variables with the whole.
type Part struct {
	Formula *sat.Formula
	// Choices are the shared literals, in groups. In every model of the part and of
	// the whole, exactly one of each group is true: a cell's letters, or v and -v.
	Choices [][]sat.Lit
	// Lossy says that a model of the whole may be none of the part. Running out
	// of models then ends with [sat.ErrGaveUp], since it proves nothing.
	Lossy bool
}

// Options steer the procedure. The zero value is ND on [sat.CDCL].
type Options struct {
	// Method is the base solver.
	Method sat.Method
	// Control is the percentage of the part's models in a group. 0 means the paper's 1.5.
	Control float64
	// Single makes it SD: every group is one model.
	Single bool
	// Project, if not nil, lists the variables that tell the models of All apart.
	// It must include those of the part's choices.
	Project []sat.Lit
	// Seed goes to the base solver.
	Seed uint64
	// MaxFailures, if positive, ends the search with [sat.ErrGaveUp] once the runs
	// of the base solver that have ended have had so many, or one run has.
	MaxFailures int64
	// Stats, if set, receives the base solver's counters, summed over its runs.
	Stats *sat.Stats
}

// maxBatch bounds the models of the part that are held at once. A part with more
// is taken in batches, and Control applies to each.
const maxBatch = 4096

// Solve returns a model of whole, or [sat.ErrImpossible].
func Solve(ctx context.Context, whole *sat.Formula, part Part, opts Options) (sat.Solution, error) {
	opts.Project = []sat.Lit{}
	for model, err := range All(ctx, whole, part, opts) {
		return model, err
	}
	return sat.Solution{}, sat.ErrImpossible
}

// All yields every model of whole once. If the search gives up, the last pair holds the error.
func All(ctx context.Context, whole *sat.Formula, part Part, opts Options) iter.Seq2[sat.Solution, error] {
	return func(yield func(sat.Solution, error) bool) {
		r := &run{Options: opts, whole: whole, yield: yield}
		if r.Method == nil {
			r.Method = sat.CDCL
		}
		if r.Stats == nil {
			r.Stats = new(sat.Stats)
		}
		*r.Stats = sat.Stats{}
		if err := r.all(ctx, part); err != nil && !errors.Is(err, errStopped) {
			yield(sat.Solution{}, err)
		}
	}
}

var errStopped = errors.New("the caller wants no more")

type run struct {
	Options
	whole *sat.Formula
	yield func(sat.Solution, error) bool
}

func (r *run) all(ctx context.Context, part Part) error {
	if !(r.Control >= 0 && r.Control <= 100) {
		return fmt.Errorf("the control variable is %v, not a percentage", r.Control)
	}
	var batch [][]sat.Lit // of each model, the true literal of each choice
	shared := append([]sat.Lit{}, slices.Concat(part.Choices...)...)
	err := r.models(ctx, part.Formula, shared, func(model sat.Solution) (err error) {
		chosen := slices.DeleteFunc(slices.Clone(shared), func(l sat.Lit) bool { return !model.Value(l) })
		if len(chosen) != len(part.Choices) {
			return errors.New("a model of the part does not make exactly one literal of each choice true")
		}
		batch = append(batch, slices.Clone(chosen))
		if len(batch) == maxBatch {
			err, batch = r.extend(ctx, batch), nil
		}
		return err
	})
	if err == nil || errors.Is(err, sat.ErrGaveUp) { // local search always ends so, and its models still count
		err = cmp.Or(r.extend(ctx, batch), err)
	}
	if err == nil && part.Lossy {
		err = fmt.Errorf("%w: the decomposition may have lost solutions", sat.ErrGaveUp)
	}
	return err
}

// extend yields the models of the whole that agree with some model of a batch.
func (r *run) extend(ctx context.Context, batch [][]sat.Lit) error {
	const paperControl = 1.5
	size := max(1, int(math.Ceil(float64(len(batch))*cmp.Or(r.Control, paperControl)/100)))
	if r.Single {
		size = 1
	}
	slices.SortFunc(batch, slices.Compare) // like models share their mutex clauses
	for group := range slices.Chunk(batch, size) {
		f := r.whole.Clone()
		mutex(f, group, nil)
		err := r.models(ctx, f, r.Project, func(model sat.Solution) error {
			if !r.yield(model, nil) {
				return errStopped
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *run) models(ctx context.Context, f *sat.Formula, project []sat.Lit, use func(sat.Solution) error) error {
	var stats sat.Stats
	defer func() { r.Stats.Add(stats) }()
	opts := sat.Options{Project: project, Seed: r.Seed, Stats: &stats}
	if r.MaxFailures > 0 {
		opts.MaxFailures = r.MaxFailures - r.Stats.Failures
		if opts.MaxFailures <= 0 {
			return fmt.Errorf("%w after %d failures", sat.ErrGaveUp, r.Stats.Failures)
		}
	}
	for model, err := range r.Method(f).All(ctx, opts) {
		if err == nil {
			err = use(model)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// mutex says that after the choices that a sorted group shares, the next is one
// that a member makes. unless holds the negations of the shared ones.
func mutex(f *sat.Formula, group [][]sat.Lit, unless []sat.Lit) {
	depth := len(unless)
	if depth == len(group[0]) {
		return
	}
	clause := slices.Clone(unless)
	for len(group) > 0 {
		choice, n := group[0][depth], 1
		for n < len(group) && group[n][depth] == choice {
			n++
		}
		mutex(f, group[:n], append(unless, -choice))
		clause, group = append(clause, choice), group[n:]
	}
	f.Add(clause...)
}

// Sample is the paper's decomposition of random 3-SAT: it draws a share of the
// variables (the paper: 0.3) and keeps up to so many clauses (10) that hold only those.
func Sample(f *sat.Formula, share float64, clauses int, seed uint64) Part {
	if f == nil {
		f = &sat.Formula{}
	}
	drawn, used := make([]bool, f.Vars()+1), make([]bool, f.Vars()+1)
	for i, v := range rand.New(rand.NewPCG(seed, 3)).Perm(f.Vars()) {
		drawn[v+1] = float64(i) < share*float64(f.Vars())
	}
	part := Part{Formula: &sat.Formula{}}
	for clause := range f.Clauses() {
		isOutside := func(l sat.Lit) bool { return !drawn[l.Var()] }
		if part.Formula.Len() >= clauses || slices.ContainsFunc(clause, isOutside) {
			continue
		}
		part.Formula.Add(clause...)
		for _, l := range clause {
			if v := l.Var(); !used[v] {
				used[v], part.Choices = true, append(part.Choices, []sat.Lit{v, -v})
			}
		}
	}
	return part
}
