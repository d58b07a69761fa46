package csp_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sator-go/sator/csp"
)

// A rule is a constraint beside a plain statement of what it means.
type rule struct {
	constraint csp.Constraint
	holds      func(values []int) bool // of the scope
	exact      bool                    // it removes every unsupported value, if no variable comes twice
}

// modular accepts the sequences without a 2 whose weighted sum is a multiple of 3.
type modular int

func (m modular) Step(symbol int8) (modular, bool) {
	return (m*2 + modular(symbol) + 300) % 3, symbol != 2
}
func (m modular) Final() bool { return m == 0 }

func distinct(values []int) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(values)))) == len(values)
}

func randomInts(r *rand.Rand, n, lo, hi int) []int {
	values := make([]int, n)
	for i := range values {
		values[i] = lo + r.IntN(hi-lo+1)
	}
	return values
}

func three(r *rand.Rand, v []csp.Var) (a, b, c csp.Var) {
	order := r.Perm(len(v))
	return v[order[0]], v[order[1]], v[order[2%len(v)]]
}

func isOneTrip(next []int, first int) bool {
	if !distinct(next) || slices.Min(next) != first || slices.Max(next) != first+len(next)-1 {
		return false
	}
	visited, start := 0, 0
	for i := range next {
		if next[i]-first != i {
			visited, start = visited+1, i
		}
	}
	for at := next[start] - first; at != start; at = next[at] - first {
		visited--
	}
	return visited <= 1
}

// kinds makes a random rule of each kind on at least two variables.
var kinds = map[string]func(r *rand.Rand, vars []csp.Var) rule{
	"NotEqual":     func(_ *rand.Rand, v []csp.Var) rule { return rule{csp.NotEqual(v[0], v[1]), distinct, true} },
	"AllDifferent": func(_ *rand.Rand, v []csp.Var) rule { return rule{csp.AllDifferent(v...), distinct, false} },
	"Matching":     func(_ *rand.Rand, v []csp.Var) rule { return rule{csp.AllDifferentMatching(v...), distinct, true} },
	"Shifted": func(r *rand.Rand, v []csp.Var) rule {
		shifts := randomInts(r, len(v), -2, 2)
		return rule{csp.AllDifferentShifted(v, shifts), func(values []int) bool {
			sums := slices.Clone(values)
			for i := range sums {
				sums[i] += shifts[i]
			}
			return distinct(sums)
		}, false}
	},
	"Table": func(r *rand.Rand, v []csp.Var) rule {
		rows := make([][]int, r.IntN(40*len(v)))
		for i := range rows {
			rows[i] = randomInts(r, len(v), -1, 3)
		}
		return rule{csp.Table(v, rows), func(values []int) bool {
			return slices.ContainsFunc(rows, func(row []int) bool { return slices.Equal(row, values) })
		}, true}
	},
	"Linear": func(r *rand.Rand, v []csp.Var) rule {
		factors, relation, constant := randomInts(r, len(v), -3, 3), r.IntN(4), r.IntN(9)-4
		return rule{csp.Linear(factors, v, csp.Relation(relation), constant), func(values []int) bool {
			sum := 0
			for i, value := range values {
				sum += factors[i] * value
			}
			return []bool{sum == constant, sum <= constant, sum >= constant, sum != constant}[relation]
		}, false}
	},
	"Maximum": func(_ *rand.Rand, v []csp.Var) rule {
		return rule{csp.Maximum(v[0], v[1:]...), func(x []int) bool { return x[len(x)-1] == slices.Max(x[:len(x)-1]) }, false}
	},
	"Minimum": func(_ *rand.Rand, v []csp.Var) rule {
		return rule{csp.Minimum(v[0], v[1:]...), func(x []int) bool { return x[len(x)-1] == slices.Min(x[:len(x)-1]) }, false}
	},
	"Abs": func(_ *rand.Rand, v []csp.Var) rule {
		return rule{csp.Abs(v[1], v[0]), func(x []int) bool { return x[0] == max(x[1], -x[1]) }, false}
	},
	"Product": func(r *rand.Rand, v []csp.Var) rule {
		return rule{csp.Product(three(r, v)), func(x []int) bool { return x[0] == x[1]*x[2] }, false}
	},
	"Quotient": func(r *rand.Rand, v []csp.Var) rule {
		return rule{csp.Quotient(three(r, v)), func(x []int) bool { return x[2] != 0 && x[0] == x[1]/x[2] }, false}
	},
	"Remainder": func(r *rand.Rand, v []csp.Var) rule {
		return rule{csp.Remainder(three(r, v)), func(x []int) bool { return x[2] != 0 && x[0] == x[1]%x[2] }, false}
	},
	"Count": func(_ *rand.Rand, v []csp.Var) rule {
		n := len(v) - 2
		return rule{csp.Count(v[n], v[:n], v[n+1]), func(x []int) bool {
			return x[n] == len(slices.DeleteFunc(slices.Clone(x[:n]), func(value int) bool { return value != x[n+1] }))
		}, false}
	},
	"CountAny": func(r *rand.Rand, v []csp.Var) rule {
		n, values := len(v)-1, randomInts(r, r.IntN(4), -1, 3)
		return rule{csp.CountAny(v[n], v[:n], values...), func(x []int) bool {
			return x[n] == len(slices.DeleteFunc(slices.Clone(x[:n]), func(value int) bool { return !slices.Contains(values, value) }))
		}, false}
	},
	"Circuit": func(r *rand.Rand, v []csp.Var) rule {
		first := r.IntN(2) - 1
		return rule{csp.Circuit(v, first), func(x []int) bool { return isOneTrip(x, first) }, false}
	},
	"Element": func(_ *rand.Rand, v []csp.Var) rule {
		n := len(v) - 2
		return rule{csp.Element(v[:n], v[n], v[n+1]), func(values []int) bool {
			return values[n] >= 0 && values[n] < n && values[values[n]] == values[n+1]
		}, true}
	},
	"Regular": func(_ *rand.Rand, v []csp.Var) rule {
		return rule{csp.Regular(v, modular(1)), func(values []int) bool {
			state, ok := modular(1), true
			for i := 0; ok && i < len(values); i++ {
				state, ok = state.Step(int8(values[i]))
			}
			return ok && state.Final()
		}, true}
	},
	"Predicate": func(_ *rand.Rand, v []csp.Var) rule {
		holds := func(values []int) bool { return (values[0]*values[1]+values[len(values)-1])%3 != 0 }
		return rule{csp.Predicate(v, holds), holds, false}
	},
}

// A problem is a model beside the means to solve it by brute force.
type problem struct {
	model   *csp.Model
	vars    []csp.Var
	domains [][]int
	rules   []rule
}

func newProblem(r *rand.Rand, n int) *problem {
	p := &problem{model: csp.NewModel()}
	for i := range n {
		values := slices.Compact(slices.Sorted(slices.Values(randomInts(r, 1+r.IntN(6), -1, 3))))
		if i == 0 && r.IntN(6) == 0 { // wider than a word
			values = nil
			for value := -62 - r.IntN(4); value < 6; value++ {
				values = append(values, value)
			}
		}
		p.vars, p.domains = append(p.vars, p.model.OneOf(values...)), append(p.domains, values)
	}
	return p
}

// add adds a range, which is at times an interval.
func (p *problem) add(r *rand.Rand, lo, hi int) csp.Var {
	var values []int
	for value := lo; value <= hi; value++ {
		values = append(values, value)
	}
	v := []func(int, int) csp.Var{p.model.Range, p.model.Interval}[r.IntN(2)](lo, hi)
	p.vars, p.domains = append(p.vars, v), append(p.domains, values)
	return v
}

func (p *problem) post(ru rule) {
	if err := p.model.Post(ru.constraint); err != nil {
		panic(err)
	}
	p.rules = append(p.rules, ru)
}

func (p *problem) brute(domains [][]int, chosen []int) (solutions [][]int) {
	if len(chosen) < len(domains) {
		for _, value := range domains[len(chosen)] {
			solutions = append(solutions, p.brute(domains, append(chosen, value))...)
		}
		return solutions
	}
	for _, ru := range p.rules {
		var values []int
		for _, v := range ru.constraint.Scope {
			values = append(values, chosen[v.Index()])
		}
		if !ru.holds(values) {
			return nil
		}
	}
	return [][]int{slices.Clone(chosen)}
}

func (p *problem) agrees(t *testing.T, opts csp.Options, want [][]int) error {
	var got [][]int
	for solution, err := range p.model.All(t.Context(), opts) {
		if err != nil {
			return err
		}
		got = append(got, solution.Values(p.vars))
	}
	if slices.SortFunc(got, slices.Compare); !slices.EqualFunc(got, want, slices.Equal) {
		return fmt.Errorf("%d solutions, want %d", len(got), len(want))
	}
	return nil
}

// unsupported returns a value of the state that is in no solution.
func (p *problem) unsupported(s *csp.State) error {
	var domains [][]int
	for _, v := range p.vars {
		domains = append(domains, slices.Collect(s.Values(v)))
	}
	solutions := p.brute(domains, nil)
	for i, values := range domains {
		for _, value := range values {
			if !slices.ContainsFunc(solutions, func(solution []int) bool { return solution[i] == value }) {
				return fmt.Errorf("variable %d keeps %d in %v", i, value, domains)
			}
		}
	}
	return nil
}

func TestEveryPropagatorAgainstBruteForce(t *testing.T) {
	for name, kind := range kinds {
		for seed := range uint64(400) {
			r := rand.New(rand.NewPCG(seed, 1))
			p := newProblem(r, 2+r.IntN(4))
			scope := slices.Clone(p.vars)
			if seed%5 == 0 {
				scope[r.IntN(len(scope))] = scope[0]
			}
			ru := kind(r, scope)
			p.post(ru)
			opts := csp.Options{Seed: seed, Value: csp.Shuffled, TwoWay: seed%2 == 0, Variable: func(s *csp.State) (csp.Var, bool) {
				if ru.exact && seed%5 != 0 && s.Stats().Nodes < 12 {
					if err := p.unsupported(s); err != nil {
						t.Fatalf("%s, seed %d: %v", name, seed, err)
					}
				}
				return csp.FewestValues(s)
			}}
			if err := p.agrees(t, opts, p.brute(p.domains, nil)); err != nil {
				t.Fatalf("%s, seed %d: %v", name, seed, err)
			}
		}
	}
}
