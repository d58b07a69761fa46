// Package svg draws a puzzle's grid, numbered and in black and white, fit to print.
package svg

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/sator-go/sator/grid"
)

// Options say what to draw. The zero value shows the letters.
type Options struct {
	// Empty leaves the letters out, for a solver, except those that the puzzle shows from the start.
	Empty bool

	// Unnumbered leaves the numbers out and makes the letters larger, for a small solution.
	Unnumbered bool
}

// Sizes, in units of which a cell is 40. A cell prints 10 mm wide, or less to fit a page.
const (
	cell, margin       = 40, 8
	titleSize, byline  = 20, 14
	letterSize, number = 23, 10
	loneLetterSize     = 35
	pageMillimetres    = 190.0
)

// Write draws p's title, author and grid.
func Write(w io.Writer, p *grid.Puzzle, opts Options) error {
	if p == nil || p.Grid == nil {
		return errors.New("the puzzle has no grid")
	}
	if w == nil {
		return errors.New("no writer")
	}
	g, isMirrored := p.Grid, p.RightToLeft()
	var body, out bytes.Buffer
	width, top := g.Cols()*cell+2*margin, margin
	for _, heading := range []struct {
		text string
		size int
	}{{p.Title, titleSize}, {p.Author, byline}} {
		if heading.text != "" {
			top += heading.size + margin
			x, anchor := margin, "start"
			if isMirrored {
				x, anchor = width-margin, "end"
			}
			label(&body, x, top-margin, fit(heading.text, heading.size, width-2*margin), anchor, heading.text)
		}
	}
	fmt.Fprintf(&body, `<g transform="translate(%d %d)">`+"\n", margin, top)
	if isMirrored {
		fmt.Fprintf(&body, `<g transform="matrix(-1 0 0 1 %d 0)">`+"\n", g.Cols()*cell)
		drawSquares(&body, g)
		body.WriteString("</g>\n")
	} else {
		drawSquares(&body, g)
	}
	drawText(&body, p, opts, isMirrored)
	height := top + g.Rows()*cell + margin
	scale := min(10.0/cell, pageMillimetres/float64(width))
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.1fmm" height="%.1fmm" viewBox="0 0 %d %d" `+
		`font-family="Helvetica, Arial, sans-serif" direction="ltr">`+"\n"+
		`<rect width="100%%" height="100%%" fill="white"/>`+"\n%s</g>\n</svg>\n",
		scale*float64(width), scale*float64(height), width, height, &body)
	_, err := w.Write(out.Bytes())
	return err
}

func drawSquares(out *bytes.Buffer, g *grid.Grid) {
	var heavy strings.Builder // bars, and the outline
	for p, c := range g.Cells() {
		x, y := p.Col*cell, p.Row*cell
		if c.Kind == grid.Missing {
			continue
		}
		fill := "white"
		if c.Kind == grid.Block {
			fill = "black"
		} else if c.Shaded {
			fill = "#d3d3d3"
		}
		fmt.Fprintf(out, `<rect x="%d" y="%d" width="%d" height="%[3]d" fill="%s" stroke="black"/>`+"\n",
			x, y, cell, fill)
		if c.Circled {
			fmt.Fprintf(out, `<circle cx="%d" cy="%d" r="%d" fill="none" stroke="#555"/>`+"\n",
				x+cell/2, y+cell/2, cell/2-1)
		}
		outside := func(down, right int) bool {
			return g.At(grid.Pos{Row: p.Row + down, Col: p.Col + right}).Kind == grid.Missing
		}
		for _, side := range []struct {
			drawn bool
			x, y  int
			along string
		}{
			{outside(-1, 0), x, y, "h"}, {outside(0, -1), x, y, "v"},
			{outside(1, 0) || c.BarBelow, x, y + cell, "h"}, {outside(0, 1) || c.BarRight, x + cell, y, "v"},
		} {
			if side.drawn {
				fmt.Fprintf(&heavy, "M%d %d%s%d", side.x, side.y, side.along, cell)
			}
		}
	}
	fmt.Fprintf(out, `<path d="%s" fill="none" stroke="black" stroke-width="3.5" stroke-linecap="square"/>`+"\n",
		&heavy)
}

func drawText(out *bytes.Buffer, puzzle *grid.Puzzle, opts Options, isMirrored bool) {
	numbers := puzzle.Grid.Numbers()
	for p, c := range puzzle.Grid.Cells() {
		x, y := p.Col*cell, p.Row*cell
		if isMirrored {
			x = (puzzle.Grid.Cols()-1)*cell - x
		}
		if n := numbers[p]; n > 0 && !opts.Unnumbered {
			x, width := x, 6*len(fmt.Sprint(n))+2
			if isMirrored {
				x += cell - 4 - width
			}
			if c.Circled && !c.Shaded { // the circle would run through the number
				fmt.Fprintf(out, `<rect x="%d" y="%d" width="%d" height="%d" fill="white"/>`+"\n",
					x+2, y+2, width, number+1)
			}
			label(out, x+3, y+number+1, number, "start", fmt.Sprint(n))
		}
		visible := !opts.Empty || puzzle.Shown(p)
		if letters := strings.ToUpper(c.Text); letters != "" && c.Kind == grid.Open && visible {
			largest, drop := letterSize, 4 // below the number
			if opts.Unnumbered {
				largest, drop = loneLetterSize, 0
			}
			size := fit(letters, largest, cell-8)
			label(out, x+cell/2, y+cell/2+drop+int(size*0.36), size, "middle", letters)
		}
	}
}

// fit returns the largest font size, up to size, at which text is likely to fit width.
func fit(text string, size, width int) float64 {
	letterWidth := 0.58
	if text == strings.ToUpper(text) {
		letterWidth = 0.7
	}
	return min(float64(size), float64(width)/letterWidth/float64(spacing(text)))
}

func label(out *bytes.Buffer, x, y int, size float64, anchor, text string) {
	fmt.Fprintf(out, `<text x="%d" y="%d" font-size="%.1f" text-anchor="%s">`, x, y, size, anchor)
	_ = xml.EscapeText(out, []byte(text)) // a buffer cannot fail
	out.WriteString("</text>\n")
}

// spacing counts the runes that take room of their own.
func spacing(text string) (n int) {
	for _, r := range text {
		if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return max(n, 1)
}
