package main

import (
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp"
)

// A census is the counts of different values in one array.
type census struct {
	array  []value
	values []int
	counts []csp.Var
}

// addUpCounts says that the counts of one array add up to its length, or at most to that. No count knows of the others,
// so without this a search would have to try every way to share the array out.
func (m *model) addUpCounts() {
	byArray := map[string]*census{}
	var all []*census
	for _, c := range m.constraints {
		if c.name != "fzn_count_eq" || c.args[1].kind != numberKind || m.domain(c.args[2]).size() > mostBits {
			continue
		}
		key := fmt.Sprint(m.variables(c.args[0]))
		if byArray[key] == nil {
			byArray[key] = &census{array: c.args[0].items}
			all = append(all, byArray[key])
		}
		if of := byArray[key]; !slices.Contains(of.values, c.args[1].number) {
			of.values, of.counts = append(of.values, c.args[1].number), append(of.counts, m.variable(c.args[2]))
		}
	}
	for _, of := range all {
		counted, relation := setOf(of.values), csp.Equal
		if slices.ContainsFunc(
			of.array,
			func(v value) bool { return m.domain(v).intersect(counted).size() < m.domain(v).size() },
		) {
			relation = csp.AtMost
		}
		m.post(csp.Linear(slices.Repeat([]int{1}, len(of.counts)), of.counts, relation, len(of.array)))
	}
}
