// Package puzzlefile reads a puzzle in whatever format it has, and writes the format of an extension.
package puzzlefile

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/ipuz"
	"github.com/sator-go/sator/grid/puz"
	"github.com/sator-go/sator/grid/svg"
	"github.com/sator-go/sator/grid/xd"
	"github.com/sator-go/sator/internal/loss"
	"github.com/sator-go/sator/internal/text"
)

var (
	ipuzStart = regexp.MustCompile(`^\s*(ipuz\s*\(\s*)?\{`)
	xdSign    = regexp.MustCompile(`(?im)^## +(metadata|grid|clues)\s*$|^\s*(title|author|editor|copyright|date|rebus): |^\s*[AD]\d+\. .*~ `)
)

// Read recognises .puz, ipuz, xd and the text form by their content.
func Read(r io.Reader) (*grid.Puzzle, grid.Report, error) {
	data, err := text.ReadAll(r, grid.MaxBytes)
	if err != nil {
		return nil, grid.Report{}, err
	}
	decoded, _, err := text.Decode(data, nil)
	switch {
	case bytes.Contains(data, []byte("ACROSS&DOWN\x00")):
		return puz.Read(text.Held(data))
	case err != nil:
		return nil, grid.Report{}, err
	case ipuzStart.Match(decoded):
		return ipuz.Read(text.Held(data))
	}
	g, err := grid.Parse(string(data))
	if bytes.ContainsRune(decoded, ' ') && (err != nil || bytes.ContainsAny(decoded, ":~") || bytes.Contains(decoded, []byte("## "))) && xdSign.Match(decoded) {
		return xd.Read(text.Held(data))
	}
	return &grid.Puzzle{Grid: g}, grid.Report{}, err
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// Whole reports whether path names a format that holds exactly one puzzle.
func Whole(path string) bool {
	return slices.Contains([]string{".puz", ".ipuz", ".xd", ".svg"}, extension(path))
}

// Supported refuses the extension of a well-known format that nothing here writes. Any other gets the text form.
func Supported(path string) error {
	if slices.Contains([]string{".pdf", ".png", ".jpg", ".jpeg", ".jpz", ".xml", ".html", ".cfp", ".gz"}, extension(path)) {
		return fmt.Errorf("cannot write %s files: use .puz, .ipuz, .xd, .svg or .txt", extension(path))
	}
	return nil
}

// Encode returns p in the format of path's extension, or else in the text form.
func Encode(path string, p *grid.Puzzle, picture svg.Options) (data []byte, report grid.Report, err error) {
	if err := Supported(path); err != nil {
		return nil, report, err
	}
	var out bytes.Buffer
	switch extension(path) {
	case ".puz":
		report, err = puz.Write(&out, p)
	case ".ipuz":
		report, err = ipuz.Write(&out, p)
	case ".xd":
		report, err = xd.Write(&out, p)
	case ".svg":
		err = svg.Write(&out, p, picture)
	default:
		out.WriteString(p.Grid.String() + "\n")
		report, err = TextLosses(p)
	}
	return out.Bytes(), report, err
}

// TextLosses warns of what the text form leaves out of p.
func TextLosses(p *grid.Puzzle) (grid.Report, error) {
	log, err := loss.Begin("the text form", p, false, loss.Circles, loss.Shading, loss.FreeSlots, loss.Clues, loss.Credits)
	return log.Report, err
}
