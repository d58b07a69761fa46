package grid_test

import (
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
)

func TestCheckClues(t *testing.T) {
	rulesOf := func(clue, enumeration string) (rules []string) {
		p := &grid.Puzzle{Grid: parse("SEALION#CAT")}
		slots := p.Grid.Slots()
		p.SetClue(slots[0], clue)
		p.SetEnumeration(slots[0], enumeration)
		p.SetClue(slots[1], "Scatter part")
		for _, f := range p.CheckClues() {
			rules = append(rules, f.Rule)
		}
		return rules
	}
	Convey("Each fault is found, and nothing else", t, func() {
		for c, want := range map[[2]string][]string{
			{"Barker, unlike 2-Across (3,4)", ""}: nil, {"Circus star (1999)", "3,4"}: nil, {"It dives 90 down", ""}: nil,
			{" ", ""}: {"Missing"}, {"A sea-lion's name", ""}: {"HoldsAnswer"}, {"See 2 Down", ""}: {"Reference"},
			{"With 7-, 8- and 2-across", ""}: {"Reference", "Reference"}, {"Barker", "3,3"}: {"Enumeration"}, {"Barker (8)", ""}: {"Enumeration"},
		} {
			So(rulesOf(c[0], c[1]), ShouldResemble, want)
		}
		So((&grid.Puzzle{Grid: parse("CAT")}).CheckClues(), ShouldBeEmpty)
	})
}
