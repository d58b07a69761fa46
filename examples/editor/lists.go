package main

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/studio"
)

// A word list that the user has loaded is stored once, and its ID is a hash of its content.

const (
	listFolder     = "lists"
	compiledSuffix = ".dawg" // of a whole list beside its draft, which is moved to that folder
	usualID        = "usual" // in a file, for the list without an ID
	unnamed        = "a list that was loaded"
)

// Store writes text, which keeps the breaks of phrases, unless only a compiled list would keep the alphabet.
func (f *folder) Store(list *wordlist.List) (string, error) {
	var lines bytes.Buffer
	for i := range list.Len() {
		fmt.Fprintf(&lines, "%s;%d\n", list.Phrase(i), list.Score(i))
	}
	again, _, err := studio.ReadList(lines.Bytes(), "")
	if err == nil && again.Len() == list.Len() && again.Alphabet().Equal(list.Alphabet()) {
		return f.storeFile(lines.Bytes())
	}
	compiled, err := dawg.FromList(list)
	if err != nil {
		return "", err
	}
	return f.storeFile(compiled.Bytes())
}

func (f *folder) storeFile(content []byte) (string, error) {
	id := fmt.Sprintf("%.8x", sha256.Sum256(content))
	if err := os.MkdirAll(filepath.Join(f.path, listFolder), 0o700); err != nil {
		return "", err
	}
	return id, update(filepath.Join(f.path, listFolder, id), content)
}

// Words remembers what it has merged, since that takes a while.
func (f *folder) Words(lists []studio.List, least int) (*studio.Words, error) {
	const remembered = 4
	f.mu.Lock()
	defer f.mu.Unlock()
	key := fmt.Sprint(lists, least)
	if f.merged[key] != nil {
		return f.merged[key], nil
	}
	words := f.usual
	if len(lists) > 0 {
		list, err := f.merge(lists)
		if err != nil {
			return nil, err
		}
		words = studio.NewWords(list)
	}
	if f.merged == nil || len(f.merged) == remembered {
		f.merged = map[string]*studio.Words{}
	}
	f.merged[key] = words.AtLeast(least)
	return f.merged[key], nil
}

func (f *folder) merge(lists []studio.List) (*wordlist.List, error) {
	parts := make([]*wordlist.List, len(lists))
	for i, l := range lists {
		if parts[i] = f.usual.All(); l.ID == "" {
			continue
		}
		content, err := os.ReadFile(filepath.Join(f.path, listFolder, filepath.Base(l.ID)))
		if err == nil {
			parts[i], _, err = studio.ReadList(content, "")
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", l.Name, err)
		}
	}
	return wordlist.Merge(parts...)
}

// encodeLists writes a line for each: its ID, and after a space any name.
func encodeLists(lists []studio.List) (lines []byte) {
	for _, l := range lists {
		lines = fmt.Appendln(lines, strings.Join(strings.Fields(cmp.Or(l.ID, usualID)+" "+l.Name), " "))
	}
	return lines
}

// listsOf returns those of the draft whose files start with base.
func (f *folder) listsOf(base string) (lists []studio.List, err error) {
	lines, err := readIfThere(base + listsSuffix)
	for line := range strings.Lines(string(lines)) {
		switch id, name, _ := strings.Cut(strings.TrimSpace(line), " "); id {
		case "":
		case usualID:
			lists = append(lists, studio.List{})
		default:
			lists = append(lists, studio.List{ID: id, Name: cmp.Or(name, unnamed)})
		}
	}
	if err != nil || lists != nil {
		return lists, err
	}
	compiled, err := readIfThere(base + compiledSuffix)
	if err != nil || compiled == nil {
		return nil, err
	}
	id, err := f.storeFile(compiled)
	return []studio.List{{ID: id, Name: unnamed}}, err
}
