package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play"
)

// A line is a word with its first square, counted from 0.
type line struct {
	row, col int
	down     bool
	word     []alphabet.Tile
	score    int
}

func (l line) direction() string {
	if l.down {
		return "down"
	}
	return "across"
}

// findLines returns the words that a rack can lay: those across by rows, then those down by columns.
func findLines(ctx context.Context, board *play.Board, rack play.Rack) ([]line, error) {
	var lines []line
	for m := range board.DistinctMoves(rack) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		lines = append(lines, line{m.Row, m.Col, m.Down, m.Tiles(), m.Score})
		if m.Down || m.Len() > 1 {
			continue
		}
		// One tile that makes two words has a line for each.
		for p := range m.Placements() {
			if l := wordDown(board, p, m.Score); len(l.word) > 1 {
				lines = append(lines, l)
			}
		}
	}
	slices.SortFunc(lines, compareLines)
	return lines, nil
}

// wordDown returns the line down through a new tile.
func wordDown(board *play.Board, p play.Placement, score int) line {
	l := line{p.Row, p.Col, true, []alphabet.Tile{p.Tile}, score}
	for above, ok := board.At(p.Row-1, p.Col); ok; above, ok = board.At(above.Row-1, p.Col) {
		l.row = above.Row
		l.word = slices.Insert(l.word, 0, above.Tile)
	}
	for below, ok := board.At(p.Row+1, p.Col); ok; below, ok = board.At(below.Row+1, p.Col) {
		l.word = append(l.word, below.Tile)
	}
	return l
}

func compareLines(a, b line) int {
	byRow, byCol := cmp.Compare(a.row, b.row), cmp.Compare(a.col, b.col)
	byPlace := cmp.Or(byRow, byCol)
	if a.down {
		byPlace = cmp.Or(byCol, byRow)
	}
	return cmp.Or(cmp.Compare(a.direction(), b.direction()), byPlace, slices.Compare(a.word, b.word))
}
