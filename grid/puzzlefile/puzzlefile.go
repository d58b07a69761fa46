// Package puzzlefile opens a puzzle in whatever format it has, and saves one in any.
//
// Reading goes by a file's content, and writing by the extension of its name.
// Both return a [grid.Report], whose warnings name all that was guessed or left
// out. Show them to the user.
package puzzlefile

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"regexp"

	"golang.org/x/text/encoding/charmap"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/ipuz"
	"github.com/sator-go/sator/grid/jpz"
	"github.com/sator-go/sator/grid/puz"
	"github.com/sator-go/sator/grid/xd"
	"github.com/sator-go/sator/internal/atomicfile"
	"github.com/sator-go/sator/internal/text"
)

var (
	ipuzStart       = regexp.MustCompile(`^\s*(ipuz\s*\(\s*)?\{`)
	acrossLiteStart = regexp.MustCompile(`(?i)^\s*<ACROSS PUZZLE`)
	xmlStart        = regexp.MustCompile(`(?s)^\s*(<!--.*?-->\s*)*<(\?xml|!DOCTYPE|\w)`)
	xdSign          = regexp.MustCompile(`(?im)^## +(metadata|grid|clues)\s*$|` +
		`^\s*(title|author|editor|copyright|date|rebus|special|form): |` +
		`^\s*[AD]?\d+\. .*~ `)
)

// Read reads a puzzle in any format but the picture and the page.
func Read(r io.Reader) (*grid.Puzzle, grid.Report, error) {
	data, err := text.ReadAll(r, grid.MaxBytes)
	if err != nil {
		return nil, grid.Report{}, err
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return jpz.Read(text.Held(data))
	}
	if bytes.Contains(data, []byte("ACROSS&DOWN\x00")) {
		return puz.Read(text.Held(data))
	}
	decoded, err := text.DecodeOwn(data, charmap.ISO8859_1) // only to tell the format, whose reader decodes it anew
	if err != nil {
		return nil, grid.Report{}, err
	}
	switch {
	case ipuzStart.Match(decoded):
		return ipuz.Read(text.Held(data))
	case acrossLiteStart.Match(decoded):
		return puz.ReadText(text.Held(data))
	case xmlStart.Match(decoded):
		return jpz.Read(text.Held(data))
	}
	g, err := grid.Parse(string(data))
	// A small xd file can pass for a grid, with : for a missing cell and ~ for a bar.
	doubtful := err != nil || bytes.ContainsAny(decoded, ":~") || bytes.Contains(decoded, []byte("## "))
	if doubtful && xdSign.Match(decoded) {
		return xd.Read(text.Held(data))
	}
	if err != nil {
		return nil, grid.Report{}, err
	}
	return &grid.Puzzle{Grid: g}, grid.Report{}, nil
}

// ReadFile is like [Read] for the file at path, which its errors name.
func ReadFile(path string) (*grid.Puzzle, grid.Report, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, grid.Report{}, err
	}
	defer file.Close()
	p, report, err := Read(file)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return p, report, err
}

// WriteFile saves p in the format of path's extension. If that fails, an older file stays as it was.
func WriteFile(path string, p *grid.Puzzle) (grid.Report, error) {
	format, report, err := FormatOf(path)
	if err != nil {
		return report, err
	}
	var content bytes.Buffer
	written, err := Write(&content, format, p)
	report.Warnings = append(report.Warnings, written.Warnings...)
	if err != nil {
		return report, fmt.Errorf("%s: %w", path, err)
	}
	return report, atomicfile.WriteFile(path, content.Bytes())
}
