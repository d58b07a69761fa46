package fill_test

import (
	"context"
	"errors"
	"testing"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

// An impatient context ends after its error has been asked for so many times.
type impatient struct {
	context.Context
	asks int
}

func (c *impatient) Err() error {
	if c.asks--; c.asks < 0 {
		return context.Canceled
	}
	return nil
}

func TestUnitsCoverTheSearchOnce(t *testing.T) {
	for seed := range testenv.Seeds(1500) {
		c := filltest.Random(seed)
		p, err := scoredFiller(c.Words).Prepare(t.Context(), c.Grid, fill.Options{AllowRepeats: c.Repeats, MaxFailures: int64(seed % 4)})
		if errors.Is(err, fill.ErrImpossible) {
			continue
		}
		var fills []*grid.Grid
		units := must(p.Split(t.Context(), "", 1+seed%7))
		for round := 0; len(units) > 0; round++ {
			_, rest, err := p.Run(&impatient{t.Context(), (seed + round) % 30}, units[0], func(r fill.Result) bool {
				fills = append(fills, r.Grid)
				return true
			})
			units = append(units[1:], must(rest, err)...)
		}
		if err := c.Agrees(fills, c.Brute()); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func FuzzUnit(f *testing.F) {
	f.Add("u1 0.5 0:1 3:ff")
	p := must(filler("ab", "ba", "aa", "bb").Prepare(f.Context(), must(grid.New(2, 2)), fill.Options{AllowRepeats: true}))
	f.Fuzz(func(t *testing.T, unit string) {
		if count, _, _ := p.Run(t.Context(), fill.Unit(unit), nil); count > 16 {
			t.Fatalf("%d fills in a part of 16", count)
		}
	})
}
