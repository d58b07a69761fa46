package square

import (
	"bytes"
	"context"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/square/internal/spill"
)

// A join pairs the sorted top and bottom parts of a [meet] that have the same middle.
type join struct {
	*meet
	tops, bottoms spill.Stream
	columns       []*automaton
	cursors       []int  // of each column, after the present top
	bottom        []byte // the next record of the bottom part
	group         []byte // the bottom records that share the present top's middle
	tiles         []alphabet.Tile
	count         int64
}

func newJoin(m *meet, downwards *walk) *join {
	rows, cols := m.spec.Rows, m.spec.Cols
	return &join{
		meet: m, columns: downwards.automata[rows:][:cols],
		cursors: make([]int, cols), tiles: make([]alphabet.Tile, len(m.tiles)),
	}
}

// run pairs each top with its group. If ctx pauses it, tiles holds the top that is next.
func (j *join) run(ctx context.Context, emit func([]alphabet.Tile) bool) (paused bool, err error) {
	if j.bottom, err = j.bottoms(); err != nil {
		return false, err
	}
	for {
		top, err := j.tops()
		if err == nil && top != nil {
			err = j.gather(top[:len(j.shared)])
		}
		if err != nil || top == nil {
			return false, err
		}
		j.read(j.topFields, top)
		if outcome.Poll(ctx) != nil {
			return true, nil //nolint:nilerr // a pause is no error
		}
		if len(j.group) > 0 && !j.pair(emit) {
			return false, nil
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
		j.bottom, err = j.bottoms()
	}
	return err
}

func (j *join) read(fields []int, record []byte) {
	for i, v := range fields {
		j.tiles[v] = alphabet.Tile(record[i])
	}
}

// pair tries the present top with each bottom of its group, and reports whether to go on.
func (j *join) pair(emit func([]alphabet.Tile) bool) bool {
	for col, a := range j.columns {
		j.cursors[col] = a.root
		for row := range j.topRows {
			j.cursors[col] = a.step(j.cursors[col], j.spec.Rows-row, j.tiles[j.at(row, col)])
		}
	}
	for bottom := range slices.Chunk(j.group, len(j.bottomFields)) {
		if !j.columnsEndIn(bottom[len(j.shared):]) {
			continue
		}
		j.read(j.bottomFields, bottom)
		if !j.diagonalsFit() || j.spec.Kind&Double != 0 && j.repeats(j.tiles) {
			continue
		}
		j.count++
		if emit != nil && !emit(j.tiles) {
			return false
		}
	}
	return true
}

// columnsEndIn reports whether the rows below the middle complete every column.
func (j *join) columnsEndIn(below []byte) bool {
	for col, a := range j.columns {
		state, remaining := j.cursors[col], j.spec.Rows-j.topRows
		for i := col; i < len(below); i += len(j.columns) {
			t := alphabet.Tile(below[i])
			if !a.ahead(state, 0).Has(t) {
				return false
			}
			state = a.step(state, remaining, t)
			remaining--
		}
	}
	return true
}

func (j *join) diagonalsFit() bool {
	word := make([]alphabet.Tile, 0, MaxSize)
	for i := j.spec.Rows + j.spec.Cols; i < len(j.lines); i++ {
		if _, listed := j.lines[i].words.IndexTiles(j.lines[i].spell(word, j.tiles)); !listed {
			return false
		}
	}
	return true
}
