package fill

import (
	"context"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
)

// readRules turns the options into rules on whole fills. Every search and every check of a fill follows them.
func (p *Problem) readRules() error {
	for i, text := range slices.Concat(p.opts.Required, p.opts.Preferred) {
		word, err := encode(p.layout.Alphabet, text)
		if err != nil {
			return err
		}
		p.wanted = append(p.wanted, rules.WantedWord{Tiles: word, Required: i < len(p.opts.Required), Slots: p.slotsFor(word)})
	}
	if required := p.wanted[:len(p.opts.Required)]; len(required) > 0 {
		p.rules = append(p.rules, rules.Required{Layout: p.layout, Words: required})
	}
	if p.opts.SharedRun > 0 {
		var exceptions [][]alphabet.Tile
		for _, text := range p.opts.SharedExcept {
			if tiles, err := p.layout.Alphabet.Encode(text); err == nil { // any other cannot come up
				exceptions = append(exceptions, tiles)
			}
		}
		p.rules = append(p.rules, rules.NewSharedRun(p.layout, p.opts.SharedRun, exceptions))
	}
	return nil
}

// slotsFor returns the slots that could hold a word.
func (p *Problem) slotsFor(word []alphabet.Tile) (slots []int) {
	for i, s := range p.layout.Slots {
		if s.Partial || !rules.Spells(s.Cells, word, tilesIn(p.graph.Tiles)) {
			continue
		}
		if _, usable := p.indexes[i].Score(word); usable || s.Given {
			slots = append(slots, i)
		}
	}
	return slots
}

func tilesIn(sets []alphabet.Set) rules.Tiles {
	return func(cell int) alphabet.Set { return sets[cell] }
}

// checkRules says why no fill from these tiles can keep the built-in rules, or returns nil.
func (p *Problem) checkRules(tiles []alphabet.Set) error {
	for _, rule := range p.rules {
		if err := rule.Check(tilesIn(tiles)); err != nil {
			return err
		}
	}
	return nil
}

// Rules returns a test of Required, SharedRun, Constraints and Rules for an engine of your
// own, or nil if none is set. Given the tiles that each cell can still take, the test
// reports false only if no fill from them keeps the rules. With one tile in every
// cell, it is exact.
func (p *Problem) Rules() func(tiles []alphabet.Set) bool {
	if len(p.rules)+len(p.userRules) == 0 {
		return nil
	}
	return func(tiles []alphabet.Set) bool {
		if len(tiles) != len(p.graph.Tiles) || p.checkRules(tiles) != nil {
			return false
		}
		unfinished := slices.ContainsFunc(tiles, func(s alphabet.Set) bool { return s.Len() > 1 })
		return unfinished || p.meetsConstraints(tiles)
	}
}

// meetsConstraints shows a whole fill to the user's constraints, as a search with nothing left to decide.
func (p *Problem) meetsConstraints(tiles []alphabet.Set) bool {
	return len(p.userRules) == 0 || branch.Permits(context.Background(), p.plan(branch.OneFill), tiles)
}
