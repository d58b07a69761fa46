package dawg_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/filltest"
)

func Example() {
	d, _ := dawg.New("cat", "cot", "coat", "act", "dog")
	matches, _ := d.Match("C*T")
	fmt.Println(d.Has("Cat"), slices.Collect(matches), slices.Collect(d.Anagrams("t?c")))
	// Output: true [CAT COAT COT] [ACT CAT COT]
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// naiveSize counts the different sets of endings, which are the states of the minimal automaton.
func naiveSize(words []string) (states, edges int) {
	endings := map[string][]string{"": nil}
	for _, word := range words {
		for i := range len(word) + 1 {
			endings[word[:i]] = append(endings[word[:i]], word[i:])
		}
	}
	degrees := map[string]int{}
	for _, set := range endings {
		firsts := map[byte]bool{}
		for _, ending := range set {
			if ending != "" {
				firsts[ending[0]] = true
			}
		}
		degrees[fmt.Sprintf("%q", set)] = len(firsts)
	}
	for _, degree := range degrees {
		edges += degree
	}
	return len(degrees), edges
}

func TestEverySmallSetIsMinimal(t *testing.T) {
	universe := strings.Fields("A AA AAA AAB AB ABA ABB B BA BAA BAB BB BBA BBB")
	for set := range 1 << len(universe) {
		var words []string
		for i, word := range universe {
			if set>>i&1 != 0 {
				words = append(words, word)
			}
		}
		d := must(dawg.New(words...))
		states, edges := naiveSize(words)
		if got := d.Stats(); got.States != states || got.Edges != edges || !slices.Equal(slices.Collect(d.All()), words) {
			t.Fatalf("%v: %+v, want %d states and %d edges", words, got, states, edges)
		}
	}
}

func distance(a, b string) int {
	switch {
	case a == "" || b == "":
		return len(a) + len(b)
	case a[0] == b[0]:
		return distance(a[1:], b[1:])
	}
	return 1 + min(distance(a[1:], b), distance(a, b[1:]), distance(a[1:], b[1:]))
}

func fromRack(word, rack string) bool {
	for _, r := range word {
		if !strings.ContainsRune(rack, r) {
			r = '?'
		}
		before, after, found := strings.Cut(rack, string(r))
		if rack = before + after; !found {
			return false
		}
	}
	return true
}

func TestQueriesAgainstFilters(t *testing.T) {
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 3))
		words := filltest.Words(r, 4, 40, 1, 2, 3, 4, 5)
		shuffled := slices.Concat(words, words[:2])
		r.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
		d := must(dawg.Load(must(dawg.New(shuffled...)).Bytes()))
		check := func(query string, got []string, keep func(string) bool) {
			if want := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return !keep(w) }); !slices.Equal(got, want) {
				t.Fatalf("seed %d, %s: %v, want %v", seed, query, got, want)
			}
		}
		draw := func(parts string) (s string) {
			for range r.IntN(6) {
				s += strings.Fields(parts)[r.IntN(len(strings.Fields(parts)))]
			}
			return s
		}
		word, rack, pattern, k := draw("A B C D"), draw("A B C ?"), draw("A B . * * [AC] [^B] [B-D]"), r.IntN(4)
		re := regexp.MustCompile("^" + strings.ReplaceAll(pattern, "*", ".*") + "$")
		check(pattern, slices.Collect(must(d.Match(pattern))), re.MatchString)
		check("prefix "+word, slices.Collect(d.Prefix(word)), func(w string) bool { return strings.HasPrefix(w, word) })
		check("near "+word, slices.Collect(d.Near(word, k)), func(w string) bool { return distance(w, word) <= k })
		check("sub "+rack, slices.Collect(d.SubAnagrams(rack)), func(w string) bool { return fromRack(w, rack) })
		check("anagram "+rack, slices.Collect(d.Anagrams(rack)), func(w string) bool { return len(w) == len(rack) && fromRack(w, rack) })
		check("length", slices.Collect(must(d.OfLength(k)).All()), func(w string) bool { return len(w) == k })
		check("reversed twice", slices.Collect(must(must(d.Reversed()).Reversed()).All()), d.Has)
		for i, w := range words {
			if at, ok := d.Index(w); !ok || at != i || d.Word(i) != w {
				t.Fatalf("seed %d: %s has index %d, want %d", seed, w, at, i)
			}
		}
		if _, ok := d.Index(word); ok != slices.Contains(words, word) || ok != d.Has(word) {
			t.Fatalf("seed %d: wrong about %q", seed, word)
		}
	}
}

func TestCursors(t *testing.T) {
	d := must(dawg.New("at", "an", "to", "no", "cat", "cot", "cut"))
	abc := d.Alphabet()
	tiles := func(s string) []alphabet.Tile { return must(abc.Encode(s)) }
	Convey("A cursor knows what follows, and allocates nothing", t, func() {
		So(d.Root().Follow(tiles("a")).Next(), ShouldEqual, alphabet.SetOf(tiles("nt")...))
		So(d.Root().Follow(tiles("xa")).Next(), ShouldEqual, 0)
		So(d.Between(tiles("c"), tiles("t")), ShouldEqual, alphabet.SetOf(tiles("aou")...))
		So(testing.AllocsPerRun(5, func() { d.Has("cat"); d.Root().Step(2) }), ShouldEqual, 0)
	})
	Convey("Columns advance by rows, and go back", t, func() {
		columns := dawg.NewColumns(d.Root(), d.Root())
		So(columns.Push(tiles("xx")), ShouldBeFalse)
		So(columns.Push(tiles("at")), ShouldBeTrue)
		var rows []string
		for row := range d.Fit(columns.Allowed()) {
			So(columns.Push(row) && columns.Final(), ShouldBeTrue)
			columns.Pop()
			rows = append(rows, abc.Decode(row))
		}
		So(rows, ShouldResemble, []string{"NO", "TO"})
	})
	Convey("Odd input has plain answers", t, func() {
		So(slices.Collect(must(d.Match("Ж*"))), ShouldBeEmpty)
		_, err := d.Match("CA[T")
		So(err.Error(), ShouldContainSubstring, "position 3")
		long := strings.Repeat("A", 64)
		So(slices.Collect(must(must(dawg.New(long)).Match(strings.Repeat("*A", 64)))), ShouldResemble, []string{long})
		So(must(dawg.New()).Random(nil), ShouldBeEmpty)
		So(d.Has(d.Random(nil)), ShouldBeTrue)
	})
	Convey("A builder refuses disorder, and keeps scores", t, func() {
		b := dawg.NewBuilder(abc)
		So(b.Add(tiles("b"), wordlist.DefaultScore), ShouldBeNil)
		So(b.Add(tiles("a"), 1), ShouldNotBeNil)
		So(b.Add(tiles("ba"), 1), ShouldBeNil)
		So(b.Add(tiles("ba"), -2), ShouldBeNil)
		So(maps.Collect(must(must(b.Finish()).List()).All()), ShouldResemble, map[string]int{"B": 50, "BA": -2})
	})
}
