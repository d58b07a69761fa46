package ahead

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/match"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/work"
)

// A simulation ranks turns by rollouts (Sheppard, 2002), and drops the worse half of them in each round.
type simulation struct {
	position *Position
	curve    curve
	rollouts []*rollout // one for each thread
	seeds    *rand.Rand
	unseen   []alphabet.Tile
	// prior is the number of rollouts that a static worth counts as, so that a small budget does not chase noise.
	prior float64
	// start is the lead after the best static turn, less its worth. slope is the chance that a point brings there.
	start, slope float64
}

// A tally has the sums of some rollouts.
type tally struct {
	rollouts       int
	chances, leads float64
}

func (t *tally) add(more tally) {
	t.rollouts, t.chances, t.leads = t.rollouts+more.rollouts, t.chances+more.chances, t.leads+more.leads
}

// leadShare is the chance that a point is worth by itself, so that a game which is won or lost is still played well.
const leadShare = 0.0005

func (j Judge) simulate(ctx context.Context, p *Position, opts Options, emit func(Analysis) bool) {
	const lowBag = 12
	s := &simulation{position: p, seeds: rand.New(rand.NewPCG(opts.Seed, 1)), unseen: p.Unseen().All(), prior: 40}
	s.curve = curveOf(p.Board.Game)
	width, reach := 16, 14.0 // a turn that is more points behind is not worth a rollout
	if p.InBag < lowBag {
		width, reach, s.prior = 32, 40, 4
	}
	all := j.candidates(p, width)
	s.start = float64(leadOf(p.Scores, p.Player)) - s.curve.tempo(p.InBag)
	now := s.start + all[0].worth
	s.slope = s.curve.chance(now+0.5, p.InBag) - s.curve.chance(now-0.5, p.InBag) + leadShare
	live := slices.IndexFunc(append(slices.Clip(all), nil), func(c *candidate) bool {
		return c == nil || c.worth < all[0].worth-float64(reach*s.curve.scale)
	})
	var asked *candidate
	if opts.Also != nil {
		asked = candidateOf(p, *opts.Also, j.leaveIn(p))
		if i := slices.IndexFunc(all, func(c *candidate) bool { return isSame(p, &c.turn, opts.Also) }); i >= 0 {
			asked = all[i]
		}
	}
	if live == 1 && opts.IsForChoice {
		emit(s.analysisOf(all, asked))
		return
	}
	for range max(opts.Threads, 1) {
		s.rollouts = append(s.rollouts, j.newRollout(p))
	}
	j.Finder.UseIndex()
	rounds := max(1, bits.Len(uint(live-1)))
	for round := 0; round < rounds && ctx.Err() == nil; round, live = round+1, (live+1)/2 {
		field := slices.Clip(all[:live])
		if asked != nil && !slices.Contains(field, asked) {
			field = append(field, asked)
		}
		s.play(ctx, field, opts.Work/int64(rounds))
		slices.SortStableFunc(all[:live], func(a, b *candidate) int { return cmp.Compare(s.merit(b), s.merit(a)) })
		if !emit(s.analysisOf(all, asked)) {
			return
		}
	}
}

func isSame(p *Position, a, b *match.Turn) bool {
	return a.Kind == b.Kind && a.Move == b.Move && p.Board.Game.Sorted(a.Tiles) == p.Board.Game.Sorted(b.Tiles)
}

// play gives every candidate the same deals, for so many searches.
func (s *simulation) play(ctx context.Context, field []*candidate, searches int64) {
	for _, c := range field {
		c.prepare(s.position)
	}
	share := int(min(searches/int64(len(s.rollouts)), 1<<30))
	sums, _ := work.InParallel(len(s.rollouts), s.seeds, func(thread int, random *rand.Rand) ([]tally, error) {
		r, deal, sums := s.rollouts[thread], slices.Clone(s.unseen), make([]tally, len(field))
		for r.searches = 0; r.searches <= share && outcome.Poll(ctx) == nil; r.searches++ {
			random.Shuffle(len(deal), func(i, j int) { deal[i], deal[j] = deal[j], deal[i] })
			r.deal(deal)
			for i, c := range field {
				chance, lead := r.run(c)
				sums[i].add(tally{1, chance, lead})
			}
		}
		return sums, nil
	})
	for _, part := range sums {
		for i, c := range field {
			c.add(part[i])
		}
	}
}

// merit is in points. It compares only candidates that have had the same deals.
func (s *simulation) merit(c *candidate) float64 {
	return ((c.chances+float64(leadShare*c.leads))/s.slope + float64(s.prior*c.worth)) / (float64(c.rollouts) + s.prior)
}

// analysisOf lists the turns that have been played out, or the static best.
func (s *simulation) analysisOf(ranked []*candidate, asked *candidate) (a Analysis) {
	adviceOf := func(c *candidate) Advice {
		if c.rollouts == 0 {
			return Advice{Turn: c.turn, Lead: s.start + c.worth, Chance: s.curve.chance(s.start+c.worth, s.position.InBag)}
		}
		n := float64(c.rollouts)
		return Advice{Turn: c.turn, Chance: c.chances / n, Lead: c.leads / n}
	}
	for i, c := range ranked {
		if i == 0 || c.rollouts > 0 {
			a.Turns = append(a.Turns, adviceOf(c))
		}
	}
	if asked != nil {
		a.Asked = adviceOf(asked)
	}
	return a
}
