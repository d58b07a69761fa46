package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

func (j *job) setOrder(first string) error {
	j.order = map[string]wordlist.Order{"word": wordlist.WordFirst, "clue": wordlist.ClueFirst}[first]
	if j.order == wordlist.AnyOrder {
		return errors.New("it must be word or clue")
	}
	return nil
}

// readClues reads a file of words with their clues, and says how.
func (j *job) readClues(path string) (entries []wordlist.Clued, title string, err error) {
	var report wordlist.ClueReport
	entries, err = cli.Read(j.env, path, func(r io.Reader) (entries []wordlist.Clued, err error) {
		opts := wordlist.ClueOptions{Encoding: j.words.Encoding(), Order: j.order, Layout: j.words.TakeLayout()}
		entries, report, err = wordlist.ReadClues(r, opts)
		return entries, err
	})
	if err != nil {
		return nil, "", err
	}
	j.env.Warn("%s: read as %s", cli.Label(path), report.Layout)
	j.env.Warn("%s: the first word is %q, and its clue %q", cli.Label(path), entries[0].Word, entries[0].Clue)
	if report.Title != "" {
		j.env.Warn("%s: took %q for the title", cli.Label(path), report.Title)
	}
	j.env.Report(path, grid.Report{Warnings: report.Warnings})
	return entries, report.Title, nil
}

func (j *job) crissCross(ctx context.Context) (*grid.Puzzle, error) {
	entries, title, err := j.readClues(j.only)
	if err != nil {
		return nil, err
	}
	words := make([]string, len(entries))
	for i, e := range entries {
		words[i] = e.Word
	}
	rows, cols := 0, 0
	if cli.Given(j.flags, "size") {
		rows, cols = j.pattern.Rows, j.pattern.Cols
	}
	layout, err := last(j, compose.CrissCross(ctx, words, rows, cols, j.opts))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cli.Label(j.only), err)
	}
	for _, u := range layout.Unplaced {
		j.env.Warn("not placed: %q, on line %d, %s", words[u.Index], entries[u.Index].Line, u.Reason)
	}
	g, placed := layout.Grid, len(words)-len(layout.Unplaced)
	j.env.Warn("%d of %d words in %dx%d, with %d crossings", placed, len(words), g.Rows(), g.Cols(), layout.Crossings)
	if j.format == puzzlefile.HTML || j.format == puzzlefile.SVG {
		g = layout.OnPaper()
	}
	puzzle := &grid.Puzzle{Grid: g, Title: title}
	for i, slot := range layout.Slots {
		if slot.Cells != nil {
			puzzle.SetClue(slot, entries[i].Clue)
			if lengths := wordlist.Enumeration(entries[i].Word); strings.ContainsAny(lengths, ",-") {
				puzzle.SetEnumeration(slot, lengths)
			}
		}
	}
	return puzzle, nil
}
