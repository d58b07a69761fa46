package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/internal/atomicfile"
)

// A folder is the editor's [studio.Shelf]. It holds a file for each draft, and beside that any file that names its
// lists, and any that it came from.
type folder struct {
	path  string
	usual *studio.Words

	mu     sync.Mutex
	merged map[string]*studio.Words // the last few, by their lists and least score
}

const draftSuffix, listsSuffix, sourceSuffix = ".ipuz", ".list", ".source"

func defaultFolder() string {
	home, err := os.UserConfigDir()
	if err != nil {
		home = os.TempDir()
	}
	return filepath.Join(home, "sator", "drafts")
}

// Keep writes the draft last, so that it never stands without the files beside it.
func (f *folder) Keep(name string, saved studio.Saved) error {
	if err := os.MkdirAll(f.path, 0o700); err != nil {
		return err
	}
	base := filepath.Join(f.path, name)
	for suffix, content := range map[string][]byte{listsSuffix: encodeLists(saved.Lists), sourceSuffix: saved.Source} {
		if err := update(base+suffix, content); err != nil {
			return err
		}
	}
	return errors.Join(update(base+draftSuffix, saved.Draft), update(base+compiledSuffix, nil))
}

// update gives a file some content, unless it has that. For none, it removes the file.
func update(path string, content []byte) error {
	old, err := os.ReadFile(path)
	switch {
	case err == nil && content == nil:
		return os.Remove(path)
	case content == nil || bytes.Equal(old, content):
		return nil
	}
	return atomicfile.WriteFile(path, content)
}

func (f *folder) read(name string) (saved studio.Saved, err error) {
	if !filepath.IsLocal(name) || filepath.Base(name) != name {
		return saved, errors.New("that is not the name of a draft")
	}
	base := filepath.Join(f.path, name)
	if saved.Draft, err = os.ReadFile(base + draftSuffix); errors.Is(err, syscall.ENOTDIR) {
		err = fs.ErrNotExist
	}
	if err == nil {
		saved.Source, err = readIfThere(base + sourceSuffix)
	}
	if err == nil {
		saved.Lists, err = f.listsOf(base)
	}
	return saved, err
}

func readIfThere(path string) ([]byte, error) {
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return nil, nil
	}
	return content, err
}

// A savedDraft is what the page shows to offer a draft.
type savedDraft struct {
	Name, Title string
	Summary     string // its size and longest entries, which tell drafts without a title apart
	Saved       time.Time
}

// all returns the drafts, the newest first.
func (f *folder) all() (drafts []savedDraft) {
	entries, _ := os.ReadDir(f.path) // before the first edit there is no folder
	for _, entry := range entries {
		name, isDraft := strings.CutSuffix(entry.Name(), draftSuffix)
		if info, err := entry.Info(); err == nil && isDraft {
			draft := savedDraft{Name: name, Summary: "cannot be read", Saved: info.ModTime()}
			if p, _, err := puzzlefile.ReadFile(filepath.Join(f.path, entry.Name())); err == nil {
				draft.Title, draft.Summary = p.Title, summaryOf(p.Grid)
			}
			drafts = append(drafts, draft)
		}
	}
	slices.SortFunc(drafts, func(a, b savedDraft) int { return b.Saved.Compare(a.Saved) })
	return drafts
}

func summaryOf(g *grid.Grid) string {
	const shown = 2
	slots := slices.DeleteFunc(g.Slots(), func(s grid.Slot) bool { return strings.ContainsAny(g.Pattern(s), ".[") })
	slices.SortStableFunc(slots, func(a, b grid.Slot) int { return len(b.Cells) - len(a.Cells) })
	parts := []string{fmt.Sprintf("%dx%d", g.Rows(), g.Cols())}
	for _, s := range slots[:min(len(slots), shown)] {
		parts = append(parts, g.Pattern(s))
	}
	return strings.Join(parts, ", ")
}
