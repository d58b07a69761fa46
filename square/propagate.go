package square

import (
	"context"
	"errors"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/work"
)

// propagation is the square as a free-form grid. Its cells are the variables'
// homes, so both number them alike, and share their units.
type propagation struct {
	*Problem
	fills *fill.Problem // nil if some line has no word
	tile  map[string]alphabet.Tile
	// prepare makes fills anew, with counters of its own.
	prepare func(maxFailures int64, stats *Stats) (*fill.Problem, error)
}

func newPropagation(p *Problem) (engine, error) {
	g, err := grid.NewFreeForm(p.spec.Rows, p.spec.Cols)
	if err != nil {
		return nil, err
	}
	for pos := range g.Cells() {
		if p.homes[p.at(pos.Row, pos.Col)] != pos {
			g.Set(pos, grid.Cell{Kind: grid.Missing})
		}
	}
	lines, fillers := p.distinctLines(), map[*wordlist.List]*fill.Filler{}
	for _, l := range lines {
		var cells []grid.Pos
		for _, v := range l.vars {
			cells = append(cells, p.homes[v])
		}
		if err := g.AddSlot(cells...); err != nil {
			return nil, err
		}
		if fillers[l.words] == nil {
			fillers[l.words] = fill.New(l.words)
		}
	}
	e := &propagation{Problem: p, tile: map[string]alphabet.Tile{}}
	for t := range p.abc.All().All() {
		e.tile[p.abc.Letter(t)] = t
	}
	e.prepare = func(maxFailures int64, stats *Stats) (*fill.Problem, error) {
		return fillers[lines[0].words].Prepare(context.Background(), g, fill.Options{
			AllowRepeats: p.spec.Kind&Double == 0, MaxFailures: maxFailures, Stats: stats,
			Words: func(s grid.Slot) *fill.Filler { return fillers[lines[s.Number-1].words] },
		})
	}
	e.fills, err = e.prepare(0, nil)
	if errors.Is(err, fill.ErrImpossible) {
		err = nil
	}
	return e, err
}

func (e *propagation) run(
	ctx context.Context, u work.Unit, m *meter, emit func([]alphabet.Tile) bool,
) (_ int64, _ []work.Unit, err error) {
	fills := e.fills
	if fills != nil && m != nil {
		fills, err = e.prepare(m.left(), &m.Stats)
	}
	if fills == nil {
		return 0, nil, err
	}
	var forward func(fill.Result) bool
	if emit != nil {
		tiles := make([]alphabet.Tile, len(e.homes))
		forward = func(r fill.Result) bool {
			for v, home := range e.homes {
				tiles[v] = e.tile[r.Grid.At(home).Text]
			}
			return emit(tiles)
		}
	}
	count, stored, err := fills.Run(ctx, Unit(u.String()), forward)
	rest, err := parseAll(stored, err)
	return count, rest, err
}

func (e *propagation) children(ctx context.Context, u work.Unit) ([]work.Unit, error) {
	if e.fills == nil {
		return nil, nil
	}
	return parseAll(e.fills.Split(ctx, Unit(u.String()), 2))
}

func parseAll(stored []Unit, err error) ([]work.Unit, error) {
	units := make([]work.Unit, len(stored))
	for i := 0; i < len(stored) && err == nil; i++ {
		units[i], err = work.Parse(string(stored[i]))
	}
	return units, err
}
