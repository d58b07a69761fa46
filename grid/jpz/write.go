package jpz

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
)

// Write writes p as a zipped .jpz, and warns of what the format cannot hold.
func Write(w io.Writer, p *grid.Puzzle) (grid.Report, error) {
	content, report, err := encode(w, p)
	if err == nil {
		err = writeZip(w, content)
	}
	return report, err
}

// WriteXML is like [Write] without the zip. Most programs that read .jpz take both, and a few only this.
func WriteXML(w io.Writer, p *grid.Puzzle) (grid.Report, error) {
	content, report, err := encode(w, p)
	if err == nil {
		_, err = w.Write(content)
	}
	return report, err
}

// A writer builds the XML of a puzzle anew, with all of the old file that is still true.
type writer struct {
	*file
	puzzle      *grid.Puzzle
	log         *loss.Log
	samePattern bool // so the file's own numbers and lists of clues still fit
	numbers     map[grid.Pos]int
}

func encode(w io.Writer, p *grid.Puzzle) ([]byte, grid.Report, error) {
	var f *file
	if p != nil {
		f, _ = p.Extra.(*file)
	}
	log, err := loss.Begin(".jpz", w, p, f != nil, loss.Wild, loss.Choices)
	if err != nil {
		return nil, log.Report, err
	}
	if f == nil {
		f = newFile()
	}
	wr := &writer{f, p, log, !f.transposed && loss.Same(f.grid, p.Grid, loss.Pattern), p.Grid.Numbers()}
	if f.ownNumbers && !wr.samePattern {
		log.Outdated("the puzzle's own numbering")
	}
	root := f.root.copyOr("")
	body := root.own("rectangular-puzzle")
	wr.putCredits(root, body)
	crossword := body.own("crossword")
	wr.putCells(crossword.own("grid"))
	wr.putClues(crossword)
	out := bytes.NewBufferString(xml.Header)
	root.write(out, "\n")
	out.WriteByte('\n')
	return out.Bytes(), log.Report, nil
}

func newFile() *file {
	const namespace = "http://crossword.info/xml/"
	look := element("grid-look").set("numbering-scheme", "normal")
	body := element("rectangular-puzzle", element("metadata"), element("crossword", element("grid", look)))
	root := element("crossword-compiler-applet", body.set("xmlns", namespace+"rectangular-puzzle"))
	return &file{root: root.set("xmlns", namespace+"crossword-compiler-applet")}
}

func (w *writer) putCredits(root, body *node) {
	if body.child("metadata") == nil { // it must come first
		body.children = slices.Insert(body.children, 0, element("metadata"))
	}
	metadata, p := body.own("metadata"), *w.puzzle
	switch {
	case p.Notes == w.notes():
		p.Notes = w.credit("description").plain()
	case body.child("instructions") != nil:
		w.setText(body.own("instructions"), p.Notes)
		p.Notes = ""
	}
	for _, field := range credits(&p) {
		if w.credit(field.name).plain() == *field.text {
			continue
		}
		w.setText(metadata.own(field.name), *field.text)
		if root.child("applet-settings").child(field.name) != nil {
			root.own("applet-settings").put(field.name)
		}
	}
}

// setText gives an element a text, unless it has that already, perhaps with formatting.
func (w *writer) setText(n *node, text string) {
	if n.plain() != text {
		n.children = []*node{{text: w.clean(text)}}
	}
}

// clean replaces the control characters that XML cannot hold with their visible signs.
func (w *writer) clean(text string) string {
	const controlPictures = '\u2400'
	return strings.Map(func(r rune) rune {
		if r >= ' ' || r == '\t' || r == '\n' || r == '\r' {
			return r
		}
		w.log.Lose("control characters, which are written as signs such as ␀")
		return controlPictures + r
	}, text)
}

// labelAt returns the number that a cell shows, or "".
func (w *writer) labelAt(pos grid.Pos) string {
	if w.ownNumbers && w.samePattern {
		return w.cells[pos].get("number")
	}
	return label(w.numbers[pos])
}

func (w *writer) putCells(n *node) {
	g := w.puzzle.Grid
	n.set("width", label(g.Cols())).set("height", label(g.Rows()))
	var cells []*node
	for pos, c := range g.Cells() {
		cells = append(cells, w.cell(pos, c))
	}
	n.put("cell", cells...)
}

func (w *writer) cell(pos grid.Pos, c grid.Cell) *node {
	n, was := w.cells[pos].copyOr("cell"), grid.Cell{}
	if w.cells[pos] != nil {
		was = w.grid.At(pos)
	}
	n.set("x", label(pos.Col+1)).set("y", label(pos.Row+1))
	if c.Kind != was.Kind || loss.Letters(c) != loss.Letters(was) {
		if n.get("solve-state") != "" && !w.shown[w.cells[pos]] {
			w.log.Outdated(fmt.Sprintf("the letter that a solver has entered at %v", pos))
		}
		n.set("type", map[grid.Kind]string{grid.Block: "block", grid.Missing: "void"}[c.Kind])
		n.set("solution", w.clean(loss.Letters(c))).set("solve-state", "").set("hint", "")
	}
	if shown := w.puzzle.Shown(pos); shown != w.shown[w.cells[pos]] || shown && loss.Letters(c) != loss.Letters(was) {
		n.set("solve-state", onlyIf(shown, n.get("solution"))).set("hint", onlyIf(shown, "true"))
	}
	n.set("number", w.labelAt(pos))
	if c.Circled != was.Circled {
		n.set("background-shape", onlyIf(c.Circled, "circle"))
	}
	if c.Shaded != was.Shaded {
		n.set("background-color", onlyIf(c.Shaded, grey))
	}
	if !w.samePattern {
		w.putBars(n, pos)
	}
	return n
}

// putBars writes a bar on the cell after it, since Crossword Solver draws only left and top ones.
func (w *writer) putBars(n *node, pos grid.Pos) {
	g := w.puzzle.Grid
	n.set("left-bar", onlyIf(g.At(grid.Pos{Row: pos.Row, Col: pos.Col - 1}).BarRight, "true"))
	n.set("top-bar", onlyIf(g.At(grid.Pos{Row: pos.Row - 1, Col: pos.Col}).BarBelow, "true"))
	n.set("right-bar", onlyIf(g.At(pos).BarRight && pos.Col == g.Cols()-1, "true"))
	n.set("bottom-bar", onlyIf(g.At(pos).BarBelow && pos.Row == g.Rows()-1, "true"))
}

func onlyIf(condition bool, value string) string {
	if condition {
		return value
	}
	return ""
}
