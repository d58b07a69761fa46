package main

import (
	"math"
	"slices"

	"github.com/sator-go/sator/csp"
)

// A phase is one int_search or bool_search.
type phase struct {
	vars []csp.Var
	// cost is lowest for the variable to choose. Nil takes the first.
	cost   func(s *csp.State, v csp.Var) float64
	decide func(s *csp.State, v csp.Var) csp.Step
}

func size(s *csp.State, v csp.Var) float64 { return float64(s.Size(v)) }

var variableChoices = map[string]func(*csp.State, csp.Var) float64{
	"first_fail":      size,
	"anti_first_fail": func(s *csp.State, v csp.Var) float64 { return -size(s, v) },
	"smallest":        func(s *csp.State, v csp.Var) float64 { return float64(s.Min(v)) },
	"largest":         func(s *csp.State, v csp.Var) float64 { return -float64(s.Max(v)) },
	"max_regret":      func(s *csp.State, v csp.Var) float64 { return float64(s.Min(v) - nth(s, v, 1)) },
	"dom_w_deg":       func(s *csp.State, v csp.Var) float64 { return size(s, v) / float64(1+s.Failures(v)) },
	"occurrence":      func(s *csp.State, v csp.Var) float64 { return -float64(s.Degree(v)) },
	"most_constrained": func(s *csp.State, v csp.Var) float64 {
		return size(s, v) + 1/float64(2+s.Degree(v))
	},
}

// nth returns a variable's value with n lower ones.
func nth(s *csp.State, v csp.Var, n int) int {
	if s.Max(v)-s.Min(v) == s.Size(v)-1 {
		return s.Min(v) + n
	}
	for value := range s.Values(v) {
		if n--; n < 0 {
			return value
		}
	}
	return s.Max(v)
}

func middle(s *csp.State, v csp.Var) int { return s.Min(v) + (s.Max(v)-s.Min(v))/2 }

func nearestToMiddle(s *csp.State, v csp.Var) int {
	for below, above := middle(s, v), middle(s, v)+(s.Max(v)-s.Min(v))%2; ; below, above = below-1, above+1 {
		if s.Has(v, below) {
			return below
		}
		if s.Has(v, above) {
			return above
		}
	}
}

// endOfFirstRange returns the last value before a hole or, if there is none, the middle.
func endOfFirstRange(s *csp.State, v csp.Var) int {
	if s.Max(v)-s.Min(v) == s.Size(v)-1 {
		return middle(s, v)
	}
	end := s.Min(v)
	for s.Has(v, end+1) {
		end++
	}
	return end
}

func deciding(relation csp.Relation, value func(*csp.State, csp.Var) int) func(*csp.State, csp.Var) csp.Step {
	return func(s *csp.State, v csp.Var) csp.Step {
		return csp.Step{Var: v, Value: value(s, v), Relation: relation}
	}
}

var valueChoices = map[string]func(*csp.State, csp.Var) csp.Step{
	"indomain_min":    deciding(csp.Equal, (*csp.State).Min),
	"indomain_max":    deciding(csp.Equal, (*csp.State).Max),
	"indomain_middle": deciding(csp.Equal, nearestToMiddle),
	"indomain_median": deciding(csp.Equal, func(s *csp.State, v csp.Var) int { return nth(s, v, (s.Size(v)-1)/2) }),
	"indomain_random": deciding(csp.Equal, func(s *csp.State, v csp.Var) int {
		return nth(s, v, s.Rand().IntN(s.Size(v)))
	}),

	"indomain_split":         deciding(csp.AtMost, middle),
	"indomain_interval":      deciding(csp.AtMost, endOfFirstRange),
	"indomain_reverse_split": deciding(csp.AtLeast, func(s *csp.State, v csp.Var) int { return middle(s, v) + 1 }),
	"outdomain_min":          deciding(csp.AtLeast, func(s *csp.State, v csp.Var) int { return s.Min(v) + 1 }),
	"outdomain_max":          deciding(csp.AtMost, func(s *csp.State, v csp.Var) int { return s.Max(v) - 1 }),
}

// phasesOf reads annotations. As the specification allows, it passes over those that it does not know.
func (m *model) phasesOf(annotations []value) (phases []phase) {
	for _, a := range annotations {
		isSearch := a.name == "int_search" || a.name == "bool_search"
		switch {
		case a.name == "seq_search" && len(a.items) == 1:
			phases = append(phases, m.phasesOf(a.items[0].items)...)
		case isSearch && len(a.items) >= 3:
			p := phase{m.variablesIn(a.items[0]), variableChoices[a.items[1].name], valueChoices[a.items[2].name]}
			if p.decide == nil {
				p.decide = valueChoices["indomain_min"]
			}
			phases = append(phases, p)
		}
	}
	return phases
}

// variablesIn returns those of an array or of one value, without the constants.
func (m *model) variablesIn(v value) (vars []csp.Var) {
	for _, item := range append([]value{v}, v.items...) {
		if item.kind == variableKind {
			vars = append(vars, m.variable(item))
		}
	}
	return vars
}

func brancherOf(phases []phase) csp.Brancher {
	return func(s *csp.State) (csp.Step, bool) {
		for _, p := range phases {
			if v, found := p.choose(s); found {
				return p.decide(s, v), true
			}
		}
		return csp.Step{}, false
	}
}

func (p *phase) choose(s *csp.State) (best csp.Var, found bool) {
	var lowest float64
	for _, v := range p.vars {
		if s.Fixed(v) {
			continue
		}
		if p.cost == nil {
			return v, true
		}
		if cost := p.cost(s, v); !found || cost < lowest {
			best, lowest, found = v, cost, true
		}
	}
	return best, found
}

// restartsOf returns the schedule that some annotations ask for, or nil.
func restartsOf(annotations []value) csp.Schedule {
	const usualFactor = 1.5 // in place of the annotation's, which is a float
	for _, a := range annotations {
		if len(a.items) == 0 {
			continue
		}
		switch scale := int64(min(max(a.items[len(a.items)-1].number, 1), math.MaxInt32)); a.name {
		case "restart_luby":
			return csp.Luby(scale)
		case "restart_geometric":
			return csp.Geometric(scale, usualFactor)
		case "restart_linear":
			return func(n int) int64 { return scale * int64(n+1) }
		case "restart_constant":
			return csp.Geometric(scale, 1)
		}
	}
	return nil
}

// options returns those of the search that the file and the flags ask for.
func (m *model) options(set settings) csp.Options {
	opts := csp.Options{Seed: set.seed, Threads: set.threads}
	phases := m.phasesOf(m.search)
	var searched, shown []csp.Var
	for _, p := range phases {
		searched = append(searched, p.vars...)
	}
	for _, out := range m.outputs {
		shown = append(shown, m.variablesIn(out.value)...)
	}
	enumerates := m.goal == "satisfy" && (set.all || set.solutions > 1)
	if enumerates {
		opts.Project = append([]csp.Var{}, slices.Concat(searched, shown)...)
	}
	follows := phases != nil && !set.free
	if !follows && !enumerates {
		opts.Focus = append([]csp.Var{}, searched...)
		if phases == nil {
			opts.Focus = append(opts.Focus, shown...)
		} else {
			opts.Advice = brancherOf(phases)
		}
		return opts
	}
	if m.goal != "satisfy" { // whatever the annotations leave open, the objective takes its best value
		side := map[string]string{"minimize": "indomain_split", "maximize": "indomain_reverse_split"}[m.goal]
		phases = append(phases, phase{vars: m.variablesIn(m.objective), decide: valueChoices[side]})
	}
	opts.Branch, opts.Restarts, opts.TwoWay = brancherOf(phases), restartsOf(m.search), true
	return opts
}
