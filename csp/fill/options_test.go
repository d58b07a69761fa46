package fill_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/classic"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

// A combination is a random choice among all options, with the fills that brute force finds for it.
type combination struct {
	filltest.Case // its words include the unlisted ones that are wished for
	filler        *fill.Filler
	opts          fill.Options
	want          []string
	objective     func(word string) int
	wholeGridRule bool // one that Explain leaves out
}

func combine(seed int) combination {
	r := rand.New(rand.NewPCG(uint64(seed), 15))
	sometimes := func() bool { return r.IntN(4) == 0 }
	pattern := []string{"...\n.#.\n...", "....\n.#..", "..#\n...\n#..", "...\n...", "A..\n..#", "..#..\n..#.."}[r.IntN(6)]
	listed := filltest.Words(r, 3, 30, 2, 3, 4)
	c := combination{Case: filltest.Case{Grid: must(grid.Parse(pattern)), Words: listed, Repeats: sometimes()}, filler: scoredFiller(listed)}
	c.opts = fill.Options{Seed: r.Uint64(), AllowRepeats: c.Repeats, Threads: r.IntN(3), Polish: r.IntN(2)}
	var rules []func(entries []string) bool
	anyWord := func() string { return filltest.Words(r, 3, 1, 2+r.IntN(2))[0] }
	if sometimes() {
		word := anyWord()
		c.opts.Required, c.Words, c.wholeGridRule = []string{word}, append(c.Words, word), true
		rules = append(rules, func(entries []string) bool { return slices.Contains(entries, word) })
	}
	if sometimes() {
		c.opts.Preferred = []string{anyWord(), anyWord()}
		c.Words = append(c.Words, c.opts.Preferred...)
	}
	if sometimes() {
		word := anyWord()
		c.opts.Banned = []string{word}
		rules = append(rules, func(entries []string) bool { return !slices.Contains(entries, word) })
	}
	if sometimes() {
		c.opts.SharedRun, c.opts.SharedExcept = 3, []string{"ABCA"}
		rules = append(rules, func(entries []string) bool { return !sharesRun(entries, 3, "ABCA") })
	}
	if sometimes() {
		c.opts.Allow = func(s grid.Slot, word string, _ int) bool { return s.String() != "1 Across" || word[1] != 'B' }
		rules = append(rules, func(entries []string) bool { return entries[0][1] != 'B' })
	}
	if sometimes() && len(c.Words) == len(listed) {
		c.opts.MinScore = func(grid.Slot) int { return 15 }
		rules = append(rules, func(entries []string) bool {
			return !slices.ContainsFunc(entries, func(word string) bool { return scoreOf(word) < 15 })
		})
	}
	if sometimes() {
		twin := scoredFiller(listed)
		c.opts.Words = func(s grid.Slot) *fill.Filler { return []*fill.Filler{twin, nil}[s.Direction] }
	}
	rules = append(rules, c.addHooks(sometimes)...)
	c.objective = func(word string) int { return scoreOf(word) - 40 }
	if sometimes() { // a few prizes
		c.objective = func(word string) int { return scoreOf(word)%3 + 50*min(1, scoreOf(word)/92) }
	}
	if sometimes() {
		c.objective = func(word string) int { return (scoreOf(word) - 40) * (math.MaxInt >> 14) }
	}
	c.opts.Objective = func(e fill.Entry) int { return c.objective(e.Word) }
	c.want = slices.DeleteFunc(c.Brute(), func(key string) bool {
		return slices.ContainsFunc(rules, func(holds func([]string) bool) bool { return !holds(strings.Fields(key)) })
	})
	return c
}

func (c *combination) addHooks(sometimes func() bool) (rules []func(entries []string) bool) {
	seldom := func() bool { return !slices.Contains([]bool{sometimes(), sometimes()}, false) }
	if sometimes() {
		c.wholeGridRule = true
		c.opts.Constraints = []fill.Constraint{nil, func(s *fill.State) bool {
			word, decided := s.Entry(1)
			return s.Keep(1, ^alphabet.SetOf(2)) && (!decided || word.Text[0] != 'B')
		}}
		rules = append(rules, func(entries []string) bool { return entries[0][1] != 'C' && entries[1][0] != 'B' })
	}
	if sometimes() {
		c.wholeGridRule = true
		last := c.Grid.Slots()[len(c.Grid.Slots())-1].String()
		c.opts.Rules = []fill.Rule{{Watch: func(s grid.Slot) bool { return s.String() == last }, Holds: func(s *fill.State) bool {
			slot := len(s.Slots()) - 1
			word, decided := s.Entry(slot)
			return !decided || word.Text[0] != word.Text[1]
		}}}
		rules = append(rules, func(entries []string) bool { word := entries[len(entries)-1]; return word[0] != word[1] })
	}
	if sometimes() {
		c.filler = c.filler.Weighted(func(word string, _ int) int { return strings.Count(word, "C") })
	}
	if sometimes() {
		c.opts.NextCell = lastCell
	}
	if seldom() {
		c.opts.NextSlot = lastSlot
	}
	if seldom() {
		c.opts.OrderWords = func(_ *fill.State, _ int, words []fill.Word) { slices.Reverse(words) }
	}
	return rules
}

func (c *combination) worth(key string) (sum int) {
	for word := range strings.FieldsSeq(key) {
		sum += c.objective(word)
	}
	return sum
}

// oneOfThem checks the answer of a method that gives one fill.
func (c *combination) oneOfThem(result fill.Result, err error) error {
	switch {
	case len(c.want) == 0 && errors.Is(err, fill.ErrImpossible):
		return nil
	case err != nil:
		return err
	case !slices.Contains(c.want, filltest.Key(result.Grid)):
		return fmt.Errorf("no fill of the rules:\n%v", result)
	}
	return c.Check(result.Grid)
}

func (c *combination) checkBest(t *testing.T) error {
	last, err := fill.Result{}, fill.ErrImpossible
	bound := int64(math.MaxInt64)
	for last, err = range c.filler.Best(t.Context(), c.Grid, c.opts) {
		bound = min(bound, last.Bound)
		if err := c.oneOfThem(last, err); err != nil {
			return err
		}
	}
	if err != nil {
		return c.oneOfThem(last, err)
	}
	best := slices.MaxFunc(c.want, func(a, b string) int { return min(1, max(-1, c.worth(a)-c.worth(b))) })
	if bound < int64(c.worth(best)) {
		return fmt.Errorf("the bound %d is below the worth of %s", bound, best)
	}
	if !last.Optimal || c.worth(filltest.Key(last.Grid)) != c.worth(best) {
		return fmt.Errorf("Best ends at %s, optimal %t; want %s", filltest.Key(last.Grid), last.Optimal, best)
	}
	return nil
}

func (c *combination) checkOtherEngines(t *testing.T, seed int) error {
	p, err := c.filler.Prepare(t.Context(), c.Grid, c.opts)
	if err != nil {
		return c.oneOfThem(fill.Result{}, err)
	}
	strategy := must(classic.Named([]string{"slots-fc-dvo-cbj", "split", "slots-ac3", classic.DynamicBacktracking{}.String(), classic.LetterByLetter{}.String()}[seed%5]))
	err = c.Agrees(grids(strategy.All(t.Context(), p, classic.Options{})), c.want)
	for _, filled := range grids(scoredFiller(c.Words).All(t.Context(), c.Grid, fill.Options{AllowRepeats: c.Repeats})) {
		if _, refusal := p.Check(filled); (refusal == nil) != slices.Contains(c.want, filltest.Key(filled)) {
			return fmt.Errorf("Check says %v of\n%v", refusal, filled) //nolint:errorlint // it may be nil
		}
	}
	return err
}

func (c *combination) checkDraft(t *testing.T) error {
	d := must(c.filler.NewDraft(c.Grid, c.opts))
	banned := c.Words[len(c.Words)-1]
	err := d.Ban(banned)
	want, got := map[string]bool{}, map[string]bool{}
	for _, key := range c.want {
		if entries := strings.Fields(key); !slices.Contains(entries, banned) {
			want[entries[0]] = true
		}
	}
	for candidate, queryErr := range d.Verified(t.Context(), c.Grid.Slots()[0]) {
		got[candidate.Word], err = true, errors.Join(err, queryErr)
	}
	if fmt.Sprint(got) != fmt.Sprint(want) {
		err = errors.Join(err, fmt.Errorf("without %s, Verified gives %v, want %v", banned, got, want))
	}
	return err
}

func TestEveryMethodWithAnyOptions(t *testing.T) {
	ctx := t.Context()
	for seed := range testenv.Seeds(600) {
		c := combine(seed)
		if len(c.want) > 400 {
			continue
		}
		err := errors.Join(
			c.oneOfThem(c.filler.Fill(ctx, c.Grid, c.opts)),
			c.Agrees(grids(c.filler.All(ctx, c.Grid, c.opts)), c.want),
			c.Agrees(grids(c.filler.Varied(ctx, c.Grid, c.opts)), c.want),
			c.checkBest(t), c.checkOtherEngines(t, seed), c.checkDraft(t), c.checkEstimate(t),
		)
		if count := must(c.filler.Count(ctx, c.Grid, c.opts)); count != int64(len(c.want)) {
			err = errors.Join(err, fmt.Errorf("Count is %d, want %d", count, len(c.want)))
		}
		blamed := len(must(c.filler.Explain(ctx, c.Grid, c.opts)).Slots) > 0
		if blamed && len(c.want) > 0 || !blamed && len(c.want) == 0 && !c.wholeGridRule {
			err = errors.Join(err, fmt.Errorf("Explain blames slots: %t", blamed))
		}
		if err != nil {
			t.Fatalf("seed %d: %v\noptions %+v", seed, err, c.opts)
		}
	}
}

// checkEstimate expects a grid this small to be counted.
func (c *combination) checkEstimate(t *testing.T) error {
	e, err := c.filler.Estimate(t.Context(), c.Grid, c.opts)
	if err != nil || !e.Exact || e.Fills != float64(len(c.want)) {
		return errors.Join(err, fmt.Errorf("the estimate is %v, exact %t; want %d", e, e.Exact, len(c.want)))
	}
	want, got := map[string]int{}, map[string]int{}
	for _, key := range c.want {
		want[strings.Fields(key)[0]]++
	}
	for _, w := range e.Words(c.Grid.Slots()[0]) {
		got[w.Text] = int(math.Round(w.Share * e.Fills))
	}
	if !maps.Equal(got, want) {
		return fmt.Errorf("the shares come to %v, want %v", got, want)
	}
	return nil
}

// On so small a grid the whole search would always win, so here the others go first.
func TestPrunedSearchesAndBeamsWithAnyOptions(t *testing.T) {
	const most = 12
	helped := 0
	for seed := range testenv.Seeds(600) {
		c := combine(seed)
		p, err := c.filler.Prepare(t.Context(), c.Grid, c.opts)
		if err != nil {
			continue
		}
		results, byHelpers, err := p.HelpersFirst(t.Context(), most)
		seen := map[string]bool{}
		for _, result := range results {
			err = errors.Join(err, c.oneOfThem(result, nil))
			seen[filltest.Key(result.Grid)] = true
		}
		if err != nil || len(seen) != len(results) || len(seen) != min(most, len(c.want)) {
			t.Fatalf("seed %d: %d fills of %d: %v", seed, len(seen), len(c.want), err)
		}
		helped += byHelpers
	}
	if helped < 100 {
		t.Fatalf("the helpers found only %d fills", helped)
	}
}

func TestOptionsThatMeet(t *testing.T) {
	ctx, pair := t.Context(), must(grid.New(1, 2))
	Convey("A draft's changes hold for preferred words, and in a slot's own list", t, func() {
		own := filler("ab")
		d := must(filler().NewDraft(pair, fill.Options{Preferred: []string{"cd"}, Words: func(grid.Slot) *fill.Filler { return own }}))
		So(errors.Join(d.Ban("ab"), d.Ban("cd"), d.SetWord("ef", 1)), ShouldBeNil)
		candidates := must(d.Candidates(ctx, pair.Slots()[0]))
		So(candidates, ShouldHaveLength, 1)
		So(candidates[0].Word, ShouldEqual, "EF")
	})
	Convey("Verified yields nothing more once an edit has returned", t, func() {
		d := must(filler("ab", "cd", "ef").NewDraft(pair, fill.Options{}))
		var errs []error
		for _, err := range d.Verified(ctx, pair.Slots()[0]) {
			errs = append(errs, err)
			So(d.Ban("ef"), ShouldBeNil)
		}
		So(errs, ShouldResemble, []error{nil, fill.ErrEdited})
	})
	Convey("Two slots that allow one word from the start cannot both have it", t, func() {
		onlyAB := func(_ grid.Slot, word string, _ int) bool { return word == "AB" }
		So(must(filler("ab", "cd").Count(ctx, must(grid.Parse("..#..")), fill.Options{Allow: onlyAB})), ShouldEqual, 0)
	})
	Convey("Explain knows that a required word need not be listed", t, func() {
		So(must(filler("ab").Explain(ctx, must(grid.Parse("Z.")), fill.Options{Required: []string{"ZZ"}})).Slots, ShouldBeEmpty)
	})
	Convey("Worths too large to add up prove nothing", t, func() {
		huge := fill.Options{Objective: func(e fill.Entry) int { return math.MaxInt - int(e.Word[0]) }}
		for result, err := range filler("ab", "cd").Best(ctx, pair, huge) {
			So(err, ShouldBeNil)
			So(result.Optimal && result.String() != "AB", ShouldBeFalse)
		}
	})
}

func TestAnyText(t *testing.T) {
	Convey("A digit in a cell is an error, unless AnyText lets it stand for its name", t, func() {
		f, g := fill.New(must(wordlist.Of("NETWORK", "NEARK"))), must(grid.Parse("..2.."))
		_, err := f.Fill(t.Context(), g, fill.Options{})
		So(err, ShouldNotBeNil)
		So(must(f.Fill(t.Context(), g, fill.Options{AnyText: true})).Grid.String(), ShouldEqual, "NE2RK")
	})
}
