package compose_test

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
)

var filler = fill.New(crossword.List())

func collect[R any](results iter.Seq2[R, error]) (all []R, err error) {
	for result, err := range results {
		if err != nil {
			return all, err
		}
		all = append(all, result)
	}
	return all, nil
}

// first returns the first puzzle for a spec, which keeps every rule that the later ones do.
func first(spec compose.Spec, opts compose.Options) (compose.Puzzle, error) {
	for puzzle, err := range compose.Construct(context.Background(), filler, spec, opts) {
		return puzzle, err
	}
	return compose.Puzzle{}, errors.New("an empty stream")
}

func themes(texts ...string) (all []compose.Theme) {
	for _, text := range texts {
		all = append(all, compose.Theme{Text: text})
	}
	return all
}

// check passes a fill to the independent checker, with the list and some more words.
func check(filled *grid.Grid, more ...string) error {
	pattern := filled.Clone()
	for pos, cell := range filled.Cells() {
		pattern.Set(pos, grid.Cell{Kind: cell.Kind})
	}
	for word := range crossword.List().All() {
		more = append(more, word)
	}
	return filltest.Case{Grid: pattern, Words: more}.Check(filled)
}

func across(g *grid.Grid) []string {
	return strings.FieldsFunc(g.String(), func(r rune) bool { return r == '#' || r == '\n' })
}

func TestConstruct(t *testing.T) {
	Convey("Themes run across in order, opposite each other and unrivalled", t, func() {
		given := []string{"WORDFORWORD", "ALPHABETSOUPCAN", "LETTERHEADS"}
		puzzle, err := first(compose.Spec{Themes: themes(given...)}, compose.Options{Seed: 1})
		So(err, ShouldBeNil)
		So(puzzle.Notes, ShouldBeEmpty)
		So(puzzle.Fill.Grid.Check(grid.American(15, 15)), ShouldBeEmpty)
		So(check(puzzle.Fill.Grid, given...), ShouldBeNil)
		entries := across(puzzle.Fill.Grid)
		So(slices.Index(entries, given[0])+slices.Index(entries, given[2]), ShouldEqual, len(entries)-1)
		So(slices.DeleteFunc(entries, func(e string) bool { return len(e) < 11 }), ShouldResemble, given)
	})
	Convey("Each puzzle is valid and better than the last, and a seed repeats", t, func() {
		run := func(threads int) []compose.Puzzle {
			puzzles, err := collect(compose.Construct(t.Context(), filler, compose.Spec{Rows: 5}, compose.Options{Seed: 2, Threads: threads}))
			So(err, ShouldBeNil)
			for i, p := range puzzles {
				So(check(p.Fill.Grid), ShouldBeNil)
				So(i == 0 || p.Measure > puzzles[i-1].Measure, ShouldBeTrue)
			}
			return puzzles
		}
		a, b := run(2), run(2)
		So(a[len(a)-1].Fill.Grid.String(), ShouldEqual, b[len(b)-1].Fill.Grid.String())
	})
	Convey("A pinned theme, and the letters and blocks of a partial grid, stay", t, func() {
		start, _ := grid.Parse("...#.....\n.........\n.........\n.........\n.........\n.........\n.........\n.........\nS........")
		spec := compose.Spec{Start: start, Themes: []compose.Theme{{Text: "tea set", At: &grid.Pos{Row: 3, Col: 3}}}}
		puzzle, err := first(spec, compose.Options{})
		So(err, ShouldBeNil)
		rows := strings.Fields(puzzle.Fill.Grid.String())
		So(rows[0][3:4]+rows[8][:1]+rows[3][2:], ShouldEqual, "#S#TEASET")
		So(check(puzzle.Fill.Grid, "TEASET"), ShouldBeNil)
	})
	Convey("A rebus takes one cell", t, func() {
		puzzle, err := first(compose.Spec{Rows: 9, Themes: themes("(ANT)EATER")}, compose.Options{})
		So(err, ShouldBeNil)
		So(puzzle.Fill.Grid.String(), ShouldContainSubstring, "(ANT)EATER")
	})
	Convey("Lengths that cannot pair are told so, and the puzzle is made", t, func() {
		puzzle, err := first(compose.Spec{Rows: 11, Themes: themes("SEASIDE", "TREASURE")}, compose.Options{})
		So(err, ShouldBeNil)
		So(strings.Join(puzzle.Notes, "\n"), ShouldContainSubstring, "symmetry")
	})
	Convey("A British lattice keeps the British rules", t, func() {
		puzzle, err := first(compose.Spec{Style: compose.British}, compose.Options{})
		So(err, ShouldBeNil)
		So(puzzle.Fill.Grid.Check(grid.British()), ShouldBeEmpty)
		So(check(puzzle.Fill.Grid), ShouldBeNil)
	})
	Convey("The limits, the filler's rules and the user's measure hold", t, func() {
		opts := compose.Options{
			Fill:    fill.Options{MinScore: func(grid.Slot) int { return 60 }},
			Measure: func(r fill.Result) float64 { return float64(strings.Count(r.Grid.String(), "A")) },
		}
		puzzle, err := first(compose.Spec{Rows: 7, MaxWords: 20, MaxBlocks: 10}, opts)
		So(err, ShouldBeNil)
		So(puzzle.Measure, ShouldEqual, opts.Measure(puzzle.Fill))
		So(len(puzzle.Fill.Entries), ShouldBeLessThanOrEqualTo, 20)
		So(puzzle.Fill.Grid.Stats().Blocks, ShouldBeLessThanOrEqualTo, 10)
		So(slices.ContainsFunc(puzzle.Fill.Entries, func(e fill.Entry) bool { return e.Score < 60 }), ShouldBeFalse)
	})
	Convey("What cannot be met is refused", t, func() {
		for _, spec := range []compose.Spec{
			{Rows: 5, Themes: themes("TOOLONG")}, {Rows: 1000}, {Rows: -1}, {Themes: themes("?!")},
			{Themes: themes(slices.Repeat([]string{"WORD"}, 10000)...)}, {Rows: 14, Style: compose.British},
		} {
			_, err := first(spec, compose.Options{})
			So(err, ShouldNotBeNil)
			So(errors.Is(err, fill.ErrGaveUp), ShouldBeFalse)
		}
	})
	Convey("A context that ends before any result is an error", t, func() {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		_, err := collect(compose.Construct(ctx, filler, compose.Spec{}, compose.Options{}))
		So(errors.Is(err, context.Canceled), ShouldBeTrue)
	})
}
