package cli

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/grid/sheet"
	"github.com/sator-go/sator/internal/atomicfile"
)

// ReadPuzzle reads a puzzle in any format, and passes on its warnings.
func (e *Env) ReadPuzzle(path string) (*grid.Puzzle, error) {
	return Read(e, path, func(r io.Reader) (*grid.Puzzle, error) {
		p, report, err := puzzlefile.Read(r)
		e.Report(path, report)
		return p, err
	})
}

// WritePuzzle writes a puzzle in the format of path's extension, or for "" or "-" as text to stdout.
func (e *Env) WritePuzzle(path string, p *grid.Puzzle) error {
	if path == "" || path == "-" {
		_, err := puzzlefile.Write(e.Stdout, puzzlefile.Text, p) // whoever reads a screen sees what is there
		return err
	}
	report, err := puzzlefile.WriteFile(path, p)
	e.Report(path, report)
	return err
}

// WriteSheet writes a page to print.
func (e *Env) WriteSheet(path string, p *grid.Puzzle, opts sheet.Options) error {
	var page bytes.Buffer
	report, err := sheet.Write(&page, p, opts)
	e.Report(path, report)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.WriteFile(path, page.Bytes())
}

// Report passes on the warnings about a file.
func (e *Env) Report(path string, report grid.Report) {
	for _, warning := range report.Warnings {
		e.Warn("%s: warning: %s", Label(path), warning)
	}
}

// PatternFlags adds -size, -entries, -symmetry and -seed.
func PatternFlags(flags *flag.FlagSet) *grid.Spec {
	spec := &grid.Spec{Rows: 15}
	flags.Func("size", "side `N` of a new pattern, or ROWSxCOLS (default 15)", func(value string) error {
		return parseSize(value, &spec.Rows, &spec.Cols, grid.MaxSide)
	})
	flags.IntVar(&spec.Words, "entries", 0, "at most `N` entries in a new pattern (default: as in newspapers)")
	symmetryHelp := "`NAME`: half-turn, quarter-turn, mirror, flip, diagonal or none (default half-turn)"
	flags.Func("symmetry", symmetryHelp, func(name string) (err error) {
		spec.Symmetry, err = grid.ParseSymmetry(name)
		return err
	})
	flags.Uint64Var(&spec.Seed, "seed", 0, "seed `N`; the same seed gives the same output")
	return spec
}

func parseSize(value string, rows, cols *int, most int) error {
	first, second, _ := strings.Cut(strings.ToLower(value), "x")
	*rows, _ = strconv.Atoi(first)
	*cols, _ = strconv.Atoi(cmp.Or(second, first))
	if min(*rows, *cols) < 1 || max(*rows, *cols) > most {
		return fmt.Errorf("each side must be 1 to %d", most)
	}
	return nil
}
