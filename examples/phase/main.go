// Phase draws random open crosswords, or random 3-SAT, and prints and plots the
// share that is solvable and the cost, against the number of words or clauses.
package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/internal/atomicfile"
	"github.com/sator-go/sator/sat"
	"github.com/sator-go/sator/sat/encode"
	"github.com/sator-go/sator/sat/nd"
)

func main() { cli.Main("phase", run) }

type experiment struct {
	side, letters, corner  int
	variables, sample      int
	from, to, step, trials int
	encoding               encode.Options
	method                 *sat.Method
	form                   string
	control                float64
	seed                   uint64
	timeout                time.Duration
}

func run(ctx context.Context, env *cli.Env) error {
	var e experiment
	flags := env.Flags("[flags]")
	flags.IntVar(&e.side, "size", 3, "side `N` of the grid")
	flags.IntVar(&e.letters, "letters", 26, "`N` letters in the alphabet")
	flags.IntVar(&e.from, "from", 100, "start at `N` words or clauses")
	flags.IntVar(&e.to, "to", 200, "end at `N` words or clauses")
	flags.IntVar(&e.step, "step", 10, "go up by `N`")
	flags.IntVar(&e.trials, "trials", 50, "draw `N` instances at each step")
	encoding := flags.String("encoding", "letter", "`NAME` of the encoding: letter, word or log")
	flags.BoolVar(&e.encoding.AllowRepeats, "repeats", false, "let an entry appear twice")
	e.method = cli.MethodFlag(flags, "engine")
	flags.StringVar(&e.form, "nd", "off", "`FORM` of decomposition: off, complete, lossy or single")
	flags.IntVar(&e.corner, "corner", 2, "with -nd: side `N` of the corner")
	flags.Float64Var(&e.control, "control", 1.5, "with -nd: `PERCENT` of the corner's fills in a group")
	flags.IntVar(&e.variables, "3sat", 0, "draw 3-SAT on `N` variables instead")
	flags.IntVar(&e.sample, "sample", 10, "with -3sat and -nd: `N` clauses in the part")
	flags.Uint64Var(&e.seed, "seed", 0, "seed `N`; the same seed draws the same instances")
	flags.DurationVar(&e.timeout, "timeout", 10*time.Second, "give up an instance after `D`")
	output := flags.String("o", "", "also plot to the SVG `FILE`")
	args, err := env.Parse(flags)
	if err == nil {
		err = e.check(args, *encoding)
	}
	if err != nil {
		return err
	}
	label := "words"
	if e.variables > 0 {
		label = "clauses"
	} else if e.form == "lossy" {
		kept := cornerShare(e.side, min(e.corner, e.side), e.letters)
		env.Warn("Theorem 2: the corner keeps at least %.6f of all fills", kept)
	}
	var points []point
	fmt.Fprintf(env.Stdout, "%s\tsolvable\tundecided\tms\tfailures\texpected fills\n", label)
	for size := e.from; size <= e.to; size += e.step {
		p, err := e.measure(ctx, size)
		if err != nil {
			return err
		}
		expected := "-"
		if lo, hi := expectedFills(e.side, e.letters, size); e.variables == 0 && !e.encoding.AllowRepeats {
			expected = fmt.Sprintf("%.6g to %.6g", lo, hi)
		}
		fmt.Fprintf(env.Stdout, "%d\t%.3f\t%.3f\t%.2f\t%.0f\t%s\n",
			size, p.solvable, p.undecided, p.milliseconds, p.failures, expected)
		points = append(points, p)
	}
	if *output == "" {
		return nil
	}
	return atomicfile.WriteFile(*output, plot(points, label))
}

func (e *experiment) check(args []string, encoding string) error {
	const maxSide, maxSize = 16, 1_000_000
	index := slices.Index([]string{"letter", "word", "log"}, encoding)
	e.encoding.Encoding = encode.Encoding(index)
	switch {
	case len(args) > 0 || index < 0 || !slices.Contains([]string{"off", "complete", "lossy", "single"}, e.form):
		return errors.New("unknown argument, encoding or form; -h lists the flags")
	case e.side < 2 || e.side > maxSide || e.letters < 1 || e.letters > 26:
		return fmt.Errorf("-size must be 2 to %d, and -letters 1 to 26", maxSide)
	case e.from < 1 || e.to < e.from || e.to > maxSize || e.step < 1 || e.step > maxSize || e.trials < 1:
		return fmt.Errorf("want 1 ≤ -from ≤ -to ≤ %d, and a positive -step and -trials", maxSize)
	case e.variables != 0 && (e.variables < 3 || e.variables > maxSize):
		return fmt.Errorf("-3sat must be 3 to %d", maxSize)
	case e.variables == 0 && float64(e.to) > math.Pow(float64(e.letters), float64(e.side)):
		return fmt.Errorf("there are not %d different words of that size and alphabet", e.to)
	}
	return nil
}

func (e *experiment) measure(ctx context.Context, size int) (p point, err error) {
	p.size = size
	weight := 1 / float64(e.trials)
	for trial := range e.trials {
		var f *sat.Formula
		var part nd.Part
		if r := rand.New(rand.NewPCG(e.seed, uint64(size)<<32|uint64(trial))); e.variables > 0 {
			f, part = e.threeSAT(r, size)
		} else if f, part, err = e.crossword(ctx, r, size); err != nil {
			return p, err
		}
		var stats sat.Stats
		start := time.Now()
		switch err := e.solve(ctx, f, part, &stats); {
		case ctx.Err() != nil:
			return p, ctx.Err()
		case err == nil:
			p.solvable += weight
		case cli.Stopped(err):
			p.undecided += weight
		case !errors.Is(err, sat.ErrImpossible):
			return p, err
		}
		p.milliseconds += weight * 1000 * time.Since(start).Seconds()
		p.failures += weight * float64(stats.Failures)
	}
	return p, nil
}

func (e *experiment) solve(ctx context.Context, f *sat.Formula, part nd.Part, stats *sat.Stats) (err error) {
	ctx, cancel := context.WithTimeout(ctx, e.timeout)
	defer cancel()
	if e.form == "off" {
		_, err = (*e.method)(f).Solve(ctx, sat.Options{Seed: e.seed, Stats: stats})
	} else {
		opts := nd.Options{
			Method: *e.method, Control: e.control, Single: e.form == "single", Seed: e.seed, Stats: stats,
		}
		_, err = nd.Solve(ctx, f, part, opts)
	}
	return err
}
