package fill_test

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
)

var crosswordFiller = sync.OnceValue(func() *fill.Filler { return fill.New(crossword.List().AtLeast(crossword.MinScore)) })

func scored(scores map[string]int) *fill.Filler {
	return fill.New(must(wordlist.New(nil, func(yield func(string, int) bool) {
		for _, word := range slices.Sorted(maps.Keys(scores)) {
			if !yield(word, scores[word]) {
				return
			}
		}
	})))
}

func poorEntries(r fill.Result) int {
	return len(slices.DeleteFunc(slices.Clone(r.Entries), func(e fill.Entry) bool { return e.Score >= 50 }))
}

func TestPolish(t *testing.T) {
	ctx := t.Context()
	Convey("It mends the poor entries of a daily grid, the same way for one seed", t, func() {
		g, f := must(grid.Parse(daily)), crosswordFiller()
		rough, polished := must(f.Fill(ctx, g, fill.Options{})), must(f.Fill(ctx, g, fill.Options{Polish: 1}))
		words := slices.Collect(maps.Keys(maps.Collect(f.List().All())))
		So(filltest.Case{Grid: g, Words: words}.Check(polished.Grid), ShouldBeNil)
		So(poorEntries(polished), ShouldBeLessThan, poorEntries(rough))
		So(polished.MeanScore(), ShouldBeGreaterThan, rough.MeanScore())
		So(must(f.Fill(ctx, g, fill.Options{Polish: 1})).String(), ShouldEqual, polished.String())
	})
	Convey("It prefers two fair entries to a fine one with a poor one", t, func() {
		f := scored(map[string]int{"ABC": 90, "CD": 30, "ABE": 55, "EF": 55})
		for seed := range uint64(8) {
			So(must(f.Fill(ctx, must(grid.Parse("...\n##.")), fill.Options{Polish: 1, Seed: seed})).String(), ShouldEqual, "ABE\n##F")
		}
	})
	Convey("It avoids two forms of one word", t, func() {
		f := scored(map[string]int{"EATS": 90, "OWLS": 80, "ZZZZ": 30})
		for seed := range uint64(8) {
			So(must(f.Fill(ctx, must(grid.Parse("EAT#....")), fill.Options{Polish: 1, Seed: seed})).String(), ShouldEqual, "EAT#OWLS")
		}
	})
	Convey("It does no work when all scores are equal", t, func() {
		f, g := filler("cat", "ore", "wed", "cow", "are", "ted"), must(grid.New(3, 3))
		var rough, polished fill.Stats
		must(f.Fill(ctx, g, fill.Options{Stats: &rough}))
		must(f.Fill(ctx, g, fill.Options{Stats: &polished, Polish: 9}))
		So(polished, ShouldResemble, rough)
	})
	Convey("Seeds give different fills of a 4x4, polished or not", t, func() {
		for polish := range 2 {
			fills := map[string]bool{}
			for seed := range uint64(8) {
				fills[must(crosswordFiller().Fill(ctx, must(grid.New(4, 4)), fill.Options{Seed: seed + 1, Polish: polish})).String()] = true
			}
			So(fills, ShouldHaveLength, 8)
		}
	})
	Convey("When the context ends, the fill stands", t, func() {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		filled := 0
		stopAtThirdFill := func(s *fill.State) bool {
			if _, open := lastCell(s); !open {
				if filled++; filled == 3 {
					cancel()
				}
			}
			return true
		}
		result, err := crosswordFiller().Fill(ctx, must(grid.New(4, 4)), fill.Options{Polish: 1000, Constraints: []fill.Constraint{stopAtThirdFill}})
		So(err, ShouldBeNil)
		So(strings.Contains(result.String(), "."), ShouldBeFalse)
	})
}

func TestPolishingAGridWithoutSlots(t *testing.T) {
	weighted := filler("cat", "at").Weighted(func(word string, _ int) int { return len(word) })
	for _, text := range []string{"#", ".", ".#\n#.", "*"} {
		if result, err := weighted.Fill(t.Context(), must(grid.Parse(text)), fill.Options{Polish: 1}); err != nil || len(result.Entries) > 0 {
			t.Errorf("%q gives %v, %v", text, result, err)
		}
	}
}
