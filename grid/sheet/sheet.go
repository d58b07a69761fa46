// Package sheet writes a puzzle as one HTML file that prints on one side of an A4 or
// Letter sheet: the grid, the clues in columns, and the solution upside down in a corner.
// The page has no script, and loads nothing.
package sheet

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/grid/internal/printed"
	"github.com/sator-go/sator/grid/svg"
)

// Options say what to print. The zero value has the solution, if the grid holds any letter.
type Options struct {
	NoSolution bool
	// WordBank lists the answers above the grid, in alphabetical order.
	WordBank bool
}

const style = `@page { margin: 12mm }
body { width: %.0fmm; margin: 12mm auto;
  font: 9pt/%.2f Helvetica, Arial, "Liberation Sans", sans-serif; color: black; background: white }
@media print { body { margin: 0 auto } }
h1 { margin: 0; font-size: %.0fpt }
p { margin: 0; white-space: pre-line }
h1, p { overflow-wrap: anywhere }
header { margin-bottom: %.0fmm }
main { position: relative; display: flex; gap: %.0fmm }
section { flex: 1; min-width: 0 }
h2 { margin: 0; padding: .5em 0 .25em; font-size: 1em; text-transform: uppercase }
section p { display: flex; gap: .5em; padding-bottom: .2em }
section b { flex: none; width: 1.7em; text-align: end }
figure { position: absolute; inset-inline-end: 0; margin: 0 }
svg { display: block; width: 100%%; height: auto }
#grid { top: 0 }
#solution { bottom: 0; transform: rotate(180deg); font-size: 7pt }
`

// Write writes p. It shrinks the type to fit the sheet, and warns if even the smallest does not.
func Write(w io.Writer, p *grid.Puzzle, opts Options) (grid.Report, error) {
	log, err := loss.Begin("a printed page", w, p, false, loss.Wild, loss.Choices)
	if err != nil {
		return log.Report, err
	}
	withSolution := !opts.NoSolution && hasLetters(p.Grid)
	bank := ""
	if opts.WordBank {
		bank = wordBank(p)
	}
	l, fits := arrange(p, bank, cluesOf(p, log), withSolution)
	if !fits {
		log.Warn("the clues do not fit one sheet, so the page runs over")
	}
	asText := func(s string) string { return html.EscapeString(log.Clean(s)) }

	var out bytes.Buffer
	direction := ""
	if p.RightToLeft() {
		direction = ` dir="rtl"`
	}
	fmt.Fprintf(&out, "<!doctype html>\n<html%s>\n<head>\n<meta charset=\"utf-8\">\n<title>%s</title>\n<style>\n",
		direction, asText(cmp.Or(p.Title, "Crossword")))
	fmt.Fprintf(&out, style, pageWidth, leading, titlePoints, gap, gap)
	fmt.Fprintf(&out, "</style>\n</head>\n<body>\n<header>\n<h1>%s</h1>\n", asText(p.Title))
	fmt.Fprintf(&out, "<p>%s</p>\n<p><i>%s</i></p>\n", asText(byline(p)), asText(p.Notes))
	if bank != "" {
		fmt.Fprintf(&out, "<p id=\"bank\" style=\"margin-top: %.0fmm\">%s</p>\n", gap, asText(bank))
	}
	out.WriteString("</header>\n")
	fmt.Fprintf(&out, "<main style=\"min-height: %.1fmm; font-size: %.2fpt\">\n", l.height, l.points)
	writeFigure(&out, "grid", l.gridWidth, p, svg.Options{Empty: true})
	for _, c := range l.columns {
		fmt.Fprintf(&out, "<section style=\"padding: %.1fmm 0 %.1fmm\">\n", c.above, c.below)
		for _, item := range c.clues {
			if item.heading != "" {
				fmt.Fprintf(&out, "<h2>%s</h2>\n", item.heading)
			}
			fmt.Fprintf(&out, "<p><b>%d</b> <span>%s</span></p>\n", item.number, asText(item.text))
		}
		out.WriteString("</section>\n")
	}
	if withSolution {
		writeFigure(&out, "solution", l.solutionWidth, p, svg.Options{Unnumbered: true})
	}
	out.WriteString("</main>\n</body>\n</html>\n")
	_, err = w.Write(out.Bytes())
	return log.Report, err
}

func writeFigure(out *bytes.Buffer, id string, width float64, p *grid.Puzzle, opts svg.Options) {
	untitled := p.With(p.Grid)
	untitled.Title, untitled.Author = "", ""
	fmt.Fprintf(out, "<figure id=%q style=\"width: %.1fmm\">\n", id, width)
	_ = svg.Write(out, untitled, opts) // there is a grid, and a buffer cannot fail
	if !opts.Empty {
		out.WriteString("<figcaption>Solution</figcaption>\n")
	}
	out.WriteString("</figure>\n")
}

func hasLetters(g *grid.Grid) bool {
	for _, c := range g.Cells() {
		if c.Text != "" {
			return true
		}
	}
	return false
}

func byline(p *grid.Puzzle) string {
	if p.Author == "" || p.Copyright == "" {
		return p.Author + p.Copyright
	}
	return p.Author + " · " + p.Copyright
}

// A clue is one item of a column.
type clue struct {
	heading string // of its list, if it is the first
	number  int
	text    string
}

func cluesOf(p *grid.Puzzle, log *loss.Log) (clues []clue) {
	slots := p.Grid.Slots()
	for i, s := range slots {
		c := clue{number: s.Number, text: strings.TrimSpace(printed.Clue(p, s, log))}
		if i == 0 || slots[i-1].Direction != s.Direction {
			c.heading = s.Direction.String()
		}
		if s.Direction == grid.Free { // the grid shows no number for it
			c.text = fmt.Sprintf("From %v to %v: %s", s.Cells[0], s.Cells[len(s.Cells)-1], c.text)
		}
		clues = append(clues, c)
	}
	return clues
}
