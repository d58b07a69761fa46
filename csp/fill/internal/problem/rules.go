package problem

import (
	"context"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
)

// readRules turns the options into rules on whole fills. Every search and every check of a fill follows them.
func (p *Problem) readRules() error {
	for i, text := range slices.Concat(p.Options.Required, p.Options.Preferred) {
		word, err := Encode(p.Layout.Alphabet, text)
		if err != nil {
			return err
		}
		isRequired := i < len(p.Options.Required)
		p.wanted = append(p.wanted, rules.WantedWord{Tiles: word, Required: isRequired, Slots: p.slotsFor(word)})
	}
	if required := p.wanted[:len(p.Options.Required)]; len(required) > 0 {
		p.rules = append(p.rules, rules.Required{Layout: p.Layout, Words: required})
	}
	if p.Options.SharedRun > 0 {
		var exceptions [][]alphabet.Tile
		for _, text := range p.Options.SharedExcept {
			if tiles, err := p.Layout.Alphabet.Encode(text); err == nil { // any other cannot come up
				exceptions = append(exceptions, tiles)
			}
		}
		p.rules = append(p.rules, rules.NewSharedRun(p.Layout, p.Options.SharedRun, exceptions))
	}
	return nil
}

// slotsFor returns the slots that could hold a word.
func (p *Problem) slotsFor(word []alphabet.Tile) (slots []int) {
	for i, s := range p.Layout.Slots {
		if s.Partial || !rules.Spells(s.Cells, word, TilesIn(p.Graph.Tiles)) {
			continue
		}
		if _, usable := p.indexes[i].Score(word); usable || s.Given {
			slots = append(slots, i)
		}
	}
	return slots
}

// TilesIn reads the cells' tiles from a slice.
func TilesIn(sets []alphabet.Set) rules.Tiles {
	return func(cell int) alphabet.Set { return sets[cell] }
}

// checkRules says why no fill from these tiles can keep the built-in rules, or returns nil.
func (p *Problem) checkRules(tiles []alphabet.Set) error {
	for _, rule := range p.rules {
		if err := rule.Check(TilesIn(tiles)); err != nil {
			return err
		}
	}
	return nil
}

// HasRules reports whether there is any rule on whole fills.
func (p *Problem) HasRules() bool { return len(p.rules) > 0 || p.Options.Constrained }

// MayKeepRules reports false only if no fill from some tiles keeps the rules. With one tile in every cell, it is exact.
func (p *Problem) MayKeepRules(tiles []alphabet.Set) bool {
	if len(tiles) != len(p.Graph.Tiles) || p.checkRules(tiles) != nil {
		return false
	}
	unfinished := slices.ContainsFunc(tiles, func(s alphabet.Set) bool { return s.Len() > 1 })
	return unfinished || p.MeetsConstraints(tiles)
}

// MeetsConstraints shows a whole fill to the user's constraints, as a search with nothing left to decide.
func (p *Problem) MeetsConstraints(tiles []alphabet.Set) bool {
	return !p.Options.Constrained || branch.Permits(context.Background(), p.Plan(branch.OneFill), tiles)
}
