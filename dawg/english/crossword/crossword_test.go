package crossword_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/english/crossword"
)

func Example() {
	list := crossword.List()
	for _, entry := range []string{"I see", "ate up", "ESNE"} {
		i, listed := list.Index(entry)
		fmt.Println(entry, listed && list.Score(i) >= 50)
	}
	// Output:
	// I see true
	// ate up true
	// ESNE false
}

// score returns 0 for an entry that is not listed.
func score(entry string) int {
	if i, listed := crossword.List().Index(entry); listed {
		return crossword.List().Score(i)
	}
	return 0
}

func TestList(t *testing.T) {
	Convey("It has what crosswords are made of", t, func() {
		for entry := range strings.FieldsSeq("ISEE ALOT ETAL ATSEA SNL ENO EATSUP ELPASO TEASET OREO") {
			SoMsg(entry, score(entry), ShouldBeGreaterThanOrEqualTo, 50)
		}
	})
	Convey("Obscure words score low, and unfit or made-up ones below the floor", t, func() {
		for entry := range strings.FieldsSeq("YCLAD KOPPA RANSEL KALB") {
			SoMsg(entry, score(entry), ShouldBeLessThanOrEqualTo, 30)
		}
		for entry := range strings.FieldsSeq("NAZI SPERM FECES RAPIST DEADNESSES MULTIRACIALISMS") {
			SoMsg(entry, score(entry), ShouldBeLessThan, crossword.MinScore)
		}
	})
	Convey("A long entry scores by its liveliness, and what an editor would query is no fine entry", t, func() {
		So(min(score("triple axel"), score("are we there yet")), ShouldBeGreaterThanOrEqualTo, 80)
		So(score("indicative"), ShouldEqual, 60)
		So(max(score("interests"), score("sacredness"), score("driving on"), score("clipping on")), ShouldBeLessThanOrEqualTo, 50)
		So(max(score("ass"), score("enema"), score("smart ass")), ShouldBeLessThan, 50)
		i, _ := crossword.List().Index("sealions")
		So(crossword.List().Phrase(i), ShouldEqual, "SEA LIONS")
	})
	Convey("What is unfit is not listed at all, and a compound verb has its ending at its end", t, func() {
		for entry := range strings.FieldsSeq(`JERKOFF KILLONESELF ILLEGALS DEAFANDDUMB FINALSOLUTION GASCHAMBER YELLOWPERIL NAZI
			WINDOWINGDRESS BOATEDRACE MACHININGGUN REDEXAMINE GIFTEDWRAP`) {
			SoMsg(entry, score(entry), ShouldEqual, 0)
		}
		So(min(score("grapevine"), score("fine tuning"), score("took place"), score("looked up")), ShouldBeGreaterThanOrEqualTo, 50)
	})
	Convey("Slurs are left out, but not their look-alikes", t, func() {
		So(score("wops"), ShouldEqual, 0)
		So(min(score("spices"), score("raccoon"), score("grape"), score("therapist")), ShouldBeGreaterThanOrEqualTo, 50)
	})
	Convey("The notice names every source", t, func() {
		for _, name := range []string{"Kevin Atkinson", "Princeton", "Carnegie Mellon", "Mathieu Triay", "model-labelled"} {
			So(crossword.Notice(), ShouldContainSubstring, name)
		}
	})
}
