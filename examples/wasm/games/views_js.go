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
	choiceView struct {
		Kind, Tiles string
		Move        *moveView `json:",omitempty"`
	}
	positionView struct {
		CGP, Rack, Unseen string
		Player, InBag     int
		Scores            []int
		Tiles             []tile
	}
	turnView struct {
		choiceView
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
	v.Tiles = t.viewBoard(m.Board())
	for _, premiums := range t.rules.Board {
		var factors []play.Premium
		for _, premium := range premiums {
			factors = append(factors, play.Premium{Letter: max(premium.Letter, 1), Word: max(premium.Word, 1)})
		}
		v.Premiums = append(v.Premiums, factors)
	}
	for _, turn := range m.Turns() {
		v.Turns = append(v.Turns, turnView{t.viewChoice(turn), turn.Player, turn.Score, turn.Total})
	}
	return v
}

func (t *table) viewBoard(board *play.Board) (tiles []tile) {
	for row, premiums := range t.rules.Board {
		for col := range premiums {
			if p, isCovered := board.At(row, col); isCovered {
				tiles = append(tiles, t.viewTile(p))
			}
		}
	}
	return tiles
}

func (t *table) viewPosition(p *play.Position) positionView {
	return positionView{
		CGP: p.String(), Rack: t.game.FormatRack(p.Rack()), Unseen: t.game.FormatRack(p.Unseen()),
		Player: p.Player(), InBag: p.InBag(), Scores: p.Scores(), Tiles: t.viewBoard(p.Board()),
	}
}

func (t *table) viewChoice(turn play.Turn) choiceView {
	v := choiceView{Kind: turn.Kind.String(), Tiles: t.game.FormatRack(turn.Tiles)}
	if turn.Move.Len() > 0 {
		v.Move = t.viewMove(turn.Move)
	}
	return v
}
