package lexicon_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/scores"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

func index(words ...string) *lexicon.Index {
	list, _ := wordlist.Of(words...)
	return lexicon.NewIndex(list)
}

func texts(lex *lexicon.Lexicon) (all []string) {
	for id := range lex.Len() {
		all = append(all, lex.Spelling(id).Text)
	}
	slices.Sort(all)
	return all
}

func Example() {
	fmt.Println(texts(index("cat", "horse", "dog").Lexicon(3)))
	// Output: [CAT DOG]
}

func TestIndex(t *testing.T) {
	key := func(word string) string {
		tiles, _ := alphabet.English().Encode(word)
		return lexicon.Key(tiles)
	}
	Convey("Changes make new lexicons only for their lengths", t, func() {
		old := index("cat", "horse", "dog")
		changed := old.With(lexicon.Changes{key("cat"): {Banned: true}, key("emu"): {Score: 7}})
		So(texts(changed.Lexicon(3)), ShouldResemble, []string{"DOG", "EMU"})
		So(texts(old.Lexicon(3)), ShouldResemble, []string{"CAT", "DOG"})
		So(changed.Lexicon(5) == old.Lexicon(5), ShouldBeTrue)
	})
	Convey("A selection keeps its words' numbers, and knows its tiles", t, func() {
		lex := index("cat", "cow", "dog").Lexicon(3)
		table := lex.Select([]int32{2}, 0b101, lex.Class)
		So(table.ID(0), ShouldEqual, 2)
		So(table.Sets, ShouldResemble, []alphabet.Set{1 << lex.Spelling(2).Tiles[0], 0, 1 << lex.Spelling(2).Tiles[2]})
	})
	Convey("A higher score never has a lower class, however wide the scale", t, func() {
		scale := scores.NewScale([]int64{math.MinInt64 / 4, math.MaxInt64 / 4})
		classes := []byte{lexicon.ClassOf(scale, math.MinInt64), lexicon.ClassOf(scale, -1<<60), lexicon.ClassOf(scale, 0), lexicon.ClassOf(scale, 1<<60), lexicon.ClassOf(scale, math.MaxInt64)}
		So(slices.IsSorted(classes), ShouldBeTrue)
		So(slices.Compact(classes), ShouldHaveLength, 5)
	})
}
