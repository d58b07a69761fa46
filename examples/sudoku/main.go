// Sudoku solves the puzzles in a file: 81 cells each, on one line or several,
// with . or 0 for an empty cell. It prints each solution on a line. It uses only the
// public API and golang.org/x/text, so it can be copied into any module.
//
// It exits 0 if all have a solution, 1 if not, 2 on bad input, and 3 after Ctrl-C.
package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"unicode"

	textunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/sator-go/sator/csp"
)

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

func solveAll(ctx context.Context, cells []int, out io.Writer) (verdict error) {
	for i := 0; i < len(cells); i += 81 {
		solution, err := solve(ctx, cells[i:i+81])
		if errors.Is(err, csp.ErrImpossible) {
			solution = "no solution"
			verdict = fmt.Errorf("puzzle %d: %w", i/81+1, err)
		} else if err != nil {
			return err
		}
		fmt.Fprintln(out, solution)
	}
	return verdict
}

// readText takes gzip, UTF-16 and any line end.
func readText(r io.Reader) (text string, err error) {
	const limit = 64 << 20
	buffered := bufio.NewReader(r)
	r = buffered
	if start, _ := buffered.Peek(2); string(start) == "\x1f\x8b" {
		if r, err = gzip.NewReader(buffered); err != nil {
			return "", err
		}
	}
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if err != nil {
		return "", err
	}
	if len(data) > limit {
		return "", fmt.Errorf("larger than the limit of %d MiB", limit>>20)
	}
	data, _, err = transform.Bytes(textunicode.BOMOverride(transform.Nop), bytes.TrimRight(data, "\x1a"))
	// Without its mark, UTF-16 of these characters is ASCII with NULs between.
	return strings.NewReplacer("\x00", "", "\ufeff", "", "\r\n", "\n", "\r", "\n").Replace(string(data)), err
}

func read(r io.Reader) (cells []int, err error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	for number, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		for column, c := range []rune(line) {
			switch {
			case c >= '0' && c <= '9':
				cells = append(cells, int(c-'0'))
			case c == '.' || c == '_':
				cells = append(cells, 0)
			case !unicode.IsSpace(c) && !strings.ContainsRune("|+-,;", c):
				return nil, fmt.Errorf("line %d, column %d: %q is neither a digit nor an empty cell",
					number+1, column+1, c)
			}
		}
	}
	if len(cells) == 0 || len(cells)%81 != 0 {
		return nil, fmt.Errorf("puzzle %d has %d cells, not 81", len(cells)/81+1, len(cells)%81)
	}
	return cells, nil
}

func readFile(path string, stdin io.Reader) ([]int, error) {
	if path == "-" {
		return read(stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return read(file)
}

func run(ctx context.Context, args []string, stdin io.Reader, out, errs io.Writer) (status int) {
	flags := flag.NewFlagSet("sudoku FILE", flag.ContinueOnError)
	flags.SetOutput(errs)
	if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil || flags.NArg() != 1 {
		fmt.Fprintln(errs, "sudoku: give one file of puzzles, or - for stdin")
		return 2
	}
	cells, err := readFile(flags.Arg(0), stdin)
	if err != nil {
		fmt.Fprintf(errs, "sudoku: %s: %v\n", flags.Arg(0), err)
		return 2
	}
	err = solveAll(ctx, cells, out)
	if err == nil {
		return 0
	}
	fmt.Fprintln(errs, "sudoku:", err)
	if errors.Is(err, csp.ErrImpossible) {
		return 1
	}
	return 3
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}
