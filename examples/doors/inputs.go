package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

// writeInputs writes the files of all features to the current folder.
func writeInputs(ctx context.Context, times int) error {
	r := rand.New(rand.NewPCG(1, 1))
	pattern, err := grid.Generate(ctx, grid.Spec{Rows: 15, Seed: 1})
	if err != nil {
		return err
	}
	empty := tiled(pattern.String(), times)
	for name, content := range map[string]string{
		"words.txt": wordLines(times), "few.txt": someWords(20*times, r), "position.cgp": position,
		"empty.txt": empty, "stuck.txt": strings.Replace(empty, "..", "QX", 1),
		"mini.txt":  "#....\n.....\n.....\n.....\n....#",
		"model.fzn": flatZinc(times), "formula.cnf": formula(10_000*times, r),
	} {
		err = errors.Join(err, os.WriteFile(name, []byte(content), 0o600))
	}
	return errors.Join(err, writeClued(ctx))
}

// tiled lays copies of a pattern side by side, five in a row, with blocks between them.
func tiled(pattern string, copies int) string {
	across, band := min(copies, 5), ""
	for row := range strings.SplitSeq(pattern, "\n") {
		band += strings.Repeat(row+"#", across-1) + row + "\n"
	}
	wall := strings.Repeat("#", strings.IndexByte(band, '\n')) + "\n"
	return strings.Repeat(band+wall, copies/across-1) + band
}

// wordLines gives each word several endings, so the lines are not in order.
func wordLines(times int) string {
	var lines strings.Builder
	for word, score := range english.List().All() {
		for _, ending := range []string{"", "OWY", "AMI", "EK", "IE", "UJ", "OM", "ACH", "KA", "YM"}[:times] {
			fmt.Fprintf(&lines, "%s%s;%d\n", word, ending, score)
		}
	}
	return lines.String()
}

func someWords(count int, r *rand.Rand) (lines string) {
	common := game.List().AtLeast(70)
	for _, i := range r.Perm(common.Len()) {
		if word := common.Word(i); count > 0 && len(word) >= 4 && len(word) <= 10 {
			lines, count = lines+word+"\n", count-1
		}
	}
	return lines
}

func writeClued(ctx context.Context) error {
	return onGrid("empty.txt", func(filler *fill.Filler, g *grid.Grid) error {
		result, err := filler.Fill(ctx, g, fill.Options{Seed: 1})
		if err != nil {
			return err
		}
		p := &grid.Puzzle{Grid: result.Grid, Title: "A benchmark"}
		for i, slot := range p.Grid.Slots() {
			p.SetClue(slot, fmt.Sprint("The usual length of a hint, number ", i))
		}
		_, err = puzzlefile.WriteFile("clued.ipuz", p)
		return err
	})
}

// The model colours a band of nodes, in which each differs from the next few.
const nodes, reach, colours = 2000, 3, 5

func flatZinc(times int) string {
	var text strings.Builder
	for i := range nodes * times {
		fmt.Fprintf(&text, "var 1..%d: x%d :: output_var;\n", colours, i)
	}
	for i := range nodes * times {
		for other := max(0, i-reach); other < i; other++ {
			fmt.Fprintf(&text, "constraint int_ne(x%d, x%d);\n", other, i)
		}
	}
	return text.String() + "solve satisfy;\n"
}

// formula draws three clauses of three literals for each variable, which nearly always leaves a model.
func formula(variables int, r *rand.Rand) string {
	var text strings.Builder
	fmt.Fprintf(&text, "p cnf %d %d\n", variables, 3*variables)
	literal := func() int { return (1 + r.IntN(variables)) * (2*r.IntN(2) - 1) }
	for range 3 * variables {
		fmt.Fprintln(&text, literal(), literal(), literal(), 0)
	}
	return text.String()
}
