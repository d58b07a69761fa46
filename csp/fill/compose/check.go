package compose

import (
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// Check returns what an editor would mark in the entries and clues of a puzzle: each pair of [fill.Filler.SharedWords],
// under the rule "SharedWord", and the findings of [grid.Puzzle.CheckClues]. [grid.Grid.Check] judges the pattern.
func Check(filler *fill.Filler, p *grid.Puzzle) (findings []grid.Finding) {
	if p == nil {
		return nil
	}
	for _, pair := range filler.SharedWords(p.Grid) {
		a, b := pair[0], pair[1]
		findings = append(findings, grid.Finding{
			Rule: "SharedWord", Cells: slices.Concat(a.Cells, b.Cells),
			Message: fmt.Sprintf("%v, %s, shares a word with %v, %s", a, p.Grid.Pattern(a), b, p.Grid.Pattern(b)),
		})
	}
	return append(findings, p.CheckClues()...)
}
