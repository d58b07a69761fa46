package fill_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

// Grids small enough for brute force have little to jump over. These have loosely
// joined corners, and the witness is All, which neither jumps nor restarts.
func TestBackjumpingLosesNoFill(t *testing.T) {
	const most = 300
	patterns := []string{
		"...#...\n...#...\n.......\n##.#.##\n.......\n...#...\n...#...",
		"...####\n...####\n.....##\n##...##\n##.....\n####...\n####...",
		"...#...\n...#...\n...#...\n#######\n...#...\n.......\n...#...",
	}
	var jumps, fills int64
	for seed := range testenv.Seeds(600) {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		c := filltest.Case{
			Grid: must(grid.Parse(patterns[seed%len(patterns)])), Words: filltest.Words(r, 4+seed%2, 16+r.IntN(24), 3, 5, 7), Repeats: seed%5 == 0,
		}
		var stats fill.Stats
		f, opts := scoredFiller(c.Words), fill.Options{Seed: uint64(seed), AllowRepeats: c.Repeats, MaxFailures: 20_000}
		addRules(&opts, seed)
		var want []string
		complete := true
		for result, err := range f.All(t.Context(), c.Grid, opts) {
			if complete = err == nil && len(want) < most; !complete {
				break
			}
			want = append(want, filltest.Key(result.Grid))
		}
		if !complete {
			continue
		}
		slices.Sort(want)
		opts.Stats, opts.MaxFailures = &stats, 0
		err := c.Agrees(grids(f.Varied(t.Context(), c.Grid, opts)), want)
		jumps, fills = jumps+stats.Jumps, fills+int64(len(want))
		if _, one := f.Fill(t.Context(), c.Grid, opts); err != nil || errors.Is(one, fill.ErrImpossible) != (len(want) == 0) {
			t.Fatalf("seed %d: %v, %v; case %v", seed, err, one, c)
		}
	}
	t.Logf("%d jumps, %d fills", jumps, fills)
	if jumps == 0 || fills == 0 {
		t.Fatal("the cases test nothing")
	}
}

// addRules ties the first slot to the last, in each of the ways that a rule can explain itself.
func addRules(opts *fill.Options, seed int) {
	ends := func(s *fill.State) (first, last int) { return 0, len(s.Slots()) - 1 }
	differ := func(s *fill.State) bool {
		first, last := ends(s)
		from, to := s.Tiles(s.Slots()[first].Cells[0]), s.Slots()[last].Cells[1]
		return from.Len() > 1 || s.Keep(to, ^from)
	}
	switch seed / 3 % 5 {
	case 1:
		opts.Constraints = []fill.Constraint{differ}
	case 2:
		watched := func(s grid.Slot) bool { return s.Number == 1 || s.Direction == grid.Down && s.Cells[0].Row > 2 }
		opts.Rules = []fill.Rule{{Watch: watched, Holds: differ}}
	case 3:
		opts.Constraints = []fill.Constraint{func(s *fill.State) bool {
			first, last := ends(s)
			a, aDecided := s.Entry(first)
			b, bDecided := s.Entry(last)
			return !aDecided || !bDecided || a.Text[0] < b.Text[0] && s.Count(1) > 0 || s.Blame(first, last)
		}}
	}
}
