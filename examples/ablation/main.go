// Ablation compares the published strategies on any grids and list, and prints
// the tables of Meehan and Gray and of Sullivan, Robertson and Vantimitta as Markdown.
package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/classic"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
)

func main() { cli.Main("ablation", run) }

type trial struct {
	seeds    int
	timeout  time.Duration
	counters bool
}

func run(ctx context.Context, env *cli.Env) error {
	var t trial
	flags := env.Flags("[flags] GRID...")
	words := cli.WordFlags(flags)
	flags.IntVar(&t.seeds, "seeds", 5, "run each strategy with `N` seeds")
	flags.DurationVar(&t.timeout, "timeout", 2*time.Second, "give up a run after `D`")
	flags.BoolVar(&t.counters, "counters", false, "print every counter")
	only := flags.String("engine", "", "run only the strategies whose name starts with `NAME`")
	paths, err := env.Parse(flags)
	if err != nil {
		return err
	}
	isLeftOut := func(s classic.Strategy) bool { return !strings.HasPrefix(s.String(), *only) }
	strategies := slices.DeleteFunc(classic.Strategies(), isLeftOut)
	if len(paths) == 0 || t.seeds < 1 || len(strategies) == 0 {
		return errors.New("give at least one grid, one seed and one strategy; -h lists the flags")
	}
	list, err := words.List(env)
	if err != nil {
		return err
	}
	filler, header := fill.New(list), "| strategy |"
	var problems []*fill.Problem
	for _, path := range paths {
		g, err := cli.Read(env, path, grid.Read)
		if err != nil {
			return err
		}
		p, err := filler.Prepare(ctx, g, fill.Options{})
		if err != nil {
			return fmt.Errorf("%s: %w", cli.Label(path), err)
		}
		problems, header = append(problems, p), header+" "+strings.ReplaceAll(filepath.Base(path), "|", `\|`)+" |"
	}
	fmt.Fprintln(env.Stdout,
		"Each cell: runs decided; then, over those, mean time ± deviation as a share of it; mean dead ends.")
	family := ""
	for _, s := range strategies {
		name, _, _ := strings.Cut(s.String(), "-")
		if name != family && (family == "" || name == "letters" || name == "slots") {
			family = name
			fmt.Fprintf(env.Stdout, "\n%s\n|%s\n", header, strings.Repeat("---|", len(paths)+1))
		}
		row := "| " + s.String() + " |"
		for _, p := range problems {
			row += " " + t.measure(ctx, s, p) + " |"
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		fmt.Fprintln(env.Stdout, row)
	}
	return nil
}

func (t trial) measure(ctx context.Context, s classic.Strategy, p *fill.Problem) string {
	var decided, sum, squares float64
	var totals [5]float64
	for seed := range t.seeds {
		var stats fill.Stats
		limited, cancel := context.WithTimeout(ctx, t.timeout)
		start := time.Now()
		_, err := classic.Fill(limited, s, p, classic.Options{Seed: uint64(seed), Stats: &stats})
		ms := time.Since(start).Seconds() * 1000
		cancel()
		if err == nil || errors.Is(err, fill.ErrImpossible) {
			decided, sum, squares = decided+1, sum+ms, squares+ms*ms
			for i, n := range []int64{stats.Failures, stats.Nodes, stats.Revisions, stats.Jumps, stats.Restarts} {
				totals[i] += float64(n)
			}
		}
	}
	cell := fmt.Sprintf("%.0f/%d", decided, t.seeds)
	if decided == 0 {
		return cell
	}
	mean := sum / decided
	deviation := math.Sqrt(max(0, squares/decided-mean*mean))
	cell += fmt.Sprintf("; %.0f ms ± %.1f; %.0f", mean, deviation/mean, totals[0]/decided)
	for i, name := range []string{"labels", "restrictions", "jumps", "restarts"} {
		if t.counters {
			cell += fmt.Sprintf("; %.0f %s", totals[i+1]/decided, name)
		}
	}
	return cell
}
