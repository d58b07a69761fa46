package studio

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// patternFindings says where a grid breaks the rules of its style.
func patternFindings(g *grid.Grid) []grid.Finding {
	rules := grid.American(g.Rows(), g.Cols())
	if isBritish(g) {
		rules = grid.British()
	}
	findings := g.Check(rules)
	for i, f := range findings {
		if slices.Contains([]string{"Connected", "Symmetries", "AllChecked"}, f.Rule) { // the others name their slot
			findings[i].Message = fmt.Sprintf("%v: %s", f.Cells[0], f.Message)
		}
	}
	return findings
}

// clueFindings leaves out the missing clues, which are counted instead.
func clueFindings(p *grid.Puzzle) []grid.Finding {
	return slices.DeleteFunc(p.CheckClues(), func(f grid.Finding) bool { return f.Rule == "Missing" })
}

// entryFindings names the entries that share a word, or else are close, those that are no word, and outdated clues.
func entryFindings(filler *fill.Filler, p *grid.Puzzle, slots []slotView) (findings []grid.Finding) {
	byName, shares := map[string]slotView{}, map[[2]string]bool{}
	for _, s := range slots {
		byName[s.Name] = s
	}
	named := func(s slotView) string { return fmt.Sprintf("%s (%s)", cmp.Or(s.Entry, s.Pattern), s.Name) }
	note := func(rule string, s slotView, what string) {
		findings = append(findings, grid.Finding{Rule: rule, Message: named(s) + " " + what, Cells: s.Cells})
	}
	for _, pair := range filler.SharedWords(p.Grid) {
		a, b := byName[pair[0].String()], byName[pair[1].String()]
		shares[[2]string{a.Name, b.Name}], shares[[2]string{b.Name, a.Name}] = true, true
		note("SharedWord", b, "shares a word with "+named(a))
	}
	for _, s := range slots {
		for _, name := range s.Resembles {
			if !shares[[2]string{s.Name, name}] {
				shares[[2]string{name, s.Name}] = true
				note("Related", s, "is close to "+named(byName[name]))
			}
		}
		if s.Unknown {
			note("Unlisted", s, "is no listed word; a clue or a score says that you mean it")
		}
		if s.Outdated != "" {
			note("Outdated", s, "has a clue that was written for "+s.Outdated)
		}
	}
	return findings
}
