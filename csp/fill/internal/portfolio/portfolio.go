// Package portfolio finds first fills. No one search is the fastest on every grid, so three share the work:
//
//   - the whole search of package branch, which starts alone, and is the only one that can prove anything;
//   - searches on the likeliest words only (pruned.go);
//   - beams of growing width (beams.go).
//
// The last two need beliefs, which cost a few milliseconds. So they join in only when the
// whole search has not won quickly. Turns are measured in nodes, so that a seed repeats.
package portfolio

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/beam"
	"github.com/sator-go/sator/csp/fill/internal/belief"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/internal/fair"
	"github.com/sator-go/sator/dawg/alphabet"
)

// The figures were chosen by measurement.
const (
	headStart   = 3000 // nodes, which take about as long as the beliefs and a first beam
	turnNodes   = 500
	prunedDelay = 1500 // work; where beliefs help at all, the first beam mostly wins
	prunedShare = 0.25 // of the work that the whole search leaves
)

// wholeShare is the whole search's share of the work, by the logarithm of the estimate. Only that
// search can prove that there is no fill. Beliefs that only steer can be a dozen bits too low.
func wholeShare(log float64) float64 {
	const hopeless, doubtful = -18, -2
	switch {
	case log < hopeless:
		return 0.9
	case log < doubtful:
		return 0.6
	}
	return 0.2
}

// A Search finds different fills of a plan. It belongs to one goroutine.
type Search struct {
	// Whole is the search on all the words. Its board knows which slots have failed most.
	Whole *branch.Search
	// HeadStart is its nodes, for each fill, before the others join in.
	HeadStart int64

	plan    branch.Plan
	thread  Thread
	helpers []*helper // nil until they join in
	share   float64   // of the work, for Whole
	joinAt  int64     // the node of Whole at which the helpers join in
	found   map[string]bool
	latest  []alphabet.Tile
}

// A Thread is the place of a search among several that race. The zero value is alone.
type Thread struct{ Index, Count int }

// A helper is a method that may find a fill sooner than the whole search, with its share of the work.
type helper struct {
	method
	share float64
	delay int64 // work that it counts as having done
	from  int64 // its work when the look for this fill began
}

type method interface {
	// turn does some work, and returns a fill or nil.
	turn(ctx context.Context) ([]alphabet.Tile, error)
	work() int64
	stats() csp.Stats
	close()
}

// Start returns a search, which the caller must close.
func Start(plan branch.Plan, thread Thread) (*Search, error) {
	plan.Goal = branch.OneFill
	plan.Seed += uint64(thread.Index) << 32
	whole, err := branch.Start(plan)
	if err != nil {
		return nil, err
	}
	return &Search{Whole: whole, HeadStart: headStart, plan: plan, thread: thread, found: map[string]bool{}}, nil
}

// Next returns a fill that differs from the earlier ones, or nil if there is none or with an error.
func (s *Search) Next(ctx context.Context) (fill []alphabet.Tile, err error) {
	defer s.publish()
	if s.latest != nil {
		s.Whole.Vary(s.latest)
	}
	s.joinAt = s.Whole.Stats().Nodes + s.HeadStart
	for _, h := range s.helpers {
		h.from = h.work() - h.delay
	}
	for {
		fill, err = s.turn(ctx)
		switch {
		case errors.Is(err, csp.ErrImpossible):
			return nil, nil
		case err != nil:
			return nil, err
		case fill != nil && !s.found[s.key(fill)]:
			s.found[s.key(fill)], s.latest = true, fill
			return fill, nil
		}
	}
}

// key leaves out the cells that do not tell fills apart.
func (s *Search) key(fill []alphabet.Tile) string {
	var key []byte
	for c, cell := range s.plan.Graph.Layout.Cells {
		if cell.Counted {
			key = append(key, byte(fill[c]))
		}
	}
	return string(key)
}

// turn runs the search that is furthest behind its share.
func (s *Search) turn(ctx context.Context) ([]alphabet.Tile, error) {
	if failures := s.stats().Failures; s.helpers != nil && s.plan.MaxFailures > 0 && failures >= s.plan.MaxFailures {
		return nil, fmt.Errorf("%w after %d failures", csp.ErrGaveUp, failures)
	}
	wholeWork := s.Whole.Stats().Nodes - s.joinAt
	if wholeWork < 0 {
		return advance(ctx, s.Whole)
	}
	if s.helpers == nil {
		s.callHelpers(ctx)
	}
	claims := []fair.Claim{{Work: float64(s.HeadStart + wholeWork + turnNodes), Share: s.share}}
	for _, h := range s.helpers {
		claims = append(claims, fair.Claim{Work: float64(h.work() - h.from), Share: h.share})
	}
	if due := fair.Due(claims...); due > 0 {
		return s.helpers[due-1].turn(ctx)
	}
	return advance(ctx, s.Whole)
}

// advance gives a depth-first search a turn. At its end, the error is [csp.ErrImpossible].
func advance(ctx context.Context, s *branch.Search) ([]alphabet.Tile, error) {
	found, err := s.Advance(ctx, turnNodes)
	switch {
	case found:
		return slices.Clone(s.Fill()), nil
	case err == nil:
		return nil, csp.ErrImpossible
	case errors.Is(err, branch.ErrPaused):
		return nil, nil
	}
	return nil, err
}

// callHelpers shares out the work. Users who say what to try next get just that.
func (s *Search) callHelpers(ctx context.Context) {
	s.helpers, s.share = []*helper{}, s.shareOfWhole(ctx)
	if s.share >= 1 {
		return
	}
	plan := s.plan
	plan.Stats = nil
	r := rand.New(rand.NewPCG(plan.Seed, 0))
	rest := 1 - s.share
	pruned := &helper{method: newPruned(plan, r), share: rest * prunedShare, delay: prunedDelay, from: -prunedDelay}
	s.helpers = append(s.helpers, pruned)
	if beam.MaxWidth(plan.Graph) >= firstWidth {
		s.helpers = append(s.helpers, &helper{method: newBeams(plan, r), share: rest * (1 - prunedShare)})
	}
}

// shareOfWhole gives the first thread the whole search's share of all threads, since they cannot share a proof.
func (s *Search) shareOfWhole(ctx context.Context) float64 {
	const leastShare = 0.05
	if s.plan.Hooks != nil && s.plan.Hooks.Orders {
		return 1
	}
	if s.thread.Index > 0 {
		return leastShare
	}
	var n belief.Network
	log := math.Inf(-1)
	if root := n.Start(ctx, s.plan.Graph, s.plan.Tiles, nil, belief.Steering); root != nil {
		log = min(root.Log, n.Tightest(root).Log)
	}
	return wholeShare(log) * float64(max(s.thread.Count, 1))
}

func (s *Search) stats() csp.Stats {
	total := s.Whole.Stats()
	for _, h := range s.helpers {
		total.Add(h.stats())
	}
	total.Solutions = int64(len(s.found))
	return total
}

func (s *Search) publish() {
	if s.plan.Stats != nil {
		*s.plan.Stats = s.stats()
	}
}

// Close frees the boards.
func (s *Search) Close() {
	s.Whole.Close()
	for _, h := range s.helpers {
		h.close()
	}
}
