package main

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A value is any expression, with its names looked up.
type value struct {
	kind   kind
	number int // or 0 and 1 for a Boolean, or the place of a variable
	set    set
	items  []value // of an array, or the arguments of an annotation
	name   string  // of an annotation
}

type kind uint8

const (
	numberKind kind = iota
	variableKind
	setKind
	arrayKind
	annotationKind
	otherKind // a string or a float, which only an annotation may hold
)

// A call is a constraint.
type call struct {
	name     string
	args     []value
	byDomain bool // it is annotated to remove every value without support
	line     int
}

// An output is a variable or an array that a solution shows.
type output struct {
	name   string
	value  value
	isBool bool
	sides  []value // of an array: its index sets
}

// A flatZinc is a file that has been read. Of two names for one variable, both have its place.
type flatZinc struct {
	domains     []set // of the variables
	constraints []call
	outputs     []output
	goal        string // satisfy, minimize or maximize
	objective   value
	search      []value // the annotations of the goal
}

type parser struct {
	scanner
	flatZinc
	names map[string]value
	depth int
}

func parse(source string) (*flatZinc, error) {
	p := &parser{scanner: scanner{rest: source, line: 1}, names: map[string]value{}}
	for p.next(); p.token != "" && p.goal == ""; p.expect(";") {
		switch {
		case p.accept("predicate"):
			for p.token != ";" && p.token != "" {
				p.next()
			}
		case p.accept("constraint"):
			p.constraint()
		case p.accept("solve"):
			p.solveItem()
		default:
			p.declaration()
		}
	}
	if p.goal == "" {
		p.unexpected("a solve item")
	} else if p.token != "" {
		p.unexpected("the end of the file")
	}
	return &p.flatZinc, p.err
}

func (p *parser) constraint() {
	c := call{line: p.line, name: p.name()}
	p.expect("(")
	c.args = p.list(")", false)
	c.byDomain = slices.ContainsFunc(p.annotations(), func(a value) bool { return strings.HasPrefix(a.name, "domain") })
	p.constraints = append(p.constraints, c)
}

func (p *parser) solveItem() {
	p.search = p.annotations()
	if !slices.Contains([]string{"satisfy", "minimize", "maximize"}, p.token) {
		p.unexpected("satisfy, minimize or maximize")
	}
	if p.goal = p.next(); p.goal == "satisfy" {
		return
	}
	if p.objective = p.expression(false); p.objective.kind > variableKind {
		p.fail("the objective must be an integer")
	}
}

// A declared is the type of a declaration.
type declared struct {
	length        int // of an array, or -1
	isVar, isBool bool
	domain        set    // nil for any integer
	lacking       string // the kind of variable, if the solver has none such
}

func (p *parser) declaredType() declared {
	t := declared{length: -1}
	if p.accept("array") {
		p.expect("[")
		t.length = int(min(p.expression(false).set.size(), maxBytes))
		p.expect("]")
		p.expect("of")
	}
	t.isVar = p.accept("var")
	if p.accept("set") {
		p.expect("of")
		t.lacking = "set"
	}
	switch {
	case p.accept("bool"):
		t.isBool, t.domain = true, rangeOf(0, 1)
	case p.accept("int"):
	case p.accept("float"):
		t.lacking = "float"
	case p.token != "{" && !isNumber(p.token):
		p.unexpected("a declaration, a constraint or a solve item")
	default:
		bounds := p.expression(false)
		if t.domain = bounds.set; bounds.kind == otherKind {
			t.lacking = "float"
		} else if bounds.kind != setKind {
			p.fail("a number is no type")
		}
	}
	return t
}

func (p *parser) declaration() {
	t := p.declaredType()
	p.expect(":")
	name := p.name()
	if _, known := p.names[name]; known {
		p.fail("%s is declared twice", name)
	}
	if t.isVar && t.lacking != "" {
		p.fail("%s is a %s variable, and this solver has only integers and Booleans", name, t.lacking)
	}
	annotations := p.annotations()
	v := p.definition(name, t)
	p.names[name] = v
	for _, a := range annotations {
		switch {
		case !t.isVar && t.lacking != "":
		case a.name == "output_var" && t.length < 0:
			p.outputs = append(p.outputs, output{name: name, value: v, isBool: t.isBool})
		case a.name == "output_array" && t.length >= 0 && len(a.items) == 1:
			p.outputs = append(p.outputs, output{name: name, value: v, isBool: t.isBool, sides: a.items[0].items})
		}
	}
}

func (p *parser) definition(name string, t declared) value {
	if !p.accept("=") {
		if !t.isVar || t.length >= 0 {
			p.unexpected(`"="`)
		}
		p.domains = append(p.domains, t.domain)
		return value{kind: variableKind, number: len(p.domains) - 1}
	}
	v := p.expression(false)
	items := []value{v}
	if t.length >= 0 {
		if items = v.items; v.kind != arrayKind || len(items) != t.length {
			p.fail("%s must be an array of %d elements", name, t.length)
		}
	}
	for _, item := range items {
		if t.lacking == "" && item.kind > variableKind {
			p.fail("%s must hold integers or Booleans", name)
		}
		if t.isVar && t.domain != nil && !t.isBool {
			p.constraints = append(p.constraints,
				call{name: "set_in", args: []value{item, {kind: setKind, set: t.domain}}, line: p.line})
		}
	}
	return v
}

func (p *parser) name() string {
	if p.token == "" || !isWordByte(p.token[0]) || isNumber(p.token) {
		p.unexpected("a name")
	}
	return p.next()
}

func (p *parser) annotations() (all []value) {
	for p.accept("::") {
		all = append(all, p.expression(true))
	}
	return all
}

// list reads expressions up to a closing sign.
func (p *parser) list(closing string, inAnnotation bool) (items []value) {
	if p.depth++; p.depth > maxNesting {
		p.fail("brackets nest deeper than the limit of %d", maxNesting)
	}
	for p.token != closing && p.token != "" {
		items = append(items, p.expression(inAnnotation))
		if !p.accept(",") {
			break
		}
	}
	p.depth--
	p.expect(closing)
	return items
}

func (p *parser) expression(inAnnotation bool) value {
	switch {
	case p.accept("["):
		return value{kind: arrayKind, items: p.list("]", inAnnotation)}
	case p.accept("{"):
		return p.listedSet()
	case p.accept("true"):
		return value{number: 1}
	case p.accept("false"):
		return value{}
	case strings.HasPrefix(p.token, `"`):
		p.next()
		return value{kind: otherKind}
	case isNumber(p.token):
		return p.numberOrRange()
	}
	name := p.name()
	if inAnnotation && p.accept("(") {
		return value{kind: annotationKind, name: name, items: p.list(")", true)}
	}
	v, known := p.names[name]
	if !known && !inAnnotation {
		p.fail("%s is not declared", name)
	}
	if !known {
		return value{kind: annotationKind, name: name}
	}
	if p.accept("[") {
		return p.element(name, v)
	}
	return v
}

func (p *parser) element(name string, array value) value {
	index := p.number()
	p.expect("]")
	if index.kind != numberKind || index.number < 1 || index.number > len(array.items) {
		p.fail("%s has no element %d", name, index.number)
		return value{}
	}
	return array.items[index.number-1]
}

func (p *parser) listedSet() value {
	var values []int
	for _, item := range p.list("}", false) {
		if item.kind != numberKind {
			return value{kind: otherKind}
		}
		values = append(values, item.number)
	}
	return value{kind: setKind, set: setOf(values)}
}

func (p *parser) numberOrRange() value {
	lo := p.number()
	if !p.accept("..") {
		return lo
	}
	if hi := p.number(); lo.kind == numberKind && hi.kind == numberKind {
		return value{kind: setKind, set: rangeOf(lo.number, hi.number), items: []value{lo, hi}}
	}
	return value{kind: otherKind}
}

func (p *parser) number() value {
	base := 10
	if strings.ContainsAny(p.token, "xo") {
		base = 0
	}
	number, err := strconv.ParseInt(p.token, base, 0)
	switch {
	case err == nil && max(number, -number) <= math.MaxInt/4 && number != math.MinInt:
		p.next()
		return value{number: int(number)}
	case err == nil || errors.Is(err, strconv.ErrRange):
		p.fail("%.40s is too large: the limit is %d", p.token, math.MaxInt/4)
	default:
		if _, err := strconv.ParseFloat(p.token, 64); err != nil {
			p.unexpected("a number")
		}
		p.next()
	}
	return value{kind: otherKind}
}
