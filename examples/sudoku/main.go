// Sudoku solves the puzzles in a file: 81 cells each, on one line or several,
// with . or 0 for an empty cell. It prints each solution on a line.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/internal/cli"
	"github.com/sator-go/sator/internal/text"
)

func main() { cli.Main("sudoku", run) }

func run(ctx context.Context, env *cli.Env) error {
	args, err := env.Parse(env.Flags("FILE"))
	if err != nil {
		return err
	}
	if len(args) != 1 {
		return errors.New("give one file of puzzles, or - for stdin")
	}
	cells, err := cli.Read(env, args[0], read)
	if err != nil {
		return err
	}
	var status error
	for i := 0; i < len(cells); i += 81 {
		solution, err := solve(ctx, cells[i:i+81])
		if errors.Is(err, csp.ErrImpossible) {
			solution, status = "no solution", fmt.Errorf("puzzle %d: %w", i/81+1, err)
		} else if err != nil {
			return err
		}
		fmt.Fprintln(env.Stdout, solution)
	}
	return status
}

func solve(ctx context.Context, givens []int) (string, error) {
	m := csp.NewModel()
	var cells []csp.Var
	var houses [27][]csp.Var // rows, columns and boxes
	for i, given := range givens {
		lo, hi := given, given
		if given == 0 {
			lo, hi = 1, 9
		}
		cells = append(cells, m.Range(lo, hi))
		for _, house := range []int{i / 9, 9 + i%9, 18 + i/27*3 + i%9/3} {
			houses[house] = append(houses[house], cells[i])
		}
	}
	for _, house := range houses {
		if err := m.Post(csp.AllDifferent(house...)); err != nil {
			return "", err
		}
	}
	solution, err := m.Solve(ctx, csp.Options{})
	if err != nil {
		return "", err
	}
	digits := make([]byte, len(cells))
	for i, digit := range solution.Values(cells) {
		digits[i] = '0' + byte(digit)
	}
	return string(digits), nil
}

func read(r io.Reader) (cells []int, err error) {
	const limit = 64 << 20
	data, err := text.ReadAll(r, limit)
	if err == nil {
		data, _, err = text.Decode(data, nil)
	}
	if err != nil {
		return nil, err
	}
	for number, line := range strings.Split(string(data), "\n") {
		line, _, _ = strings.Cut(line, "#")
		for column, c := range []rune(line) {
			switch {
			case c >= '0' && c <= '9':
				cells = append(cells, int(c-'0'))
			case c == '.' || c == '_':
				cells = append(cells, 0)
			case !unicode.IsSpace(c) && !strings.ContainsRune("|+-,;", c):
				return nil, fmt.Errorf("line %d, column %d: %q is neither a digit nor an empty cell", number+1, column+1, c)
			}
		}
	}
	if len(cells) == 0 || len(cells)%81 != 0 {
		return nil, fmt.Errorf("puzzle %d has %d cells, not 81", len(cells)/81+1, len(cells)%81)
	}
	return cells, nil
}
