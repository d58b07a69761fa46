package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/internal/atomicfile"
	"github.com/sator-go/sator/internal/text"
)

// Version 2 adds fields to 1, and changes none.
const preferencesName, preferencesVersion = "preferences.json", 2

// savedChoices is the file of the user's bans, scores, least score and lists.
type savedChoices struct {
	Version int
	studio.Choices
}

func (f *folder) readChoices() (studio.Choices, error) {
	path := filepath.Join(f.path, preferencesName)
	content, err := readIfThere(path)
	if err != nil || content == nil {
		return studio.Choices{}, err
	}
	var saved savedChoices
	err = text.DecodeJSON(bytes.TrimPrefix(content, []byte("\ufeff")), &saved)
	if err == nil && (saved.Version < 1 || saved.Version > preferencesVersion) {
		err = fmt.Errorf("it has version %d, and this release reads up to %d", saved.Version, preferencesVersion)
	}
	if err != nil {
		return studio.Choices{}, fmt.Errorf("%s: %w", path, err)
	}
	return saved.Choices, nil
}

func (f *folder) saveChoices(c studio.Choices) error {
	content, err := json.MarshalIndent(savedChoices{preferencesVersion, c}, "", "\t")
	if err == nil {
		err = os.MkdirAll(f.path, 0o700)
	}
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(filepath.Join(f.path, preferencesName), content)
}
