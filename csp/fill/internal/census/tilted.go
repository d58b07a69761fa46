package census

import (
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/belief"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
)

const (
	// bitsPerClass is the tilt. At this one, a newspaper's themeless has few fills left that matter.
	bitsPerClass = 0.42
	// par is the class of a word that counts once. It is near the mean of a good fill,
	// so that neither more entries nor fewer are favoured.
	par = 18
	top = lexicon.Highest + 1 // a few outstanding words count as just above the rest
	// deadEndPerCell is lower than what a grid without any blocks gets, so that a dead end is the worst.
	deadEndPerCell = -8
)

var tilt = func() (prior belief.Prior) {
	for class := range lexicon.Classes {
		prior[class] = byte(math.Round(float64(max(top-class, 0)) * bitsPerClass * kernel.StepsPerBit))
	}
	return prior
}()

// Tilted returns a census by beliefs alone, in which a word of a higher class counts for more.
// If the list has only one class, every word counts once.
func Tilted(ctx context.Context, plan branch.Plan, hasClasses bool) (*Census, error) {
	c := &Census{Graph: plan.Graph, network: new(belief.Network)}
	var priors []*belief.Prior
	if hasClasses {
		priors = slices.Repeat([]*belief.Prior{&tilt}, len(plan.Graph.Slots))
	}
	c.believe(c.network.Start(ctx, plan.Graph, plan.Tiles, priors, belief.Rating))
	if c.state == nil {
		c.Log = deadEndPerCell * float64(len(plan.Tiles))
	}
	for _, s := range plan.Graph.Slots {
		if s.Words != nil && priors != nil && c.state != nil {
			c.Log += float64(tilt[par]) / kernel.StepsPerBit
		}
	}
	c.demandRequired(&plan)
	return c, ctx.Err()
}
