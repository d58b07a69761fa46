package square

import (
	"context"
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
	if !p.halved || p.spec.Method != Propagate {
		return p.halved && p.spec.Method == Meet
	}
	n := p.spec.Rows
	if n < large || p.spec.Given != nil {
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

// A collector turns an engine's assignments in one part into squares, with the transposes that it left out.
type collector struct {
	*Problem
	emit    func(Result) bool
	count   int64
	stopped bool
	err     error
}

func (c *collector) collect(ctx context.Context, part work.Unit, spending *meter) ([]work.Unit, error) {
	if worth := c.squaresPerAssignment(part); c.emit == nil && worth > 0 {
		count, rest, err := c.engine.run(ctx, part, spending, nil)
		c.count = count * worth
		return rest, err
	}
	m, halved := c.mirrorOf(part)
	_, rest, err := c.engine.run(ctx, part, spending, func(tiles []alphabet.Tile) bool {
		mirrored := halved && tiles[m.low] != tiles[m.high]
		switch {
		case c.spec.Kind&Double == 0:
			return c.take(tiles) && (!mirrored || c.take(c.transposed(tiles)))
		case c.standsForItself(tiles):
			return c.take(tiles)
		}
		return !mirrored || c.take(c.transposed(tiles))
	})
	if c.err != nil {
		return nil, c.err
	}
	return rest, err
}

// squaresPerAssignment returns how many squares each assignment in a part stands for, or 0 if that varies.
func (c *collector) squaresPerAssignment(part work.Unit) int64 {
	m, halved := c.mirrorOf(part)
	sets, double := c.sets(part), c.spec.Kind&Double != 0
	allMirrored := halved && sets[m.low]&sets[m.high] == 0
	noneMirrored := !halved || (sets[m.low]|sets[m.high]).Len() == 1
	switch {
	case allMirrored && !double:
		return 2
	case allMirrored, noneMirrored && !double:
		return 1
	}
	return 0
}

func (c *collector) take(tiles []alphabet.Tile) bool {
	c.count++
	if c.emit != nil {
		var result Result
		result, c.err = c.result(tiles)
		c.stopped = c.err != nil || !c.emit(result)
	}
	return !c.stopped
}
