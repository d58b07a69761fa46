package square

import (
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/work"
)

// A mirror is two variables that the transpose swaps. The search leaves out the squares with a
// higher tile in low than in high: they are the transposes of others.
type mirror struct{ low, high int }

// transposable reports whether the transpose of a square is always one too.
func (p *Problem) transposable() bool {
	s := &p.spec
	n := s.Rows
	if n != s.Cols || n < 2 || s.Kind&(Symmetric|AntiSymmetric|AntiDiagonal) != 0 {
		return false
	}
	sameTiles := func(a, b int) bool { return p.tiles[a] == p.tiles[b] }
	for i := range n {
		row, col := p.lines[i], p.lines[n+i]
		if row.words != col.words || !slices.EqualFunc(row.vars, col.vars, sameTiles) {
			return false
		}
	}
	return true
}

// startsFar reports whether a whole search gets its mirror in the last corner. Propagation
// starts at its mirror, and for a large square does best where the words vary least.
func (p *Problem) startsFar() bool {
	const large, cornerSize = 8, 3
	if p.spec.Method == Meet {
		return p.halved
	}
	n := p.spec.Rows
	if !p.halved || p.spec.Method != Propagate || n < large || p.spec.Given != nil {
		return false
	}
	agreement := func(diagonal int) float64 { return p.weights[p.at(diagonal, diagonal)].sum(p.abc.All()) }
	beginnings, endings := 1.0, 1.0
	for i := range cornerSize {
		beginnings *= agreement(i)
		endings *= agreement(n - 1 - i)
	}
	return endings > beginnings
}

// mirrorOf returns the mirror that halves a unit, if any. Stored units depend on this choice.
func (p *Problem) mirrorOf(u work.Unit) (m mirror, halved bool) {
	n := p.spec.Rows
	switch {
	case !p.halved, p.spec.Method == Meet && !u.FarMirror:
		return mirror{}, false
	case p.spec.Method == BottomUp, u.FarMirror:
		return mirror{p.at(n-1, n-2), p.at(n-2, n-1)}, true
	}
	return mirror{p.at(0, 1), p.at(1, 0)}, true
}

// halves cuts a unit into parts where the mirror's low tile is below its high one, and parts
// where they are equal. [Meet] would list its top anew for each, so its walk compares the tiles.
func (p *Problem) halves(u work.Unit) (parts []work.Unit) {
	m, halved := p.mirrorOf(u)
	if !halved || p.spec.Method == Meet {
		return []work.Unit{u}
	}
	sets, total := p.sets(u), 0.0
	for t := range sets[m.low].All() {
		tile := alphabet.SetOf(t)
		equal, above := sets[m.high]&tile, sets[m.high]&^(tile<<1-1)
		for _, high := range []alphabet.Set{equal, above} {
			if weight := p.weights[m.low][t] * p.weights[m.high].sum(high); weight > 0 {
				parts = append(parts, u.With(m.low, tile, 1).With(m.high, high, weight))
				total += weight
			}
		}
	}
	for i := range parts {
		parts[i].Share = min(u.Share, parts[i].Share/total)
	}
	return parts
}
