package bot

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/ahead"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
	"github.com/sator-go/sator/dawg/play/internal/moves"
	"github.com/sator-go/sator/dawg/play/internal/worths"
	"github.com/sator-go/sator/internal/outcome"
)

// A kept tile is worth what it adds to the next turn: to its score, and to the worth of what that keeps. So
// worths are learned in rounds (fitted value iteration). In each, bots play with the worths of the round before.
// At each position, racks are drawn at random from the unseen tiles, and their best turns are found. Any part
// of such a rack is a leave that was refilled at random, so the terms are fitted to those by least squares.

const (
	learningRounds   = 4
	racksPerPosition = 8
	leavesPerRack    = 6
	ridge            = 30.0 // samples that say 0 of each term, so that a rare one stays small
)

// Learn returns worths for this game's rules and words, from so many games of self-play. A thousand take
// a quarter of a minute and give a good bot, and more a slightly better one. The same seed gives the same worths.
func Learn(ctx context.Context, g *lanes.Game, f *moves.Finder, games int, seed uint64) (*worths.Worths, error) {
	if games < 1 {
		return nil, errors.New("learning needs at least one game")
	}
	learned, random := worths.New(g.Alphabet()), rand.New(rand.NewPCG(seed, 1))
	for round := range learningRounds {
		l := &lesson{
			bot:    Bot{Judge: ahead.Judge{Worths: learned, Finder: f}, Static: true},
			random: random,
			places: map[int]int{},
		}
		// Each round has twice the games of the one before, since only the last must be precise.
		for range 1 + games>>(learningRounds-round) {
			if err := l.watch(ctx, g); err != nil {
				return nil, err
			}
		}
		learned = worths.New(g.Alphabet())
		for i, points := range l.solve() {
			learned.Terms[l.terms[i]] = int32(
				math.Round(min(max(points, -worths.MostWorth), worths.MostWorth) * moves.Unit),
			)
		}
	}
	return learned, nil
}

// A lesson gathers the normal equations of one round, for the terms that have come up.
type lesson struct {
	bot    Bot
	random *rand.Rand
	places map[int]int // of each term among those
	terms  []int
	// products is the lower triangle of how often two terms came together. sums adds up each one's gains.
	products [][]float64
	sums     []float64
}

func (l *lesson) watch(ctx context.Context, g *lanes.Game) error {
	m, err := match.New(g, match.Options{Seed: l.random.Uint64()})
	for err == nil && !m.IsOver && m.CanExchange() {
		if len(m.Board.Filled) > 0 {
			l.sample(m)
		}
		err = cmp.Or(outcome.Poll(ctx), m.Do(l.bot.Choose(ctx, m)))
	}
	return err
}

// sample compares racks at one position, so that how good the position is drops out.
func (l *lesson) sample(m *match.Match) {
	var racks [racksPerPosition]lanes.Rack
	var values [racksPerPosition]float64
	unseen, total := m.LeftOnRacks().With(lanes.RackOf(m.Bag.Tiles)), 0.0
	for i := range racks {
		bag := match.Bag{RackSize: m.Bag.RackSize, Source: *rand.NewPCG(l.random.Uint64(), 0), Tiles: unseen.All()}
		racks[i] = bag.Refill(lanes.Rack{})
		_, value := ahead.BestToKeep(racks[i], l.bot.Worths)
		if _, played, found := l.bot.Finder.Top(m.Board, racks[i], l.bot.Worths); found {
			value = max(value, played)
		}
		values[i] = float64(value) / moves.Unit
		total += values[i]
	}
	for i, rack := range racks {
		gain := values[i] - (total-values[i])/(racksPerPosition-1)
		tiles := rack.All()
		for range leavesPerRack {
			l.random.Shuffle(len(tiles), func(a, b int) { tiles[a], tiles[b] = tiles[b], tiles[a] })
			l.add(lanes.RackOf(tiles[:1+l.random.IntN(max(1, len(tiles)-1))]), gain)
		}
	}
}

func (l *lesson) add(leave lanes.Rack, gain float64) {
	terms := l.bot.Worths.AppendTerms(nil, leave)
	for i, term := range terms {
		place, known := l.places[term]
		if !known {
			place = len(l.terms)
			l.places[term], l.terms = place, append(l.terms, term)
			l.products, l.sums = append(l.products, make([]float64, place+1)), append(l.sums, 0)
		}
		terms[i] = place
	}
	for _, a := range terms {
		l.sums[a] += gain
		for _, b := range terms {
			if b <= a {
				l.products[a][b]++
			}
		}
	}
}

// solve returns the points of each term, by Cholesky's method. It uses the lesson up.
func (l *lesson) solve() []float64 {
	dot := func(a, b []float64) (sum float64) {
		for i := range b {
			sum += float64(a[i] * b[i]) // float64() keeps a processor from fusing these, so a seed repeats
		}
		return sum
	}
	lower, x := l.products, l.sums
	for i, row := range lower {
		for j := range i {
			row[j] = (row[j] - dot(row, lower[j][:j])) / lower[j][j]
		}
		row[i] = math.Sqrt(row[i] + ridge - dot(row, row[:i]))
		x[i] = (x[i] - dot(row, x[:i])) / row[i]
	}
	for i, row := range slices.Backward(lower) {
		x[i] /= row[i]
		for j := range i {
			x[j] -= float64(row[j] * x[i])
		}
	}
	return x
}
