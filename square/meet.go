package square

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/spill"
	"github.com/sator-go/sator/internal/work"
)

// meet walks the top rows downwards and the bottom rows upwards. The two parts
// share the middle rows; sorted by those, matching parts come together (Toal, 1999).
type meet struct {
	*Problem
	walks  [2]*walk
	shared []int
	fields [2][]int // the variables of each part's records, the shared ones first
}

func newMeet(p *Problem) (m *meet, err error) {
	rows := p.spec.Rows
	from, to := (rows-1)/2, rows/2+1 // the middle row, or the middle two
	m = &meet{Problem: p, shared: p.order(from, to, false)}
	m.fields = [2][]int{slices.Concat(m.shared, p.order(0, from, false)), slices.Concat(m.shared, p.order(to, rows, false))}
	for i, order := range [2][]int{p.order(0, to, false), p.order(from, rows, true)} {
		if m.walks[i], err = newWalk(p, p.lines, order); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (m *meet) children(_ context.Context, u work.Unit) ([]work.Unit, error) {
	return m.cutFirst(u, slices.Concat(m.fields[0], m.fields[1])), nil
}

func (m *meet) run(ctx context.Context, u work.Unit, spending *meter, emit func([]alphabet.Tile) bool) (int64, []work.Unit, error) {
	const defaultMemory = 128 << 20
	j := &join{meet: m, emit: emit, tiles: make([]alphabet.Tile, len(m.tiles))}
	for i, fields := range m.fields {
		sorter := &spill.Sorter{Size: len(fields), Memory: cmp.Or(m.spec.Memory, defaultMemory) / 2, Dir: m.spec.TempDir}
		defer sorter.Close()
		var err error
		j.parts[i], err = m.list(ctx, i, u, spending, sorter)
		if outcome.Poll(ctx) != nil || spending.spent() {
			// Half a list is worth nothing, so the rest is smaller units that may finish.
			rest, _ := m.children(ctx, u)
			return 0, rest, nil
		} else if err != nil {
			return 0, nil, err
		}
	}
	paused, err := j.run(ctx)
	if paused {
		return j.count, m.after(u, m.fields[0], j.tiles), err
	}
	return j.count, nil, err
}

// list returns the sorted records of one part.
func (m *meet) list(ctx context.Context, part int, u work.Unit, spending *meter, sorter *spill.Sorter) (spill.Stream, error) {
	var addErr error
	record := make([]byte, sorter.Size)
	_, _, err := m.walks[part].run(ctx, u, spending, func(tiles []alphabet.Tile) bool {
		for i, v := range m.fields[part] {
			record[i] = byte(tiles[v])
		}
		addErr = sorter.Add(ctx, record)
		return addErr == nil
	})
	if err = cmp.Or(addErr, err); err != nil {
		return nil, err
	}
	return sorter.Sorted(ctx)
}

type join struct {
	*meet
	parts  [2]spill.Stream
	bottom []byte // the next record of the bottom part
	group  []byte // the bottom records that share the present top's middle
	tiles  []alphabet.Tile
	emit   func([]alphabet.Tile) bool
	count  int64
}

// run pairs each top with its group. If ctx pauses it, tiles holds the top that is next.
func (j *join) run(ctx context.Context) (paused bool, err error) {
	if j.bottom, err = j.parts[1](); err != nil {
		return false, err
	}
	for {
		top, err := j.parts[0]()
		if err == nil && top != nil {
			err = j.gather(top[:len(j.shared)])
		}
		if err != nil || top == nil {
			return false, err
		}
		j.read(0, top)
		if outcome.Poll(ctx) != nil {
			return true, nil
		}
		for bottom := range slices.Chunk(j.group, len(j.fields[1])) {
			j.read(1, bottom)
			if !j.columnsFit() || j.spec.Kind&Double != 0 && j.repeats(j.tiles) {
				continue
			}
			j.count++
			if j.emit != nil && !j.emit(j.tiles) {
				return false, nil
			}
		}
	}
}

func (j *join) gather(middle []byte) (err error) {
	if bytes.HasPrefix(j.group, middle) {
		return nil
	}
	j.group = j.group[:0]
	for err == nil && j.bottom != nil && bytes.Compare(j.bottom[:len(middle)], middle) <= 0 {
		if bytes.HasPrefix(j.bottom, middle) {
			j.group = append(j.group, j.bottom...)
		}
		j.bottom, err = j.parts[1]()
	}
	return err
}

func (j *join) read(part int, record []byte) {
	for i, v := range j.fields[part] {
		j.tiles[v] = alphabet.Tile(record[i])
	}
}

// columnsFit checks the lines that run through both parts.
func (j *join) columnsFit() bool {
	word := make([]alphabet.Tile, 0, MaxSize)
	for i := j.spec.Rows; i < len(j.lines); i++ {
		if _, listed := j.lines[i].words.IndexTiles(j.lines[i].spell(word, j.tiles)); !listed {
			return false
		}
	}
	return true
}
