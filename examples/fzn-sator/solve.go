package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sator-go/sator/csp"
)

// The lines by which FlatZinc says how a search stands.
const (
	endOfSolution = "----------"
	complete      = "=========="
	unsatisfiable = "=====UNSATISFIABLE====="
	unknown       = "=====UNKNOWN====="
)

// solve prints the solutions and the outcome. A search that runs out of time is no error.
func (m *model) solve(ctx context.Context, set settings, start time.Time, stdout io.Writer) error {
	var stats csp.Stats
	opts := m.options(set)
	opts.Stats = &stats
	out, ready := bufio.NewWriter(stdout), time.Now()
	printsEach := m.goal == "satisfy" || set.all || set.intermediate || set.solutions > 0
	if m.goal == "satisfy" && !set.all {
		set.solutions = max(set.solutions, 1)
	}
	var last csp.Solution
	found, ended := 0, true
	for solution, err := range m.solutions(ctx, opts) {
		if err != nil && ctx.Err() == nil {
			return err
		}
		if err != nil {
			ended = false
			break
		}
		last, found = solution, found+1
		if printsEach {
			m.print(out, solution)
		}
		if err := out.Flush(); err != nil {
			return err
		}
		if found == set.solutions {
			ended = false
			break
		}
	}
	if found > 0 && !printsEach {
		m.print(out, last)
	}
	if ended && len(m.cut) > 0 &&
		(found == 0 || m.goal == "satisfy" || !m.inference.covers(m.valueOf(m.objective, last))) {
		fmt.Fprintln(
			out,
			"% The search is complete only within the bounds that it has assumed for integers without any.",
		)
		ended = false
	}
	printOutcome(out, found, ended)
	if set.statistics {
		stats.Solutions = int64(found)
		m.printStatistics(out, stats, ready.Sub(start), time.Since(ready))
	}
	return out.Flush()
}

func (m *model) solutions(ctx context.Context, opts csp.Options) iter.Seq2[csp.Solution, error] {
	switch {
	case m.goal == "minimize":
		return m.csp.Minimize(ctx, m.variable(m.objective), opts)
	case m.goal == "maximize":
		return m.csp.Maximize(ctx, m.variable(m.objective), opts)
	case opts.Project != nil:
		return m.csp.All(ctx, opts)
	}
	return func(yield func(csp.Solution, error) bool) {
		if solution, err := m.csp.Solve(ctx, opts); !errors.Is(err, csp.ErrImpossible) {
			yield(solution, err)
		}
	}
}

func printOutcome(out io.Writer, found int, ended bool) {
	switch {
	case ended && found > 0:
		fmt.Fprintln(out, complete)
	case ended:
		fmt.Fprintln(out, unsatisfiable)
	case found == 0:
		fmt.Fprintln(out, unknown)
	}
}

func (m *model) print(w io.Writer, solution csp.Solution) {
	for _, out := range m.outputs {
		if out.value.kind != arrayKind {
			fmt.Fprintf(w, "%s = %s;\n", out.name, m.show(out.value, out.isBool, solution))
			continue
		}
		var sides, items []string
		for _, side := range out.sides {
			sides = append(sides, showSide(side))
		}
		for _, item := range out.value.items {
			items = append(items, m.show(item, out.isBool, solution))
		}
		fmt.Fprintf(w, "%s = array%dd(%s, [%s]);\n",
			out.name, len(sides), strings.Join(sides, ", "), strings.Join(items, ", "))
	}
	fmt.Fprintln(w, endOfSolution)
}

func showSide(side value) string {
	if len(side.items) == 2 { // it was written as a range, which may be empty
		return fmt.Sprintf("%d..%d", side.items[0].number, side.items[1].number)
	}
	if len(side.set) == 0 {
		return "1..0"
	}
	return fmt.Sprintf("%d..%d", side.set[0].lo, side.set[len(side.set)-1].hi)
}

func (m *model) valueOf(v value, solution csp.Solution) int {
	if v.kind == variableKind {
		return solution.Value(m.variable(v))
	}
	return v.number
}

func (m *model) show(v value, isBool bool, solution csp.Solution) string {
	number := m.valueOf(v, solution)
	if isBool {
		return strconv.FormatBool(number != 0)
	}
	return strconv.Itoa(number)
}

func (m *model) printStatistics(out io.Writer, stats csp.Stats, setUp, search time.Duration) {
	const prefix = "%%%mzn-stat"
	fmt.Fprintf(out, "%[1]s: initTime=%.3[2]f\n%[1]s: solveTime=%.3[3]f\n", prefix, setUp.Seconds(), search.Seconds())
	counts := map[string]int64{
		"solutions": stats.Solutions, "variables": int64(len(m.vars)), "nodes": stats.Nodes,
		"failures": stats.Failures, "restarts": stats.Restarts, "propagations": stats.Revisions,
	}
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		fmt.Fprintf(out, "%s: %s=%d\n", prefix, name, counts[name])
	}
	fmt.Fprintln(out, prefix+"-end")
}
