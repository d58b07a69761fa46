// Analyze ranks the turns of a position in a word game, solves an endgame, or reviews a record.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"runtime"
	"strings"
	"time"

	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/internal/text"
)

func main() { cli.Main("analyze", run) }

// A job is one run of the program.
type job struct {
	env     *cli.Env
	game    *play.Game
	opts    play.AnalysisOptions
	timeout time.Duration
}

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags(
		"[flags] POSITION | FILE\n\nPOSITION is a line of CGP, and FILE holds such a line or a record in GCG.",
	)
	words, rulesName := cli.GameWordFlags(flags), cli.GameRulesFlag(flags)
	j := &job{env: env}
	flags.IntVar(&j.opts.Threads, "j", 0, "simulate on `N` threads (default: all cores, or one with -seed)")
	flags.Uint64Var(&j.opts.Seed, "seed", 0, "seed `N` of the deals")
	flags.Int64Var(
		&j.opts.Work,
		"work",
		0,
		"search for moves `N` times in a position (default: for a second, or for an endgame until it is proved)",
	)
	flags.DurationVar(&j.timeout, "timeout", time.Minute, "stop after `TIME`, with the best so far")
	args, err := env.Parse(flags)
	switch {
	case err != nil:
		return err
	case len(args) == 0:
		return errors.New("give a position or a record; -h lists the flags")
	case j.opts.Threads < 0 || j.opts.Work < 0 || j.timeout <= 0:
		return errors.New("-j, -work and -timeout must be positive")
	case j.opts.Threads == 0 && !cli.Given(flags, "seed"):
		j.opts.Threads = runtime.GOMAXPROCS(0)
	}
	if j.game, err = words.Game(env, *rulesName); err != nil {
		return err
	}
	ctx, stop := context.WithTimeout(ctx, j.timeout)
	defer stop()
	const cgpFields = 4
	if line := strings.Join(args, " "); len(strings.Fields(line)) >= cgpFields && !isFile(line) {
		return j.analyze(ctx, line)
	} else if len(args) > 1 {
		return errors.New("give one record, or a position with its board, racks, scores and turns without a move")
	}
	file, err := cli.Read(env, args[0], func(r io.Reader) ([]byte, error) { return text.ReadAll(r, mostBytes) })
	if err != nil {
		return err
	}
	if line, _ := text.Decode(file, nil); looksLikeCGP.Match(line) {
		return j.analyze(ctx, strings.TrimSpace(string(line)))
	}
	return j.review(ctx, args[0], file)
}

const mostBytes = 1 << 20

// looksLikeCGP matches one line that starts with the rows of a board.
var looksLikeCGP = regexp.MustCompile(`^\s*[^\s#>]+/[^\n]*\s*$`)

func isFile(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (j *job) analyze(ctx context.Context, line string) error {
	p, err := j.game.ParseCGP(line)
	if err != nil {
		return err
	}
	if p.InBag() == 0 && len(p.Scores()) == 2 && j.opts.Work == 0 {
		j.opts.Work = math.MaxInt64
	}
	var last play.Analysis
	for last, err = range p.Analyze(ctx, j.opts) {
		if err != nil {
			return err
		}
	}
	if last.Line == nil {
		for _, a := range last.Turns {
			fmt.Fprintf(j.env.Stdout, "%-22s %5.1f%% %+6.1f\n", j.name(a.Turn), 100*a.Chance, a.Lead)
		}
		return nil
	}
	fmt.Fprintf(j.env.Stdout, "%s gains %+d\n", j.name(last.Line[0]), last.Gain)
	for i, t := range last.Line {
		fmt.Fprintf(j.env.Stdout, "%2d. %-22s %3d\n", i+1, j.name(t), t.Move.Score)
	}
	for _, a := range last.Turns[1:] {
		fmt.Fprintf(j.env.Stdout, "or %-23s %+3.0f\n", j.name(a.Turn), float64(last.Gain)+a.Lead-last.Turns[0].Lead)
	}
	if !last.Proved {
		j.env.Warn("that is the best so far, and not proved")
		return cli.Exit(cli.GaveUp)
	}
	return nil
}

func (j *job) review(ctx context.Context, path string, record []byte) error {
	warn := func(slip error) { j.env.Warn("%s: %v", cli.Label(path), slip) }
	m, err := j.game.ReadGCGWith(bytes.NewReader(record), play.RecordOptions{OnSlip: warn})
	if err != nil {
		return fmt.Errorf("%s: %w", cli.Label(path), err)
	}
	players, judged := m.Players(), 0
	for v, err := range m.Review(ctx, j.opts) {
		if err != nil {
			return err
		}
		judged++
		t, verdict := v.Taken.Turn, "best"
		if v.Best.Lead != v.Taken.Lead || v.Best.Chance != v.Taken.Chance {
			verdict = fmt.Sprintf("%+.1f points and %+.1f%% against %s",
				v.Taken.Lead-v.Best.Lead, 100*(v.Taken.Chance-v.Best.Chance), j.name(v.Best.Turn))
		}
		fmt.Fprintf(j.env.Stdout, "%2d. %s, %s: %s\n", v.Number+1, players[t.Player].Name, j.name(t), verdict)
	}
	if judged == 0 {
		return errors.New("the record has no turn that shows its whole rack")
	}
	return nil
}

func (j *job) name(t play.Turn) string {
	switch t.Kind {
	case play.Played:
		return t.Move.String()
	case play.Exchanged:
		return "exchange " + j.game.FormatRack(t.Tiles)
	}
	return "pass"
}
