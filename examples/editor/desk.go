package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid"
)

// A desk has the drafts that any page has asked for. None of them is the current one.
type desk struct {
	folder  *folder
	setting studio.Setting
	first   *studio.Document // for a page that names none

	mu   sync.Mutex
	open map[string]*studio.Document
}

// deskOperations are those that need no draft.
var deskOperations = map[string]studio.Operation[*desk]{
	"start": studio.Quick((*desk).start), "new": studio.Quick((*desk).newDraft), "open": studio.Quick((*desk).openFile),
	"restore": studio.Quick((*desk).restore), "drafts": studio.Quick((*desk).drafts),
}

// openDesk lets words that were named at the start win over a list that once replaced the usual ones.
func openDesk(f *folder, polish int, hasNamedWords bool) (*desk, error) {
	choices, err := f.readChoices()
	if err != nil {
		return nil, err
	}
	if hasNamedWords && !slices.Contains(choices.Lists, studio.List{}) {
		choices.Lists = nil
	}
	setting := studio.Setting{Shelf: f, Preferences: studio.NewPreferences(choices, f.saveChoices), Polish: polish}
	return &desk{folder: f, setting: setting, open: map[string]*studio.Document{}}, nil
}

func newName() string {
	return time.Now().Format("2006-01-02-150405-") + strings.ToLower(rand.Text()[:8])
}

// begin makes the first draft. source is the puzzle's file, or nil.
func (k *desk) begin(p *grid.Puzzle, source []byte) error {
	d, err := k.setting.New(newName(), p, source)
	if err == nil {
		k.first = k.add(d)
	}
	return err
}

// add returns the document that has the name, which is an earlier one if two pages have raced for it.
func (k *desk) add(d *studio.Document) *studio.Document {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.open[d.Name()] == nil {
		k.open[d.Name()] = d
	}
	return k.open[d.Name()]
}

var errNoDraft = errors.New("there is no such draft")

// draft returns an open one, or reads it from the folder.
func (k *desk) draft(name string) (*studio.Document, error) {
	k.mu.Lock()
	d := k.open[name]
	k.mu.Unlock()
	if d != nil {
		return d, nil
	}
	saved, err := k.folder.read(name)
	if errors.Is(err, fs.ErrNotExist) {
		err = errNoDraft
	}
	if err == nil {
		d, err = k.resume(name, saved)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return d, nil
}

func (k *desk) resume(name string, saved studio.Saved) (*studio.Document, error) {
	d, err := k.setting.Resume(name, saved)
	if err != nil {
		return nil, err
	}
	return k.add(d), nil
}

func (k *desk) start(ctx context.Context, _ studio.Nothing) (studio.View, error) {
	return k.first.View(ctx, "")
}

type newRequest struct {
	studio.Shape
	Title, Author string `json:",omitempty"`
}

func (k *desk) newDraft(ctx context.Context, q newRequest) (studio.View, error) {
	p, err := q.Blank()
	if err != nil {
		return studio.View{}, err
	}
	p.Title, p.Author = q.Title, q.Author
	d, err := k.setting.New(newName(), p, nil)
	if err != nil {
		return studio.View{}, err
	}
	return k.add(d).View(ctx, "")
}

type openRequest struct{ File []byte }

func (k *desk) openFile(ctx context.Context, q openRequest) (studio.View, error) {
	d, err := k.setting.Open(newName(), q.File)
	if err != nil {
		return studio.View{}, err
	}
	k.add(d).Keep()
	return d.View(ctx, "Opened.")
}

type restoreRequest struct {
	Name   string
	Backup studio.Saved
}

// restore takes a page's copy of a draft that is neither open nor in the folder.
func (k *desk) restore(ctx context.Context, q restoreRequest) (studio.View, error) {
	d, err := k.draft(q.Name)
	if errors.Is(err, errNoDraft) {
		if d, err = k.resume(q.Name, q.Backup); err == nil {
			d.Keep()
		}
	}
	if err != nil {
		return studio.View{}, err
	}
	return d.View(ctx, "")
}

type draftsReply struct{ Drafts []savedDraft }

func (k *desk) drafts(context.Context, studio.Nothing) (draftsReply, error) {
	return draftsReply{k.folder.all()}, nil
}
