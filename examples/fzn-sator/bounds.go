package main

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp"
)

// FlatZinc allows an integer without bounds, and package csp does not. This file works out bounds from the constraints.
// Where they give none, it assumes the widest for which no constraint can overflow. A search within assumed bounds
// finds true solutions, but its proofs are not to be trusted.

// A reach is what is known of an integer. Its ends may be infinite, and are rounded outwards.
type reach struct{ lo, hi float64 }

var anywhere = reach{math.Inf(-1), math.Inf(1)}

func (r reach) magnitude() float64 { return max(-r.lo, r.hi) }

func (r reach) times(other reach) reach {
	product := func(a, b float64) float64 {
		if a == 0 || b == 0 { // even times infinity
			return 0
		}
		return a * b
	}
	a, b, c, d := product(r.lo, other.lo), product(r.lo, other.hi), product(r.hi, other.lo), product(r.hi, other.hi)
	return reach{min(a, b, c, d), max(a, b, c, d)}
}

// rounding is more than the relative error of any sum that a file can hold.
const rounding = 1e-9

// An inference narrows the variables that were declared without bounds.
type inference struct {
	*model
	reaches map[int]reach
	uses    map[int][]call
	pending []call
	passes  map[int]int // how often each has been narrowed
}

func (m *model) newInference() *inference {
	in := &inference{model: m, reaches: map[int]reach{}, uses: map[int][]call{}, passes: map[int]int{}}
	for i, domain := range m.domains {
		if domain == nil && m.first(i) == i {
			in.reaches[i] = anywhere
		}
	}
	for i := 0; len(in.reaches) > 0 && i < len(m.constraints); i++ {
		c := m.constraints[i]
		open := in.openIn(c)
		for _, v := range open {
			in.uses[v] = append(in.uses[v], c)
		}
		if len(open) > 0 {
			in.pending = append(in.pending, c)
		}
	}
	in.settle()
	return in
}

// openIn returns the variables of a constraint that were declared without bounds.
func (in *inference) openIn(c call) (open []int) {
	for _, arg := range c.args {
		for _, v := range append([]value{arg}, arg.items...) {
			if v.kind != variableKind {
				continue
			}
			if _, isOpen := in.reaches[in.first(v.number)]; isOpen {
				open = append(open, in.first(v.number))
			}
		}
	}
	return open
}

func (in *inference) settle() {
	for ; len(in.pending) > 0; in.pending = in.pending[1:] {
		in.apply(in.pending[0])
	}
}

func (in *inference) of(v value) reach {
	if v.kind == variableKind {
		if r, isOpen := in.reaches[in.first(v.number)]; isOpen {
			return r
		}
	}
	domain := in.domain(v)
	if len(domain) == 0 {
		return reach{}
	}
	return outwards(reach{float64(domain[0].lo), float64(domain[len(domain)-1].hi)}, 0)
}

// outwards rounds to whole numbers, and allows for the error of a sum of some size.
func outwards(r reach, size float64) reach {
	const exact = 1 << 52
	slack := func(end float64) float64 {
		if size = max(size, math.Abs(end)); size < exact {
			return 0
		}
		return size * rounding
	}
	if !math.IsInf(r.lo, 0) {
		r.lo = math.Floor(r.lo - slack(r.lo))
	}
	if !math.IsInf(r.hi, 0) {
		r.hi = math.Ceil(r.hi + slack(r.hi))
	}
	return r
}

// narrow passes on only the first few changes of a variable, since x < y < x would never end.
func (in *inference) narrow(v value, to reach) {
	const mostPasses = 8
	if v.kind != variableKind {
		return
	}
	i := in.first(v.number)
	old, isOpen := in.reaches[i]
	to = outwards(to, 0)
	now := reach{max(old.lo, min(to.lo, math.MaxFloat32)), min(old.hi, max(to.hi, -math.MaxFloat32))}
	if !isOpen || now == old || math.IsNaN(now.lo) || math.IsNaN(now.hi) {
		return
	}
	in.reaches[i] = now
	isFirstBound := math.IsInf(old.lo, 0) != math.IsInf(now.lo, 0) || math.IsInf(old.hi, 0) != math.IsInf(now.hi, 0)
	if in.passes[i]++; isFirstBound || in.passes[i] <= mostPasses {
		in.pending = append(in.pending, in.uses[i]...)
	}
}

func (in *inference) hull(values []value) reach {
	r := reach{math.Inf(1), math.Inf(-1)}
	for _, v := range values {
		r = reach{min(r.lo, in.of(v).lo), max(r.hi, in.of(v).hi)}
	}
	return r
}

func (in *inference) apply(c call) {
	a := c.args
	if sum, condition, isSum := in.comparisonIn(c); isSum {
		if in.of(condition).lo == 1 {
			in.applySum(sum)
		}
		return
	}
	if b, known := builtins[c.name]; !known || len(a) != b.arity {
		return
	}
	switch c.name {
	case "int_times":
		in.narrow(a[2], in.of(a[0]).times(in.of(a[1])))
		in.applyFactor(a[0], a[1], a[2])
		in.applyFactor(a[1], a[0], a[2])
	case "int_div", "int_mod":
		most := in.of(a[0]).magnitude()
		if c.name == "int_mod" {
			most = min(most, in.of(a[1]).magnitude())
		}
		in.narrow(a[2], reach{-most, most})
	case "int_pow":
		most := math.Pow(max(in.of(a[0]).magnitude(), 1), max(in.of(a[1]).hi, 0)) * (1 + rounding)
		in.narrow(a[2], reach{-most, most})
	case "int_abs":
		in.narrow(a[1], reach{0, in.of(a[0]).magnitude()})
		in.narrow(a[0], reach{-in.of(a[1]).hi, in.of(a[1]).hi})
	case "int_max", "int_min":
		in.applyExtreme(a[2], a[:2], c.name == "int_max")
	case "array_int_maximum", "array_int_minimum":
		in.applyExtreme(a[0], a[1].items, c.name == "array_int_maximum")
	case "fzn_count_eq":
		in.narrow(a[2], reach{0, float64(len(a[0].items))})
	case "sator_table":
		for _, column := range a[0].items {
			in.narrow(column, in.hull(a[1].items))
		}
	}
	if strings.HasSuffix(c.name, "_element") {
		in.narrow(a[0], reach{1, float64(len(a[1].items))})
		in.narrow(a[2], in.hull(a[1].items))
	}
}

func (in *inference) applyFactor(x, other, product value) {
	most, factor := in.of(product).magnitude(), in.of(other)
	switch least := max(factor.lo, -factor.hi); {
	case x.kind == other.kind && x.number == other.number:
		most = math.Sqrt(most)
	case least > 0:
		most /= least
	case in.of(product).lo <= 0 && in.of(product).hi >= 0:
		return
	}
	in.narrow(x, reach{-most, most})
}

func (in *inference) applyExtreme(result value, among []value, isMaximum bool) {
	r, each := in.hull(among), anywhere
	for _, v := range among {
		if isMaximum {
			r.lo, each.hi = max(r.lo, in.of(v).lo), in.of(result).hi
		} else {
			r.hi, each.lo = min(r.hi, in.of(v).hi), in.of(result).lo
		}
		in.narrow(v, each)
	}
	in.narrow(result, r)
}

func (in *inference) applySum(c comparison) {
	signs := map[csp.Relation][]float64{csp.AtMost: {1}, csp.Equal: {1, -1}}[c.relation]
	for _, sign := range signs {
		room, size, endless := sign*float64(c.constant), 1.0, 0
		least := make([]float64, len(c.terms))
		for i, term := range c.terms {
			factor := sign * float64(c.coefficients[i])
			if least[i] = in.of(term).times(reach{factor, factor}).lo; math.IsInf(least[i], 0) {
				endless++
			} else {
				room, size = room-least[i], size+math.Abs(least[i])
			}
		}
		for i, term := range c.terms {
			own, factor := room+least[i], sign*float64(c.coefficients[i])
			if math.IsInf(least[i], 0) && endless == 1 {
				own = room
			} else if endless > 0 || factor == 0 {
				continue
			}
			most := outwards(reach{math.Inf(-1), own}, size+math.Abs(float64(c.constant))).hi
			in.narrow(term, reach{math.Inf(-1), most}.times(reach{1 / factor, 1 / factor}))
		}
	}
}

// widest is the greatest magnitude of a variable, which leaves room to add three.
const widest = min(1<<60, math.MaxInt/4)

// assume gives each variable its domain, and returns those that it has had to cut.
func (in *inference) assume() (cut []int) {
	for _, i := range slices.Sorted(maps.Keys(in.reaches)) {
		limit := float64(widest)
		for _, c := range in.uses[i] {
			limit = min(limit, in.limitIn(c, i))
		}
		r := in.reaches[i]
		if r.magnitude() > limit && r.lo <= r.hi {
			cut = append(cut, i)
		}
		in.domains[i] = set{}
		if lo, hi := max(r.lo, -limit), min(r.hi, limit); lo <= hi {
			in.domains[i] = rangeOf(int(lo), int(hi))
		}
	}
	return cut
}

// limitIn returns the greatest magnitude that a variable may have in a constraint, beside what the others may have.
func (in *inference) limitIn(c call, i int) float64 {
	const mostSum, mostProduct = 0.99 * (1 << 61), 0.99 * (1 << 62)
	isIt := func(v value) bool { return v.kind == variableKind && in.first(v.number) == i }
	if sum, _, isSum := in.comparisonIn(c); isSum {
		sizes, own := []float64{math.Abs(float64(sum.constant))}, 0.0
		for k, term := range sum.terms {
			factor := math.Abs(float64(sum.coefficients[k]))
			if sizes = append(sizes, reach{factor, factor}.times(in.of(term)).magnitude()); isIt(term) {
				own = max(own, factor)
			}
		}
		return math.Floor(fairShare(mostSum, sizes) / own)
	}
	switch {
	case len(c.args) == 3 && (c.name == "int_times" || c.name == "int_div"):
		x, y := c.args[1], c.args[map[string]int{"int_times": 0, "int_div": 2}[c.name]]
		if isIt(y) {
			x, y = y, x
		}
		if isIt(x) {
			other := in.of(y).magnitude()
			if y.kind == variableKind && slices.Contains(in.openIn(c), in.first(y.number)) {
				other = min(other, math.Sqrt(mostProduct))
			}
			return math.Floor(mostProduct / max(other, 1))
		}
	case c.name == "fzn_cumulative" && len(c.args) > 0:
		return math.Floor(mostSum / float64(3*len(c.args[0].items)+1))
	}
	return widest
}

// fairShare returns the size to which the greatest of some must be cut, for their sum to stay within a total.
func fairShare(total float64, sizes []float64) float64 {
	slices.Sort(sizes)
	for i, size := range sizes {
		if share := total / float64(len(sizes)-i); size > share {
			return share
		}
		total -= size
	}
	return math.Inf(1)
}

// covers reports whether the domains hold every solution that beats a value of the objective.
func (in *inference) covers(best int) bool {
	better := reach{math.Inf(-1), float64(best)}
	if in.goal == "maximize" {
		better = reach{float64(best), math.Inf(1)}
	}
	in.narrow(in.objective, better)
	in.settle()
	return !slices.ContainsFunc(in.cut, func(i int) bool {
		r, domain := in.reaches[i], in.domains[i]
		return len(domain) == 0 || r.lo < float64(domain[0].lo) || r.hi > float64(domain[0].hi)
	})
}
