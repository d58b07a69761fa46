package fill_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

func Example() {
	g, _ := grid.Parse("CAT\n...\n...")
	list, _ := wordlist.Of("cat", "ore", "wed", "cow", "are", "ted", "dog")
	result, err := fill.New(list).Fill(context.Background(), g, fill.Options{})
	fmt.Println(result, err)
	// Output:
	// CAT
	// ORE
	// WED <nil>
}

const daily = `
....#.....#....
....#.....#....
....#.....#....
.......#.......
###...#....####
.....#...#.....
....#.....#....
...#.......#...
....#.....#....
.....#...#.....
####....#...###
.......#.......
....#.....#....
....#.....#....
....#.....#....`

var (
	builtIn      = sync.OnceValue(func() *fill.Filler { return fill.New(english.List()) })
	builtInWords = sync.OnceValue(func() []string { return slices.Collect(maps.Keys(maps.Collect(english.List().All()))) })
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func filler(words ...string) *fill.Filler { return fill.New(must(wordlist.Of(words...))) }

// scoreOf gives test words scores that vary, but not with the order of the list.
func scoreOf(word string) (score int) {
	for _, r := range word {
		score = (score*31 + int(r)) % 97
	}
	return score
}

func scoredFiller(words []string) *fill.Filler {
	return fill.New(must(wordlist.New(alphabet.English(), func(yield func(string, int) bool) {
		for _, word := range words {
			if !yield(word, scoreOf(word)) {
				return
			}
		}
	})))
}

func grids(results iter.Seq2[fill.Result, error]) (all []*grid.Grid) {
	for result, err := range results {
		all = append(all, must(result, err).Grid)
	}
	return all
}

func TestAgainstBruteForce(t *testing.T) {
	ctx, fillable := t.Context(), 0
	for seed := range testenv.Seeds(3000) {
		c := filltest.Random(seed)
		want, f := c.Brute(), scoredFiller(c.Words)
		opts := fill.Options{Seed: uint64(seed), AllowRepeats: c.Repeats, Threads: seed % 3}
		err := errors.Join(c.Agrees(grids(f.All(ctx, c.Grid, opts)), want), c.Agrees(grids(f.Varied(ctx, c.Grid, opts)), want))
		if count := must(f.Count(ctx, c.Grid, opts)); err != nil || count != int64(len(want)) {
			t.Fatalf("seed %d: count %d, want %d: %v", seed, count, len(want), err)
		}
		result, err := f.Fill(ctx, c.Grid, opts)
		if len(want) > 0 {
			fillable++
			err = errors.Join(err, c.Check(result.Grid))
		}
		if len(want) > 0 && err != nil || len(want) == 0 && !errors.Is(err, fill.ErrImpossible) {
			t.Fatalf("seed %d: %v; case %v", seed, err, c)
		}
	}
	if fillable < testenv.Seeds(1000) {
		t.Fatalf("only %d cases have a fill", fillable)
	}
}

func TestEveryKernelCountsAlike(t *testing.T) {
	defer func(k kernel.Kernel) { kernel.Active = k }(kernel.Active)
	g := must(grid.Parse("STAR.\nT....\nO....\nP....\n....S"))
	counts := map[int64][]string{}
	for _, kernel.Active = range kernel.Available() {
		count := must(builtIn().Count(t.Context(), g, fill.Options{}))
		counts[count] = append(counts[count], kernel.Active.Name)
	}
	if len(counts) != 1 || counts[0] != nil {
		t.Fatalf("the kernels count %v", counts)
	}
	t.Log(counts)
}

func TestFill(t *testing.T) {
	ctx := t.Context()
	Convey("A newspaper grid", t, func() {
		g := must(grid.Parse(daily))
		first := must(builtIn().Fill(ctx, g, fill.Options{Seed: 1}))
		Convey("is filled with common words, differently for each seed", func() {
			So(filltest.Case{Grid: g, Words: builtInWords()}.Check(first.Grid), ShouldBeNil)
			So(first.MeanScore(), ShouldBeGreaterThan, 60)
			So(must(builtIn().Fill(ctx, g, fill.Options{Seed: 2})).String(), ShouldNotEqual, first.String())
		})
		Convey("is filled alike by every kernel", func() {
			defer func(k kernel.Kernel) { kernel.Active = k }(kernel.Active)
			for _, kernel.Active = range kernel.Available() {
				So(must(builtIn().Fill(ctx, g, fill.Options{Seed: 1})).String(), ShouldEqual, first.String())
			}
		})
		Convey("has varied fills that share few entries", func() {
			seen, shared, n := map[string]bool{}, 0, 0
			for result, err := range builtIn().Varied(ctx, g, fill.Options{}) {
				if err != nil {
					t.Fatal(err)
				}
				for _, e := range result.Entries {
					if seen[fmt.Sprint(e.Slot, e.Word)] {
						shared++
					}
					seen[fmt.Sprint(e.Slot, e.Word)] = true
				}
				if n++; n == 5 {
					break
				}
			}
			So(shared, ShouldBeLessThan, 20)
		})
	})
	Convey("A given entry stays though unlisted or repeated, and is not used again", t, func() {
		So(must(filler("ab").Fill(ctx, must(grid.Parse("ZZ#ZZ#..")), fill.Options{})).String(), ShouldEqual, "ZZ#ZZ#AB")
		_, err := filler("ab").Fill(ctx, must(grid.Parse("AB#..")), fill.Options{})
		So(err, ShouldWrap, fill.ErrImpossible)
	})
	Convey("Faults name their place", t, func() {
		_, err := filler("ab").Fill(ctx, must(grid.Parse("..#Q.")), fill.Options{})
		So(err.Error(), ShouldEqual, "no word fits 2 Across (row 1, column 4): Q.")
		_, err = filler("ab").Fill(ctx, must(grid.Parse("\n. Ж")), fill.Options{})
		So(err.Error(), ShouldStartWith, "line 2, column 3: ")
		_, err = filler("ab").Fill(ctx, must(grid.New(1, 65)), fill.Options{})
		So(err.Error(), ShouldContainSubstring, "limit is 64")
	})
	Convey("Words of 64 letters and alphabets past 32 tiles work", t, func() {
		long := strings.Repeat("AZ", 32)
		So(must(filler(long).Fill(ctx, must(grid.New(1, 64)), fill.Options{})).String(), ShouldEqual, long)
		f := filler("ЯЮ", "ЭЬ", "ЯЭ", "ЮЬ", "абвгдежзийклм", "ab", "ЯЯ")
		So(must(f.Count(ctx, must(grid.New(2, 2)), fill.Options{})), ShouldEqual, 2)
	})
	Convey("A slot can have a list of its own", t, func() {
		downs := filler("xz")
		own := func(s grid.Slot) *fill.Filler { return map[grid.Direction]*fill.Filler{grid.Down: downs}[s.Direction] }
		So(must(filler("ab", "xy").Fill(ctx, must(grid.Parse("..\n.#")), fill.Options{Words: own})).String(), ShouldEqual, "XY\nZ#")
	})
	Convey("Giving up is never impossible, and leaves no goroutine", t, func() {
		before, open := runtime.NumGoroutine(), must(grid.New(9, 9))
		_, err := builtIn().Fill(ctx, open, fill.Options{MaxFailures: 10, Threads: 2})
		So(err, ShouldWrap, fill.ErrGaveUp)
		ended, cancel := context.WithCancel(ctx)
		opts := fill.Options{Threads: 3, NextCell: func(*fill.State) (int, bool) { cancel(); return 0, false }}
		_, err = builtIn().Count(ended, open, opts)
		So(err, ShouldEqual, context.Canceled)
		for range 1_000_000 {
			if runtime.NumGoroutine() > before {
				runtime.Gosched()
			}
		}
		So(runtime.NumGoroutine(), ShouldBeLessThanOrEqualTo, before)
	})
	Convey("The search allocates nothing for a node", t, func() {
		open := must(grid.New(8, 8))
		allocations := func(failures int64) float64 {
			return testing.AllocsPerRun(1, func() { _, _ = builtIn().Count(ctx, open, fill.Options{MaxFailures: failures}) })
		}
		So(allocations(5000), ShouldBeLessThan, allocations(100)+100)
	})
}

func TestAMissingListProvesNothing(t *testing.T) {
	Convey("A filler without a list says so", t, func() {
		for _, f := range []*fill.Filler{nil, new(fill.Filler), fill.New(nil)} {
			_, err := f.Count(t.Context(), must(grid.New(2, 2)), fill.Options{})
			So(err, ShouldBeError, "no word list: give one to fill.New")
		}
	})
}
