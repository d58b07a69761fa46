package main

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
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
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/internal/atomicfile"
)

// A folder holds a file for each draft, so that no start overwrites an earlier one. A word list that the
// user has loaded is stored once, under a hash of its content, and a small file beside each draft names it.
type folder struct {
	path string

	mu     sync.Mutex
	lists  map[string]*wordlist.List // for each draft that this run has saved; nil for the usual list
	stored map[*wordlist.List]string // the names of their files
}

const (
	draftSuffix, pointerSuffix = ".ipuz", ".list"
	listSuffix                 = ".dawg" // of a whole list beside its draft, which is still read
	listFolder                 = "lists"
)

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
	if f.lists == nil {
		f.lists, f.stored = map[string]*wordlist.List{}, map[*wordlist.List]string{}
	}
	pointer := filepath.Join(f.path, name+pointerSuffix)
	var err error
	if list == nil {
		err = removeIfThere(pointer)
	} else if err = f.store(list); err == nil {
		err = atomicfile.WriteFile(pointer, []byte(f.stored[list]+"\n"))
	}
	if err != nil {
		return err
	}
	f.lists[name] = list
	return removeIfThere(filepath.Join(f.path, name+listSuffix))
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (f *folder) store(list *wordlist.List) error {
	if f.stored[list] != "" {
		return nil
	}
	content, err := encodeList(list)
	if err == nil {
		err = os.MkdirAll(filepath.Join(f.path, listFolder), 0o700)
	}
	name := fmt.Sprintf("%.8x", sha256.Sum256(content))
	if err == nil {
		err = atomicfile.WriteFile(filepath.Join(f.path, listFolder, name), content)
	}
	if err == nil {
		f.stored[list] = name
	}
	return err
}

// encodeList writes text, which keeps the breaks of phrases, unless only a compiled list would keep the alphabet.
func encodeList(list *wordlist.List) ([]byte, error) {
	if !list.Alphabet().Equal(alphabet.English()) {
		compiled, err := dawg.FromList(list)
		if err != nil {
			return nil, err
		}
		return compiled.Bytes(), nil
	}
	var lines bytes.Buffer
	for i := range list.Len() {
		fmt.Fprintf(&lines, "%s;%d\n", list.Phrase(i), list.Score(i))
	}
	return lines.Bytes(), nil
}

func (f *folder) read(name string) (draft []byte, list *wordlist.List, err error) {
	if !filepath.IsLocal(name) || filepath.Base(name) != name {
		return nil, nil, fmt.Errorf("%q is not the name of a draft", name)
	}
	draft, err = os.ReadFile(filepath.Join(f.path, name+draftSuffix))
	if err != nil {
		return nil, nil, err
	}
	path := filepath.Join(f.path, name+listSuffix)
	pointer, noPointer := os.ReadFile(filepath.Join(f.path, name+pointerSuffix))
	if noPointer == nil {
		path = filepath.Join(f.path, listFolder, filepath.Base(strings.TrimSpace(string(pointer))))
	}
	content, err := os.ReadFile(path)
	if noPointer != nil && errors.Is(err, fs.ErrNotExist) {
		return draft, nil, nil
	}
	if err == nil {
		list, _, err = studio.ReadList(content, "")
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
