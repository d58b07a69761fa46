package square

import (
	"context"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/work"
)

// A walk decides the variables in a fixed order, with a cursor on each line
// (Toal, 1999). In a symmetric square a variable moves its row and its column together.
type walk struct {
	*Problem
	automata []*automaton // of each line
	order    []int
	stages   []stage // of each variable in the order
	whole    bool    // the order holds every variable
}

// A stage is what deciding one variable does.
type stage struct {
	gates  []glimpse    // the variable, as each of its lines sees it
	moves  []move       // the cursors that can then advance
	checks [][2]glimpse // later variables, as two lines see them
	probes []probe      // the lines not yet started, when this variable finishes a row
}

// A probe asks whether a line still has a word. For each position, it holds how the started lines see it.
type probe struct {
	line    int
	crossed [][]glimpse
}

// A glimpse is a variable so many positions after a line's next.
type glimpse struct{ line, ahead int }

type move struct{ line, variable, remaining int }

// order returns the variables of some rows in reading order, or backwards.
func (p *Problem) order(fromRow, toRow int, backwards bool) (order []int) {
	cells := slices.Clone(p.variable[fromRow*p.spec.Cols : toRow*p.spec.Cols])
	if backwards {
		slices.Reverse(cells)
	}
	for _, v := range cells {
		if !slices.Contains(order, v) {
			order = append(order, v)
		}
	}
	return order
}

func newWalk(p *Problem, lines []line, order []int) (*walk, error) {
	type source struct {
		words    *wordlist.List
		reversed bool
	}
	w := &walk{Problem: p, order: order, whole: len(order) == len(p.tiles)}
	turn := func(v int) uint { return uint(slices.Index(order, v)) } // last of all if not in the order
	built := map[source]*automaton{}
	pending := make([][]int, len(lines)) // of each line, the variables that its cursor has yet to pass
	for i, l := range lines {
		pending[i] = slices.Clone(l.vars)
		s := source{l.words, turn(l.vars[len(l.vars)-1]) < turn(l.vars[0])}
		if s.reversed {
			slices.Reverse(pending[i])
		}
		if built[s] == nil {
			a, err := newAutomaton(l.words, len(l.vars), s.reversed)
			if err != nil {
				return nil, err
			}
			built[s] = a
		}
		w.automata = append(w.automata, built[s])
	}
	for k, v := range order {
		st := stage{gates: glimpses(pending, v)}
		for i := range pending {
			for ; len(pending[i]) > 0 && turn(pending[i][0]) <= uint(k); pending[i] = pending[i][1:] {
				st.moves = append(st.moves, move{i, pending[i][0], len(pending[i])})
			}
		}
		st.lookAhead(lines, pending)
		if slices.ContainsFunc(st.moves, func(m move) bool { return m.line < p.spec.Rows && m.remaining == 1 }) {
			st.probes = probes(lines, pending)
		}
		w.stages = append(w.stages, st)
	}
	return w, nil
}

func glimpses(pending [][]int, v int) (all []glimpse) {
	for i, vars := range pending {
		if ahead := slices.Index(vars, v); ahead >= 0 {
			all = append(all, glimpse{i, ahead})
		}
	}
	return all
}

// started reports whether the cursor of line i has moved.
func started(lines []line, pending [][]int, i int) bool { return len(pending[i]) < len(lines[i].vars) }

// lookAhead pairs each line that moved with the other started lines that it has yet to cross.
func (st *stage) lookAhead(lines []line, pending [][]int) {
	for i, vars := range pending {
		if !slices.ContainsFunc(st.moves, func(m move) bool { return m.line == i }) {
			continue
		}
		for ahead, v := range vars {
			for _, other := range glimpses(pending, v) {
				if other.line != i && started(lines, pending, other.line) {
					st.checks = append(st.checks, [2]glimpse{{i, ahead}, other})
				}
			}
		}
	}
}

// probes returns one for each line that has not started.
func probes(lines []line, pending [][]int) (all []probe) {
	unstarted := func(g glimpse) bool { return !started(lines, pending, g.line) }
	for i, vars := range pending {
		if started(lines, pending, i) {
			continue
		}
		pr := probe{line: i}
		for _, v := range vars {
			pr.crossed = append(pr.crossed, slices.DeleteFunc(glimpses(pending, v), unstarted))
		}
		all = append(all, pr)
	}
	return all
}

func (w *walk) children(_ context.Context, u work.Unit) ([]work.Unit, error) {
	return w.cutFirst(u, w.order), nil
}

func (w *walk) run(
	ctx context.Context, u work.Unit, m *meter, emit func([]alphabet.Tile) bool,
) (int64, []work.Unit, error) {
	r := &walker{
		walk: w, allowed: w.sets(u), chosen: make([]alphabet.Tile, len(w.tiles)),
		emit: emit, maxFailures: m.left(), pausedAt: -1,
	}
	r.mirror, r.halved = w.mirrorOf(u)
	defer func() { m.add(r.stats) }()
	for _, a := range w.automata {
		r.cursors = append(r.cursors, a.root)
	}
	r.descend(ctx, 0)
	if r.pausedAt < 0 {
		return r.count, nil, nil
	}
	return r.count, w.after(u, w.order[:r.pausedAt], r.chosen), nil
}

type walker struct {
	*walk
	allowed     []alphabet.Set
	mirror      mirror
	halved      bool
	chosen      []alphabet.Tile
	cursors     []int // of each line, and then a stack of earlier ones
	emit        func([]alphabet.Tile) bool
	count       int64
	calls       uint
	stats       Stats
	maxFailures int64 // 0 is no limit
	pausedAt    int   // the depth where ctx or that limit ended the walk, or -1
}

func (r *walker) see(g glimpse) alphabet.Set {
	return r.automata[g.line].ahead(r.cursors[g.line], g.ahead)
}

// descend tries every tile for the variable at depth, and reports whether to go on.
func (r *walker) descend(ctx context.Context, depth int) bool {
	const checkEvery = 1024
	r.calls++
	if r.calls%checkEvery == 0 && outcome.Poll(ctx) != nil || r.maxFailures > 0 && r.stats.Failures >= r.maxFailures {
		r.pausedAt = depth
		return false
	}
	if depth == len(r.order) {
		if r.whole && r.spec.Kind&Double != 0 && r.repeats(r.chosen) {
			return true
		}
		r.count++
		return r.emit == nil || r.emit(r.chosen)
	}
	st, v, top := &r.stages[depth], r.order[depth], len(r.cursors)
	tiles := r.allowed[v]
	for _, g := range st.gates {
		tiles &= r.see(g)
	}
	if r.halved && v == r.mirror.high {
		tiles &^= alphabet.SetOf(r.chosen[r.mirror.low]) - 1
	}
	if tiles == 0 {
		r.stats.Failures++
	}
	for _, m := range st.moves {
		r.cursors = append(r.cursors, r.cursors[m.line])
	}
	for ; tiles != 0; tiles &= tiles - 1 {
		r.chosen[v] = tiles.First()
		r.stats.Nodes++
		if !r.advance(st) {
			r.stats.Failures++
		} else if !r.descend(ctx, depth+1) {
			return false
		}
		for i, m := range st.moves {
			r.cursors[m.line] = r.cursors[top+i]
		}
	}
	r.cursors = r.cursors[:top]
	return true
}

func (r *walker) advance(st *stage) bool {
	for _, m := range st.moves {
		a, state, t := r.automata[m.line], r.cursors[m.line], r.chosen[m.variable]
		if !a.ahead(state, 0).Has(t) {
			return false
		}
		r.cursors[m.line] = a.step(state, m.remaining, t)
	}
	for _, pair := range st.checks {
		if r.see(pair[0])&r.see(pair[1]) == 0 {
			return false
		}
	}
	return !slices.ContainsFunc(st.probes, r.hasNoWord)
}

func (r *walker) hasNoWord(pr probe) bool {
	var sets [MaxSize]alphabet.Set
	for position, views := range pr.crossed {
		sets[position] = ^alphabet.Set(0)
		for _, g := range views {
			sets[position] &= r.see(g)
		}
	}
	a := r.automata[pr.line]
	return !a.matches(a.root, sets[:len(pr.crossed)])
}
