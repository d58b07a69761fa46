package wordlist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/text"
)

// A Report says what reading a list left out or had to guess.
type Report struct {
	Skipped int     // lines that gave no word; comments, empty lines and a header don't count
	First   []Fault // the first few of them
	TooRare int     // those among them whose word has a sign that did not fit the inferred alphabet
	Guessed bool    // always false, since no encoding is guessed

	// Shape is how the lines were read, and Alternative another shape that is likely, or "".
	Shape, Alternative Shape
	// Title is the first line, if that was taken for a title and left out.
	Title string
	// Scaled says that some numbers were too large or too small for scores, and got scores in their order.
	Scaled bool
}

// Notes returns what a user should be told of the list's shape, title and scores.
// For a plain list, that is nothing.
func (r Report) Notes() (notes []string) {
	switch {
	case r.Alternative != "":
		notes = append(notes, "read as "+r.Shape.describe()+", but it may be "+r.Alternative.describe())
	case r.Shape != Plain && r.Shape != "":
		notes = append(notes, "read as "+r.Shape.describe())
	}
	if r.Title != "" {
		notes = append(notes, "took "+text.Excerpt(r.Title)+" for a title")
	}
	if r.Scaled {
		note := "some of its numbers are too large or too small for scores, so they are scaled in their order"
		notes = append(notes, note)
	}
	if r.TooRare > 0 {
		notes = append(notes, fmt.Sprintf("it uses more than %d signs, so %d words with the rarest are left out",
			alphabet.MaxTiles, r.TooRare))
	}
	return notes
}

// A Fault is a skipped line.
type Fault struct {
	Line int // from 1
	Text string
	Err  error
}

// String names the line and the cause.
func (f Fault) String() string {
	return fmt.Sprintf("line %d: %s: %v", f.Line, text.Excerpt(f.Text), f.Err)
}

func (r *Report) skip(line int, content string, err error) {
	const named = 5
	r.Skipped++
	if len(r.First) < named || line < r.First[named-1].Line {
		r.First = append(r.First, Fault{line, strings.Clone(content), err})
		slices.SortFunc(r.First, func(a, b Fault) int { return cmp.Compare(a.Line, b.Line) })
		r.First = r.First[:min(len(r.First), named)]
	}
}
