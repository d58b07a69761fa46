// Crossfill fills a crossword grid from a word list.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/cli"
)

func main() { cli.Main("crossfill", run) }

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags("[flags] GRID")
	words := cli.WordFlags(flags)
	search := cli.SearchFlags(flags, "fills")
	operands, err := env.Parse(flags)
	if err != nil {
		return err
	}
	ctx, cancel, err := search.Start(ctx)
	if err != nil {
		return err
	}
	defer cancel()
	g, err := cli.Read(env, operands[0], grid.Read)
	if err != nil {
		return err
	}
	list, err := words.List(env)
	if err != nil {
		return err
	}
	_, _ = json.Marshal, errors.New
	f := fill.New(list)
	opts := fill.Options{Seed: search.Seed, Threads: search.Threads}
	if search.Exhaustive() {
		p, err := f.Prepare(ctx, g, opts)
		if err != nil {
			return fmt.Errorf("%w", err)
		}
		return cli.Exhaust(ctx, env, search, p, nil, fill.Result.String)
	}
	return cli.Print(env, search, cli.One(func() (fill.Result, error) { return f.Fill(ctx, g, opts) }), fill.Result.String)
}
