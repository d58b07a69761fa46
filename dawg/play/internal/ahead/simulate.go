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
	rollouts []*rollout // one for each thread
	seeds    *rand.Rand
	unseen   []alphabet.Tile
	// prior is the number of rollouts that a static worth counts as, so that a small budget does not chase noise.
	prior float64
	slope float64 // the chance that a point brings after the best static turn
}

// lowBag is the number of tiles below which most rollouts reach the end of the game.
const lowBag = 12

// A tally has the sums of some rollouts.
type tally struct {
	rollouts       int
	chances, leads float64
}

func (t *tally) add(more tally) {
	t.rollouts, t.chances, t.leads = t.rollouts+more.rollouts, t.chances+more.chances, t.leads+more.leads
}

func (j Judge) simulate(ctx context.Context, p *Position, opts Options, emit func(Analysis) bool) {
	s := &simulation{position: p, seeds: rand.New(rand.NewPCG(opts.Seed, 1)), unseen: p.Unseen().All()}
	all, asked := s.choose(j, opts.Also)
	if len(all) == 1 && opts.IsForChoice {
		emit(analysisOf(all, asked))
		return
	}
	for range max(opts.Threads, 1) {
		s.rollouts = append(s.rollouts, j.newRollout(p))
	}
	j.Finder.UseIndex()
	live := len(all)
	rounds := max(1, bits.Len(uint(live-1)))
	for round := 0; round < rounds && ctx.Err() == nil; round, live = round+1, (live+1)/2 {
		field := slices.Clone(all[:live])
		if asked != nil && !slices.Contains(field, asked) {
			field = append(field, asked)
		}
		before := map[*candidate]Advice{}
		for _, c := range field {
			before[c] = c.Advice
		}
		s.play(ctx, field, opts.Work/int64(rounds))
		s.rank(field)
		slices.SortStableFunc(all[:live], byMerit)
		for _, c := range all[live:] { // a dropped turn keeps its distance from the best
			if c != asked {
				c.Chance += all[0].Chance - before[all[0]].Chance
				c.Lead += all[0].Lead - before[all[0]].Lead
			}
		}
		if !emit(analysisOf(all, asked)) {
			return
		}
	}
}

// choose returns the turns that are worth a rollout, the best first, and the one that was asked about.
func (s *simulation) choose(j Judge, also *match.Turn) (all []*candidate, asked *candidate) {
	p, curve := s.position, curveOf(s.position.Board.Game)
	width, reach := 16, 14.0 // in points behind the best
	if s.prior = 40; p.InBag < lowBag {
		width, reach, s.prior = 32, 40, 4
	}
	all = j.candidates(p, width)
	floor := all[0].worth - float64(reach*curve.scale)
	all = slices.DeleteFunc(all, func(c *candidate) bool { return c.worth < floor })
	judged := slices.Clip(all)
	if also != nil {
		i := slices.IndexFunc(all, func(c *candidate) bool { return isSame(p, &c.Turn, also) })
		if i < 0 {
			judged, i = append(judged, candidateOf(p, *also, j.LeaveIn(p))), len(all)
		}
		asked = judged[i]
	}
	for _, c := range judged {
		c.Lead = float64(leadOf(p.Scores, p.Player)) - curve.tempo(p.InBag) + c.worth
		c.Chance = curve.chance(c.Lead, p.InBag)
	}
	s.slope = curve.chance(all[0].Lead+0.5, p.InBag) - curve.chance(all[0].Lead-0.5, p.InBag)
	return all, asked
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

// rank renews the advice of a field that has had the same deals, and sorts it. The static worths, placed around the
// field's mean outcome, count as some more rollouts.
func (s *simulation) rank(field []*candidate) {
	var sum tally
	var worths float64
	for _, c := range field {
		sum.add(c.tally)
		worths += c.worth / float64(len(field))
	}
	for _, c := range field {
		if all := float64(sum.rollouts); all > 0 {
			edge, n := c.worth-worths, float64(c.rollouts)+s.prior
			c.Chance = (c.chances + float64(s.prior*(sum.chances/all+float64(s.slope*edge)))) / n
			c.Lead = (c.leads + float64(s.prior*(sum.leads/all+edge))) / n
		}
	}
	slices.SortStableFunc(field, byMerit)
}

func byMerit(a, b *candidate) int { return cmp.Compare(b.merit(), a.merit()) }

// analysisOf lists some turns in order.
func analysisOf(turns []*candidate, asked *candidate) (a Analysis) {
	adviceOf := func(c *candidate) Advice { return Advice{c.Turn, min(max(c.Chance, 0), 1), c.Lead} }
	for _, c := range slices.SortedStableFunc(slices.Values(turns), byMerit) {
		a.Turns = append(a.Turns, adviceOf(c))
	}
	if asked != nil {
		a.Asked = adviceOf(asked)
	}
	return a
}
