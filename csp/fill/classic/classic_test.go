package classic_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/classic"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
)

func prepare(c filltest.Case) (*fill.Problem, error) {
	list, _ := wordlist.Of(c.Words...)
	return fill.New(list).Prepare(context.Background(), c.Grid, fill.Options{AllowRepeats: c.Repeats})
}

func Example() {
	ctx := context.Background()
	g, _ := grid.Parse("C..\n.R.\nW..")
	list, _ := wordlist.Of("cat", "ore", "wed", "cow", "are", "ted")
	problem, _ := fill.New(list).Prepare(ctx, g, fill.Options{})
	result, _ := classic.Fill(ctx, classic.SlotCSP{ForwardCheck: true, DynamicOrder: true}, problem, classic.Options{})
	fmt.Println(result)
	// Output:
	// CAT
	// ORE
	// WED
}

func TestEveryStrategyFindsTheFillsOfBruteForce(t *testing.T) {
	for seed := range 250 {
		c := filltest.Random(seed)
		p, err := prepare(c)
		if errors.Is(err, fill.ErrImpossible) {
			continue
		}
		want := c.Brute()
		for _, s := range classic.Strategies() {
			if w, ok := s.(classic.WordByWord); ok {
				w.Tries = -1
				s = w
			}
			var fills []*grid.Grid
			for result, err := range s.All(t.Context(), p, classic.Options{Seed: uint64(seed)}) {
				if fills = append(fills, result.Grid); err != nil {
					t.Fatalf("seed %d, %v: %v", seed, s, err)
				}
			}
			if err := c.Agrees(fills, want); err != nil {
				t.Fatalf("seed %d, %v: %v", seed, s, err)
			}
		}
	}
}

func TestCutSearch(t *testing.T) {
	Convey("A strategy that left words untried gives up, and one that tried all proves", t, func() {
		g, _ := grid.New(2, 2)
		p, _ := prepare(filltest.Case{Grid: g, Words: []string{"AB", "BC", "CD", "DA"}})
		_, err := classic.Fill(t.Context(), classic.WordByWord{Tries: 1}, p, classic.Options{})
		So(err, ShouldWrap, fill.ErrGaveUp)
		_, err = classic.Fill(t.Context(), classic.WordByWord{}, p, classic.Options{})
		So(err, ShouldEqual, fill.ErrImpossible)
	})
	Convey("Every strategy is found by its name", t, func() {
		for _, s := range classic.Strategies() {
			named, _ := classic.Named(s.String())
			So(named, ShouldEqual, s)
		}
	})
}
