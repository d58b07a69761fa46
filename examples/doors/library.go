package main

import (
	"context"
	"errors"
	"io"
	"iter"
	"os"
	"strings"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/dawg/wordplay"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/sat"
	"github.com/sator-go/sator/square"
)

// This file does each feature as a Go program would.

func errorOf[T any](_ T, err error) error { return err }

// drain takes up to so many results of a stream, or all for -1. It fails if there is none.
func drain[T any](results iter.Seq2[T, error], most int) error {
	outcome := errors.New("no result")
	for _, outcome = range results {
		if most--; outcome != nil || most == 0 {
			break
		}
	}
	return outcome
}

func onList(job func(*wordlist.List) error) error {
	list, _, err := wordlist.ReadFile("words.txt", wordlist.Options{})
	if err != nil {
		return err
	}
	return job(list)
}

func readList(context.Context, int) error { return onList(func(*wordlist.List) error { return nil }) }

func compileList(context.Context, int) error {
	return onList(func(list *wordlist.List) error { return errorOf(dawg.FromList(list)) })
}

func findThemes(context.Context, int) error {
	return onList(func(list *wordlist.List) error { return errorOf(wordplay.Hiding(list, "ear")) })
}

func matchPattern(_ context.Context, times int) error {
	words, err := game.DAWG().Match(patternFor(times))
	if err == nil {
		words(func(string) bool { return true })
	}
	return err
}

func newFiller() *fill.Filler { return fill.New(crossword.List().AtLeast(crossword.MinScore)) }

func onPuzzle(path string, job func(*grid.Puzzle) error) error {
	p, _, err := puzzlefile.ReadFile(path)
	if err != nil {
		return err
	}
	return job(p)
}

func onGrid(path string, job func(*fill.Filler, *grid.Grid) error) error {
	return onPuzzle(path, func(p *grid.Puzzle) error { return job(newFiller(), p.Grid) })
}

func fillWith(ctx context.Context, opts fill.Options) error {
	return onGrid("empty.txt", func(f *fill.Filler, g *grid.Grid) error { return errorOf(f.Fill(ctx, g, opts)) })
}

func firstFill(ctx context.Context, _ int) error { return fillWith(ctx, fill.Options{Seed: 1}) }

func polishedFill(ctx context.Context, _ int) error {
	return fillWith(ctx, fill.Options{Seed: 1, Polish: 1})
}

func estimate(ctx context.Context, _ int) error {
	return onGrid("empty.txt", func(f *fill.Filler, g *grid.Grid) error {
		return errorOf(f.Estimate(ctx, g, fill.Options{}))
	})
}

func variedFills(ctx context.Context, times int) error {
	return onGrid("mini.txt", func(f *fill.Filler, g *grid.Grid) error {
		return drain(f.Varied(ctx, g, fill.Options{Seed: 1}), 10*times)
	})
}

// editDraft types and deletes a letter 20 times, and asks for what an editor shows after each edit.
func editDraft(ctx context.Context, _ int) error {
	return onGrid("empty.txt", func(f *fill.Filler, g *grid.Grid) error {
		draft, err := f.NewDraft(g, fill.Options{})
		for edit, slot := 0, g.Slots()[0]; err == nil && edit < 20; edit++ {
			err = errors.Join(draft.SetLetter(slot.Cells[0], []string{"S", ""}[edit%2]),
				errorOf(draft.Heat(ctx)), errorOf(draft.Candidates(ctx, slot)))
		}
		return err
	})
}

func repair(ctx context.Context, _ int) error {
	return onGrid("stuck.txt", func(f *fill.Filler, g *grid.Grid) error {
		return drain(compose.Repairs(ctx, f, g, compose.Options{Seed: 1}), -1)
	})
}

func construct(ctx context.Context, times int) error {
	return drain(compose.Construct(ctx, newFiller(), compose.Spec{Rows: sideFor(times)}, compose.Options{Seed: 1}), -1)
}

func crissCross(ctx context.Context, _ int) error {
	words, err := os.ReadFile("few.txt")
	if err != nil {
		return err
	}
	return drain(compose.CrissCross(ctx, strings.Fields(string(words)), 0, 0, compose.Options{Seed: 1}), -1)
}

func checkPuzzle(context.Context, int) error {
	return onPuzzle("clued.ipuz", func(p *grid.Puzzle) error {
		p.Grid.Check(grid.American(p.Grid.Rows(), p.Grid.Cols()))
		compose.Check(newFiller(), p)
		return nil
	})
}

func writeAs(format puzzlefile.Format) error {
	return onPuzzle("clued.ipuz", func(p *grid.Puzzle) error {
		return errorOf(puzzlefile.Write(io.Discard, format, p))
	})
}

func convertPuzzle(context.Context, int) error { return writeAs(puzzlefile.Jpz) }

func printPuzzle(context.Context, int) error { return writeAs(puzzlefile.HTML) }

func playGames(_ context.Context, times int) error {
	g, err := play.New(game.DAWG(), play.Classic())
	for seed := 1; err == nil && seed <= 20*times; seed++ {
		var m *play.Match
		m, err = g.NewMatch(play.MatchOptions{Seed: uint64(seed)})
		for err == nil && !m.Over() {
			err = m.Do(play.Bot{}.Choose(m))
		}
	}
	return err
}

func analyse(ctx context.Context, times int) error {
	g, err := play.New(game.DAWG(), play.Classic())
	if err != nil {
		return err
	}
	p, err := g.ParseCGP(position)
	if err != nil {
		return err
	}
	return drain(p.Analyze(ctx, play.AnalysisOptions{Work: 4000 * int64(times), Seed: 1}), -1)
}

func listSquares(ctx context.Context, times int) error {
	p, err := square.New(english.List(), square.Spec{Rows: 5, Kind: square.Symmetric})
	if err != nil {
		return err
	}
	return drain(p.All(ctx, square.Options{}), 10_000*times)
}

func solveModel(ctx context.Context, times int) (err error) {
	m := csp.NewModel()
	vars := m.Ranges(nodes*times, 1, colours)
	for i, v := range vars {
		for _, other := range vars[max(0, i-reach):i] {
			err = errors.Join(err, m.Post(csp.NotEqual(other, v)))
		}
	}
	return errors.Join(err, errorOf(m.Solve(ctx, csp.Options{})))
}

func solveFormula(ctx context.Context, _ int) error {
	file, err := os.Open("formula.cnf")
	if err != nil {
		return err
	}
	defer file.Close()
	f, _, err := sat.Read(file)
	if err != nil {
		return err
	}
	return errorOf(sat.CDCL(f).Solve(ctx, sat.Options{}))
}
