package propagators

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// maxTableBits keeps the bitsets of one table under 1 GB.
const maxTableBits = 1 << 33

// Table says that vars take the values of one of rows. It removes every value
// without a row, by the compact table method (Demeulenaere and others, 2016).
// rows is read when the constraint is posted, and not kept.
func Table(vars []core.Var, rows [][]int) core.Constraint {
	t := &tableIndex{vars: vars}
	c := core.Constraint{
		Scope:      vars,
		Idempotent: true,
		New:        t.newPropagator,
		Explain:    t.newExplainer,
		Clauses:    t.asClauses,
	}
	c.Validate = func(m *core.Model) error {
		if t.supports != nil {
			return nil // posted before
		}
		if err := checkNoIntervals(m, t.vars); err != nil {
			return err
		}
		err := t.build(m, rows)
		rows = nil
		return err
	}
	return c
}

// A tableIndex is the part of a table that searches share.
type tableIndex struct {
	vars     []core.Var
	rows     int
	width    int       // words in a set of rows
	support  [][]int32 // for each position and value, 1 + the number of its set of rows, or 0
	supports []uint64
	numbers  []int32  // of the values, row by row
	pairs    [][2]int // the rows, if it has two variables and few rows
}

func (t *tableIndex) build(m *core.Model, rows [][]int) error {
	for r, row := range rows {
		if len(row) != len(t.vars) {
			return fmt.Errorf("row %d of its table has %d values for %d variables", r, len(row), len(t.vars))
		}
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(row []int) bool {
		for position, value := range row {
			if _, ok := m.Domains[t.vars[position].ID].Find(value); !ok {
				return true
			}
		}
		return false
	})
	t.rows, t.width = len(rows), (len(rows)+63)/64
	const mostPairs = 2000
	for i := 0; len(t.vars) == 2 && len(rows) <= mostPairs && i < len(rows); i++ {
		t.pairs = append(t.pairs, [2]int(rows[i]))
	}
	for _, v := range t.vars {
		t.support = append(t.support, make([]int32, m.Domains[v.ID].Size))
	}
	sets := int32(0)
	for _, row := range rows {
		for position, value := range row {
			if i, _ := m.Domains[t.vars[position].ID].Find(value); t.support[position][i] == 0 {
				sets++
				t.support[position][i] = sets
			}
		}
	}
	if int64(sets)*int64(t.rows) > maxTableBits {
		return fmt.Errorf("its table has %d rows and %d values, and the limit for their product is %d",
			t.rows, sets, int64(maxTableBits))
	}
	t.supports = make([]uint64, (int(sets)+1)*t.width)
	for r, row := range rows {
		for position, value := range row {
			i, _ := m.Domains[t.vars[position].ID].Find(value)
			t.rowsWith(t.support[position][i])[r>>6] |= 1 << (r & 63)
			t.numbers = append(t.numbers, int32(i))
		}
	}
	return nil
}

func (t *tableIndex) rowsWith(set int32) []uint64 { return t.supports[int(set)*t.width:][:t.width] }

// A compactTable keeps the live rows as a bitset, with a list of its nonzero words.
type compactTable struct {
	*tableIndex
	live     core.Words
	nonzero  []int32 // the first count of them; the order needs no undoing
	count    core.Words
	previous core.Words // the bits of each narrow variable at the last run, or 0
	residue  []int32    // for each set, a word where it last met the live rows
	mask     []uint64
}

func (t *tableIndex) newPropagator(s *core.State) core.Propagator {
	c := &compactTable{
		tableIndex: t, live: s.NewWords(t.width), count: s.NewWords(1), previous: s.NewWords(len(t.vars)),
		residue: make([]int32, len(t.supports)/max(1, t.width)), mask: make([]uint64, t.width),
	}
	for w := range t.width {
		s.Memory[c.live.At+w] = ^uint64(0) >> max(0, 64*(w+1)-t.rows)
		c.nonzero = append(c.nonzero, int32(w))
	}
	s.Memory[c.count.At] = uint64(t.width)
	return c.propagate
}

func (c *compactTable) propagate(s *core.State, changed []int) bool {
	for _, position := range changed {
		c.dropRows(s, position)
	}
	if s.Word(c.count, 0) == 0 {
		return false
	}
	for position, v := range c.vars {
		// A variable's own loss takes no support from its other values.
		alone := len(changed) == 1 && changed[0] == position && len(c.vars) > 1
		if !alone && !c.dropValues(s, position, v) {
			return false
		}
	}
	return true
}

// dropRows removes the rows that a variable no longer allows, going by the
// values that it lost or those that it kept, whichever are fewer.
func (c *compactTable) dropRows(s *core.State, position int) {
	values, flip := s.Bits(c.vars[position]), uint64(0)
	if previous := s.Word(c.previous, position); len(values) == 1 {
		lost := previous &^ values[0]
		if previous != 0 && lost == 0 {
			return
		}
		s.SetWord(c.previous, position, values[0])
		if previous != 0 && bits.OnesCount64(lost) < bits.OnesCount64(values[0]) {
			values, flip = []uint64{lost}, ^uint64(0)
		}
	}
	nonzero := c.nonzero[:s.Word(c.count, 0)]
	mask := c.mask[:len(nonzero)]
	clear(mask)
	for w, word := range values {
		for ; word != 0; word &= word - 1 {
			rows := c.rowsWith(c.support[position][w<<6+bits.TrailingZeros64(word)])
			for i, at := range nonzero {
				mask[i] |= rows[at]
			}
		}
	}
	count := len(nonzero)
	for i := count - 1; i >= 0; i-- {
		at := c.live.At + int(nonzero[i])
		if word := s.Memory[at] & (mask[i] ^ flip); word != s.Memory[at] {
			s.Write(at, word)
			if word == 0 {
				count--
				nonzero[i], nonzero[count] = nonzero[count], nonzero[i]
			}
		}
	}
	if count < len(nonzero) {
		s.SetWord(c.count, 0, uint64(count))
	}
}

func (c *compactTable) dropValues(s *core.State, position int, v core.Var) bool {
	x := &s.Variables[v.ID]
	if s.Fixed(v) {
		return true
	}
	if x.Width > 1 {
		for i := s.First(x); i != core.None; i = s.Next(x, i+1) {
			if !c.supported(s, c.support[position][i]) && !s.Remove(v, x.Value(i)) {
				return false
			}
		}
		return true
	}
	keep := s.Memory[x.At]
	for rest := keep; rest != 0; rest &= rest - 1 {
		if !c.supported(s, c.support[position][bits.TrailingZeros64(rest)]) {
			keep &^= rest & -rest
		}
	}
	return keep == s.Memory[x.At] || s.KeepBits(v, []uint64{keep})
}

func (c *compactTable) supported(s *core.State, set int32) bool {
	rows, live := c.rowsWith(set), s.Memory[c.live.At:]
	if at := c.residue[set]; rows[at]&live[at] != 0 {
		return true
	}
	for _, at := range c.nonzero[:s.Word(c.count, 0)] {
		if rows[at]&live[at] != 0 {
			c.residue[set] = at
			return true
		}
	}
	return false
}

func (t *tableIndex) asClauses(s *core.State) bool {
	isSmall := t.pairs != nil && s.Size(t.vars[0])+s.Size(t.vars[1]) <= 4*len(t.pairs)
	if isSmall {
		addSupports(s, [2]core.Var(t.vars), t.pairs)
	}
	return isSmall
}

// newExplainer notes lost values until they rule out every row that has the step's value, or for a failure every row.
func (t *tableIndex) newExplainer() core.Explainer {
	notedIn, call := make([]int, len(t.supports)/max(1, t.width)), 0 // by set of rows
	return func(why *core.Reason, step core.Step) bool {
		call++
		own, rows := slices.Index(t.vars, step.Var), []uint64(nil)
		if own >= 0 {
			i, _ := why.Variables[step.Var.ID].Find(step.Value)
			rows = t.rowsWith(t.support[own][i])
		}
		for w := range t.width {
			word := ^uint64(0) >> max(0, 64*(w+1)-t.rows)
			if own >= 0 {
				word = rows[w]
			}
			for ; word != 0; word &= word - 1 {
				if !t.ruleOut(why, w<<6+bits.TrailingZeros64(word), own, notedIn, call) {
					return false
				}
			}
		}
		return true
	}
}

// ruleOut notes a value of a row that has been lost, unless one is noted already or needs no note.
func (t *tableIndex) ruleOut(why *core.Reason, row, except int, notedIn []int, call int) bool {
	numbers, lost := t.numbers[row*len(t.vars):], core.None
	why.Work += int64(len(t.vars))
	for position, v := range t.vars {
		switch i := int(numbers[position]); {
		case position == except || why.Holds(&why.Variables[v.ID], i):
		case notedIn[t.support[position][i]] == call || why.WasLacking(v, i):
			return true
		case lost == core.None || why.Size(v) < why.Size(t.vars[lost]): // its note is likely to serve other rows too
			lost = position
		}
	}
	if lost == core.None {
		return false
	}
	notedIn[t.support[lost][numbers[lost]]] = call
	why.Lacks(t.vars[lost], why.Variables[t.vars[lost].ID].Value(int(numbers[lost])))
	return true
}
