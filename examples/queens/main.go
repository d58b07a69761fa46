// Queens places n queens on a chessboard so that none attacks another. It uses only
// the public API, so it can be copied into any module.
//
// It exits 0 with an answer, 1 if there is none, 2 on bad usage, and 3 after Ctrl-C.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"

	"github.com/sator-go/sator/csp"
)

const maxQueens = 1000

// model returns the problem, and a variable for the column of the queen in each row.
func model(n int) (*csp.Model, []csp.Var, error) {
	m := csp.NewModel()
	columns := m.Ranges(n, 0, n-1)
	up, down := make([]int, n), make([]int, n)
	for row := range n {
		up[row], down[row] = row, -row
	}
	err := m.Post(
		csp.AllDifferent(columns...), csp.AllDifferentShifted(columns, up), csp.AllDifferentShifted(columns, down),
	)
	return m, columns, err
}

func solve(ctx context.Context, out io.Writer, n int, count bool) error {
	m, columns, err := model(n)
	if err != nil {
		return err
	}
	if count {
		total, err := m.Count(ctx, csp.Options{})
		if err == nil {
			fmt.Fprintln(out, total)
		}
		return err
	}
	solution, err := m.Solve(ctx, csp.Options{Value: csp.Shuffled, Restarts: csp.Luby(100)})
	if err != nil {
		return err
	}
	for _, column := range solution.Values(columns) {
		fmt.Fprintln(out, strings.Repeat(".", column)+"Q"+strings.Repeat(".", n-1-column))
	}
	return nil
}

func run(ctx context.Context, args []string, out, errs io.Writer) (status int) {
	flags := flag.NewFlagSet("queens [-count] N", flag.ContinueOnError)
	flags.SetOutput(errs)
	count := flags.Bool("count", false, "print only the number of placements")
	err := flags.Parse(args)
	n, _ := strconv.Atoi(flags.Arg(0)) // anything else is 0, and is refused below
	if err == nil && flags.NArg() > 0 {
		err = flags.Parse(flags.Args()[1:]) // the flag may come after N
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil || flags.NArg() > 0 || n < 1 || n > maxQueens:
		fmt.Fprintf(errs, "queens: give the number of queens, from 1 to %d\n", maxQueens)
		return 2
	}
	err = solve(ctx, out, n, *count)
	if err == nil {
		return 0
	}
	fmt.Fprintln(errs, "queens:", err)
	if errors.Is(err, csp.ErrImpossible) {
		return 1
	}
	return 3
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}
