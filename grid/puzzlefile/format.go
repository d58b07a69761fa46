package puzzlefile

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/grid/ipuz"
	"github.com/sator-go/sator/grid/jpz"
	"github.com/sator-go/sator/grid/puz"
	"github.com/sator-go/sator/grid/sheet"
	"github.com/sator-go/sator/grid/svg"
	"github.com/sator-go/sator/grid/xd"
)

// A Format is a kind of file. Its value is its usual extension.
type Format string

// The formats.
const (
	Text Format = ".txt" // the text form of a grid, without clues
	Puz  Format = ".puz"
	Ipuz Format = ".ipuz"
	Xd   Format = ".xd"
	Jpz  Format = ".jpz"
	XML  Format = ".xml"  // a .jpz that is not zipped
	HTML Format = ".html" // a page to print, which cannot be read
	SVG  Format = ".svg"  // a picture, which cannot be read
)

var writers = map[Format]func(io.Writer, *grid.Puzzle) (grid.Report, error){
	Text: writeText, Puz: puz.Write, Ipuz: ipuz.Write, Xd: xd.Write, SVG: writeSVG,
	Jpz: jpz.Write, XML: jpz.WriteXML, HTML: writeSheet,
}

var (
	// unwritten are well-known formats that nothing here writes.
	unwritten = strings.Fields(".pdf .png .jpg .jpeg .cfp .gz")
	// textual are other extensions that promise no more than text.
	textual = []string{"", ".text", ".grid", ".out", ".log", ".fill", ".fills"}
)

// FormatOf returns the format that a file's name asks for. An extension that it does
// not know gets [Text] and a warning, unless it is a well-known one, such as .pdf.
func FormatOf(path string) (Format, grid.Report, error) {
	extension := strings.ToLower(filepath.Ext(path))
	switch {
	case writers[Format(extension)] != nil:
		return Format(extension), grid.Report{}, nil
	case slices.Contains(unwritten, extension):
		return "", grid.Report{}, errUnwritten(extension)
	case slices.Contains(textual, extension):
		return Text, grid.Report{}, nil
	}
	warning := "there is no writer for " + extension + " files, so this one holds plain text"
	return Text, grid.Report{Warnings: []string{warning}}, nil
}

func errUnwritten(extension string) error {
	return fmt.Errorf("cannot write %s files: use .puz, .ipuz, .jpz, .xd, .html, .svg or .txt", extension)
}

// Write writes p in a format, and warns of what that cannot hold.
func Write(w io.Writer, format Format, p *grid.Puzzle) (grid.Report, error) {
	write := writers[format]
	if write == nil {
		return grid.Report{}, errUnwritten(string(format))
	}
	return write(w, p)
}

func writeText(w io.Writer, p *grid.Puzzle) (grid.Report, error) {
	log, err := loss.Begin("the text form", w, p, false,
		loss.Circles, loss.Shading, loss.FreeSlots, loss.Clues, loss.Enumerations, loss.Links, loss.Shown, loss.Credits)
	if err == nil {
		_, err = io.WriteString(w, p.Grid.String()+"\n")
	}
	return log.Report, err
}

func writeSVG(w io.Writer, p *grid.Puzzle) (grid.Report, error) {
	log, err := loss.Begin("a picture", w, p, false,
		loss.Wild, loss.Choices, loss.FreeSlots, loss.Clues, loss.Enumerations, loss.Links)
	if err != nil {
		return log.Report, err
	}
	if p.Copyright+p.Notes != "" {
		log.Lose("the copyright and notes")
	}
	return log.Report, svg.Write(w, p, svg.Options{})
}

func writeSheet(w io.Writer, p *grid.Puzzle) (grid.Report, error) {
	return sheet.Write(w, p, sheet.Options{})
}
