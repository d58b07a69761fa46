package compose_test

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
)

func parse(text string) *grid.Grid {
	g, err := grid.Parse(text)
	So(err, ShouldBeNil)
	return g
}

func TestNoWordTwice(t *testing.T) {
	Convey("A list whose best entries share a word still gives a puzzle without such a pair", t, func() {
		// Each square is the only fill with its letters, and the first has CAT in CAT and in CATS.
		text := "cat;90\ncats;90\nado;90\ntoe;90\nsxy;90\nadox;90\ntoey;90\n"
		poorer := "big;50\nbuns;50\nurn;50\nnew;50\nsqz;50\nireq;50\ngnwz;50\n"
		for _, words := range []string{text + poorer, text} {
			list, _, err := wordlist.Read(strings.NewReader(words), wordlist.Options{})
			So(err, ShouldBeNil)
			spec := compose.Spec{Start: parse("...\n...\n...\n..."), Symmetry: grid.HalfTurn}
			puzzles, err := collect(compose.Construct(context.Background(), fill.New(list), spec, compose.Options{}))
			if words == text {
				So(err, ShouldWrap, fill.ErrGaveUp)
				continue
			}
			So(err, ShouldBeNil)
			for _, p := range puzzles {
				So(p.Fill.Grid.String(), ShouldStartWith, "BIG")
			}
		}
	})
	Convey("Check names a shared word, but not THE or a mere string of letters", t, func() {
		rules := func(rows string) (found []string) {
			for _, finding := range compose.Check(filler, &grid.Puzzle{Grid: parse(rows)}) {
				found = append(found, finding.Rule)
			}
			return found
		}
		So(rules("DID##\n#####\nUNDID"), ShouldResemble, []string{"SharedWord"})
		So(rules("ONTO###\n#######\nAREONTO"), ShouldResemble, []string{"SharedWord"})
		So(rules("BAKED#\n######\nBAKING"), ShouldResemble, []string{"SharedWord"})
		So(rules("THEEND#\n#######\nTHEARTS"), ShouldBeEmpty)
		So(rules("ART##\n#####\nHEART"), ShouldBeEmpty)
	})
}

func TestSeries(t *testing.T) {
	Convey("A week of minis from one seed has seven patterns, and no long entry twice", t, func() {
		spec, patterns, seen := compose.Spec{Rows: 5, Cols: 5}, map[string]bool{}, map[string]bool{}
		for range 7 {
			p := last(all(spec, compose.Options{Seed: 1}))
			patterns[regexp.MustCompile(`[A-Z]`).ReplaceAllString(p.Fill.Grid.String(), ".")] = true
			for _, word := range wordsOf(p) {
				SoMsg(word, len(word) >= 5 && seen[word], ShouldBeFalse)
				seen[word] = true
			}
			spec.Avoid = append(spec.Avoid, p.Fill.Grid)
		}
		So(patterns, ShouldHaveLength, 7)
	})
	Convey("Where the pattern must be the same, the entries are still new", t, func() {
		spec := compose.Spec{Start: parse(strings.Repeat(".....\n", 5)), MaxWords: 10}
		monday := last(all(spec, compose.Options{Seed: 1}))
		spec.Avoid = []*grid.Grid{monday.Fill.Grid}
		for _, p := range all(spec, compose.Options{Seed: 1}) {
			for _, word := range wordsOf(p) {
				So(wordsOf(monday), ShouldNotContain, word)
			}
		}
	})
	Convey("A filler avoids an earlier entry, however good, unless there is no other", t, func() {
		list, _, err := wordlist.Read(strings.NewReader("apple;90\nangle;30\n"), wordlist.Options{})
		So(err, ShouldBeNil)
		next := fill.New(list).Avoiding(parse("APPLE"))
		for pattern, want := range map[string]string{"A...E": "ANGLE", "AP..E": "APPLE"} {
			result, err := next.Fill(context.Background(), parse(pattern), fill.Options{Polish: 1})
			So(err, ShouldBeNil)
			So(result.Entries[0].Word, ShouldEqual, want)
		}
	})
}

func TestSubject(t *testing.T) {
	Convey("A puzzle on a subject has several of its words, listed or not, and says where", t, func() {
		subject := []string{"Zorblat", "sea lion", "otter", "eel", "crab", "ox", "squid", "tuna", "otter", "oceanographers"}
		puzzles, err := collect(compose.Construct(context.Background(), filler,
			compose.Spec{Rows: 9, Cols: 9, Subject: subject}, compose.Options{Seed: 1}))
		So(err, ShouldBeNil)
		p := last(puzzles)
		So(check(p.Fill.Grid, "ZORBLAT"), ShouldBeNil)
		So(p.Subject, ShouldHaveLength, len(subject))
		placed := 0
		for i, slot := range p.Subject {
			word := strings.ToUpper(strings.ReplaceAll(subject[i], " ", ""))
			isFirst := slices.Index(subject, subject[i]) == i
			SoMsg(word, slot.Cells != nil, ShouldEqual, isFirst && slices.Contains(wordsOf(p), word))
			if slot.Cells != nil {
				So(p.Fill.Grid.Pattern(slot), ShouldEqual, word)
				placed++
			}
		}
		So(placed, ShouldBeGreaterThanOrEqualTo, 4)
	})
	Convey("A subject without a word that fits is an error", t, func() {
		_, err := first(compose.Spec{Subject: []string{"ox"}}, compose.Options{})
		So(err.Error(), ShouldContainSubstring, "no word of the subject fits")
	})
}

func TestThemesDownAndMirrored(t *testing.T) {
	Convey("A theme can be pinned to run down", t, func() {
		spring := compose.Theme{Text: "spring", At: &grid.Pos{Col: 3}, Down: true}
		p, err := first(compose.Spec{Rows: 9, Cols: 9, Themes: []compose.Theme{spring}}, compose.Options{})
		So(err, ShouldBeNil)
		So(check(p.Fill.Grid), ShouldBeNil)
		slot := p.Fill.Entries[slices.Index(wordsOf(p), "SPRING")].Slot
		So(slot.Direction, ShouldEqual, grid.Down)
		So(slot.Cells[0], ShouldResemble, *spring.At)
	})
	Convey("Themes that a mirror cannot centre are refused for their lengths", t, func() {
		_, err := first(compose.Spec{Symmetry: grid.Mirror, Themes: themes("summer school", "waterfalls")}, compose.Options{})
		So(errors.Is(err, fill.ErrGaveUp), ShouldBeFalse)
		So(err.Error(), ShouldContainSubstring, "12")
	})
}
