package square

import (
	"cmp"
	"context"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/work"
	"github.com/sator-go/sator/square/internal/spill"
)

// meet walks the bottom rows upwards and then the top rows downwards. The two parts
// share the middle rows; sorted by those, matching parts come together (Toal, 1999).
// The second walk has only the words that some bottom part leaves possible.
type meet struct {
	*Problem
	upwards   *walk
	downwards *walk // nil if the lists are long enough to narrow for each unit
	topRows   int   // the middle included
	shared    []int
	// The variables of each part's records, the shared ones first.
	topFields, bottomFields []int
}

func newMeet(p *Problem) (m *meet, err error) {
	rows := p.spec.Rows
	from, to := (rows-1)/2, rows/2+1 // the middle row, or the middle two
	m = &meet{Problem: p, topRows: to, shared: p.order(from, to, false)}
	m.topFields = slices.Concat(m.shared, p.order(0, from, false))
	m.bottomFields = slices.Concat(m.shared, p.order(to, rows, false))
	if m.upwards, err = newWalk(p, p.lines, p.order(from, rows, true)); err != nil {
		return nil, err
	}
	const fewWords = 100 // walking so few is quicker than building automata
	if !slices.ContainsFunc(p.lines, func(l line) bool { return l.words.Len() > fewWords }) {
		m.downwards, err = newWalk(p, p.lines, p.order(0, to, false))
	}
	return m, err
}

// children cuts where the first walk starts, so that no two units repeat it.
func (m *meet) children(_ context.Context, u work.Unit) ([]work.Unit, error) {
	return m.cutFirst(u, m.order(0, m.spec.Rows, true)), nil
}

func (m *meet) run(
	ctx context.Context, u work.Unit, spending *meter, emit func([]alphabet.Tile) bool,
) (int64, []work.Unit, error) {
	tops, bottoms := m.newSorter(m.topFields), m.newSorter(m.bottomFields)
	defer tops.Close()
	defer bottoms.Close()
	j, err := m.listParts(ctx, u, spending, tops, bottoms)
	if outcome.Poll(ctx) != nil || spending.spent() {
		// Half a list is worth nothing, so the rest is smaller units that may finish.
		rest, _ := m.children(ctx, u)
		return 0, rest, nil
	}
	if j == nil || err != nil {
		return 0, nil, err
	}
	paused, err := j.run(ctx, emit)
	if paused {
		return j.count, m.after(u, m.topFields, j.tiles), err
	}
	return j.count, nil, err
}

func (m *meet) newSorter(fields []int) *spill.Sorter {
	const defaultMemory = 128 << 20
	return &spill.Sorter{Size: len(fields), Memory: cmp.Or(m.spec.Memory, defaultMemory) / 2, Dir: m.spec.TempDir}
}

// listParts runs both walks, and returns the join of what they find, or nil if there is no bottom part.
func (m *meet) listParts(
	ctx context.Context, u work.Unit, spending *meter, tops, bottoms *spill.Sorter,
) (*join, error) {
	list := func(w *walk, fields []int, sorter *spill.Sorter, note func([]alphabet.Tile)) (int64, error) {
		var addErr error
		record := make([]byte, len(fields))
		count, _, err := w.run(ctx, u, spending, func(tiles []alphabet.Tile) bool {
			note(tiles)
			for i, v := range fields {
				record[i] = byte(tiles[v])
			}
			addErr = sorter.Add(ctx, record)
			return addErr == nil
		})
		return count, cmp.Or(addErr, err)
	}
	seen := newSieve(m.lines, m.bottomFields)
	count, err := list(m.upwards, m.bottomFields, bottoms, seen.note)
	if count == 0 || err != nil || spending.spent() || outcome.Poll(ctx) != nil {
		return nil, err
	}
	downwards, err := m.narrowedWalk(seen)
	if err != nil {
		return nil, err
	}
	if _, err = list(downwards, m.topFields, tops, func([]alphabet.Tile) {}); err != nil {
		return nil, err
	}
	j := newJoin(m, downwards)
	if j.tops, err = tops.Sorted(ctx); err != nil {
		return nil, err
	}
	j.bottoms, err = bottoms.Sorted(ctx)
	return j, err
}

// narrowedWalk returns the walk of the top part, on the words that pass the sieve.
func (m *meet) narrowedWalk(s *sieve) (*walk, error) {
	if m.downwards != nil {
		return m.downwards, nil
	}
	return newWalk(m.Problem, s.narrowedLines(), m.order(0, m.topRows, false))
}
