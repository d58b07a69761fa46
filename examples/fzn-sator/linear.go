package main

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp"
)

// A comparison is a sum in some relation to a constant.
type comparison struct {
	coefficients []int
	terms        []value
	relation     csp.Relation
	constant     int
}

var relations = map[string]csp.Relation{"eq": csp.Equal, "ne": csp.Unequal, "le": csp.AtMost, "lt": csp.AtMost}

// A linearForm is what a name such as int_lin_le_reif says, in which "lin" and "reif" may be missing.
type linearForm struct {
	relation                    string
	isSum, isReified, isImplied bool
}

func linearFormOf(c call) (f linearForm, known bool) {
	name := c.name
	switch {
	case name == "bool2int":
		name = "int_eq"
	case name == "bool_not", name == "bool_xor" && len(c.args) == 2:
		name = "int_ne"
	case name == "bool_xor":
		name = "int_ne_reif"
	}
	typeName, name, _ := strings.Cut(name, "_")
	name, f.isSum = strings.CutPrefix(name, "lin_")
	name, f.isReified = strings.CutSuffix(name, "_reif")
	f.relation, f.isImplied = strings.CutSuffix(name, "_imp")
	_, known = relations[f.relation]
	return f, known && (typeName == "int" || typeName == "bool")
}

func (f linearForm) arity() int {
	arity := 2
	for _, hasMore := range []bool{f.isSum, f.isReified || f.isImplied} {
		if hasMore {
			arity++
		}
	}
	return arity
}

// comparisonIn returns the one that a constraint makes, if any, and the condition under which that holds.
func (m *model) comparisonIn(c call) (sum comparison, condition value, isOne bool) {
	a, condition := c.args, value{number: 1}
	if c.name == "int_plus" && len(a) == 3 {
		return comparison{coefficients: []int{1, 1, -1}, terms: a}, condition, true
	}
	f, known := linearFormOf(c)
	if !known || len(a) != f.arity() {
		return sum, condition, false
	}
	sum = comparison{coefficients: []int{1, -1}, terms: a[:2], relation: relations[f.relation]}
	if f.isSum {
		sum.coefficients, sum.terms = nil, append(slices.Clone(a[1].items), a[2])
		for _, item := range a[0].items {
			sum.coefficients = append(sum.coefficients, item.number)
		}
		sum.coefficients = append(sum.coefficients, -1)
	}
	if f.relation == "lt" {
		sum.constant = -1
	}
	if f.isReified || f.isImplied {
		condition = a[len(a)-1]
	}
	return sum, condition, len(sum.coefficients) == len(sum.terms)
}

func linearBuiltin(c call) (b builtin, known bool) {
	f, known := linearFormOf(c)
	return builtin{f.arity(), func(m *model, a []value) {
		if f.isSum { // for their errors
			m.numbers(a[0])
			m.array(a[1])
		}
		switch sum, condition, isOne := m.comparisonIn(c); {
		case !isOne:
			m.fault = cmp.Or(m.fault, errors.New("its arrays differ in length"))
		case f.isReified:
			m.compareIff(condition, sum)
		case f.isImplied:
			m.post(csp.LinearIf(m.variable(condition), sum.coefficients, m.termsOf(sum), sum.relation, sum.constant))
		default:
			m.compare(sum, c.byDomain)
		}
	}}, known
}

func (m *model) termsOf(c comparison) []csp.Var { return m.variables(arrayOf(c.terms...)) }

// folded moves the fixed terms into the constant, as far as that plainly cannot overflow.
func (c comparison) folded() comparison {
	const safe = math.MaxInt / 8
	folded := comparison{relation: c.relation, constant: c.constant}
	for i, term := range c.terms {
		size := math.Abs(float64(c.coefficients[i])*float64(term.number)) + math.Abs(float64(folded.constant))
		if term.kind == numberKind && size < safe {
			folded.constant -= c.coefficients[i] * term.number
		} else {
			folded.coefficients = append(folded.coefficients, c.coefficients[i])
			folded.terms = append(folded.terms, term)
		}
	}
	return folded
}

func (m *model) compare(c comparison, byDomain bool) {
	c = c.folded()
	m.post(csp.Linear(c.coefficients, m.termsOf(c), c.relation, c.constant))
	if c.relation == csp.Equal && m.csp.Err() == nil && m.fault == nil && m.deservesTable(c, byDomain) {
		m.post(csp.Table(m.termsOf(c), m.solutionsOf(c)))
	}
}

// deservesTable reports whether an equation should pass on holes too, as one that works out the index of an array
// should.
func (m *model) deservesTable(c comparison, byDomain bool) bool {
	const mostRows = 20_000
	rows, widest, isIndex := 1.0, 1.0, false
	for _, term := range c.terms {
		size := m.domain(term).size()
		needsBits := term.kind == variableKind && m.needsBits[m.first(term.number)]
		if size > mostBits || size > fewValues && !needsBits || size == 0 {
			return false
		}
		rows, widest, isIndex = rows*size, max(widest, size), isIndex || needsBits
	}
	const fewRows, tiny = 500, 8
	isWanted := byDomain || len(c.terms) == 2 && (isIndex || widest <= tiny) ||
		isIndex && len(c.terms) == 3 && rows/widest <= fewRows
	return isWanted && len(c.terms) > 1 && widest > 2 && rows/widest <= mostRows && !slices.Contains(c.coefficients, 0)
}

// solutionsOf lists those of an equation. It works out the widest variable from the others.
func (m *model) solutionsOf(c comparison) (rows [][]int) {
	widest := 0
	for i, term := range c.terms {
		if m.domain(term).size() > m.domain(c.terms[widest]).size() {
			widest = i
		}
	}
	row := make([]int, len(c.terms))
	var extend func(i, rest int)
	extend = func(i, rest int) {
		switch i {
		case len(row):
			row[widest] = rest / c.coefficients[widest]
			if rest%c.coefficients[widest] == 0 && m.domain(c.terms[widest]).has(row[widest]) {
				rows = append(rows, slices.Clone(row))
			}
		case widest:
			extend(i+1, rest)
		default:
			for _, row[i] = range m.domain(c.terms[i]).values() {
				extend(i+1, rest-c.coefficients[i]*row[i])
			}
		}
	}
	extend(0, c.constant)
	return rows
}

func (m *model) compareIff(truth value, c comparison) {
	c = c.folded()
	flag := m.variable(truth)
	isUnit := len(c.terms) == 1 && max(c.coefficients[0], -c.coefficients[0]) == 1
	if !isUnit || c.relation == csp.AtMost {
		m.post(csp.LinearIff(flag, c.coefficients, m.termsOf(c), c.relation, c.constant))
		return
	}
	if c.relation == csp.Unequal {
		opposite := m.csp.Bool()
		m.post(csp.Linear([]int{1, 1}, []csp.Var{flag, opposite}, csp.Equal, 1))
		flag = opposite
	}
	x := m.variable(c.terms[0])
	if m.indicators[x] == nil {
		m.indicators[x], m.tested = &indicated{}, append(m.tested, x)
	}
	tests := m.indicators[x]
	tests.values, tests.flags = append(tests.values, c.constant*c.coefficients[0]), append(tests.flags, flag)
}
