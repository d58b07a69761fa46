package wordlist

import (
	"errors"

	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
)

// A Layout says how the lines of a file part into fields. What it leaves out is taken from
// the file itself: from what that declares, or else from what its lines agree on.
type Layout struct {
	// Separator is the text between the fields. It may also be "tab", "space", "none", or
	// "line" for a list with each clue on the line below its word.
	Separator string
	// WordColumn is the column of the words, and OtherColumn that of their clues or scores. They count from 1.
	WordColumn, OtherColumn int
	// Header says whether the first row names the columns.
	Header Header
}

// A Header says whether a file has one.
type Header uint8

// The choices for a header.
const (
	AnyHeader Header = iota // the first row itself decides
	WithHeader
	NoHeader
)

// ErrUnclear is the cause of an error that asks for a [Layout]. The error
// shows the first rows as they were parted, and says what would settle the doubt.
var ErrUnclear = rows.ErrUnclear

func (l Layout) inner() (rows.Options, error) {
	opts := rows.Options{
		Separator: l.Separator, HasHeader: l.Header == WithHeader, NoHeader: l.Header == NoHeader,
		Columns: max(l.WordColumn, l.OtherColumn),
	}
	switch {
	case l.Header > NoHeader:
		return opts, errors.New("unknown choice of header")
	case min(l.WordColumn, l.OtherColumn) < 0,
		l.OtherColumn > 0 && (l.WordColumn == 0 || l.WordColumn == l.OtherColumn):
		return opts, errors.New("the columns count from 1, and the words need one of their own")
	}
	return opts, nil
}
