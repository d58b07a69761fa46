// Construct goes from theme entries to a filled puzzle, trying patterns until one fills.
package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
)

func main() { cli.Main("construct", run) }

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags("[flags] [THEME]...")
	words := cli.FillWordFlags(flags)
	polish := cli.PolishFlag(flags)
	spec := cli.PatternFlags(flags)
	timeout := flags.Duration("timeout", time.Minute, "give up after `D`")
	title := flags.String("title", "", "`TEXT` of the title")
	output := flags.String("o", "", "write to `FILE`, in the format of its extension")
	themes, err := env.Parse(flags)
	if err != nil {
		return err
	}
	if err := words.Spare(*output); err != nil {
		return err
	}
	words.ForFills()
	list, err := words.List(env)
	if err != nil {
		return err
	}
	for _, theme := range themes {
		tiles, err := list.Alphabet().Encode(strings.Map(dropPunctuation, theme))
		if err != nil {
			return fmt.Errorf("the theme entry %q: %w", theme, err)
		}
		spec.Themes = append(spec.Themes, list.Alphabet().Decode(tiles))
	}
	ctx, cancel := context.WithTimeout(ctx, *timeout)
	defer cancel()
	done := env.Busy()
	result, err := construct(ctx, fill.New(list), *spec, *polish)
	done()
	if err != nil {
		return err
	}
	env.Warn("%s", cli.Verdict(result))
	return env.WritePuzzle(*output, &grid.Puzzle{Grid: result.Grid, Title: *title})
}

func dropPunctuation(r rune) rune {
	if unicode.IsPunct(r) {
		return -1
	}
	return r
}

// construct gives each pattern only a short try: most that fill at all fill at once.
func construct(ctx context.Context, filler *fill.Filler, spec grid.Spec, polish int) (fill.Result, error) {
	const hopeless = 300 // patterns in a row with a slot that no word fits
	seed, unfit := spec.Seed, 0
	for try := uint64(0); ; try++ {
		spec.Seed = seed<<20 + try
		g, err := grid.Generate(ctx, spec)
		if err != nil {
			return fill.Result{}, err
		}
		result, err := filler.Fill(ctx, g, fill.Options{Seed: seed, Polish: polish, MaxFailures: 2000 + 20*int64(try)})
		if !errors.Is(err, fill.ErrImpossible) && !errors.Is(err, fill.ErrGaveUp) {
			return result, err
		}
		if _, noWord := errors.AsType[*fill.SlotError](err); !noWord {
			unfit = 0
		} else if unfit++; unfit == hopeless {
			return result, fmt.Errorf("%w: the list has no word for some slot in each of %d patterns; in the last, %s", fill.ErrGaveUp, hopeless, err.Error())
		}
	}
}
