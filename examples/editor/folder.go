package main

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/internal/atomicfile"
)

// A folder holds a file for each draft, so that no start overwrites an earlier one. A word
// list that the user has loaded lies beside its draft, compiled.
type folder struct {
	path string

	mu    sync.Mutex
	lists map[string]*wordlist.List // for each draft that this run has saved; nil for the usual list
}

const draftSuffix, listSuffix = ".ipuz", ".dawg"

func defaultFolder() string {
	home, err := os.UserConfigDir()
	if err != nil {
		home = os.TempDir()
	}
	return filepath.Join(home, "sator", "drafts")
}

// keep is a [studio.Keeper].
func (f *folder) keep(name string, draft []byte, list *wordlist.List) (string, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if name == "" {
		name = time.Now().Format("2006-01-02-150405-") + strings.ToLower(rand.Text()[:4])
	}
	if err := os.MkdirAll(f.path, 0o700); err != nil {
		return name, err
	}
	if saved, known := f.lists[name]; !known || saved != list {
		if err := f.keepList(name, list); err != nil {
			return name, err
		}
	}
	return name, atomicfile.WriteFile(filepath.Join(f.path, name+draftSuffix), draft)
}

func (f *folder) keepList(name string, list *wordlist.List) error {
	path := filepath.Join(f.path, name+listSuffix)
	if list == nil {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	} else if err := writeList(path, list); err != nil {
		return err
	}
	if f.lists == nil {
		f.lists = map[string]*wordlist.List{}
	}
	f.lists[name] = list
	return nil
}

func writeList(path string, list *wordlist.List) error {
	compiled, err := dawg.FromList(list)
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(path, compiled.Bytes())
}

func (f *folder) read(name string) (draft []byte, list *wordlist.List, err error) {
	if !filepath.IsLocal(name) || filepath.Base(name) != name {
		return nil, nil, fmt.Errorf("%q is not the name of a draft", name)
	}
	draft, err = os.ReadFile(filepath.Join(f.path, name+draftSuffix))
	if err != nil {
		return nil, nil, err
	}
	compiled, err := os.ReadFile(filepath.Join(f.path, name+listSuffix))
	if errors.Is(err, fs.ErrNotExist) {
		return draft, nil, nil
	}
	if err == nil {
		list, _, err = studio.ReadList(compiled, "")
	}
	return draft, list, err
}

// A savedDraft is what the page shows to offer a draft.
type savedDraft struct {
	Name, Title string
	Saved       time.Time
}

// latest returns the last few drafts that this run has not touched, the newest first.
func (f *folder) latest() []savedDraft {
	const offered = 3
	f.mu.Lock()
	defer f.mu.Unlock()
	drafts := []savedDraft{}
	entries, _ := os.ReadDir(f.path) // before the first edit there is no folder
	for _, entry := range entries {
		name, isDraft := strings.CutSuffix(entry.Name(), draftSuffix)
		_, touched := f.lists[name]
		if info, err := entry.Info(); err == nil && isDraft && !touched {
			drafts = append(drafts, savedDraft{Name: name, Saved: info.ModTime()})
		}
	}
	slices.SortFunc(drafts, func(a, b savedDraft) int { return b.Saved.Compare(a.Saved) })
	drafts = drafts[:min(len(drafts), offered)]
	for i, draft := range drafts {
		if p, _, err := puzzlefile.ReadFile(filepath.Join(f.path, draft.Name+draftSuffix)); err == nil {
			drafts[i].Title = p.Title
		}
	}
	return drafts
}
