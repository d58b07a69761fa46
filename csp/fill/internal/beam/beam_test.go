package beam_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sator-go/sator/csp/fill/internal/beam"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/boardtest"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

func fills(ctx context.Context, g *board.Graph, width int) (found []*grid.Grid) {
	b := beam.New(rand.New(rand.NewPCG(1, 1)))
	b.Begin(ctx, branch.Plan{Graph: g, Tiles: g.Tiles}, nil, width)
	for running := true; running; {
		running = b.Step(ctx)
	}
	for fill := range b.Fills(ctx) {
		found = append(found, g.Layout.Render(fill))
	}
	return found
}

func Example() {
	g := boardtest.Graph("...\n##.\n##.", "cat", "cow", "web", "dog")
	fmt.Println(fills(context.Background(), g, 4)[0])
	// Output:
	// COW
	// ##E
	// ##B
}

func TestAWideBeamFindsAFillWhereBruteForceDoes(t *testing.T) {
	fillable, filled := 0, 0
	for seed := range testenv.Seeds(200) {
		r := rand.New(rand.NewPCG(uint64(seed), 0))
		words := filltest.Words(r, 4, 30+r.IntN(30), 3, 4)
		g := boardtest.Graph([]string{"...\n...\n...", "....\n.#.#\n....", "...\n.#.\n..."}[seed%3], words...)
		c := filltest.Case{Grid: g.Layout.Grid, Words: words}
		want, got := c.Brute(), fills(t.Context(), g, 64)
		for _, fill := range got {
			if err := c.Check(fill); err != nil || !slices.Contains(want, filltest.Key(fill)) {
				t.Fatalf("seed %d: a wrong fill (%v):\n%v", seed, err, fill)
			}
		}
		fillable += min(len(want), 1)
		filled += min(len(got), 1)
	}
	if fillable < 15 || filled < fillable*9/10 {
		t.Fatalf("filled %d of %d", filled, fillable)
	}
}
