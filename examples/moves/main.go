// Moves lists the legal plays of a Scrabble-style game, given a board as a text
// grid and a rack with ? for a blank. Each line gives a play's row, column,
// direction and word.
package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
)

func main() { cli.Main("moves", list) }

func list(_ context.Context, env *cli.Env) error {
	flags := env.Flags("[flags] BOARD RACK")
	words := cli.WordFlags(flags)
	args, err := env.Parse(flags)
	if err != nil {
		return err
	}
	if len(args) != 2 {
		return errors.New("give a board file and a rack; -h lists the flags")
	}
	g, err := cli.Read(env, args[0], grid.Read)
	if err != nil {
		return err
	}
	d, err := words.DAWG(env)
	if err != nil {
		return err
	}
	b, err := readBoard(g, d.Alphabet())
	if err != nil {
		return fmt.Errorf("%s: %w", cli.Label(args[0]), err)
	}
	r, err := readRack(args[1], d.Alphabet())
	if err != nil {
		return fmt.Errorf("rack: %w", err)
	}
	var out strings.Builder
	for _, p := range plays(d, b, r) {
		direction := "across"
		if p.down {
			direction = "down"
		}
		fmt.Fprintln(&out, p.row+1, p.col+1, direction, p.word)
	}
	if out.Len() == 0 {
		return cli.Exit(cli.Impossible)
	}
	_, err = fmt.Fprint(env.Stdout, out.String())
	return err
}

func readBoard(g *grid.Grid, abc *alphabet.Alphabet) (board, error) {
	b := make(board, g.Rows())
	for p, cell := range g.Cells() {
		tiles, err := abc.Encode(cell.Text)
		if err != nil || len(tiles) > 1 || cell.Kind != grid.Open || cell.Choices != "" {
			return nil, fmt.Errorf("%s: a square holds . or one tile of the alphabet", g.Locate(p))
		}
		if len(tiles) == 0 {
			tiles = append(tiles, empty)
		}
		b[p.Row] = append(b[p.Row], tiles[0])
	}
	return b, nil
}

func readRack(letters string, abc *alphabet.Alphabet) (r rack, err error) {
	r[empty] = strings.Count(letters, "?")
	tiles, err := abc.Encode(strings.ReplaceAll(letters, "?", ""))
	for _, t := range tiles {
		r[t]++
	}
	return r, err
}
