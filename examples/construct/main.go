// Construct goes from theme entries, a partial grid or nothing to a filled puzzle.
// With -only, it lays out a file of words and clues as a criss-cross.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"iter"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/grid/sheet"
)

func main() {
	cli.PrepareHeap()
	cli.Main("construct", run)
}

// A job is one run of the program.
type job struct {
	env     *cli.Env
	flags   *flag.FlagSet
	words   *cli.Words
	pattern *grid.Spec
	opts    compose.Options
	format  puzzlefile.Format

	from, only string
	subject    string
	earlier    *cli.Earlier
	order      wordlist.Order
	british    bool
	wordBank   bool
	blocks     int
	stack      int
	seeds      []compose.Theme
}

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags("[flags] [THEME | THEME@ROW,COLUMN]...\n\nA pin that ends in D, as in SPRING@1,4D, runs down.")
	j := &job{env: env, flags: flags, words: cli.FillWordFlags(flags), pattern: cli.PatternFlags(flags)}
	rules, polish := cli.RuleFlags(flags), cli.PolishFlag(flags)
	flags.StringVar(&j.from, "from", "", "start from the partial grid in `FILE`, whose letters and blocks stay")
	flags.StringVar(&j.only, "only", "", "lay out the words of `FILE`, each with its clue, and no others")
	flags.StringVar(
		&j.subject,
		"subject",
		"",
		"fit as many of the words of `FILE` as will go into a newspaper's grid, with any clues",
	)
	j.earlier = cli.AvoidFlag(flags)
	flags.Func(
		"order",
		"with -only or -subject, `WHICH` comes first: word or clue (default: from the lines)",
		j.setOrder,
	)
	flags.BoolVar(&j.wordBank, "word-bank", false, "list the answers on a page to print")
	flags.BoolVar(&j.british, "british", false, "make a British lattice")
	flags.Func("seed-entry", "build a themeless around `PHRASE` or PHRASE@ROW,COLUMN; may be repeated", j.addSeed)
	flags.IntVar(&j.stack, "stack", 0, "stack `N` entries that span the grid")
	flags.IntVar(&j.blocks, "blocks", 0, "at most `N` blocks (default: as in newspapers)")
	flags.IntVar(&j.opts.Effort, "effort", 1, "spend `N` times the usual few seconds' work")
	flags.IntVar(&j.opts.Threads, "j", 0, "search on `N` threads (default: all cores, or one with -seed)")
	timeout := flags.Duration("timeout", time.Minute, "after `D`, give the best so far")
	title := flags.String("title", "", "`TEXT` of the title")
	output := flags.String("o", "", "write to `FILE`, in the format of its extension")
	themes, err := env.Parse(flags)
	if err != nil {
		return err
	}
	if j.opts.Effort < 1 || j.opts.Threads < 0 {
		return errors.New("-effort and -j must be at least 1")
	}
	if j.opts.Threads == 0 && !cli.Given(flags, "seed") {
		j.opts.Threads = runtime.GOMAXPROCS(0)
	}
	j.opts.Seed, j.opts.Fill = j.pattern.Seed, rules.Options()
	j.opts.Fill.Polish = *polish
	j.format, _, err = puzzlefile.FormatOf(*output)
	if err := errors.Join(err, j.words.Spare(*output), cli.Spare(*output, j.only, j.subject)); err != nil {
		return err
	}
	if j.wordBank && j.format != puzzlefile.HTML {
		return errors.New("-word-bank needs -o with a .html file")
	}
	ctx, cancel := context.WithTimeout(ctx, *timeout)
	defer cancel()
	var puzzle *grid.Puzzle
	switch {
	case j.only == "":
		puzzle, err = j.construct(ctx, themes)
	case len(themes)+len(j.seeds)+j.stack+len(*j.earlier) > 0 || j.from+j.subject != "" || j.british:
		err = errors.New("-only cannot go with theme or seed entries, -stack, -from, -subject, -avoid or -british")
	default:
		puzzle, err = j.crissCross(ctx)
	}
	if err != nil {
		return err
	}
	if *title != "" {
		puzzle.Title = *title
	}
	if j.wordBank {
		return env.WriteSheet(*output, puzzle, sheet.Options{WordBank: true})
	}
	return env.WritePuzzle(*output, puzzle)
}

// last returns the last result of a stream or, if it is not to be polished, the first.
func last[R compose.Puzzle | compose.Layout](j *job, results iter.Seq2[R, error]) (best R, err error) {
	defer j.env.Busy()()
	for best, err = range results {
		if j.opts.Fill.Polish == 0 {
			break
		}
	}
	return best, err
}

func (j *job) construct(ctx context.Context, themes []string) (*grid.Puzzle, error) {
	spec := compose.Spec{Symmetry: j.pattern.Symmetry, MaxWords: j.pattern.Words, MaxBlocks: j.blocks}
	spec.SeedEntries, spec.Stack = j.seeds, j.stack
	if cli.Given(j.flags, "size") {
		spec.Rows, spec.Cols = j.pattern.Rows, j.pattern.Cols
	}
	if j.british {
		spec.Style = compose.British
	}
	for _, text := range themes {
		theme, err := parseTheme(text)
		if err != nil {
			return nil, err
		}
		spec.Themes = append(spec.Themes, theme)
	}
	puzzle := &grid.Puzzle{}
	if j.from != "" {
		var err error
		if puzzle, err = j.env.ReadPuzzle(j.from); err != nil {
			return nil, err
		}
		spec.Start = puzzle.Grid
	}
	subject, title, err := j.readSubject(&spec)
	if err != nil {
		return nil, err
	}
	if spec.Avoid, err = j.earlier.Read(j.env); err != nil {
		return nil, err
	}
	j.words.ForFills()
	list, err := j.words.List(j.env)
	if err != nil {
		return nil, err
	}
	best, err := last(j, compose.Construct(ctx, fill.New(list), spec, j.opts))
	if err != nil {
		return nil, err
	}
	for _, note := range best.Notes {
		j.env.Warn("%s", note)
	}
	stats := best.Fill.Grid.Stats()
	j.env.Warn("%d entries, %d blocks; %s", stats.Words, stats.Blocks, cli.Verdict(best.Fill))
	puzzle = puzzle.With(best.Fill.Grid)
	for i, e := range best.Fill.Entries {
		if j.british {
			puzzle.SetEnumeration(e.Slot, best.Enumerations[i])
		}
	}
	if puzzle.Title = cmp.Or(puzzle.Title, title); subject != nil {
		j.clueSubject(puzzle, subject, best.Subject)
	}
	return puzzle, nil
}

func (j *job) addSeed(text string) error {
	seed, err := parseTheme(text)
	j.seeds = append(j.seeds, seed)
	return err
}

var pinned = regexp.MustCompile(`(?i)^([^@]*)@\s*(\d{1,3})\s*,\s*(\d{1,3})\s*(a|across|d|down)?\s*$`)

// parseTheme reads an entry that may end in its row and column, counted from 1, and a direction.
func parseTheme(text string) (compose.Theme, error) {
	match := pinned.FindStringSubmatch(text)
	if match == nil && strings.Contains(text, "@") {
		return compose.Theme{}, fmt.Errorf(
			"cannot read the pin of %q: write WORD@3,1 for across, or WORD@3,1D for down",
			text,
		)
	} else if match == nil {
		return compose.Theme{Text: text}, nil
	}
	row, _ := strconv.Atoi(match[2]) // both are a few digits
	col, _ := strconv.Atoi(match[3])
	down := strings.HasPrefix(strings.ToLower(match[4]), "d")
	return compose.Theme{Text: match[1], At: &grid.Pos{Row: row - 1, Col: col - 1}, Down: down}, nil
}
