// Package atomicfile writes files by rename, so that a failure leaves the old content whole.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// A File takes the place of its target on Commit, and vanishes on Discard.
type File struct {
	*os.File
	target string // empty when writing straight to a device or pipe
}

// Create starts a new content for path. A link is followed, and the mode is kept.
func Create(path string) (*File, error) {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() {
		device, err := os.OpenFile(path, os.O_WRONLY, 0)
		return &File{File: device}, err
	}
	name := filepath.Join(filepath.Dir(path), ".sator-"+rand.Text()[:10]+".tmp")
	temp, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot write %s: %w", path, cause.Err)
	}
	if statErr == nil {
		_ = temp.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	return &File{File: temp, target: path}, nil
}

// Commit puts the content in place.
func (f *File) Commit() error {
	if f.target == "" {
		return f.Close()
	}
	err := errors.Join(f.Sync(), f.Close())
	if err == nil {
		err = os.Rename(f.Name(), f.target)
	}
	if err != nil {
		f.Discard()
	}
	return err
}

// Discard drops the content. After Commit it does nothing.
func (f *File) Discard() {
	_ = f.Close()
	if f.target != "" {
		_ = os.Remove(f.Name())
	}
}

// WriteFile replaces the content of path with data.
func WriteFile(path string, data []byte) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	if _, err := f.Write(data); err != nil {
		f.Discard()
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return f.Commit()
}
