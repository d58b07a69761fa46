// Gridtool converts, checks, draws and generates crossword grids.
package main

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/grid/sheet"
	"github.com/sator-go/sator/grid/svg"
	"github.com/sator-go/sator/internal/atomicfile"
)

const usage = "[flags] convert IN OUT | transpose IN OUT | draw IN [OUT.svg] | check IN | show IN | generate [OUT]"

func main() { cli.Main("gridtool", run) }

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags(usage)
	var picture svg.Options
	flags.BoolVar(&picture.Empty, "empty", false, "draw no letters; in a page, leave the solution out")
	custom := flags.String("rules", "american", "with check: `NAME` of the rules, american or british")
	spec := cli.PatternFlags(flags)
	args, err := env.Parse(flags)
	if err != nil {
		return err
	}
	operands := map[string][]int{
		"convert": {2}, "transpose": {2}, "draw": {1, 2}, "check": {1}, "show": {1}, "generate": {0, 1},
	}
	if len(args) == 0 || !slices.Contains(operands[args[0]], len(args)-1) {
		return fmt.Errorf("usage: %s %s", env.Name, usage)
	}
	args = append(args, "-")
	if args[0] == "generate" {
		g, err := grid.Generate(ctx, *spec)
		if err != nil {
			return err
		}
		return env.WritePuzzle(args[1], &grid.Puzzle{Grid: g})
	}
	p, err := env.ReadPuzzle(args[1])
	switch {
	case err != nil:
		return err
	case args[0] == "check":
		return check(env, p, *custom)
	case args[0] == "show":
		show(env, p)
		return nil
	case args[0] == "transpose":
		p = p.Transpose()
		warnOfReferences(env, p)
	}
	isPicture := strings.EqualFold(filepath.Ext(args[2]), ".svg")
	switch {
	case args[0] == "draw" && !isPicture && args[2] != "-":
		return fmt.Errorf("draw writes SVG, so %s must end in .svg", args[2])
	case args[0] == "draw" || isPicture && picture.Empty:
		return draw(env, args[2], p, picture)
	case strings.EqualFold(filepath.Ext(args[2]), ".html") && picture.Empty:
		return printWithoutSolution(env, args[2], p)
	case args[2] == "-":
		report, err := puzzlefile.Write(env.Stdout, puzzlefile.Text, p)
		env.Report("stdout", report)
		return err
	}
	return env.WritePuzzle(args[2], p)
}

func draw(env *cli.Env, path string, p *grid.Puzzle, picture svg.Options) error {
	if path == "-" {
		return svg.Write(env.Stdout, p, picture)
	}
	var content bytes.Buffer
	if err := svg.Write(&content, p, picture); err != nil {
		return err
	}
	return atomicfile.WriteFile(path, content.Bytes())
}

func printWithoutSolution(env *cli.Env, path string, p *grid.Puzzle) error {
	var content bytes.Buffer
	report, err := sheet.Write(&content, p, sheet.Options{NoSolution: true})
	env.Report(path, report)
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(path, content.Bytes())
}

var reference = regexp.MustCompile(`(?i)\d+[- ]?(across|down)\b`)

// warnOfReferences names the clues whose text speaks of an entry by its old number.
func warnOfReferences(env *cli.Env, p *grid.Puzzle) {
	for _, s := range p.Grid.Slots() {
		linked := p.Linked(s)
		continues := linked != nil && linked[0].String() != s.String() // such a clue is written anew
		if named := reference.FindString(p.Clue(s)); named != "" && !continues {
			env.Warn("warning: the clue of %v still says %s", s, named)
		}
	}
}

// check prints the statistics and the findings, and exits 1 if there are any.
func check(env *cli.Env, p *grid.Puzzle, custom string) error {
	g := p.Grid
	rules, ok := map[string]grid.Rules{"american": grid.American(g.Rows(), g.Cols()), "british": grid.British()}[custom]
	if !ok {
		return fmt.Errorf("unknown rules %q: choose american or british", custom)
	}
	stats := g.Stats()
	fmt.Fprintf(env.Stdout, "size %dx%d\nwords %d\nblocks %d\nunchecked %d\nsymmetry %v\nlengths",
		g.Rows(), g.Cols(), stats.Words, stats.Blocks, stats.Unchecked, stats.Symmetries)
	for _, length := range slices.Sorted(maps.Keys(stats.Lengths)) {
		fmt.Fprintf(env.Stdout, " %d:%d", length, stats.Lengths[length])
	}
	fmt.Fprintln(env.Stdout)
	var status error
	for _, finding := range append(g.Check(rules), compose.Check(fill.New(crossword.List()), p)...) {
		fmt.Fprintln(env.Stdout, finding)
		status = cli.Exit(cli.Impossible)
	}
	return status
}

// show prints the whole puzzle, with its text quoted so that it cannot steer a terminal.
func show(env *cli.Env, p *grid.Puzzle) {
	fmt.Fprintf(env.Stdout, "title %q\nauthor %q\ncopyright %q\nnotes %q\n\n%v\n\n",
		p.Title, p.Author, p.Copyright, p.Notes, p.Grid)
	for pos, c := range p.Grid.Cells() {
		if c.Circled {
			fmt.Fprintln(env.Stdout, "circled:", pos)
		}
		if c.Shaded {
			fmt.Fprintln(env.Stdout, "shaded:", pos)
		}
	}
	for _, s := range p.Grid.Slots() {
		fmt.Fprintf(env.Stdout, "%v %q %q\n", s, p.Grid.Pattern(s), p.Clue(s))
	}
	for _, s := range p.Grid.Slots() {
		if lengths := p.Enumeration(s); lengths != "" {
			fmt.Fprintf(env.Stdout, "enumeration: %v %q\n", s, lengths)
		}
		if linked := p.Linked(s); linked != nil && linked[0].String() == s.String() {
			fmt.Fprintln(env.Stdout, "linked:", linked)
		}
	}
}
