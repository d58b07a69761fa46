package compose_test

import (
	"context"
	"errors"
	"iter"
	"maps"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/dawg/wordlist"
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

var listed = slices.Collect(maps.Keys(maps.Collect(crossword.List().All())))

// check passes a fill to the independent checker, with the list and some more words.
func check(filled *grid.Grid, more ...string) error {
	pattern := filled.Clone()
	for pos, cell := range filled.Cells() {
		pattern.Set(pos, grid.Cell{Kind: cell.Kind})
	}
	// The checker is slow on a long list, and only the words with an entry's letters can matter.
	entries := map[string]bool{}
	for _, slot := range filled.Slots() {
		entries[strings.NewReplacer("(", "", ")", "").Replace(strings.ToUpper(filled.Pattern(slot)))] = true
	}
	words := slices.DeleteFunc(slices.Clone(listed), func(word string) bool { return !entries[word] })
	return filltest.Case{Grid: pattern, Words: append(words, more...)}.Check(filled)
}

// all returns the puzzles for a spec, having put each through the checker. Only the given words may be marked as given.
func all(spec compose.Spec, opts compose.Options, given ...string) []compose.Puzzle {
	puzzles, err := collect(compose.Construct(context.Background(), filler, spec, opts))
	So(err, ShouldBeNil)
	for i, p := range puzzles {
		So(check(p.Fill.Grid, given...), ShouldBeNil)
		So(i == 0 || p.Measure > puzzles[i-1].Measure, ShouldBeTrue)
		for _, e := range p.Fill.Entries {
			SoMsg(e.Word, e.Given, ShouldEqual, slices.Contains(given, e.Word))
		}
	}
	return puzzles
}

func last(puzzles []compose.Puzzle) compose.Puzzle { return puzzles[len(puzzles)-1] }

func wordsOf(p compose.Puzzle) (words []string) {
	for _, e := range p.Fill.Entries {
		words = append(words, e.Word)
	}
	return words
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
		a := all(compose.Spec{Rows: 5}, compose.Options{Seed: 2, Threads: 2})
		b := all(compose.Spec{Rows: 5}, compose.Options{Seed: 2, Threads: 2})
		So(last(a).Fill.Grid.String(), ShouldEqual, last(b).Fill.Grid.String())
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
		So(strings.Join(puzzle.Notes, "\n"), ShouldContainSubstring, "7 and 8 letters cannot pair under half-turn symmetry")
	})
	Convey("A British lattice keeps the British rules", t, func() {
		puzzle, err := first(compose.Spec{Style: compose.British, Themes: themes("sea lions", "penguins")}, compose.Options{})
		So(err, ShouldBeNil)
		So(puzzle.Fill.Grid.Check(grid.British()), ShouldBeEmpty)
		So(puzzle.Notes, ShouldBeEmpty)
		So(slices.DeleteFunc(across(puzzle.Fill.Grid), func(e string) bool { return len(e) < 8 }), ShouldResemble, []string{"SEALIONS", "PENGUINS"})
		for i, e := range puzzle.Fill.Entries {
			number, _ := crossword.List().Index(e.Word)
			So(puzzle.Enumerations[i], ShouldEqual, wordlist.Enumeration(crossword.List().Phrase(number)))
		}
		So(puzzle.Enumerations, ShouldContain, "3,5")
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
			{Themes: []compose.Theme{{Text: "walrus", At: &grid.Pos{Row: 3}}, {Text: "beluga", At: &grid.Pos{Row: 3}}}},
			{Stack: 16}, {Stack: 2, Style: compose.British}, {Rows: 5, SeedEntries: themes("TOOLONG")},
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

func TestThemesStandOut(t *testing.T) {
	Convey("No other across entry is as long as short themes in a small grid", t, func() {
		for _, p := range all(compose.Spec{Rows: 11, Themes: themes("WALRUS", "BELUGA")}, compose.Options{}, "WALRUS", "BELUGA") {
			So(p.Notes, ShouldBeEmpty)
			So(slices.DeleteFunc(across(p.Fill.Grid), func(e string) bool { return len(e) < 6 }), ShouldHaveLength, 2)
		}
	})
	Convey("A theme that is too short for that gets a note", t, func() {
		puzzle, err := first(compose.Spec{Rows: 11, Themes: themes("CAT", "DOG")}, compose.Options{})
		So(err, ShouldBeNil)
		So(strings.Join(puzzle.Notes, ""), ShouldContainSubstring, "too short")
	})
	Convey("A theme keeps its own breaks", t, func() {
		puzzle, err := first(compose.Spec{Rows: 7, Themes: themes("Te-a's set")}, compose.Options{})
		So(err, ShouldBeNil)
		So(puzzle.Enumerations[slices.Index(wordsOf(puzzle), "TEASSET")], ShouldEqual, "2-2,3")
	})
	Convey("Blocks do not cut an entry that is no word out of the themes' letters", t, func() {
		spec := compose.Spec{Rows: 3, Symmetry: grid.NoSymmetry}
		for row, text := range []string{"QQX", "XXZ", "ZZQ"} {
			spec.Themes = append(spec.Themes, compose.Theme{Text: text, At: &grid.Pos{Row: row}})
		}
		_, err := first(spec, compose.Options{})
		So(err, ShouldWrap, fill.ErrGaveUp)
	})
}

func TestRules(t *testing.T) {
	Convey("Patterns have slots for the required words", t, func() {
		for _, p := range all(compose.Spec{Rows: 5}, compose.Options{Fill: fill.Options{Required: []string{"oat"}}}) {
			So(wordsOf(p), ShouldContain, "OAT")
		}
		_, err := first(compose.Spec{Rows: 5}, compose.Options{Fill: fill.Options{Required: []string{"oatmeal"}}})
		So(err.Error(), ShouldContainSubstring, `"oatmeal" has 7 letters`)
	})
	Convey("An entry is not related to a theme, even where the list leans that way", t, func() {
		opts := compose.Options{Fill: fill.Options{Preferred: []string{"knee", "knees", "bee"}}}
		p := last(all(compose.Spec{Rows: 9, Themes: themes("bees knees")}, opts, "BEESKNEES"))
		for _, word := range opts.Fill.Preferred {
			So(wordsOf(p), ShouldNotContain, strings.ToUpper(word))
		}
	})
}

func TestThemelesses(t *testing.T) {
	Convey("Seed entries need no partner, and are among many long entries", t, func() {
		p, err := first(compose.Spec{SeedEntries: themes("triple axel", "hot take")}, compose.Options{Seed: 1})
		So(err, ShouldBeNil)
		So(p.Notes, ShouldBeEmpty)
		So(check(p.Fill.Grid), ShouldBeNil)
		So(p.Fill.Grid.Check(grid.American(15, 15)), ShouldBeEmpty)
		So(across(p.Fill.Grid), ShouldContain, "TRIPLEAXEL")
		So(across(p.Fill.Grid), ShouldContain, "HOTTAKE")
		So(len(p.Fill.Entries), ShouldBeLessThanOrEqualTo, 72)
		So(len(slices.DeleteFunc(wordsOf(p), func(word string) bool { return len(word) < 9 })), ShouldBeGreaterThanOrEqualTo, 8)
	})
	Convey("A stack spans the middle rows", t, func() {
		for _, p := range all(compose.Spec{Rows: 9, Stack: 3}, compose.Options{}) {
			So(strings.Join(strings.Fields(p.Fill.Grid.String())[3:6], ""), ShouldNotContainSubstring, "#")
		}
	})
}
