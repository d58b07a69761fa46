// Queens places n queens on a chessboard so that none attacks another.
package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/internal/cli"
)

const maxQueens = 1000

func main() { cli.Main("queens", run) }

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags("[-count] N")
	count := flags.Bool("count", false, "print only the number of placements")
	args, err := env.Parse(flags)
	if err != nil {
		return err
	}
	n, _ := strconv.Atoi(strings.Join(args, " "))
	if n < 1 || n > maxQueens {
		return fmt.Errorf("give the number of queens, from 1 to %d", maxQueens)
	}

	m := csp.NewModel()
	columns := m.Ranges(n, 0, n-1) // of the queen in each row
	up, down := make([]int, n), make([]int, n)
	for row := range n {
		up[row], down[row] = row, -row
	}
	err = m.Post(csp.AllDifferent(columns...), csp.AllDifferentShifted(columns, up), csp.AllDifferentShifted(columns, down))
	if err != nil {
		return err
	}

	done := env.Busy()
	if *count {
		total, err := m.Count(ctx, csp.Options{})
		if done(); err == nil {
			fmt.Fprintln(env.Stdout, total)
		}
		return err
	}
	solution, err := m.Solve(ctx, csp.Options{Value: csp.Shuffled, Restarts: csp.Luby(100)})
	if done(); err != nil {
		return err
	}
	for _, column := range solution.Values(columns) {
		fmt.Fprintln(env.Stdout, strings.Repeat(".", column)+"Q"+strings.Repeat(".", n-1-column))
	}
	return nil
}
