package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp"
)

// A model is a FlatZinc file in the terms of package csp.
type model struct {
	*flatZinc
	csp *csp.Model

	same      []int // for each variable of the file, one that it equals, or itself
	inference *inference
	cut       []int // the variables whose bounds are assumed
	needsBits []bool
	vars      map[int]csp.Var // by the place of the first of equals
	constants map[int]csp.Var
	// indicators collects the tests of each variable for single values, which then share one constraint.
	indicators map[csp.Var]*indicated
	tested     []csp.Var // the keys of that, in order
	fault      error     // in the arguments of the constraint that is being posted
}

type indicated struct {
	values []int
	flags  []csp.Var
}

// A variable with more values than fewValues keeps only its bounds, unless a constraint punches holes in it.
const fewValues, mostBits = 512, 1 << 20

func newModel(file *flatZinc) (*model, error) {
	m := &model{
		flatZinc: file, csp: csp.NewModel(), needsBits: make([]bool, len(file.domains)),
		vars: map[int]csp.Var{}, constants: map[int]csp.Var{}, indicators: map[csp.Var]*indicated{},
	}
	for i := range file.domains {
		m.same = append(m.same, i)
	}
	m.constraints = slices.DeleteFunc(m.constraints, m.absorb)
	m.inference = m.newInference()
	m.cut = m.inference.assume()
	for _, c := range m.constraints {
		m.noteHoles(c)
	}
	for i := range m.domains {
		if m.first(i) == i {
			m.vars[i] = m.newVariable(i)
		}
	}
	for _, c := range m.constraints {
		if err := m.translate(c); err != nil {
			return nil, fmt.Errorf("line %d: %s: %w", c.line, c.name, err)
		}
	}
	m.addUpCounts()
	for _, x := range m.tested {
		m.post(csp.Indicators(x, m.indicators[x].values, m.indicators[x].flags))
	}
	return m, m.csp.Err()
}

func (m *model) first(i int) int {
	for m.same[i] != i {
		m.same[i] = m.same[m.same[i]]
		i = m.same[i]
	}
	return i
}

// absorb takes a constraint into the variables themselves if it can: two that are equal become one.
func (m *model) absorb(c call) bool {
	if len(c.args) != 2 || c.args[0].kind != variableKind {
		return false
	}
	x, other := m.first(c.args[0].number), c.args[1]
	switch {
	case c.name == "set_in" && other.kind == setKind:
		m.narrow(x, other.set)
	case other.kind == variableKind && slices.Contains([]string{"bool2int", "int_eq", "bool_eq"}, c.name):
		y := m.first(other.number)
		x, y = min(x, y), max(x, y)
		m.same[y] = x
		m.narrow(x, m.domains[y])
	default:
		return false
	}
	return true
}

func (m *model) narrow(i int, to set) {
	if m.domains[i] == nil {
		m.domains[i] = to
	} else if to != nil {
		m.domains[i] = m.domains[i].intersect(to)
	}
}

func (m *model) noteHoles(c call) {
	isElement := strings.HasSuffix(c.name, "_element")
	isGlobal := strings.HasPrefix(c.name, "sator_") || c.name == "fzn_all_different_int"
	if !isElement && !isGlobal || len(c.args) == 0 {
		return
	}
	for _, v := range append([]value{c.args[0]}, c.args[0].items...) {
		if v.kind == variableKind {
			m.needsBits[m.first(v.number)] = true
		}
	}
}

func (m *model) newVariable(i int) csp.Var {
	domain := m.domains[i]
	if len(domain) == 0 {
		return m.csp.OneOf()
	}
	lo, hi, size := domain[0].lo, domain[len(domain)-1].hi, domain.size()
	switch {
	case size > mostBits, size > fewValues && len(domain) == 1 && !m.needsBits[i]:
		v := m.csp.Interval(lo, hi)
		if len(domain) > 1 {
			m.post(memberIff(m.constant(1), v, domain))
		}
		return v
	case len(domain) == 1:
		return m.csp.Range(lo, hi)
	}
	return m.csp.OneOf(domain.values()...)
}

func (m *model) post(constraints ...csp.Constraint) { _ = m.csp.Post(constraints...) } // translate asks for the error

func (m *model) constant(number int) csp.Var {
	v, known := m.constants[number]
	if !known {
		v = m.csp.Constant(number)
		m.constants[number] = v
	}
	return v
}

// The methods below read an argument as some type. If it has another, they note that, and return a stand-in.

func (m *model) want(v value, k kind, name string) {
	if v.kind != k && m.fault == nil {
		m.fault = fmt.Errorf("an argument must be %s", name)
	}
}

func (m *model) number(v value) int {
	m.want(v, numberKind, "an integer")
	return v.number
}

func (m *model) variable(v value) csp.Var {
	if v.kind == variableKind {
		return m.vars[m.first(v.number)]
	}
	return m.constant(m.number(v))
}

func (m *model) array(v value) []value {
	if m.want(v, arrayKind, "an array"); v.kind != arrayKind {
		return nil
	}
	return v.items
}

func (m *model) numbers(v value) (numbers []int) {
	for _, item := range m.array(v) {
		numbers = append(numbers, m.number(item))
	}
	return numbers
}

func (m *model) variables(v value) (vars []csp.Var) {
	for _, item := range m.array(v) {
		vars = append(vars, m.variable(item))
	}
	return vars
}

func (m *model) set(v value) set {
	m.want(v, setKind, "a set of integers")
	return v.set
}

func (m *model) domain(v value) set {
	if v.kind == variableKind {
		return m.domains[m.first(v.number)]
	}
	return rangeOf(v.number, v.number)
}
