package search

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/internal/outcome"
)

// ErrSolvable says that a model has no clash, since it has a solution.
var ErrSolvable = errors.New("the model has a solution")

// Clash returns groups of constraints that have no solution together, and have one without any of them. It finds them
// by halving (QuickXplain: Junker, 2004), so that a few among many take few searches.
func Clash(ctx context.Context, m *core.Model, opts Options) ([]string, error) {
	c := &clash{model: m, opts: opts}
	var groups []string
	seen := map[string]bool{"": true}
	for _, group := range m.Groups {
		if !seen[group] {
			seen[group], groups = true, append(groups, group)
		}
	}
	if isImpossible, err := c.rulesOut(ctx, groups); err != nil || !isImpossible {
		return nil, cmp.Or(err, ErrSolvable)
	}
	return c.within(ctx, nil, groups, true)
}

type clash struct {
	model *core.Model
	opts  Options
	total core.Stats
}

// within returns the fewest of some candidates that clash with the groups that are kept. All of them do.
func (c *clash) within(ctx context.Context, kept, candidates []string, keptIsNew bool) ([]string, error) {
	if keptIsNew {
		if isImpossible, err := c.rulesOut(ctx, kept); err != nil || isImpossible {
			return nil, err
		}
	}
	if len(candidates) <= 1 {
		return candidates, nil
	}
	first, second := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	later, err := c.within(ctx, slices.Concat(kept, first), second, true)
	if err != nil {
		return nil, err
	}
	earlier, err := c.within(ctx, slices.Concat(kept, later), first, len(later) > 0)
	if err != nil {
		return nil, err
	}
	return slices.Concat(earlier, later), nil
}

// rulesOut searches with only some groups, and the constraints that are in none.
func (c *clash) rulesOut(ctx context.Context, groups []string) (bool, error) {
	isKept := map[string]bool{"": true}
	for _, group := range groups {
		isKept[group] = true
	}
	part, opts, stats := *c.model, c.opts, core.Stats{}
	part.Constraints, part.Groups, opts.Stats = nil, nil, &stats
	for i, constraint := range c.model.Constraints {
		if isKept[c.model.Groups[i]] {
			part.Constraints = append(part.Constraints, constraint)
		}
	}
	_, err := Solve(ctx, &part, opts)
	if c.total.Add(stats); c.opts.Stats != nil {
		*c.opts.Stats = c.total
	}
	if errors.Is(err, outcome.ErrImpossible) {
		return true, nil
	}
	return false, err
}
