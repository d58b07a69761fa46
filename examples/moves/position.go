package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
)

// newGame reads the rules and the words. Where no score is wanted, any board and any alphabet will do.
func newGame(env *cli.Env, words *cli.Words, rulesPath string, g *grid.Grid, scored bool) (*play.Game, error) {
	rules, err := words.GameRules(env, rulesPath)
	if err != nil {
		return nil, err
	}
	if !scored {
		rules.Board = slices.Repeat([][]play.Premium{make([]play.Premium, g.Cols())}, g.Rows())
	}
	if rows, cols := len(rules.Board), len(rules.Board[0]); rows != g.Rows() || cols != g.Cols() {
		return nil, fmt.Errorf("the board is %dx%d, and the rules score one of %dx%d: give its premiums with -rules",
			g.Rows(), g.Cols(), rows, cols)
	}
	d, err := words.DAWG(env)
	if err != nil {
		return nil, err
	}
	if rulesPath == "" {
		rules.Tiles = slices.DeleteFunc(rules.Tiles, func(kind play.TileKind) bool {
			return !slices.Contains(d.Alphabet().Spec().Tiles, kind.Letters)
		})
	}
	return play.New(d, rules)
}

func readBoard(game *play.Game, g *grid.Grid, scored bool) (*play.Board, error) {
	var placed []play.Placement
	for p, cell := range g.Cells() {
		letters, blank := strings.CutPrefix(cell.Text, "?")
		tiles, err := game.Alphabet().Encode(letters)
		if err != nil || len(tiles) > 1 || blank && len(tiles) == 0 || cell.Kind != grid.Open || cell.Choices != "" {
			return nil, fmt.Errorf("%s: a square holds . or one tile of the alphabet, or a blank as in (?E)",
				g.Locate(p))
		}
		if len(tiles) == 0 {
			continue
		}
		if err := checkValues(game, tiles, scored && !blank); err != nil {
			return nil, fmt.Errorf("%s: %w", g.Locate(p), err)
		}
		placed = append(placed, play.Placement{Row: p.Row, Col: p.Col, Tile: tiles[0], Blank: blank})
	}
	board := game.NewBoard()
	return board, board.Put(placed...)
}

func readRack(game *play.Game, tiles string, scored bool) (play.Rack, error) {
	rack, err := game.ParseRack(tiles)
	if err != nil {
		return rack, err
	}
	return rack, checkValues(game, rack.Tiles, scored)
}

// checkValues refuses to score tiles that the rules do not have.
func checkValues(game *play.Game, tiles []alphabet.Tile, scored bool) error {
	if !scored {
		return nil
	}
	var valued []alphabet.Tile
	for _, kind := range game.Rules().Tiles {
		valued, _ = game.Alphabet().Append(valued, kind.Letters) // the game has checked them
	}
	for _, t := range tiles {
		if !slices.Contains(valued, t) {
			return fmt.Errorf("the rules give %s no value: name others with -rules", game.Alphabet().Letter(t))
		}
	}
	return nil
}
