package belief_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill/internal/belief"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/boardtest"
	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

func Example() {
	// The first cell is C in 3 × 3 fills, and D in one. Beliefs do not see that a word may stand only once.
	g := boardtest.Graph("...\n.##\n.##", "cat", "cow", "cub", "dog")
	var n belief.Network
	s := n.Start(context.Background(), g, g.Tiles, nil, belief.Estimating)
	fmt.Printf("%.0f fills, %.1f of them with C\n", math.Exp2(s.Log), n.Shares(s, 0)['C'-'A'])
	// Output: 10 fills, 0.9 of them with C
}

// countTree counts the fills of a graph whose slots form a tree, with repeats, from a slot outwards.
// It leaves out the slot that it came from, and returns a count for each tile of their common cell.
func countTree(g *board.Graph, words []string, slot int32, from int) (counts [26]float64) {
	cells := g.Slots[slot].Cells
	factors := make([]*[26]float64, len(cells))
	for position, cell := range cells {
		for _, l := range g.Links[cell] {
			if l.Slot != slot && position != from {
				beyond := countTree(g, words, l.Slot, int(l.Position))
				factors[position] = &beyond
			}
		}
	}
	for _, word := range words {
		if len(word) != len(cells) {
			continue
		}
		ways := 1.0
		for position, factor := range factors {
			if factor != nil {
				ways *= factor[word[position]-'A']
			}
		}
		counts[word[max(from, 0)]-'A'] += ways
	}
	return counts
}

func TestBeliefsCountTheFillsOfATree(t *testing.T) {
	trees := []string{
		"....",
		"....\n.###\n.###",
		".....\n.#.#.\n.#.#.\n##.##",
		"#.###\n.....\n#.##.\n####.\n##...",
		".....\n.###.\n...#.\n.###.\n....#",
	}
	checked := 0
	for seed := range testenv.Seeds(500) {
		r := rand.New(rand.NewPCG(uint64(seed), 0))
		words := filltest.Words(r, 3+r.IntN(20), 30<<r.IntN(10), 3, 4, 5)
		g := boardtest.Graph(trees[seed%len(trees)], words...)
		g.Slots = withRepeats(g.Slots)
		want := 0.0
		for _, count := range countTree(g, words, 0, -1) {
			want += count
		}
		got := 0.0
		if s := new(belief.Network).Start(t.Context(), g, g.Tiles, nil, belief.Estimating); s != nil {
			got = math.Exp2(s.Log)
			checked++
		}
		if math.Abs(got-want) > want/10 {
			t.Fatalf("seed %d: about %g fills, want %g", seed, got, want)
		}
	}
	if checked < 50 {
		t.Fatal("the cases test nothing")
	}
}

func withRepeats(slots []board.Slot) []board.Slot {
	for i := range slots {
		slots[i].Rivals = nil
	}
	return slots
}

func TestDecisions(t *testing.T) {
	Convey("Given the beliefs of two slots that share their first cell", t, func() {
		g := boardtest.Graph("...\n.##\n.##", "cat", "cow", "cub", "dog", "den", "elk")
		var n belief.Network
		root := n.Start(t.Context(), g, g.Tiles, nil, belief.Estimating)
		decide := func(letter byte) *belief.State {
			tile := alphabet.Tile(letter - 'A')
			return n.Decide(root, 0, tile, n.Shares(root, 0)[tile], math.Inf(-1))
		}
		Convey("a child counts the fills with its tile, and leaves its parent as it was", func() {
			So(math.Exp2(decide('D').Log), ShouldAlmostEqual, 4, 0.4)
			So(math.Exp2(decide('C').Log), ShouldAlmostEqual, 9, 0.9)
			So(math.Exp2(root.Log), ShouldAlmostEqual, 14, 1.4)
			So(root.Undecided(0), ShouldBeTrue)
		})
		Convey("a tile that makes a word stand twice is a dead end", func() {
			So(decide('E'), ShouldBeNil)
		})
		Convey("the likeliest words are those that most fills have", func() {
			So(n.Likeliest(root, 0, 0.6).N, ShouldEqual, 3)
			So(n.Likeliest(root, 0, 0.99).N, ShouldEqual, 6)
		})
		Convey("a prior that halves every word of one slot halves the estimate", func() {
			var half belief.Prior
			for class := range half {
				half[class] = kernel.StepsPerBit
			}
			tilted := n.Start(t.Context(), g, g.Tiles, []*belief.Prior{&half, nil}, belief.Estimating)
			So(tilted.Log, ShouldAlmostEqual, root.Log-1, 0.05)
		})
	})
	Convey("Log2 is close to the real logarithm", t, func() {
		for x := 1e-30; x < 1e30; x *= 7.3 {
			So(belief.Log2(x), ShouldAlmostEqual, math.Log2(x), 2e-5)
		}
	})
}
