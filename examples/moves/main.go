// Moves lists the legal plays of a Scrabble-style game, given a board as a text
// grid and a rack with ? for a blank. Each line gives a play's row, column,
// direction and word, and with -scores its score. On the board, (?E) is a blank
// that stands for E.
package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
)

func main() { cli.Main("moves", list) }

func list(ctx context.Context, env *cli.Env) error {
	flags := env.Flags("[flags] BOARD RACK\n\n" +
		"BOARD is a text grid, in which (?E) is a blank that stands for E. RACK has ? for a blank.")
	words := cli.GameWordFlags(flags)
	scores := flags.Bool("scores", false, "add each move's score")
	best := flags.Int("n", 0, "print only the best `N` moves, best first")
	rulesPath := cli.GameRulesFlag(flags)
	args, err := env.Parse(flags)
	if err != nil {
		return err
	}
	if len(args) != 2 {
		return errors.New("give a board file and a rack; -h lists the flags")
	}
	if cli.Given(flags, "n") && *best < 1 {
		return errors.New("-n must be 1 or more")
	}
	g, err := cli.Read(env, args[0], grid.Read)
	if err != nil {
		return err
	}
	scored := *scores || *best > 0
	game, err := newGame(env, words, *rulesPath, g, scored)
	if err != nil {
		return err
	}
	board, err := readBoard(game, g, scored)
	if err != nil {
		return fmt.Errorf("%s: %w", cli.Label(args[0]), err)
	}
	rack, err := readRack(game, args[1], scored)
	if err != nil {
		return fmt.Errorf("rack: %w", err)
	}
	lines, err := findLines(ctx, board, rack)
	if err != nil {
		return err
	}
	if *best > 0 {
		slices.SortStableFunc(lines, func(a, b line) int { return cmp.Compare(b.score, a.score) })
		lines = lines[:min(*best, len(lines))]
	}
	return write(env, game, lines, *scores)
}

func write(env *cli.Env, game *play.Game, lines []line, scores bool) error {
	if len(lines) == 0 {
		return cli.Exit(cli.Impossible)
	}
	out := bufio.NewWriter(env.Stdout)
	for _, l := range lines {
		fmt.Fprintf(out, "%d %d %s %s", l.row+1, l.col+1, l.direction(), game.Alphabet().Decode(l.word))
		if scores {
			fmt.Fprintf(out, " %d", l.score)
		}
		fmt.Fprintln(out)
	}
	return out.Flush()
}
