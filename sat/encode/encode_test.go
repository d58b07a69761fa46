package encode_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/sat"
	"github.com/sator-go/sator/sat/encode"
	"github.com/sator-go/sator/sat/nd"
)

func Example() {
	ctx := context.Background()
	g, _ := grid.Parse("CA.\n...\n...")
	list, _ := wordlist.Of("cat", "ore", "wed", "cow", "are", "ted")
	crossword, _ := encode.New(ctx, g, list, encode.Options{Encoding: encode.Log})
	for filled, err := range crossword.All(ctx, sat.CDCL, sat.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(filled)
	}
	// Output:
	// CAT
	// ORE
	// WED
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func encoded(c filltest.Case, e encode.Encoding) *encode.Crossword {
	return must(encode.New(context.Background(), c.Grid, must(wordlist.Of(c.Words...)), encode.Options{Encoding: e, AllowRepeats: c.Repeats}))
}

func byCorner(x *encode.Crossword, size int, lossy bool) (fills []*grid.Grid, last error) {
	for model, err := range nd.All(context.Background(), x.Formula(), must(x.Corner(size, lossy)), nd.Options{Project: x.Project(), Control: 30}) {
		if last = err; err == nil {
			fills = slices.AppendSeq(fills, must(x.Decode(model)))
		}
	}
	return fills, last
}

func agree(c filltest.Case, want []string) error {
	for _, e := range []encode.Encoding{encode.Letter, encode.Word, encode.Log} {
		var fills []*grid.Grid
		for filled, err := range encoded(c, e).All(context.Background(), sat.CDCL, sat.Options{}) {
			fills = append(fills, must(filled, err))
		}
		if err := c.Agrees(fills, want); err != nil {
			return fmt.Errorf("encoding %d: %w", e, err)
		}
	}
	return c.Agrees(must(byCorner(encoded(c, encode.Letter), 2, false)), want)
}

func TestAgainstBruteForce(t *testing.T) {
	for seed := range 600 {
		c := filltest.Random(seed)
		if err := agree(c, c.Brute()); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestThePapers(t *testing.T) {
	Convey("Pigden and King's example has four fills", t, func() {
		c := filltest.Case{
			Grid: must(grid.Parse("......\n.##.##\n....#.\n.##.#.\n......\n###.##")),
			Words: strings.Fields("TORQUE COLON TEMPT BON MINI PIQUE QUIRKY QUAY ANY ENCORE TURKEY RUE CLIQUE DROOPY " +
				"CRYPT ANYHOW YOGI WOULD LOCI WREATH NAPKIN UGLY"),
		}
		So(agree(c, []string{
			"CLIQUE LOCI NAPKIN COLON QUIRKY BON", "CLIQUE YOGI TURKEY CRYPT QUIRKY ANY",
			"TORQUE MINI TURKEY TEMPT QUIRKY ANY", "WREATH UGLY DROOPY WOULD ANYHOW ANY",
		}), ShouldBeNil)
	})
	Convey("The lossy corner misses the fill of Appendix C, and does not call it impossible", t, func() {
		x := encoded(filltest.Case{Grid: must(grid.New(4, 4)), Words: strings.Fields("AAAA ABCD ABCE ABCF ABCG BBBB CCCC DEFG")}, encode.Letter)
		So(must(byCorner(x, 3, false)), ShouldHaveLength, 2)
		fills, err := byCorner(x, 3, true)
		So(fills, ShouldBeEmpty)
		So(err, ShouldWrap, sat.ErrGaveUp)
	})
	Convey("Too large an encoding is refused with its size", t, func() {
		wide := strings.Repeat(strings.Repeat(".........#", 20)+"\n", 9)
		_, err := encode.New(t.Context(), must(grid.Parse(wide)), english.List(), encode.Options{})
		So(err.Error(), ShouldContainSubstring, "million clauses")
	})
}
