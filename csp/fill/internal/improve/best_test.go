package improve_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/boardtest"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/improve"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/filltest"
)

// task returns the first fill of g with a worth for each word, and reports false if there is no fill.
func task(g *board.Graph, worth func(word string) int64, isFill func([]alphabet.Tile) bool) (improve.Task, bool) {
	t := improve.Task{Plan: branch.Plan{Graph: g, Tiles: g.Tiles}, IsFill: isFill}
	s, _ := branch.Start(t.Plan)
	defer s.Close()
	if found, _ := s.Next(context.Background()); !found {
		return t, false
	}
	t.Fill = slices.Clone(s.Fill())
	for i, slot := range g.Slots {
		t.Valuations = append(t.Valuations, improve.NewValuation(g, i, func(id int) int64 { return worth(slot.Lexicon.Spelling(id).Text) }, nil))
	}
	return t, true
}

func Example() {
	g := boardtest.Graph("...", "cat", "emu", "yak")
	t, _ := task(g, func(word string) int64 { return int64(strings.Count(word, "Y")) }, func([]alphabet.Tile) bool { return true })
	_ = improve.Best(context.Background(), t, 1, func(p improve.Progress) error {
		if p.Optimal {
			fmt.Println(g.Layout.Render(p.Fill), p.Worth)
		}
		return nil
	})
	// Output: YAK 1
}

// The grid is large enough for the walkers and the relaxation to run before the proof, and
// its pieces are independent but for repeats. The witness is a plain enumeration.
func TestEveryBoundHoldsAndTheLastFillIsTheBest(t *testing.T) {
	const pattern = "...#...\n...#...\n...#..."
	tried, enough := 0, 10
	if testing.Short() {
		enough = 1
	}
	for seed := uint64(0); seed < 10 && tried < enough; seed++ {
		r := rand.New(rand.NewPCG(seed, 0))
		c := filltest.Case{Words: filltest.Words(r, 4, 44, 3)}
		values := map[string]int64{}
		for _, word := range c.Words {
			values[word] = r.Int64N(10) + int64(seed%2)*100*(r.Int64N(25)/24)
		}
		g := boardtest.Graph(pattern, c.Words...)
		c.Grid = g.Layout.Grid
		isFill := func(fill []alphabet.Tile) bool { return c.Check(g.Layout.Render(fill)) == nil }
		work, fillable := task(g, func(word string) int64 { return values[word] }, isFill)
		best, complete := bestByEnumeration(t, g, values)
		if !fillable || !complete {
			continue
		}
		tried++
		var last improve.Progress
		err := improve.Best(t.Context(), work, 1+int(seed%3), func(p improve.Progress) error {
			if last = p; p.Bound < best || !isFill(p.Fill) {
				return fmt.Errorf("a wrong fill, or a bound of %d below %d", p.Bound, best)
			}
			return nil
		})
		if err != nil || !last.Optimal || last.Worth != best {
			t.Fatalf("seed %d: ended at %+v, want %d: %v", seed, last, best, err)
		}
	}
	if tried < min(5, enough) {
		t.Fatal("the cases test nothing")
	}
}

func bestByEnumeration(t *testing.T, g *board.Graph, values map[string]int64) (best int64, complete bool) {
	s, _ := branch.Start(branch.Plan{Graph: g, Tiles: g.Tiles, Goal: branch.EveryFill})
	defer s.Close()
	for range 20_000 {
		if found, _ := s.Next(t.Context()); !found {
			return best, true
		}
		total := int64(0)
		for word := range strings.FieldsSeq(filltest.Key(g.Layout.Render(s.Fill()))) {
			total += values[word]
		}
		best = max(best, total)
	}
	return 0, false
}
