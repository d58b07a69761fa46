package main

import (
	"slices"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
)

// empty marks a square without a tile.
const empty = alphabet.Tile(alphabet.MaxTiles)

type board [][]alphabet.Tile

func (b board) transposed() board {
	t := make(board, len(b[0]))
	for _, row := range b {
		for col, tile := range row {
			t[col] = append(t[col], tile)
		}
	}
	return t
}

// A play is a word with its first square, counted from 0.
type play struct {
	row, col int
	down     bool
	word     string
}

// A rack counts each tile, and at empty the blanks.
type rack [alphabet.MaxTiles + 1]int

// plays returns every legal play. The first of a game covers the centre.
func plays(d *dawg.DAWG, b board, r rack) []play {
	turned := b.transposed()
	all := across(d, b, turned, r)
	for _, p := range across(d, turned, b, r) {
		all = append(all, play{p.col, p.row, true, p.word})
	}
	return all
}

func across(d *dawg.DAWG, rows, columns board, r rack) (found []play) {
	opening := !slices.ContainsFunc(slices.Concat(rows...), func(t alphabet.Tile) bool { return t != empty })
	for row, tiles := range rows {
		l := line{tiles: tiles, rack: r}
		for col, column := range columns {
			above, below := run(column, row)
			allowed, touches := d.Alphabet().All(), len(above)+len(below) > 0
			if touches {
				allowed = d.Between(above, below)
			}
			l.allowed = append(l.allowed, allowed)
			l.connects = append(l.connects, touches || tiles[col] != empty || opening && row == len(rows)/2 && col == len(columns)/2)
		}
		for col := range tiles {
			if col == 0 || tiles[col-1] == empty {
				l.emit = func() { found = append(found, play{row, col, false, d.Alphabet().Decode(l.word)}) }
				l.extend(d.Root(), col, false, false)
			}
		}
	}
	return found
}

// run returns the tiles that touch square at from before and from after.
func run(tiles []alphabet.Tile, at int) (before, after []alphabet.Tile) {
	from, to := at, at+1
	for from > 0 && tiles[from-1] != empty {
		from--
	}
	for to < len(tiles) && tiles[to] != empty {
		to++
	}
	return tiles[from:at], tiles[at+1 : to]
}

// A line is one row with its cross-checks.
type line struct {
	tiles    []alphabet.Tile
	allowed  []alphabet.Set
	connects []bool
	rack     rack
	word     []alphabet.Tile
	emit     func()
}

// extend goes on with the word so far at col.
func (l *line) extend(c dawg.Cursor, col int, placed, connected bool) {
	open := col == len(l.tiles) || l.tiles[col] == empty
	if open && placed && connected && c.Final() && len(l.word) > 1 {
		l.emit()
	}
	if col == len(l.tiles) {
		return
	}
	choices := alphabet.SetOf(l.tiles[col])
	if open {
		choices = l.allowed[col]
	}
	for t := range (choices & c.Next()).All() {
		spent, cost := t, 0
		if open {
			cost = 1
			if l.rack[t] == 0 {
				spent = empty
			}
		}
		if l.rack[spent] >= cost {
			next, _ := c.Step(t)
			l.rack[spent], l.word = l.rack[spent]-cost, append(l.word, t)
			l.extend(next, col+1, placed || open, connected || l.connects[col])
			l.rack[spent], l.word = l.rack[spent]+cost, l.word[:len(l.word)-1]
		}
	}
}
