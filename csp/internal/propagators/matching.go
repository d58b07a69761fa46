package propagators

import (
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// AllDifferentMatching is like [AllDifferent], but removes every value that is
// in no assignment of different values to vars (Régin, 1994). A run takes time
// in proportion to all their values together.
func AllDifferentMatching(vars ...core.Var) core.Constraint {
	return core.Constraint{Scope: vars, Idempotent: true, New: func(s *core.State) core.Propagator {
		n := len(vars)
		m := &matching{
			vars: vars, matched: make([]bool, n), value: make([]int, n), owner: make(map[int]int, n),
			seen: make([]bool, n), loose: make([]bool, n),
			order: make([]int, n), low: make([]int, n), component: make([]int, n),
		}
		byID := slices.SortedFunc(slices.Values(vars), func(a, b core.Var) int { return int(a.ID - b.ID) })
		if len(slices.Compact(byID)) < n {
			return func(*core.State, []int) bool { return false } // a variable cannot differ from itself
		}
		m.State = s
		return m.propagate
	}}
}

// A matching gives each variable a value of its own. It stays valid on
// backtracking, so it needs no undoing.
//
// Variable i points to variable k if it could take k's value. It may do so if k
// can then move on: round a cycle back to i, or along a path to a free value.
type matching struct {
	*core.State
	vars    []core.Var
	matched []bool
	value   []int
	owner   map[int]int // value to variable
	seen    []bool

	// Tarjan's strongly connected components.
	order, low, component []int
	stack                 []int
	visited               int
	loose                 []bool // can reach a free value
}

func (m *matching) propagate(*core.State, []int) bool {
	for i, v := range m.vars {
		if m.matched[i] && !m.Has(v, m.value[i]) {
			m.matched[i] = false
			delete(m.owner, m.value[i])
		}
	}
	for i := range m.vars {
		if !m.matched[i] {
			clear(m.seen)
			if !m.augment(i) {
				return false
			}
		}
	}
	m.visited = 0
	clear(m.order)
	for i := range m.vars {
		if m.order[i] == 0 {
			m.connect(i)
		}
	}
	for k := range m.vars {
		for i := 0; i < len(m.vars) && !m.loose[k]; i++ {
			if m.component[i] != m.component[k] {
				m.Remove(m.vars[i], m.value[k]) // cannot fail: i keeps its own value
			}
		}
	}
	return true
}

// augment finds variable i a value, moving others if need be.
func (m *matching) augment(i int) bool {
	m.seen[i] = true
	for _, displace := range [...]bool{false, true} {
		for value := range m.Values(m.vars[i]) {
			if k, taken := m.owner[value]; !taken || displace && !m.seen[k] && m.augment(k) {
				m.matched[i], m.value[i], m.owner[value] = true, value, i
				return true
			}
		}
	}
	return false
}

func (m *matching) connect(i int) {
	m.visited++
	m.order[i], m.low[i], m.component[i] = m.visited, m.visited, core.None
	bottom := len(m.stack)
	m.stack = append(m.stack, i)
	m.loose[i] = false
	taken := 0
	for k := range m.vars {
		if !m.Has(m.vars[i], m.value[k]) {
			continue
		}
		taken++
		if m.order[k] == 0 {
			m.connect(k)
		}
		if m.component[k] == core.None {
			m.low[i] = min(m.low[i], m.low[k])
		}
		m.loose[i] = m.loose[i] || m.loose[k]
	}
	m.loose[i] = m.loose[i] || taken < m.Size(m.vars[i])
	if m.low[i] == m.order[i] {
		for _, k := range m.stack[bottom:] {
			m.component[k], m.loose[k] = i, m.loose[i]
		}
		m.stack = m.stack[:bottom]
	}
}
