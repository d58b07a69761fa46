package improve

import (
	"cmp"
	"context"
	"math"
)

// A prover lowers the bound, with a small share of one thread's work. It tightens a relaxation
// while that pays, and searches the whole grid for a better fill, each time for half as long again.
type prover struct {
	walker      *walker
	bound       int64
	relaxation  *relaxation // nil before the first sweep, and after the last
	sweeps      int
	maxFailures int64
}

const firstFailures = 200 // of the first search for a proof, which is enough for a mini

func newProver(sp *space, first *solution) *prover {
	pr := &prover{walker: newWalker(sp, first, math.MaxUint64), maxFailures: firstFailures}
	for _, v := range sp.valuations {
		if v != nil {
			pr.bound += v.highest(v.words.Classes)
		}
	}
	return pr
}

func (pr *prover) close() {
	if pr.relaxation != nil {
		pr.relaxation.board.Close()
		pr.relaxation = nil
	}
}

func (pr *prover) isDue(othersWork int64) bool {
	const othersPerOwn = 20 // since only a small grid ever gets its proof
	return pr.walker.work*othersPerOwn <= othersWork
}

func (pr *prover) step(ctx context.Context, o *optimiser) error {
	const mostSweeps, sweepsPerSearch = 40, 4
	w := pr.walker
	defer o.collect(w)
	pr.sweeps++
	if pr.sweeps == 2 { // a very short search does without it
		pr.relaxation = newRelaxation(w.space)
	}
	if pr.sweeps > mostSweeps {
		pr.close()
	}
	if pr.relaxation != nil && pr.sweeps%sweepsPerSearch != 0 {
		pr.bound = min(pr.bound, pr.relaxation.sweep(ctx))
		w.work += pr.relaxation.work()
		return ctx.Err()
	}
	from := o.record.get()
	whole := refill{from: from, cells: w.space.allCells(), change: -1, tolerance: -1, maxFailures: pr.maxFailures}
	better, finished, err := w.run(ctx, whole)
	pr.maxFailures = min(pr.maxFailures*3/2, max(firstFailures, w.work))
	if better != nil {
		o.record.offer(better)
	}
	if finished {
		pr.bound = cmp.Or(better, from).total
	}
	return err
}
