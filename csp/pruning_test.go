package csp_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp"
)

// parseDomains reads domains such as "1..3 2,5 [0..9]", where the brackets make an interval.
func parseDomains(m *csp.Model, text string) (vars []csp.Var) {
	for domain := range strings.FieldsSeq(text) {
		var values []int
		for piece := range strings.SplitSeq(strings.Trim(domain, "[]"), ",") {
			from, to, isRange := strings.Cut(piece, "..")
			if !isRange {
				to = from
			}
			lo, _ := strconv.Atoi(from)
			hi, _ := strconv.Atoi(to)
			for value := lo; value <= hi; value++ {
				values = append(values, value)
			}
		}
		if domain[0] == '[' {
			vars = append(vars, m.Interval(values[0], values[len(values)-1]))
		} else {
			vars = append(vars, m.OneOf(values...))
		}
	}
	return vars
}

func writeDomain(values []int) string {
	var pieces []string
	for len(values) > 0 {
		run := 1
		for run < len(values) && values[run] == values[0]+run {
			run++
		}
		piece := strconv.Itoa(values[0])
		if run > 1 {
			piece += ".." + strconv.Itoa(values[run-1])
		}
		pieces, values = append(pieces, piece), values[run:]
	}
	return strings.Join(pieces, ",")
}

// propagated returns the domains before any decision, and how often the propagator ran.
func propagated(t *testing.T, before string, constrain func([]csp.Var) csp.Constraint) (after string, runs int64) {
	t.Helper()
	m := csp.NewModel()
	vars := parseDomains(m, before)
	m.Bool() // so that there is something to decide
	if err := m.Post(constrain(vars)); err != nil {
		t.Fatal(err)
	}
	after = "fails"
	var stats csp.Stats
	_, _ = m.Solve(t.Context(), csp.Options{MaxNodes: 1, Stats: &stats, Variable: func(s *csp.State) (csp.Var, bool) {
		if after == "fails" {
			var domains []string
			for _, v := range vars {
				domains = append(domains, writeDomain(slices.Collect(s.Values(v))))
			}
			after = strings.Join(domains, " ")
		}
		return csp.InOrder(s)
	}})
	return after, stats.Revisions
}

type vars = []csp.Var

func linear(relation csp.Relation, constant int, factors ...int) func(vars) csp.Constraint {
	return func(v vars) csp.Constraint { return csp.Linear(factors, v, relation, constant) }
}

// tasks takes a capacity, and then the start, duration and demand of each task.
func tasks(v vars) csp.Constraint {
	var all []csp.Task
	for t := range slices.Chunk(v[1:], 3) {
		all = append(all, csp.Task{Start: t[0], Duration: t[1], Demand: t[2]})
	}
	return csp.Cumulative(all, v[0])
}

// Comparing solutions cannot see pruning that is lost, so these tables say what each propagator leaves.
func TestWhatEachPropagatorLeaves(t *testing.T) {
	for name, c := range map[string]struct {
		constrain func(vars) csp.Constraint
		cases     map[string]string
	}{
		"NotEqual":     {func(v vars) csp.Constraint { return csp.NotEqual(v[0], v[1]) }, map[string]string{"2 1..3": "2 1,3", "2 2": "fails"}},
		"AllDifferent": {func(v vars) csp.Constraint { return csp.AllDifferent(v...) }, map[string]string{"1 1..2 1..4": "1 2 3..4", "1 [1..3]": "1 2..3"}},
		"Shifted":      {func(v vars) csp.Constraint { return csp.AllDifferentShifted(v, []int{0, 1, -1}) }, map[string]string{"3 1..3 3..5": "3 1,3 3,5"}},
		"Matching":     {func(v vars) csp.Constraint { return csp.AllDifferentMatching(v...) }, map[string]string{"1,3 1,3 1..4": "1,3 1,3 2,4", "1..2 1..2 1..2": "fails"}},
		"AtMost":       {linear(csp.AtMost, 10, 2, 3), map[string]string{"1..9 1..9": "1..3 1..2", "3..9 2..9": "fails"}},
		"AtLeast":      {linear(csp.AtLeast, 4, 1, -2), map[string]string{"[0..9] [1..9]": "6..9 1..2"}},
		"Equal":        {linear(csp.Equal, 12, 1, 2), map[string]string{"0..5 0..9": "0..4 4..6", "[0..5] 5": "2 5"}},
		"Unequal":      {linear(csp.Unequal, 7, 1, 2), map[string]string{"3 0..4": "3 0..1,3..4", "2 0..4": "2 0..4", "3 2": "fails"}},
		"LinearIf": {
			func(v vars) csp.Constraint { return csp.LinearIf(v[0], []int{1, 1}, v[1:], csp.AtMost, 4) },
			map[string]string{"1 1..9 2..9": "1 1..2 2..3", "0..1 3..9 2..9": "0 3..9 2..9", "0..1 0..1 0..1": "0..1 0..1 0..1", "0 0..9 0..9": "0 0..9 0..9"},
		},
		"LinearIff": {
			func(v vars) csp.Constraint { return csp.LinearIff(v[0], []int{1, -1}, v[1:], csp.Equal, 0) },
			map[string]string{"0..1 2 2": "1 2 2", "0..1 1,3 2": "0 1,3 2", "0 1..3 2": "0 1,3 2", "1 1..5 4..9": "1 4..5 4..5"},
		},
		"Maximum": {func(v vars) csp.Constraint { return csp.Maximum(v[0], v[1:]...) }, map[string]string{"0..9 2..4 1..6": "2..6 2..4 1..6", "5..6 0..4 0..9": "5..6 0..4 5..6"}},
		"Minimum": {func(v vars) csp.Constraint { return csp.Minimum(v[0], v[1:]...) }, map[string]string{"0..9 2..4 1..6": "1..4 2..4 1..6", "2..3 5..9 0..9": "2..3 5..9 2..3"}},
		"Abs":     {func(v vars) csp.Constraint { return csp.Abs(v[0], v[1]) }, map[string]string{"-5..9 -3..2": "0..3 -3..2", "3..4 -2..9": "3..4 3..4", "3..4 -9..2": "3..4 -4..-3"}},
		"Product": {func(v vars) csp.Constraint { return csp.Product(v[0], v[1], v[2]) }, map[string]string{"0..99 2..3 4..5": "8..15 2..3 4..5", "12 0..99 3..4": "12 3..4 3..4"}},
		"Quotient": {
			func(v vars) csp.Constraint { return csp.Quotient(v[0], v[1], v[2]) },
			map[string]string{"-9..9 6..9 0..3": "2..9 6..9 1..3", "2 0..99 5": "2 10..14 5"},
		},
		"Remainder": {
			func(v vars) csp.Constraint { return csp.Remainder(v[0], v[1], v[2]) },
			map[string]string{"-9..9 0..50 0..4": "0..3 0..50 1..4", "1 0..9 4": "1 1,5,9 4", "0..9 11..12 10": "1..2 11..12 10"},
		},
		"Clause": {func(v vars) csp.Constraint { return csp.Clause(v[:2], v[2:]) }, map[string]string{"0 0..1 1": "0 1 1", "0 0 0..1": "0 0 0", "0 0 1": "fails", "0 0..1 0..1": "0 0..1 0..1"}},
		"Indicators": {
			func(v vars) csp.Constraint { return csp.Indicators(v[0], []int{1, 2}, v[1:]) },
			map[string]string{"2..3 0..1 0..1": "2..3 0 0..1", "0..3 0 0..1": "0,2..3 0 0..1", "0..3 0..1 1": "2 0 1"},
		},
		"Count": {
			func(v vars) csp.Constraint { return csp.Count(v[0], v[2:], v[1]) },
			map[string]string{"0..9 1 1 0..1 2": "1..2 1 1 0..1 2", "1 1 1 0..2 1..2": "1 1 1 0,2 2", "2 1 0..2 0..2 3": "2 1 1 1 3"},
		},
		"Element": {
			func(v vars) csp.Constraint { return csp.Element(v[2:], v[0], v[1]) },
			map[string]string{"-1..9 3..9 1 4 6..7": "1..2 4,6..7 1 4 6..7", "1 2,4,6 0 3..9": "1 4,6 0 4,6", "0..1 [0..9] 2 5": "0..1 2..5 2 5"},
		},
		"Table": {
			func(v vars) csp.Constraint { return csp.Table(v, [][]int{{1, 2}, {3, 4}, {5, 9}}) },
			map[string]string{"0..9 0..5": "1,3 2,4", "2..4 0..99": "3 4", "2 0..9": "fails"},
		},
		"Regular":   {func(v vars) csp.Constraint { return csp.Regular(v, modular(1)) }, map[string]string{"0..2 0..2": "1 0", "0..4 0": "1,4 0"}},
		"Predicate": {func(v vars) csp.Constraint { return csp.Predicate(v, func(x []int) bool { return x[1]%x[0] == 0 }) }, map[string]string{"3 1..9": "3 3,6,9"}},
		"Circuit": {
			func(v vars) csp.Constraint { return csp.Circuit(v, 0) },
			map[string]string{
				"1 0,2..3 0..1,3 0..2": "1 2..3 0,3 0,2", // going back to 0 would close a subtour
				"1 0 0..3 0..3":        "1 0 2 3",        // the trip is whole, so the others stay out
				"1 0 3 2":              "fails",
				"-5..9 -5..9":          "0..1 0..1",
			},
		},
		"Cumulative": {tasks, map[string]string{
			"2 2 3 2 1..9 2 1":    "2 2 3 2 5..9 2 1", // after the fixed task
			"2 4 3 2 0..6 2 1":    "2 4 3 2 0..2 2 1", // before it
			"0..9 0..1 3 2 1 1 3": "5..9 0..1 3 2 1 1 3",
			"1 0..9 0..3 2":       "1 0..9 0 2",
			"2 0 2 2 1 2 1":       "fails",
		}},
	} {
		for before, want := range c.cases {
			if got, _ := propagated(t, before, c.constrain); got != want {
				t.Errorf("%s leaves %s of %s, want %s", name, got, before, want)
			}
		}
	}
}

func TestPruningThatOnlySavesTime(t *testing.T) {
	Convey("A sum without a common divisor fails in one run", t, func() {
		after, runs := propagated(t, "[0..9999] [0..9999]", linear(csp.Equal, 1, 2, -2))
		So(fmt.Sprint(after, " in ", runs), ShouldEqual, "fails in 1")
	})
	Convey("Failures give weight, so a search turns to the variables that are to blame", t, func() {
		// The last five cannot all differ. A search that never learns that tries every value of the first ones.
		m := csp.NewModel()
		easy, hard := m.Bools(60), m.Ranges(5, 1, 4)
		for i := range easy {
			So(m.Post(csp.Linear([]int{1, 1, 1}, vars{easy[i], easy[(i+1)%60], easy[(i+7)%60]}, csp.AtMost, 3)), ShouldBeNil)
		}
		So(m.Post(csp.AllDifferent(hard...)), ShouldBeNil)
		for _, opts := range []csp.Options{{Focus: slices.Concat(easy, hard)}, {Variable: csp.DomWDeg, Restarts: csp.Luby(50)}} {
			opts.MaxFailures = 2000
			_, err := m.Solve(t.Context(), opts)
			So(err, ShouldEqual, csp.ErrImpossible)
		}
	})
}
