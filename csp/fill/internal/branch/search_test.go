package branch_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/sator-go/sator/csp/fill/internal/boardtest"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
)

func Example() {
	g := boardtest.Graph("CAT\n...\n...", "ore", "wed", "cow", "are", "ted")
	s, _ := branch.Start(branch.Plan{Graph: g, Tiles: g.Tiles, Goal: branch.EveryFill})
	defer s.Close()
	fmt.Println(s.Count(context.Background()))
	// Output: 1 <nil>
}

func TestBothGoalsFindWhatBruteForceDoes(t *testing.T) {
	for seed := range uint64(100) {
		c := filltest.Case{Words: filltest.Words(rand.New(rand.NewPCG(seed, 0)), 3, 20, 2, 3)}
		c.Grid, _ = grid.Parse("..#\n...\n#..")
		g, want := boardtest.Graph(c.Grid.String(), c.Words...), c.Brute()
		for _, goal := range []branch.Goal{branch.OneFill, branch.EveryFill} {
			s, err := branch.Start(branch.Plan{Graph: g, Tiles: g.Tiles, Goal: goal, Seed: seed})
			var fills []*grid.Grid
			for found := err == nil; found; {
				if found, err = s.Next(t.Context()); found {
					fills = append(fills, g.Layout.Render(s.Fill()))
				}
				if found && goal == branch.OneFill {
					s.Vary(s.Fill())
				}
			}
			s.Close()
			if wrong := c.Agrees(fills, want); err != nil || wrong != nil {
				t.Fatalf("seed %d, goal %d: %v, %v", seed, goal, err, wrong)
			}
		}
	}
}
