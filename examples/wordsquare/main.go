// Wordsquare finds word squares and rectangles.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/square"
)

func main() { cli.Main("wordsquare", run) }

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags("-size N [flags]")
	words := cli.WordFlags(flags)
	shape := cli.SquareFlags(flags)
	search := cli.SearchFlags(flags, "squares")
	best := flags.Bool("best", false, "print the square whose lowest word score is highest, or with -n the best N")
	estimate := flags.Bool("estimate", false,
		"estimate the number of squares and the time of a full search, sampling for -timeout or 3s")
	operands, err := env.Parse(flags)
	if err != nil {
		return err
	}
	if len(operands) > 0 {
		return fmt.Errorf("unexpected argument %q; -h lists the flags", operands[0])
	}
	if *best && (search.Exhaustive() || *estimate) {
		return errors.New("-best cannot go with -all, -count or -estimate")
	}
	if err := words.Spare(search.Output); err != nil {
		return err
	}
	limited, cancel, err := search.Start(ctx, "estimate")
	if err != nil {
		return err
	}
	defer cancel()
	problem, identify, err := shape.Problem(env, words)
	format, opts := cli.FormatSquare(search.JSON), square.Options{Seed: search.Seed, Threads: search.Threads}
	switch {
	case errors.Is(err, square.ErrImpossible):
		return cli.Print(env, search, cli.One(func() (square.Result, error) { return square.Result{}, err }), format)
	case err != nil:
		return err
	case *estimate:
		return report(ctx, env, problem, cmp.Or(search.Timeout, 3*time.Second))
	case *best:
		return cli.Print(env, search, func(yield func(square.Result, error) bool) {
			squares, err := problem.Top(limited, search.N, opts)
			if err != nil {
				search.All = true // so that the error is reached
			}
			for _, result := range squares {
				if !yield(result, nil) {
					return
				}
			}
			if err != nil {
				yield(square.Result{}, err)
			}
		}, format)
	case search.Exhaustive():
		return cli.Exhaust(limited, env, search, problem, identify, format)
	}
	return cli.Print(env, search, problem.All(limited, opts), format)
}

func report(ctx context.Context, env *cli.Env, problem *square.Problem, sampling time.Duration) error {
	e := problem.Estimate()
	fmt.Fprintf(env.Stdout, "words                        %d\n", e.Words)
	fmt.Fprintf(env.Stdout, "squares expected             %.3g\n", e.Squares)
	fmt.Fprintf(env.Stdout, "words needed for one         %.0f\n", e.Needed)
	fmt.Fprintf(env.Stdout, "words needed, by Long's rule %.0f\n", e.Long)
	ctx, cancel := context.WithTimeout(ctx, sampling)
	defer cancel()
	done := env.Busy()
	f, err := problem.Forecast(ctx)
	done()
	if err != nil {
		return err
	}
	fmt.Fprintf(env.Stdout, "squares, sampled             %.3g\n", f.Squares)
	_, err = fmt.Fprintf(env.Stdout, "full search on one thread    %s ± %.0f%% (%d samples)\n",
		cli.Roughly(f.Seconds), 100*f.Error/max(f.Seconds, 1e-9), f.Samples)
	return err
}
