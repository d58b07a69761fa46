package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/atomicfile"
	"github.com/sator-go/sator/internal/text"
)

const preferencesName, preferencesVersion = "preferences.json", 1

// savedPreferences is the file of the user's bans, scores and least score.
type savedPreferences struct {
	Version int
	studio.Preferences
}

func (f *folder) readPreferences() (studio.Preferences, error) {
	path := filepath.Join(f.path, preferencesName)
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return studio.Preferences{}, nil
	}
	var saved savedPreferences
	if err == nil {
		err = text.DecodeJSON(bytes.TrimPrefix(content, []byte("\ufeff")), &saved)
	}
	if err == nil && saved.Version != preferencesVersion {
		err = fmt.Errorf("it has version %d, and this release reads %d", saved.Version, preferencesVersion)
	}
	if err != nil {
		return studio.Preferences{}, fmt.Errorf("%s: %w", path, err)
	}
	return saved.Preferences, nil
}

func (f *folder) savePreferences(p studio.Preferences) error {
	content, err := json.MarshalIndent(savedPreferences{preferencesVersion, p}, "", "\t")
	if err == nil {
		err = os.MkdirAll(f.path, 0o700)
	}
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(filepath.Join(f.path, preferencesName), content)
}

// openSession starts a session that keeps its drafts and preferences in the folder.
func (f *folder) openSession(puzzle *grid.Puzzle, list *wordlist.List, polish int) (*studio.Session, error) {
	preferences, err := f.readPreferences()
	if err != nil {
		return nil, err
	}
	session, err := studio.New(puzzle, studio.AsGiven(list), polish, f.keep)
	if err != nil {
		return nil, err
	}
	return session, session.Remember(preferences, f.savePreferences)
}
