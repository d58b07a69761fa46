package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp"
)

// A builtin is a constraint of FlatZinc, or one of those in mznlib.
type builtin struct {
	arity int
	post  func(m *model, a []value)
}

func ofThree(constraint func(result, x, y csp.Var) csp.Constraint) builtin {
	return builtin{3, func(m *model, a []value) {
		m.post(constraint(m.variable(a[2]), m.variable(a[0]), m.variable(a[1])))
	}}
}

// tabled is like ofThree, but lists a small function's values, since a table both removes and explains more.
func tabled(constraint func(result, x, y csp.Var) csp.Constraint, function func(x, y int) (int, bool)) builtin {
	const mostRows = 1000
	return builtin{3, func(m *model, a []value) {
		xs, ys := m.domain(a[0]), m.domain(a[1])
		isWide := func(v value) bool { return m.domain(v).size() > fewValues }
		if xs.size()*ys.size() > mostRows || slices.ContainsFunc(a, isWide) {
			ofThree(constraint).post(m, a)
			return
		}
		var rows [][]int
		for _, x := range xs.values() {
			for _, y := range ys.values() {
				if result, isDefined := function(x, y); isDefined {
					rows = append(rows, []int{x, result, y})
				}
			}
		}
		vars := m.variables(arrayOf(a[0], a[2], a[1]))
		for i := 0; ys.size() == 1 && i < len(rows); i++ {
			vars, rows[i] = vars[:2], rows[i][:2]
		}
		m.post(csp.Table(vars, rows))
	}}
}

func ofArray(constraint func(result csp.Var, vars ...csp.Var) csp.Constraint) builtin {
	return builtin{2, func(m *model, a []value) { m.post(constraint(m.variable(a[0]), m.variables(a[1])...)) }}
}

func arrayOf(items ...value) value { return value{kind: arrayKind, items: items} }

var builtins = map[string]builtin{
	"int_times": ofThree(csp.Product),
	"int_div":   tabled(csp.Quotient, func(x, y int) (int, bool) { return x / cmp.Or(y, 1), y != 0 }),
	"int_mod":   tabled(csp.Remainder, func(x, y int) (int, bool) { return x % cmp.Or(y, 1), y != 0 }),
	"int_pow":   tabled(power, raise),
	"int_max":   ofThree(func(result, x, y csp.Var) csp.Constraint { return csp.Maximum(result, x, y) }),
	"int_min":   ofThree(func(result, x, y csp.Var) csp.Constraint { return csp.Minimum(result, x, y) }),
	"int_abs":   {2, func(m *model, a []value) { m.post(csp.Abs(m.variable(a[1]), m.variable(a[0]))) }},
	"int_plus": {3, func(m *model, a []value) {
		m.post(csp.Linear([]int{1, 1, -1}, m.variables(arrayOf(a...)), csp.Equal, 0))
	}},
	"array_int_maximum": ofArray(csp.Maximum), "array_int_minimum": ofArray(csp.Minimum),

	"array_int_element": {3, (*model).element}, "array_var_int_element": {3, (*model).element},
	"array_bool_element": {3, (*model).element}, "array_var_bool_element": {3, (*model).element},
	"set_in": {2, func(m *model, a []value) { m.post(memberIff(m.constant(1), m.variable(a[0]), m.set(a[1]))) }},
	"set_in_reif": {3, func(m *model, a []value) {
		m.post(memberIff(m.variable(a[2]), m.variable(a[0]), m.set(a[1])))
	}},

	"bool_clause":      {2, func(m *model, a []value) { m.post(csp.Clause(m.variables(a[0]), m.variables(a[1]))) }},
	"bool_clause_reif": {3, func(m *model, a []value) { m.clauseIff(a[2], a[0], a[1]) }},
	"array_bool_or":    {2, func(m *model, a []value) { m.clauseIff(a[1], a[0], arrayOf()) }},
	"bool_or":          {3, func(m *model, a []value) { m.clauseIff(a[2], arrayOf(a[:2]...), arrayOf()) }},
	"array_bool_and":   {2, func(m *model, a []value) { m.allIff(a[1], a[0]) }},
	"bool_and":         {3, func(m *model, a []value) { m.allIff(a[2], arrayOf(a[:2]...)) }},
	"array_bool_xor":   {1, (*model).odd},

	"fzn_all_different_int": {1, func(m *model, a []value) { m.post(csp.AllDifferent(m.variables(a[0])...)) }},
	"fzn_count_eq": {3, func(m *model, a []value) {
		m.post(csp.Count(m.variable(a[2]), m.variables(a[0]), m.variable(a[1])))
	}},
	"fzn_cumulative": {4, (*model).cumulative},
	"sator_circuit":  {2, func(m *model, a []value) { m.post(csp.Circuit(m.variables(a[0]), m.number(a[1]))) }},
	"sator_table":    {2, (*model).table},
	"sator_regular":  {5, (*model).regular},
}

func (m *model) translate(c call) error {
	b, known := builtins[c.name]
	if c.name == "fzn_all_different_int" && c.byDomain {
		b.post = func(m *model, a []value) { m.post(csp.AllDifferentMatching(m.variables(a[0])...)) }
	}
	if !known {
		b, known = linearBuiltin(c)
	}
	switch {
	case !known && strings.Contains(c.name, "float"):
		return errors.New("this solver has no floats")
	case !known:
		return errors.New("this solver does not know that constraint")
	case len(c.args) != b.arity:
		return fmt.Errorf("it takes %d arguments, not %d", b.arity, len(c.args))
	}
	b.post(m, c.args)
	return cmp.Or(m.fault, m.csp.Err())
}

// element counts from 1, so the array gets a first element that the index cannot choose.
func (m *model) element(a []value) {
	index, result := m.variable(a[0]), m.variable(a[2])
	array := append([]csp.Var{m.constant(0)}, m.variables(a[1])...)
	if m.domain(a[0]).has(0) {
		m.post(csp.Linear([]int{1}, []csp.Var{index}, csp.AtLeast, 1))
	}
	m.post(csp.Element(array, index, result))
}

func (m *model) clauseIff(truth, anyTrue, anyFalse value) {
	b, positive, negative := []csp.Var{m.variable(truth)}, m.variables(anyTrue), m.variables(anyFalse)
	m.post(csp.Clause(positive, slices.Concat(negative, b)))
	if !m.domain(truth).has(0) {
		return
	}
	for _, v := range positive {
		m.post(csp.Clause(b, []csp.Var{v}))
	}
	for _, v := range negative {
		m.post(csp.Clause([]csp.Var{b[0], v}, nil))
	}
}

func (m *model) allIff(truth, all value) {
	b, vars := []csp.Var{m.variable(truth)}, m.variables(all)
	m.post(csp.Clause(b, vars))
	for _, v := range vars {
		m.post(csp.Clause([]csp.Var{v}, b))
	}
}

func (m *model) odd(a []value) {
	vars := m.variables(a[0])
	coefficients := append(slices.Repeat([]int{1}, len(vars)), -2)
	m.post(csp.Linear(coefficients, append(vars, m.csp.Range(0, len(vars)/2)), csp.Equal, 1))
}

func (m *model) cumulative(a []value) {
	starts, durations, demands := m.variables(a[0]), m.array(a[1]), m.array(a[2])
	if len(durations) != len(starts) || len(demands) != len(starts) {
		m.fault = errors.New("its arrays differ in length")
		return
	}
	var tasks []csp.Task
	for i, start := range starts {
		duration := m.notNegative(durations[i])
		demand := m.notNegative(demands[i])
		tasks = append(tasks, csp.Task{Start: start, Duration: duration, Demand: demand})
	}
	m.post(csp.Cumulative(tasks, m.variable(a[3])))
}

// notNegative returns a variable that equals v, and has none of its negative values.
func (m *model) notNegative(v value) csp.Var {
	domain := m.domain(v)
	if len(domain) == 0 || domain[0].lo >= 0 {
		return m.variable(v)
	}
	equal := m.csp.Interval(0, domain[len(domain)-1].hi)
	m.post(csp.Linear([]int{1, -1}, []csp.Var{equal, m.variable(v)}, csp.Equal, 0))
	return equal
}

func (m *model) table(a []value) {
	columns, cells := m.array(a[0]), m.numbers(a[1])
	if len(columns) == 0 || len(cells)%len(columns) != 0 {
		m.fault = errors.New("its rows do not fit its variables")
		return
	}
	rows, vars := slices.Collect(slices.Chunk(cells, len(columns))), m.variables(a[0])
	for i, column := range columns {
		if m.domain(column).size() <= mostBits {
			continue
		}
		var values []int // a table cannot hold an interval, so it gets a variable that equals it
		for _, row := range rows {
			values = append(values, row[i])
		}
		vars[i] = m.csp.OneOf(values...)
		m.post(csp.Linear([]int{1, -1}, []csp.Var{vars[i], m.variable(column)}, csp.Equal, 0))
	}
	m.post(csp.Table(vars, rows))
}

// An automaton counts its states and symbols from 1. State 0 is a dead end.
type automaton struct {
	symbols int
	steps   []int
	finals  set
}

type automatonState struct {
	*automaton
	state int
}

func (s automatonState) Final() bool { return s.finals.has(s.state) }

func (s automatonState) Step(symbol int) (automatonState, bool) {
	if symbol < 1 || symbol > s.symbols || s.state < 1 || s.state > len(s.steps)/s.symbols {
		return s, false
	}
	s.state = s.steps[(s.state-1)*s.symbols+symbol-1]
	return s, s.state != 0
}

func (m *model) regular(a []value) {
	machine := &automaton{symbols: m.number(a[1]), steps: m.numbers(a[2]), finals: m.set(a[4])}
	m.post(csp.Regular(m.variables(a[0]), automatonState{machine, m.number(a[3])}))
}
