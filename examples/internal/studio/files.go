package studio

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/draftfile"
	"github.com/sator-go/sator/dawg/wordfile"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

// Words are a list that is ready for sessions, which may share it.
type Words struct {
	filler *fill.Filler
	median int // a score below it is weak
}

// NewWords indexes a list.
func NewWords(list *wordlist.List) *Words {
	const samples = 1000
	var scores []int
	for i := 0; i < list.Len(); i += list.Len()/samples + 1 {
		scores = append(scores, list.Score(i))
	}
	slices.Sort(scores)
	words := &Words{filler: fill.New(list)}
	if len(scores) > 0 {
		words.median = scores[len(scores)/2]
	}
	return words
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
		list, err = wordlist.Merge(s.now().words.filler.List(), list)
	}
	if err != nil {
		return err
	}
	err = s.change(func() (err error) {
		doc := s.current
		doc.words = NewWords(list)
		doc.draft, err = doc.words.filler.Restore(doc.draft.Snapshot(), s.options())
		if err == nil {
			s.replace(doc)
		}
		return err
	})
	if err != nil {
		return err
	}
	return s.reply(ctx, to, outcome{Message: fmt.Sprintf("The list has %d words.", list.Len()), Warnings: warnings})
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
	_, err := s.read(name, draft, words)
	return err
}

func (s *Session) read(name string, file []byte, words *Words) (grid.Report, error) {
	puzzle, draft, report, err := draftfile.Read(bytes.NewReader(file), words.filler, s.options())
	if err != nil {
		return report, err
	}
	return report, s.change(func() error {
		s.replace(document{name, puzzle, draft, words})
		return nil
	})
}

type download struct {
	File     []byte
	Warnings []string
}

// save sends the puzzle, pencil and all, in the format whose extension is the request's text, or as a "draft".
func (s *Session) save(_ context.Context, q Request, to Sender) error {
	doc := s.now()
	format, _, err := puzzlefile.FormatOf("." + q.Text)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	var report grid.Report
	if q.Text == "draft" {
		report, err = draftfile.Write(&file, doc.puzzle, doc.draft)
	} else {
		report, err = puzzlefile.Write(&file, format, doc.puzzle)
	}
	if err != nil {
		return err
	}
	return send(to, download{file.Bytes(), report.Warnings})
}
