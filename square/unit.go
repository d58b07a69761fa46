package square

import (
	"context"
	"errors"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/work"
)

// A Unit is an independent part of a search, as one line of ASCII that can be
// stored or sent. The empty Unit is the whole search. A unit means something only
// with the list and spec that it came from.
type Unit = fill.Unit

// An engine is a method. It finds the ways to give each variable a tile so that
// every line is a word and, in a double, no two are the same.
type engine interface {
	// run is like Problem.Run, for a unit that already holds the given letters. m may be nil.
	run(
		ctx context.Context, u work.Unit, m *meter, emit func([]alphabet.Tile) bool,
	) (count int64, rest []work.Unit, err error)
	// children is as work.Split wants it.
	children(ctx context.Context, u work.Unit) ([]work.Unit, error)
}

func newEngine(p *Problem) (engine, error) {
	switch p.spec.Method {
	case TopDown, BottomUp:
		return newWalk(p, p.distinctLines(), p.order(0, p.spec.Rows, p.spec.Method == BottomUp))
	case Meet:
		return newMeet(p)
	default:
		return newPropagation(p)
	}
}

// Run searches one unit on one thread, passes each square to emit (nil only counts
// them), and returns their number. If ctx ends first, that is no error: rest then
// holds units that cover exactly what remains. If emit reports false, Run returns
// at once without a rest.
func (p *Problem) Run(ctx context.Context, unit Unit, emit func(Result) bool) (count int64, rest []Unit, err error) {
	return p.run(ctx, unit, nil, emit)
}

func (p *Problem) run(
	ctx context.Context, unit Unit, m *meter, emit func(Result) bool,
) (count int64, rest []Unit, err error) {
	u, err := p.parse(unit)
	if err != nil {
		return 0, nil, err
	}
	parts := p.halves(u)
	for i, part := range parts {
		c := &collector{Problem: p, emit: emit}
		left, err := c.collect(ctx, part, m)
		count += c.count
		if err != nil || c.stopped {
			return count, nil, err
		}
		if len(left) > 0 || m.spent() {
			slices.Reverse(parts[i+1:])
			return count, work.Store[Unit](append(parts[i+1:], left...)), nil
		}
	}
	return count, nil, nil
}

// parse returns a unit with the given letters among its limits.
func (p *Problem) parse(unit Unit) (work.Unit, error) {
	if p.engine == nil {
		return work.Unit{}, errors.New("the problem did not come from New")
	}
	u, err := work.Parse(string(unit))
	if err == nil {
		_, err = u.Apply(p.tiles)
	}
	if len(u.Limits) == 0 { // the whole search, which is free to choose
		u.FarMirror = p.startsFar()
	}
	for v, tiles := range p.tiles {
		if tiles != p.abc.All() {
			u = u.With(v, tiles, 1)
		}
	}
	return u, err
}

// sets returns the tiles of each variable in a unit that has been parsed.
func (p *Problem) sets(u work.Unit) []alphabet.Set {
	tiles, _ := u.Apply(p.tiles)
	return tiles
}

// Split cuts a unit into about n, or fewer if it is small, that cover it exactly
// once, largest first. The same arguments give the same units on every machine.
func (p *Problem) Split(ctx context.Context, unit Unit, n int) ([]Unit, error) {
	u, err := p.parse(unit)
	if err != nil {
		return nil, err
	}
	children := func(u work.Unit) ([]work.Unit, error) { return p.engine.children(ctx, u) }
	units, err := work.Split(ctx, p.halves(u), n, children)
	return work.Store[Unit](units), err
}

// cutFirst cuts a unit by the tiles of the first of vars that has several.
func (p *Problem) cutFirst(u work.Unit, vars []int) (children []work.Unit) {
	sets := p.sets(u)
	i := slices.IndexFunc(vars, func(v int) bool { return sets[v].Len() != 1 })
	if i < 0 {
		return []work.Unit{u}
	}
	v := vars[i]
	weights := &p.weights[v]
	for t := range sets[v].All() {
		if weights[t] > 0 {
			children = append(children, u.With(v, alphabet.SetOf(t), weights[t]/weights.sum(sets[v])))
		}
	}
	return children
}

// after returns units for what comes after the point where each of vars has its
// tile, that point included, in the order of a search that decides them in turn.
func (p *Problem) after(u work.Unit, vars []int, tiles []alphabet.Tile) (rest []work.Unit) {
	sets := p.sets(u)
	for _, v := range vars {
		weights, tile := &p.weights[v], alphabet.SetOf(tiles[v])
		later, all := sets[v]&^(tile<<1-1), weights.sum(sets[v])
		if weight := weights.sum(later); weight > 0 {
			rest = append(rest, u.With(v, later, weight/all))
		}
		u = u.With(v, tile, weights[tiles[v]]/all)
	}
	return append(rest, u)
}
