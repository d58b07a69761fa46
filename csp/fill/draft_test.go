package fill_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

func ExampleDraft() {
	g, _ := grid.New(3, 3)
	list, _ := wordlist.Of("cat", "ore", "wed", "cow", "are", "ted", "cap")
	draft, _ := fill.New(list).NewDraft(g, fill.Options{})
	_ = draft.SetLetter(grid.Pos{Row: 0, Col: 1}, "A")
	for candidate, err := range draft.Verified(context.Background(), g.Slots()[0]) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(candidate.Word)
	}
	// Output: CAT
}

func TestVerifiedCandidatesAreTheWordsOfSomeFill(t *testing.T) {
	for seed := range testenv.Seeds(800) {
		c := filltest.Random(seed)
		d, fills := must(scoredFiller(c.Words).NewDraft(c.Grid, fill.Options{AllowRepeats: c.Repeats})), c.Brute()
		heat := must(d.Heat(t.Context()))
		slots := slices.DeleteFunc(c.Grid.Slots(), func(s grid.Slot) bool { return strings.Contains(c.Grid.Pattern(s), "*") })
		for i, slot := range slots {
			want, got := map[string]bool{}, map[string]bool{}
			for _, key := range fills {
				want[strings.Fields(key)[i]] = true
			}
			for candidate, err := range d.Verified(t.Context(), slot) {
				got[candidate.Word] = errors.Join(err, c.Check(candidate.Fill)) == nil
			}
			at := slices.IndexFunc(heat.Slots, func(h fill.SlotHeat) bool { return h.Slot.String() == slot.String() })
			candidates := must(d.Candidates(t.Context(), slot))
			if !maps.Equal(got, want) || len(candidates) < len(want) || heat.Slots[at].Candidates != len(candidates) {
				t.Fatalf("seed %d, %v: %v, want %v; heat %d for %d; case %v", seed, slot, got, want, heat.Slots[at].Candidates, len(candidates), c)
			}
		}
	}
}

func randomEdit(r *rand.Rand, d *fill.Draft, scores map[string]int) error {
	pos, word := grid.Pos{Row: r.IntN(4), Col: r.IntN(4)}, filltest.Words(r, 3, 1, 2+r.IntN(2))[0]
	switch r.IntN(5) {
	case 0:
		return d.SetLetter(pos, []string{"", "A", "B", "Ж"}[r.IntN(4)])
	case 1:
		return d.SetBlock(pos, r.IntN(3) == 0, grid.HalfTurn)
	case 2:
		return d.SetEntry(append(d.Grid().Slots(), grid.Slot{})[0], word)
	case 3:
		delete(scores, word)
		return d.Ban(word)
	}
	scores[word] = r.IntN(100)
	return d.SetWord(word, scores[word])
}

func TestEditsEqualAFreshDraft(t *testing.T) {
	type state struct {
		grid   string
		scores map[string]int
	}
	view := func(d *fill.Draft) (all []any) {
		for _, slot := range d.Grid().Slots() {
			all = append(all, must(d.Candidates(t.Context(), slot)))
		}
		return append(all, must(d.Heat(t.Context())))
	}
	for seed := range uint64(testenv.Seeds(100)) {
		r := rand.New(rand.NewPCG(seed, 0))
		f := scoredFiller(filltest.Words(r, 3, 40, 2, 3, 4))
		d := must(f.NewDraft(must(grid.New(3, 4)), fill.Options{}))
		history := []state{{d.Grid().String(), maps.Collect(f.List().All())}}
		for step := range 25 {
			scores := maps.Clone(history[len(history)-1].scores)
			if r.IntN(4) == 0 && d.Undo() {
				history = history[:len(history)-1]
			} else if randomEdit(r, d, scores) == nil {
				history = append(history, state{d.Grid().String(), scores})
			}
			now := history[len(history)-1]
			fresh := must(fill.New(must(wordlist.New(alphabet.English(), maps.All(now.scores)))).NewDraft(must(grid.Parse(now.grid)), fill.Options{}))
			if d.Grid().String() != now.grid || !reflect.DeepEqual(view(d), view(fresh)) {
				t.Fatalf("seed %d, step %d: the draft differs from a fresh one", seed, step)
			}
		}
	}
}

func TestDraft(t *testing.T) {
	Convey("A region is filled, and the rest stays open and fillable", t, func() {
		d := must(builtIn().NewDraft(must(grid.Parse(daily)), fill.Options{}))
		g := must(d.FillRegion(t.Context(), d.Grid().Slots()[0].Cells, 0))
		So(strings.Count(g.String(), "."), ShouldEqual, strings.Count(daily, ".")-4)
		So(d.SetGrid(g), ShouldBeNil)
		So(filltest.Case{Grid: g, Words: builtInWords()}.Check(must(d.Fill(t.Context(), 0)).Grid), ShouldBeNil)
	})
	Convey("An edit from another goroutine ends a query", t, func() {
		started := make(chan bool, 1)
		d := must(builtIn().NewDraft(must(grid.New(9, 9)), fill.Options{NextCell: func(*fill.State) (int, bool) {
			select {
			case started <- true:
			default:
			}
			return 0, false
		}}))
		go func() {
			<-started
			_ = d.Ban("cat")
		}()
		_, err := d.Fill(t.Context(), 0)
		So(err, ShouldEqual, fill.ErrEdited)
	})
	Convey("So does an edit from within a stream", t, func() {
		d := must(builtIn().NewDraft(must(grid.Parse(daily)), fill.Options{}))
		var last error
		for _, last = range d.Best(t.Context(), 0) {
			So(d.Ban("cat"), ShouldBeNil)
		}
		So(last, ShouldEqual, fill.ErrEdited)
	})
	Convey("SetWord brings back a word that the options banned", t, func() {
		d := must(filler("ab").NewDraft(must(grid.New(1, 2)), fill.Options{Banned: []string{"ab"}}))
		So(must(d.Heat(t.Context())).Viable, ShouldBeFalse)
		So(d.SetWord("ab", 1), ShouldBeNil)
		So(must(d.Heat(t.Context())).Viable, ShouldBeTrue)
	})
	Convey("A search that gives up names the hardest slots", t, func() {
		_, err := builtIn().Fill(t.Context(), must(grid.New(9, 9)), fill.Options{MaxFailures: 100})
		search, _ := errors.AsType[*fill.SearchError](err)
		So(search.Hardest, ShouldNotBeEmpty)
	})
}

func TestQueriesAgreeWithTheRules(t *testing.T) {
	ctx := t.Context()
	words := func(d *fill.Draft, slot grid.Slot) (all []string) {
		for _, c := range must(d.Candidates(ctx, slot)) {
			all = append(all, c.Word)
		}
		return all
	}
	Convey("A word that stands elsewhere supports no candidate and no letter", t, func() {
		g := must(grid.Parse("AB\n.."))
		d := must(filler("ab", "bc", "ad", "dc").NewDraft(g, fill.Options{}))
		So(words(d, g.Slots()[1]), ShouldResemble, []string{"DC"})
		So(must(d.Heat(ctx)).Letters[grid.Pos{Row: 1}], ShouldEqual, alphabet.SetOf(3))
		Convey("also where only propagation has put it there", func() {
			g := must(grid.Parse("A.#.."))
			So(words(must(filler("ab", "cd").NewDraft(g, fill.Options{})), g.Slots()[1]), ShouldResemble, []string{"CD"})
		})
	})
	Convey("Every candidate has a score", t, func() {
		own := filler("zz")
		for _, opts := range []fill.Options{
			{Preferred: []string{"zz"}}, {Required: []string{"zz"}}, {Words: func(grid.Slot) *fill.Filler { return own }},
		} {
			d := must(filler("ab").NewDraft(must(grid.Parse("..")), opts))
			So(words(d, d.Grid().Slots()[0]), ShouldContain, "ZZ")
			_, usable := d.Score("zz")
			So(usable, ShouldBeTrue)
			So(d.Ban("zz"), ShouldBeNil)
			_, usable = d.Score("zz")
			So(usable, ShouldBeFalse)
		}
	})
	Convey("Refill mends pencil that breaks a rule on whole fills", t, func() {
		noA := func(s *fill.State) bool { return s.Keep(0, ^alphabet.SetOf(0)) }
		for _, opts := range []fill.Options{{Required: []string{"cd"}}, {Constraints: []fill.Constraint{noA}}} {
			d := must(filler("ab", "cd").NewDraft(must(grid.Parse("..")), opts))
			So(d.SetPencil(must(grid.Parse("AB"))), ShouldBeNil)
			So(must(d.Refill(ctx, 0)).Grid.String(), ShouldEqual, "CD")
		}
	})
}
