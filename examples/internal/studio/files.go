package studio

import (
	"bytes"
	"context"
	"fmt"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/draftfile"
	"github.com/sator-go/sator/dawg/wordfile"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/grid/sheet"
)

// Words are a list that is ready for sessions, which may share it.
type Words struct {
	all    *wordlist.List
	least  int // score, or 0 for none
	filler *fill.Filler
}

// NewWords indexes a list, without the words that score 0.
func NewWords(list *wordlist.List) *Words {
	return &Words{all: list, filler: fill.New(list.WithoutBans())}
}

// AsGiven is like [NewWords] for a list whose least score the user has chosen, so that all its words count.
func AsGiven(list *wordlist.List) *Words { return &Words{all: list, filler: fill.New(list)} }

// All returns the whole list.
func (w *Words) All() *wordlist.List { return w.all }

// AtLeast returns the same list with another least score, or with none for 0.
func (w *Words) AtLeast(least int) *Words {
	switch least {
	case w.least:
		return w
	case 0:
		return NewWords(w.all)
	}
	return &Words{all: w.all, least: least, filler: fill.New(w.all.AtLeast(least))}
}

// ReadList reads a word list of any kind, and returns what the user should be told of it. The name may be "".
func ReadList(file []byte, name string) (list *wordlist.List, warnings []string, err error) {
	words, report, err := wordfile.Read(bytes.NewReader(file), wordfile.Options{Name: name})
	if err == nil {
		list, err = words.List()
	}
	return list, report.Warnings, err
}

// loadWords gives the draft another list or, with the action "add", more words on top of its own.
func (s *Session) loadWords(ctx context.Context, q Request, to Sender) error {
	list, warnings, err := ReadList(q.File, q.Text)
	if err == nil && q.Action == "add" {
		list, err = wordlist.Merge(s.now().words.all, list)
	}
	if err != nil {
		return err
	}
	err = s.change(func() error { return s.useWords(NewWords(list).AtLeast(s.current.words.least)) })
	if err != nil {
		return err
	}
	return s.reply(ctx, to, outcome{Message: fmt.Sprintf("The list has %d words.", list.Len()), Warnings: warnings})
}

// useWords is called within change.
func (s *Session) useWords(words *Words) error {
	doc := s.current
	doc.words = words
	return s.replace(doc)
}

func (s *Session) open(ctx context.Context, q Request, to Sender) error {
	report, err := s.read("", q.File, s.now().words)
	if err != nil {
		return err
	}
	return s.reply(ctx, to, outcome{Message: "Opened.", Warnings: report.Warnings})
}

// Resume goes on with what a [Keeper] has stored.
func (s *Session) Resume(name string, draft []byte, list *wordlist.List) error {
	words := s.words
	if list != nil {
		words = NewWords(list)
	}
	_, err := s.read(name, draft, words.AtLeast(s.now().words.least))
	return err
}

func (s *Session) read(name string, file []byte, words *Words) (grid.Report, error) {
	puzzle, draft, report, err := draftfile.Read(bytes.NewReader(file), words.filler, s.options())
	if err != nil {
		return report, err
	}
	return report, s.change(func() error { return s.replace(document{name, puzzle, draft, words}) })
}

type download struct {
	File     []byte
	Warnings []string
}

// save sends the puzzle, pencil and all, in the format whose extension is the request's text, or as a "draft".
// The text "words" asks for the user's own words. Of the actions, "check" also warns of what the puzzle
// lacks, and "unsolved" gives a page without the solution.
func (s *Session) save(_ context.Context, q Request, to Sender) error {
	doc := s.now()
	format, _, err := puzzlefile.FormatOf("." + q.Text)
	if err != nil {
		return err
	}
	reviews := doc.draft.Review()
	puzzle := doc.enumerated(reviews)
	var file bytes.Buffer
	var report grid.Report
	switch {
	case q.Text == "words":
		doc.writeOwnWords(&file)
	case q.Text == "draft":
		report, err = draftfile.Write(&file, doc.puzzle, doc.draft)
	case q.Action == "unsolved":
		report, err = sheet.Write(&file, puzzle, sheet.Options{NoSolution: true})
	default:
		report, err = puzzlefile.Write(&file, format, puzzle)
	}
	if err != nil {
		return err
	}
	if q.Action == "check" {
		report.Warnings = append(unfinished(puzzle, reviews), report.Warnings...)
	}
	return send(to, download{file.Bytes(), report.Warnings})
}
