package studio

import (
	"bytes"
	"context"
	"fmt"

	"github.com/sator-go/sator/csp/fill/draftfile"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/grid/sheet"
)

// A SaveRequest asks for the puzzle as a file, pencil and all.
type SaveRequest struct {
	// Format is an extension, "draft", or "words" for the user's own as a list, in which a banned word scores 0.
	Format   string
	Check    bool `json:",omitempty"` // also warn of what the puzzle lacks
	Unsolved bool `json:",omitempty"` // a page to print, without the solution
}

// A Download is a file for the user.
type Download struct {
	File     []byte
	Warnings []string
}

// Save is the operation "save".
func (d *Document) Save(_ context.Context, q SaveRequest) (Download, error) {
	format, _, err := puzzlefile.FormatOf("." + q.Format)
	if err != nil {
		return Download{}, err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	reviews := d.draft.Review()
	puzzle := enumerated(d.puzzle, reviews)
	var file bytes.Buffer
	var report grid.Report
	switch {
	case q.Format == "words":
		for _, c := range d.draft.Snapshot().Words {
			fmt.Fprintf(&file, "%s;%d\n", c.Word, c.Score)
		}
	case q.Format == "draft":
		report, err = draftfile.Write(&file, d.puzzle, d.draft)
	case q.Unsolved:
		report, err = sheet.Write(&file, puzzle, sheet.Options{NoSolution: true})
	default:
		report, err = puzzlefile.Write(&file, format, puzzle)
	}
	if q.Check {
		report.Warnings = append(unfinished(puzzle, reviews), report.Warnings...)
	}
	return Download{file.Bytes(), report.Warnings}, err
}
