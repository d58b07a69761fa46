package studio

import (
	"bytes"
	"crypto/rand"
	"errors"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/draftfile"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

// A Document is one puzzle being edited. It is safe for concurrent use.
type Document struct {
	Setting
	name    string
	opening string // tells this document from an earlier one of its name

	mu sync.Mutex
	// The puzzle has the clues and credits, and a copy of the ink and the pencil. The draft does its own locking.
	puzzle *grid.Puzzle
	draft  *fill.Draft
	saved  Saved // as of the last change

	words     *Words
	least     int               // that those were asked for with
	fileWords []fill.WordChange // that came with its file
	history   history
	changes   int      // so far
	edits     int      // the same, but for those to the title and the author
	warnings  []string // of opening it, until a view has told them
	unsaved   error
	offers    map[string]offer
}

// A Setting is what a document works with.
type Setting struct {
	Shelf       Shelf
	Preferences *Preferences
	Polish      int // of its fills
}

func (s Setting) options() fill.Options { return fill.Options{Polish: s.Polish, AnyText: true} }

// Saved is all that is kept of a document.
type Saved struct {
	// Draft is a file of package draftfile.
	Draft []byte
	// Source is the file that the puzzle came from, if that holds more than a draft can.
	Source []byte `json:",omitempty"`
	Lists  []List `json:",omitempty"`
}

// A Shape is the kind of a new grid.
type Shape struct {
	Rows, Cols int
	British    bool `json:",omitempty"` // a lattice
}

// Blank returns a puzzle of that shape.
func (s Shape) Blank() (*grid.Puzzle, error) {
	g, err := grid.New(s.Rows, s.Cols)
	if err != nil {
		return nil, err
	}
	if s.British && (s.Rows%2 == 0 || s.Cols%2 == 0) {
		return nil, errors.New("a British lattice needs an odd number of rows and of columns")
	}
	for pos := range g.Cells() {
		if s.British && pos.Row%2 == 1 && pos.Col%2 == 1 {
			g.Set(pos, grid.Cell{Kind: grid.Block})
		}
	}
	return &grid.Puzzle{Grid: g}, nil
}

// New returns a document of a puzzle, with the lists that the user last chose. source is its file, or nil.
// It is not kept before its first change, or [Document.Keep].
func (s Setting) New(name string, p *grid.Puzzle, source []byte) (*Document, error) {
	return s.open(name, p, Saved{Source: source, Lists: s.Preferences.Lists()})
}

// Open is like New for a puzzle's file in any format.
func (s Setting) Open(name string, file []byte) (*Document, error) {
	p, report, err := puzzlefile.Read(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	d, err := s.New(name, p, file)
	if err == nil {
		d.warnings = append(report.Warnings, d.warnings...)
	}
	return d, err
}

// Resume goes on with what a shelf has kept.
func (s Setting) Resume(name string, saved Saved) (*Document, error) {
	p, _, err := puzzlefile.Read(bytes.NewReader(saved.Draft))
	if err != nil {
		return nil, err
	}
	d, err := s.open(name, p, Saved{Lists: saved.Lists})
	if err != nil || saved.Source == nil {
		return d, err
	}
	source, _, err := puzzlefile.Read(bytes.NewReader(saved.Source))
	if err != nil {
		d.warnings = append(d.warnings, "the extras of the file that this puzzle came from are lost: "+err.Error())
	} else {
		d.puzzle.Extra, d.saved.Source = source.Extra, saved.Source
	}
	return d, nil
}

func (s Setting) open(name string, p *grid.Puzzle, saved Saved) (*Document, error) {
	d := &Document{Setting: s, name: name, opening: rand.Text(), saved: saved, least: s.Preferences.Least()}
	var err error
	if d.words, err = s.Shelf.Words(saved.Lists, d.least); err != nil {
		d.warnings = []string{"it has the usual words, since its own cannot be read: " + err.Error()}
		d.saved.Lists = nil
		if d.words, err = s.Shelf.Words(nil, d.least); err != nil {
			return nil, err
		}
	}
	var report grid.Report
	if d.puzzle, d.draft, report, err = draftfile.Open(p, d.words.filler, s.options()); err != nil {
		return nil, err
	}
	d.fileWords = slices.DeleteFunc(d.draft.Snapshot().Words, d.words.isAsListed)
	d.noteAnswers()
	var isWhole bool
	if d.saved.Draft, isWhole, err = d.file(); isWhole {
		d.saved.Source = nil
	}
	d.warnings = append(d.warnings, report.Warnings...)
	return d, errors.Join(err, d.followPreferences())
}

// Name returns the one that it is kept under.
func (d *Document) Name() string { return d.name }

// file returns the draft's file, and whether that holds all of the puzzle.
func (d *Document) file() (content []byte, isWhole bool, err error) {
	var file bytes.Buffer
	report, err := draftfile.Write(&file, d.puzzle, d.draft)
	return file.Bytes(), len(report.Warnings) == 0, err
}

// Keep puts the document on its shelf. If that fails, its views say so.
func (d *Document) Keep() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.unsaved = d.Shelf.Keep(d.name, d.saved)
}

// now returns the draft, and a copy of the puzzle.
func (d *Document) now() (*fill.Draft, *grid.Puzzle) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.draft, d.puzzle.With(d.puzzle.Grid)
}

// change runs an edit as one step of the history, and has the outcome kept before anyone can hear of it.
// An edit that fails must leave all as it was.
func (d *Document) change(edit func() (outcome, error)) (outcome, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	before, earlierFile := d.step(), d.saved.Draft
	o, err := d.settle(&before, edit)
	switch {
	case err != nil || o.hasOtherWords:
	case o.isStart:
		d.history = history{}
	case before.word != "" || !bytes.Equal(earlierFile, d.saved.Draft):
		d.history.add(before, o.field)
	}
	return o, err
}

// settle runs an edit, notes in the step before it any word that it has changed, and keeps the outcome.
func (d *Document) settle(before *step, edit func() (outcome, error)) (outcome, error) {
	words := d.draft.Snapshot().Words
	o, err := edit()
	if err != nil {
		return o, err
	}
	if d.changes++; o.field != titleField && o.field != authorField {
		d.edits++
	}
	d.noteAnswers()
	var wordsError error
	if !o.hasOtherWords {
		wordsError = d.passOnWords(words, before)
	}
	var file []byte
	if file, _, err = d.file(); err == nil {
		d.saved.Draft = file
		err = d.Shelf.Keep(d.name, d.saved)
	}
	d.unsaved = errors.Join(err, wordsError)
	return o, nil
}
