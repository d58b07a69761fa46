package propagators

import (
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// AllDifferentMatching is like [AllDifferent], but removes every value that is
// in no assignment of different values to vars (Régin, 1994). A run takes time
// in proportion to all their values together.
func AllDifferentMatching(vars ...core.Var) core.Constraint {
	byID := slices.SortedFunc(slices.Values(vars), func(a, b core.Var) int { return int(a.ID - b.ID) })
	hasRepeat := len(slices.Compact(byID)) < len(vars)
	c := core.Constraint{Scope: vars, Idempotent: true, Costly: true, IgnoresChanges: true}
	c.Explain = func() core.Explainer { return newMatching(vars).explain }
	c.New = func(s *core.State) core.Propagator {
		if hasRepeat {
			return func(*core.State, []int) bool { return false } // a variable cannot differ from itself
		}
		m := newMatching(vars)
		m.State, m.taken = s, s.NewWords(len(vars)/64+1)
		return m.propagate
	}
	return c
}

func newMatching(vars []core.Var) *matching {
	n := len(vars)
	return &matching{
		vars: vars, matched: make([]bool, n), value: make([]int, n), owner: make(map[int]int, n),
		seen: make([]bool, n), loose: make([]bool, n),
		order: make([]int, n), low: make([]int, n), component: make([]int, n),
	}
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
	taken   core.Words // a bit for each fixed variable whose value the others have lost

	// Tarjan's strongly connected components.
	order, low, component []int
	stack                 []int
	visited               int
	loose                 []bool // can reach a free value
}

func (m *matching) propagate(*core.State, []int) bool {
	if !m.removeTaken() {
		return false
	}
	if !m.mayHaveHallSet() {
		return true
	}
	m.Work += int64(len(m.vars) * len(m.vars))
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

// removeTaken removes the value of each newly fixed variable from the others.
func (m *matching) removeTaken() bool {
	for i := 0; i < len(m.vars); i++ {
		word, flag := m.Word(m.taken, i/64), uint64(1)<<(i%64)
		if word&flag != 0 || !m.Fixed(m.vars[i]) {
			continue
		}
		m.SetWord(m.taken, i/64, word|flag)
		for k, v := range m.vars { // an interval may keep the value, so that it is fixed to it later
			if k != i && !m.Remove(v, m.Min(m.vars[i])) {
				return false
			}
		}
		i = -1 // that may have fixed an earlier one
	}
	return true
}

// mayHaveHallSet reports whether, for some k, there are k open variables with at most k values each. Else nothing more
// can be removed.
func (m *matching) mayHaveHallSet() bool {
	withSize := m.order
	clear(withSize)
	for _, v := range m.vars {
		if size := m.Size(v); size > 1 && size <= len(m.vars) {
			withSize[size-1]++
		}
	}
	small := 0
	for k, count := range withSize {
		if small += count; small > k {
			return true
		}
	}
	return false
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

// explain takes the opposite of the step, and finds more variables than the values that they have left (Hall, 1935).
func (m *matching) explain(why *core.Reason, step core.Step) bool {
	m.State = why.State
	clear(m.owner)
	taker := slices.Index(m.vars, step.Var)
	if taker >= 0 {
		m.owner[step.Value] = taker
	}
	for i := range m.vars {
		if clear(m.seen); taker >= 0 {
			m.seen[taker] = true
		}
		if i == taker || m.augment(i) {
			continue
		}
		isAmongThem := func(value int) bool {
			k, taken := m.owner[value]
			return taken && m.seen[k]
		}
		for k, v := range m.vars {
			if m.seen[k] && k != taker {
				why.Within(v, isAmongThem)
			}
		}
		return true
	}
	return false
}
