package compose

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/sator-go/sator/internal/outcome"
)

// A sketch is a pattern with what it is guessed to cost once it is filled.
type sketch struct {
	pattern  *pattern
	cost     float64
	hardness float64 // as the guesser sees it, before caution
	joints   int
}

// judge returns the sketch of a pattern, which may be nil, if it is in one piece and costs no more than limit.
// caution multiplies the weight of how hard it looks.
func (g *guesser) judge(p *pattern, caution, limit float64) (sketch, bool) {
	if p == nil {
		return sketch{}, false
	}
	k := sketch{pattern: p, cost: p.shape().cost(p.site.spec.Rows)}
	if k.cost > limit {
		return k, false
	}
	// Hardness counts less and less, or a hopeless start would be bought off with heaps of blocks.
	knee := float64(len(p.blocks)) / 22.5
	k.hardness = knee * log2(1+g.hardness(p)/knee)
	k.cost += float64(caution * k.hardness)
	if k.cost > limit {
		return k, false
	}
	joints, connected := p.weakJoints()
	k.joints = joints
	k.cost += float64(flawCost * float64(joints))
	return k, connected && k.cost <= limit
}

// tolerance draws how much worse a step may be and still be taken. Its mean is about the temperature.
func tolerance(temperature float64, r *rand.Rand) float64 {
	return float64(-temperature * math.Ln2 * log2(1-r.Float64()))
}

// anneal searches from a pattern by simulated annealing, with so many moves for each cell.
// It returns the best sketch that keeps the limits or, failing that, the last. That of no pattern has none.
func (g *guesser) anneal(ctx context.Context, from *pattern, movesPerCell int, hot, caution float64, r *rand.Rand) sketch {
	const cold = 0.1
	current, ok := g.judge(from, caution, math.Inf(1))
	if !ok {
		return sketch{cost: math.Inf(1)}
	}
	best, found := current, from.isSound()
	moves := movesPerCell * len(from.blocks)
	for move := 0; move < moves && outcome.Poll(ctx) == nil; move++ {
		left := 1 - float64(move)/float64(moves)
		temperature := cold + float64((hot-cold)*left*left)
		next, taken := g.judge(current.pattern.randomMove(nil, r), caution, current.cost+tolerance(temperature, r))
		if !taken {
			continue
		}
		current = next
		if !found || current.cost < best.cost && current.pattern.isSound() {
			best, found = current, current.pattern.isSound()
		}
	}
	return best
}
