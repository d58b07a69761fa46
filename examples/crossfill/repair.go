package main

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/examples/internal/cli"
)

// printRepairs prints the best repair of each kind, the gentlest first, each with its fill.
// With -o, the fill of the gentlest is saved.
func (j *job) printRepairs(ctx context.Context) error {
	opts := compose.Options{Seed: j.opts.Seed, Threads: j.opts.Threads, Fill: j.opts}
	if j.keep != "" {
		kept, err := j.env.ReadPuzzle(j.keep)
		if err != nil {
			return err
		}
		opts.Keep = kept.Grid
	}
	best := map[compose.RepairKind]compose.Repair{}
	done := j.env.Busy()
	defer done()
	for repair, err := range compose.Repairs(ctx, j.filler, j.puzzle.Grid, opts) {
		if err != nil {
			return err
		}
		best[repair.Kind] = repair
	}
	done()
	if len(best) == 0 {
		j.env.Warn("the grid has a good fill, and needs no repair")
		return j.fill(ctx)
	}
	kinds := slices.Sorted(maps.Keys(best))
	for i, kind := range kinds {
		if i > 0 {
			fmt.Fprintln(j.env.Stdout)
		}
		repair := best[kind]
		verdict := cli.Verdict(repair.Fill)
		if j.keep != "" {
			verdict = fmt.Sprintf("%d letters rewritten; %s", len(repair.Rewritten), verdict)
		}
		fmt.Fprintf(j.env.Stdout, "%s (%s)\n%v\n", repair.Description, verdict, repair.Fill)
	}
	if j.search.Output == "" || j.search.Output == "-" {
		return nil
	}
	return j.env.WritePuzzle(j.search.Output, j.puzzle.With(best[kinds[0]].Fill.Grid))
}
