package main

import (
	"fmt"

	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/internal/text"
)

// These are the types of games-types.d.ts.
type (
	tile struct {
		Row, Col int
		Letter   string
		Blank    bool
	}
	moveView struct {
		Text, Word      string
		Score, Row, Col int
		Down            bool
		Tiles           []tile
	}
	playerView struct {
		Name, Rack string
		Score      int
	}
	turnView struct {
		Kind, Tiles          string
		Move                 *moveView `json:",omitempty"`
		Player, Score, Total int
	}
	matchView struct {
		Winners       []int
		Players       []playerView
		ToMove, InBag int
		Over          bool
		Tiles         []tile
		Premiums      [][]play.Premium
		Turns         []turnView
	}
)

func (t *table) placements(tiles []tile) (placed []play.Placement, err error) {
	for _, each := range tiles {
		encoded, err := t.game.Alphabet().Encode(each.Letter)
		if err != nil || len(encoded) != 1 {
			return nil, fmt.Errorf("the letter %s is no tile of this game", text.Excerpt(each.Letter))
		}
		placed = append(placed, play.Placement{Row: each.Row, Col: each.Col, Tile: encoded[0], Blank: each.Blank})
	}
	return placed, nil
}

func (t *table) viewTile(p play.Placement) tile {
	return tile{p.Row, p.Col, t.game.Alphabet().Letter(p.Tile), p.Blank}
}

func (t *table) viewMove(m play.Move) *moveView {
	v := &moveView{Text: m.String(), Word: m.Word(), Score: m.Score, Row: m.Row, Col: m.Col, Down: m.Down}
	for p := range m.Placements() {
		v.Tiles = append(v.Tiles, t.viewTile(p))
	}
	return v
}

func (t *table) viewMatch(m *play.Match) matchView {
	v := matchView{ToMove: m.ToMove(), InBag: m.InBag(), Over: m.Over(), Winners: append([]int{}, m.Winners()...)}
	for _, p := range m.Players() {
		v.Players = append(v.Players, playerView{p.Name, t.game.FormatRack(p.Rack), p.Score})
	}
	board := m.Board()
	for row, premiums := range t.rules.Board {
		var factors []play.Premium
		for col, premium := range premiums {
			factors = append(factors, play.Premium{Letter: max(premium.Letter, 1), Word: max(premium.Word, 1)})
			if p, isCovered := board.At(row, col); isCovered {
				v.Tiles = append(v.Tiles, t.viewTile(p))
			}
		}
		v.Premiums = append(v.Premiums, factors)
	}
	for _, turn := range m.Turns() {
		v.Turns = append(v.Turns, t.viewTurn(turn))
	}
	return v
}

func (t *table) viewTurn(turn play.Turn) turnView {
	v := turnView{Kind: turn.Kind.String(), Tiles: t.game.FormatRack(turn.Tiles)}
	v.Player, v.Score, v.Total = turn.Player, turn.Score, turn.Total
	if turn.Move.Len() > 0 {
		v.Move = t.viewMove(turn.Move)
	}
	return v
}
