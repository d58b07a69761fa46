package compose_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
)

func TestCrissCross(t *testing.T) {
	Convey("Every layout is one piece, of the placed words and nothing else", t, func() {
		for seed := range uint64(6) {
			words := filltest.Words(rand.New(rand.NewPCG(seed, 0)), 3+3*int(seed), 3, 2, 4, 7)
			limit := 8 * int(seed%2)
			layouts, err := collect(compose.CrissCross(t.Context(), words, limit, limit, compose.Options{Seed: seed}))
			So(err, ShouldBeNil)
			for _, l := range layouts {
				placed := slices.Clone(words)
				for _, u := range l.Unplaced {
					placed[u.Index] = ""
				}
				So(strings.Fields(filltest.Key(l.Grid)), ShouldHaveLength, len(words)-len(l.Unplaced))
				So(filltest.Case{Grid: l.Grid, Words: placed}.Check(l.Grid), ShouldBeNil)
				for i, slot := range l.Slots {
					So(spell(l.Grid, slot), ShouldEqual, placed[i])
				}
				So(l.Grid.Check(grid.Rules{Connected: true}), ShouldBeEmpty)
				So(limit == 0 || max(l.Grid.Rows(), l.Grid.Cols()) <= limit, ShouldBeTrue)
			}
		}
	})
	Convey("A word that shares no letter is named", t, func() {
		layouts, err := collect(compose.CrissCross(t.Context(), []string{"ice cream", "zzz", "cake"}, 0, 0, compose.Options{}))
		So(err, ShouldBeNil)
		unplaced := layouts[len(layouts)-1].Unplaced
		So(unplaced, ShouldHaveLength, 1)
		So(unplaced[0].Index, ShouldEqual, 1)
	})
	Convey("No words, or too many, are refused", t, func() {
		for _, words := range [][]string{nil, slices.Repeat([]string{"word"}, 10000)} {
			_, err := collect(compose.CrissCross(t.Context(), words, 0, 0, compose.Options{}))
			So(err, ShouldNotBeNil)
		}
	})
}

func spell(g *grid.Grid, slot grid.Slot) (word string) {
	for _, pos := range slot.Cells {
		word += g.At(pos).Text
	}
	return word
}

func TestCrissCrossInOtherScripts(t *testing.T) {
	Convey("A cell holds one sign with its marks, and a final letter crosses the plain one", t, func() {
		many := ""
		for r := '一'; r < '一'+100; r++ {
			many += string(r)
		}
		for words, cells := range map[[2]string]string{
			{"भारत", "भाता"}: "भा र त", {"अच्छा", "अब"}: "अ च्छा", {"יום", "מלך"}: "י ו מ", {"H₂O", "CO₂"}: "H 2 O",
			{"\u1112\u1161\u11ab\u1100\u1173\u11af", "한국"}: "한 글", {"一二", many}: "一 二", {"ọ̀rọ̀", "ra"}: "Ọ̀ R Ọ̀",
		} {
			layouts, err := collect(compose.CrissCross(t.Context(), words[:], 0, 0, compose.Options{}))
			So(err, ShouldBeNil)
			l, got := layouts[len(layouts)-1], []string{}
			for _, pos := range l.Slots[0].Cells {
				got = append(got, l.Grid.At(pos).Text)
			}
			So(strings.Join(got, " "), ShouldEqual, cells)
			So(l.Unplaced, ShouldBeEmpty)
		}
	})
}
