// Heuristic fills a small grid with a heuristic and a constraint of its own:
// the longest slots first, with rare letters preferred, and J and Z required.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/grid"
)

// longestSlot chooses the longest slot that is still open.
func longestSlot(s *fill.State) (best int, found bool) {
	slots := s.Slots()
	for i := range slots {
		if s.Count(i) > 1 && (!found || len(slots[i].Cells) > len(slots[best].Cells)) {
			best, found = i, true
		}
	}
	return best, found
}

// rareFirst tries words with a J or a Z before the others.
func rareFirst(_ *fill.State, _ int, words []fill.Word) {
	rare := func(w fill.Word) int { return min(1, strings.Count(w.Text, "J")+strings.Count(w.Text, "Z")) }
	slices.SortStableFunc(words, func(a, b fill.Word) int { return rare(b) - rare(a) })
}

// uses requires every one of some tiles. With the whole alphabet, it asks for a pangram.
func uses(required alphabet.Set) fill.Constraint {
	return func(s *fill.State) bool {
		var possible alphabet.Set
		for cell := range s.Cells() {
			possible |= s.Tiles(cell)
		}
		return required&^possible == 0
	}
}

func solve(ctx context.Context) (fill.Result, error) {
	g, err := grid.Parse("#....\n.....\n.....\n.....\n....#")
	if err != nil {
		return fill.Result{}, err
	}
	required, err := alphabet.English().Encode("JZ")
	if err != nil {
		return fill.Result{}, err
	}
	return fill.New(english.List()).Fill(ctx, g, fill.Options{
		NextSlot:    longestSlot,
		OrderWords:  rareFirst,
		Constraints: []fill.Constraint{uses(alphabet.SetOf(required...))},
	})
}

func main() {
	flag.Usage = func() {
		fmt.Fprintln(flag.CommandLine.Output(), "Usage: heuristic\n\nIt fills a small grid that has a J and a Z.")
	}
	flag.Parse()
	result, err := solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result)
}
