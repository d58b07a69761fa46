package fill_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

func ExampleDraft_Reject() {
	g, _ := grid.Parse("CAT\n...\n...")
	list, _ := wordlist.Of("cat", "ore", "wed", "cow", "are", "ted", "wen", "ten")
	draft, _ := fill.New(list).NewDraft(g, fill.Options{})
	pencil, _ := grid.Parse("CAT\nORE\nWED")
	_ = draft.SetPencil(pencil)
	suggestion, err := draft.Reject(context.Background(), g.Slots()[2], 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(suggestion.Changed, draft.Take(suggestion))
	fmt.Println(draft.Snapshot().Pencilled)
	// Output:
	// [row 3, column 3] <nil>
	// CAT
	// ORE
	// WEN
}

func differences(a, b *grid.Grid) (count int) {
	for pos, cell := range a.Cells() {
		if len(a.SlotsAt(pos)) > 0 && !strings.EqualFold(cell.Text, b.At(pos).Text) {
			count++
		}
	}
	return count
}

// pencilledCase returns a random draft with a fill in pencil, and all its fills. It has no wild cell.
func pencilledCase(t *testing.T, seed int) (c filltest.Case, d *fill.Draft, fills []*grid.Grid) {
	c = filltest.Random(seed)
	if strings.Contains(c.Grid.String(), "*") || len(c.Brute()) == 0 {
		return c, nil, nil
	}
	opts := fill.Options{AllowRepeats: c.Repeats}
	for result, err := range scoredFiller(c.Words).All(t.Context(), c.Grid, opts) {
		fills = append(fills, must(result, err).Grid)
	}
	d = must(scoredFiller(c.Words).NewDraft(c.Grid, opts))
	if err := errors.Join(c.Agrees(fills, c.Brute()), d.Take(must(d.Suggest(t.Context(), nil, 1)))); err != nil {
		t.Fatal(err)
	}
	return c, d, fills
}

func openSlots(g *grid.Grid) []grid.Slot {
	return slices.DeleteFunc(g.Slots(), func(s grid.Slot) bool {
		return !slices.ContainsFunc(s.Cells, func(pos grid.Pos) bool { return g.At(pos).Text == "" })
	})
}

func TestRejectingChangesTheFewestLetters(t *testing.T) {
	checked := 0
	for seed := range testenv.Seeds(800) {
		c, d, fills := pencilledCase(t, seed)
		if d == nil {
			continue
		}
		before := d.Snapshot().Pencilled
		for _, slot := range openSlots(c.Grid) {
			fewest := -1
			for _, g := range fills {
				uses := slices.ContainsFunc(openSlots(c.Grid), func(s grid.Slot) bool { return g.Pattern(s) == before.Pattern(slot) })
				if n := differences(g, before); !uses && (fewest < 0 || n < fewest) {
					fewest = n
				}
			}
			s, err := d.Reject(t.Context(), slot, 0)
			if fewest < 0 && (errors.Is(err, fill.ErrImpossible) || err == nil && s.Reach == fill.Nearby) {
				continue
			}
			checked++
			if err != nil || c.Check(s.Grid) != nil || len(s.Changed) != fewest || differences(s.Grid, before) != fewest {
				t.Fatalf("seed %d, %v: %v, %v, want %d changes to\n%v\nin %v", seed, slot, s.Grid, err, fewest, before, c)
			}
		}
	}
	if checked < 50 {
		t.Fatalf("only %d cases were checked", checked)
	}
}

func TestAlternativesAreTheOtherWordsOfSomeFill(t *testing.T) {
	checked := 0
	for seed := range testenv.Seeds(400) {
		c, d, fills := pencilledCase(t, seed)
		if d == nil {
			continue
		}
		before := d.Snapshot().Pencilled
		for _, slot := range openSlots(c.Grid) {
			want, got := map[string]bool{}, map[string]bool{}
			for _, g := range fills {
				want[g.Pattern(slot)] = true
			}
			delete(want, before.Pattern(slot))
			for a, err := range d.Alternatives(t.Context(), slot) {
				got[a.Word] = err == nil && c.Check(a.Grid) == nil && a.Grid.Pattern(slot) == a.Word && !got[a.Word]
			}
			checked += min(len(want), 1)
			if !maps.Equal(got, want) {
				t.Fatalf("seed %d, %v: %v, want %v in %v", seed, slot, got, want, c)
			}
		}
	}
	if checked < 25 {
		t.Fatalf("only %d cases were checked", checked)
	}
}

func TestPencil(t *testing.T) {
	ctx := t.Context()
	Convey("A draft with a fill in pencil", t, func() {
		list := must(wordlist.Of("cat", "ore", "wed", "cow", "are", "ted", "wen", "ten"))
		g := must(grid.Parse("CAT\n...\n..."))
		d := must(fill.New(list).NewDraft(g, fill.Options{}))
		So(d.SetPencil(must(grid.Parse("XXX\nORE\nWED"))), ShouldBeNil)
		shown := func() string {
			s := d.Snapshot()
			return strings.ReplaceAll(s.Grid.String()+" "+s.Pencilled.String(), "\n", "")
		}
		So(shown(), ShouldEqual, "CAT...... CATOREWED")
		bottom := g.Slots()[2]

		Convey("accepts a part, or all, and can undo and redo that", func() {
			So(d.Accept(bottom.Cells), ShouldBeNil)
			So(shown(), ShouldEqual, "CAT...WED CATOREWED")
			So(d.Accept(nil), ShouldBeNil)
			So([]bool{d.Undo(), d.Undo(), d.Redo(), d.Redo(), d.Redo()}, ShouldResemble, []bool{true, true, true, true, false})
			So(shown(), ShouldEqual, "CATOREWED CATOREWED")
			Convey("and an entry in ink still has alternatives", func() {
				for a, err := range d.Alternatives(ctx, bottom) {
					So(err, ShouldBeNil)
					So(d.Take(a.Suggestion), ShouldBeNil)
					break
				}
				So(shown(), ShouldEqual, "CATOREWEN CATOREWEN")
			})
		})
		Convey("bans a rejected word in the same step", func() {
			So(d.Take(must(d.Reject(ctx, bottom, 0))), ShouldBeNil)
			So(d.Snapshot().Words, ShouldResemble, []fill.WordChange{{Word: "WED", Banned: true}})
			So(d.Undo(), ShouldBeTrue)
			So(d.Snapshot().Words, ShouldBeEmpty)
			So(d.Redo(), ShouldBeTrue)
			_, usable := d.Score("wed")
			So(usable, ShouldBeFalse)
			restored := must(fill.New(list).Restore(d.Snapshot(), fill.Options{}))
			So(restored.Snapshot(), ShouldResemble, d.Snapshot())
			So(restored.Undo(), ShouldBeFalse)
		})
		Convey("mends the pencil after a ban, and erases it with a letter", func() {
			So(must(d.Refill(ctx, 0)).Changed, ShouldBeEmpty)
			So(d.Ban("ted"), ShouldBeNil)
			So(d.Take(must(d.Refill(ctx, 0))), ShouldBeNil)
			So(d.SetLetter(grid.Pos{Row: 1}, ""), ShouldBeNil)
			So(shown(), ShouldEqual, "CAT...... CAT.REWEN")
		})
		Convey("refuses a stale suggestion, and pencil that does not fit", func() {
			s := must(d.Suggest(ctx, nil, 0))
			So(d.Ban("xyz"), ShouldBeNil)
			So(d.Take(s), ShouldEqual, fill.ErrEdited)
			So(d.SetPencil(must(grid.Parse("AB"))), ShouldNotBeNil)
			So(d.SetPencil(must(grid.Parse("...\n(AB)..\n..."))), ShouldNotBeNil)
			So(shown(), ShouldEqual, "CAT...... CATOREWED")
		})
	})
}

func TestWorkGoesOnBesideAStuckCorner(t *testing.T) {
	ctx := t.Context()
	Convey("In a grid whose top left has no fill", t, func() {
		g := must(grid.Parse("QX..#....\n....#....\n.........\n###...###\n.........\n....#...Z\n....#...."))
		list := crossword.List().AtLeast(40)
		d := must(fill.New(list).NewDraft(g, fill.Options{Polish: 1}))
		stuck, far := g.Slots()[0], g.SlotsAt(grid.Pos{Row: 6, Col: 8})[0]
		Convey("a far slot still has its candidates propagated", func() {
			near, reach, err := d.CandidatesNear(ctx, far)
			So(err, ShouldBeNil)
			So(reach, ShouldEqual, fill.Nearby)
			So(len(near), ShouldBeBetween, 0, len(must(d.Candidates(ctx, far))))
			heat, reach, _ := d.HeatNear(ctx, far.Cells)
			So(reach, ShouldEqual, fill.Nearby)
			So(heat.Slots, ShouldContain, fill.SlotHeat{Slot: far, Candidates: len(near)})
			_, reach, _ = d.CandidatesNear(ctx, stuck)
			So(reach, ShouldEqual, fill.OwnLetters)
		})
		Convey("a far corner can be filled, improved and mended", func() {
			corner := must(grid.Parse("....\n....\n...."))
			var region []grid.Pos
			for pos := range corner.Cells() {
				region = append(region, grid.Pos{Row: pos.Row + 4, Col: pos.Col + 5})
			}
			check := func(s fill.Suggestion) {
				So(s.Reach, ShouldEqual, fill.Nearby)
				So(d.Take(s), ShouldBeNil)
				for _, slot := range g.Slots() {
					_, listed := list.Index(s.Grid.Pattern(slot))
					So(listed, ShouldEqual, slices.Contains(region, slot.Cells[0]))
				}
			}
			check(must(d.Suggest(ctx, region, 1)))
			check(must(d.Improve(ctx, 1, 2)))
			check(must(d.Reject(ctx, far, 3)))
			_, err := d.Suggest(ctx, stuck.Cells, 1)
			So(err, ShouldWrap, fill.ErrImpossible)
		})
	})
}

func TestWhatAnEditorNeeds(t *testing.T) {
	scores := map[string]int{"eat": 60, "eats": 60, "knee": 60, "bees knees": 90, "oe": 10, "zzzz": 60}
	f := fill.New(must(wordlist.New(nil, maps.All(scores))))
	g := must(grid.Parse("EAT#KNEE#\n#########\nBEESKNEES\n#########\n....#..##"))
	filled := must(grid.Parse("EAT#KNEE#\n#########\nBEESKNEES\n#########\nEATS#OE##"))
	Convey("A review marks weak, related and broken entries", t, func() {
		d := must(f.NewDraft(g, fill.Options{}))
		So(d.Review(), ShouldHaveLength, 3)
		So(d.SetPencil(filled), ShouldBeNil)
		marks := func() (all []string) {
			for _, r := range d.Review() {
				all = append(all, fmt.Sprint(r.Phrase, r.Related, r.Weak, r.Broken))
			}
			return all
		}
		So(marks(), ShouldResemble, []string{
			"EAT[4 Across] false false", "KNEE[3 Across] false false", "BEES KNEES[2 Across] false false",
			"EATS[1 Across] false false", "OE[] true false",
		})
		So(d.SetLetter(grid.Pos{Row: 4}, "Z"), ShouldBeNil)
		So(marks()[3], ShouldEqual, "ZATS[] false true")
	})
	Convey("A fill is taken only at the version that it was found for", t, func() {
		d := must(f.NewDraft(g, fill.Options{}))
		stale := must(d.Version().Suggestion(nil, filled))
		So(stale.Changed, ShouldHaveLength, 6)
		So(d.Ban("zzzz"), ShouldBeNil)
		So(d.Take(stale), ShouldEqual, fill.ErrEdited)
		So(d.Take(must(d.Version().Suggestion(nil, filled))), ShouldBeNil)
		So(d.Snapshot().Pencilled.String(), ShouldEqual, filled.String())
	})
	Convey("The estimate follows the draft's own words", t, func() {
		d := must(f.NewDraft(g, fill.Options{}))
		So(must(d.Estimate(t.Context())).String(), ShouldEqual, "2")
		So(d.SetWord("zzzz", 10), ShouldBeNil)
		words := must(d.EstimateGood(t.Context())).Words(g.Slots()[3])
		So(words[0].Text, ShouldEqual, "EATS")
		So(words[0].Share, ShouldBeGreaterThan, 0.9)
	})
}
