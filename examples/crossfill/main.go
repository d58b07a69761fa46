// Crossfill fills a crossword grid from a word list. It reads the text form, .puz,
// ipuz and xd, and writes the format that the extension of -o names.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"strings"
	"time"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

// bestTime is how long -best goes on without -timeout.
const bestTime = 10 * time.Second

func main() {
	cli.PrepareHeap()
	cli.Main("crossfill", run)
}

// A job is one run of the program.
type job struct {
	earlier  *cli.Earlier
	env      *cli.Env
	search   *cli.Search
	rules    *cli.Rules
	engine   string
	best     bool
	explain  bool
	repair   bool
	keep     string
	estimate bool

	format puzzlefile.Format // of the output
	naming grid.Report       // warns if its name promises another
	puzzle *grid.Puzzle
	filler *fill.Filler
	opts   fill.Options

	reassure func() // calls off the warning of a hopeless grid
}

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags("[flags] GRID")
	words := cli.FillWordFlags(flags)
	polish := cli.PolishFlag(flags)
	j := &job{env: env, search: cli.SearchFlags(flags, "fills"), rules: cli.RuleFlags(flags)}
	flags.BoolVar(&j.best, "best", false, "improve the fill until -timeout (default 10s), and print the best")
	flags.StringVar(&j.engine, "engine", fastEngine, "`NAME` of the method; -engine help lists them")
	flags.BoolVar(&j.explain, "explain", false, "if there is no fill, take all the time needed to say why")
	flags.BoolVar(&j.repair, "repair", false, "print the smallest changes that give the grid a fill, or a better one")
	flags.StringVar(&j.keep, "keep", "", "with -repair, keep all that it can of the fill in `FILE`")
	flags.BoolVar(&j.estimate, "estimate", false, "print about how many fills there are, and name the tightest part")
	j.earlier = cli.AvoidFlag(flags)
	operands, err := env.Parse(flags)
	switch {
	case err != nil:
		return err
	case j.engine == "help":
		_, err := fmt.Fprint(env.Stdout, engineHelp())
		return err
	case len(operands) != 1:
		return errors.New("give one grid file, or - for stdin; -h lists the flags")
	case j.keep != "" && !j.repair:
		return errors.New("-keep needs -repair")
	case j.best && j.search.Timeout == 0:
		j.search.Timeout = bestTime
	}
	ctx, cancel, err := j.search.Start(ctx, "best", "repair", "estimate")
	if err != nil {
		return err
	}
	defer cancel()
	j.format, j.naming, err = puzzlefile.FormatOf(j.search.Output)
	if err := cmp.Or(err, j.check(), words.Spare(j.search.Output)); err != nil {
		return err
	}
	// One fill may replace its grid, but a list of fills may not.
	if err := cli.Spare(j.search.Output, operands[0]); err != nil && !j.writesOnePuzzle() {
		return err
	}
	if j.puzzle, err = env.ReadPuzzle(operands[0]); err != nil {
		return err
	}
	if !j.search.Exhaustive() && !j.exportsCNF() { // counts and checkpoints rely on the dictionary
		words.ForFills()
	}
	list, err := words.List(env)
	if err != nil {
		return err
	}
	if !words.Named() {
		env.Warn("words from %v", words)
	}
	earlier, err := j.earlier.Read(env)
	if err != nil {
		return err
	}
	j.filler, j.opts = fill.New(list).Avoiding(earlier...), j.rules.Options()
	j.opts.Seed, j.opts.Threads, j.opts.Polish = j.search.Seed, j.search.Threads, *polish
	if !j.search.JSON && !j.exportsCNF() {
		env.Report(j.search.Output, j.naming)
	}
	if j.repair {
		return j.printRepairs(ctx)
	}
	act := j.fill
	if j.estimate {
		act = j.printEstimate
	}
	if err := act(ctx); err != nil {
		return fmt.Errorf("%s: %w", cli.Label(operands[0]), j.diagnose(ctx, err))
	}
	return nil
}

func (j *job) exportsCNF() bool { return strings.HasSuffix(strings.ToLower(j.search.Output), ".cnf") }

func (j *job) writesOnePuzzle() bool {
	return !j.search.Exhaustive() && j.search.N == 1 && !j.search.JSON && !j.estimate
}

func (j *job) check() error {
	switch s := j.search; {
	case !knownEngine(j.engine):
		return fmt.Errorf("unknown engine %q: -engine help lists them", j.engine)
	case (j.format != puzzlefile.Text || j.exportsCNF()) && !j.writesOnePuzzle():
		return fmt.Errorf("%s holds one puzzle, so it cannot go with -n, -all, -count, -estimate or -json", s.Output)
	case len(*j.earlier) > 0 && (j.engine != fastEngine || s.Exhaustive() || j.estimate || j.exportsCNF()):
		return errors.New("-avoid needs the default engine, and cannot go with -all, -count or -estimate")
	case j.estimate && j.engine != fastEngine:
		return errors.New("-estimate needs the default engine")
	case j.repair && (j.engine != fastEngine || s.JSON || j.exportsCNF()):
		return errors.New("-repair cannot go with -engine, -json or a formula")
	case j.engine != fastEngine && (j.best || s.Divided()), j.exportsCNF() && j.best:
		return errors.New("-best, -checkpoint and -shard need the default engine")
	case (j.engine != fastEngine || j.exportsCNF()) && j.rules.BeyondRepeats():
		return errors.New("-ban, -require, -prefer and -shared-run need the default engine")
	}
	return nil
}

func (j *job) fill(ctx context.Context) error {
	j.reassure = j.warnIfHopeless(ctx)
	defer j.reassure()
	g := j.puzzle.Grid
	if j.engine == fastEngine && j.search.N == 1 && !j.search.Exhaustive() && !j.best && !j.exportsCNF() {
		return j.write(cli.One(func() (fill.Result, error) { return j.filler.Fill(ctx, g, j.opts) }))
	}
	p, err := j.filler.Prepare(ctx, g, j.opts)
	fills := cli.One(func() (fill.Result, error) { return fill.Result{}, err })
	switch {
	case j.exportsCNF() && (err == nil || errors.Is(err, fill.ErrImpossible)):
		return j.export(ctx)
	case err != nil:
	case j.engine != fastEngine:
		fills = j.otherEngine(ctx, p)
	case j.search.Exhaustive():
		identify := func() cli.Identity { return j.rules.Identity(j.filler.List(), g) }
		return cli.Exhaust(ctx, j.env, j.search, p, identify, cli.FormatFill(j.search.JSON))
	case j.best:
		fills = cli.One(func() (fill.Result, error) { return j.improve(ctx) })
	default:
		fills = j.filler.Varied(ctx, g, j.opts)
	}
	return j.write(fills)
}

func (j *job) write(fills iter.Seq2[fill.Result, error]) error {
	var last fill.Result
	err := j.output(func(yield func(fill.Result, error) bool) {
		for result, err := range fills {
			j.reassure()
			last = result
			if !yield(result, err) {
				return
			}
		}
	})
	if err == nil && j.search.N == 1 && !j.search.Exhaustive() {
		shared := ""
		if !j.opts.AllowRepeats {
			shared = cli.SharedWords(j.filler, last)
		}
		j.env.Warn("%s%s", cli.Verdict(last), shared)
	}
	return err
}

func (j *job) output(fills iter.Seq2[fill.Result, error]) error {
	if j.format != puzzlefile.Text {
		return j.save(fills)
	}
	report, err := puzzlefile.Write(io.Discard, puzzlefile.Text, j.puzzle)
	if err == nil && j.search.Output != "" && !j.search.Count {
		j.env.Report(j.search.Output, report)
	}
	return cli.Print(j.env, j.search, fills, cli.FormatFill(j.search.JSON))
}

// improve returns the last of the ever better fills.
func (j *job) improve(ctx context.Context) (best fill.Result, err error) {
	for result, err := range j.filler.Best(ctx, j.puzzle.Grid, j.opts) {
		j.reassure()
		best = result
		if err != nil {
			return best, err
		}
	}
	if best.Grid == nil {
		return best, fill.ErrImpossible
	}
	if !best.Optimal && best.Bound < math.MaxInt64 {
		j.env.Warn("total %d; no fill has more than %d", best.Worth, best.Bound)
	}
	return best, nil
}

// save writes the puzzle with the first fill.
func (j *job) save(fills iter.Seq2[fill.Result, error]) error {
	done := j.env.Busy()
	defer done()
	for result, err := range fills {
		done()
		if err != nil {
			return err
		}
		return j.env.WritePuzzle(j.search.Output, j.puzzle.With(result.Grid))
	}
	return fill.ErrImpossible
}
