// Package drat checks DRAT proofs for tests. It is slow and plain, and shares no code with the solver.
package drat

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Check reports why proof does not derive the clause goal from clauses, or nil.
// The empty goal is unsatisfiability, which the proof must then state itself.
func Check(clauses [][]int, proof string, goal []int) error {
	var known database
	for _, clause := range clauses {
		known = append(known, normal(clause))
	}
	for number, line := range strings.Split(strings.TrimSpace(proof), "\n") {
		text, deletion := strings.CutPrefix(line, "d ")
		if text == "" {
			continue
		}
		clause, err := parse(text)
		switch {
		case err != nil:
			return fmt.Errorf("line %d: %w", number+1, err)
		case deletion:
			i := slices.IndexFunc(known, func(c []int) bool { return slices.Equal(c, normal(clause)) })
			if i < 0 {
				return fmt.Errorf("line %d deletes an unknown clause", number+1)
			}
			known = slices.Delete(known, i, i+1)
		case !known.implies(clause) && !known.resolves(clause):
			return fmt.Errorf("line %d does not follow: %v", number+1, clause)
		case len(clause) == 0:
			return nil
		default:
			known = append(known, normal(clause))
		}
	}
	if len(goal) == 0 || !known.implies(goal) {
		return errors.New("the proof ends before its goal")
	}
	return nil
}

func normal(clause []int) []int { return slices.Compact(slices.Sorted(slices.Values(clause))) }

func parse(line string) (clause []int, err error) {
	for field := range strings.FieldsSeq(line) {
		l, err := strconv.Atoi(field)
		if err != nil || l == 0 {
			return clause, err
		}
		clause = append(clause, l)
	}
	return nil, errors.New("no closing 0")
}

type database [][]int

// implies reports whether unit propagation refutes the negation of clause.
func (db database) implies(clause []int) bool {
	const most = 1 << 10 // variables
	var falsified [2 * most]bool
	for _, l := range clause {
		if falsified[most-l] {
			return true
		}
		falsified[most+l] = true
	}
	for progress := true; progress; {
		progress = false
		for _, c := range db {
			open, last := 0, 0
			for _, l := range c {
				if !falsified[most+l] {
					open, last = open+1, l
				}
			}
			if open == 0 {
				return true
			}
			if open == 1 && !falsified[most-last] {
				falsified[most-last], progress = true, true
			}
		}
	}
	return false
}

// resolves reports whether every resolvent on the clause's first literal is implied.
func (db database) resolves(clause []int) bool {
	return len(clause) > 0 && !slices.ContainsFunc(db, func(c []int) bool {
		rest := slices.DeleteFunc(slices.Clone(c), func(l int) bool { return l == -clause[0] })
		return len(rest) < len(c) && !db.implies(slices.Concat(clause, rest))
	})
}
