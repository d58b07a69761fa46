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
	target string // empty when writing straight to a stream
	shared bool   // it is stdout or stderr, and stays open
}

// Create starts a new content for path. A link is followed, even to a file that does
// not exist yet, and the mode is kept, with the owner and group where the system allows. A read-only
// file is refused. A device, a pipe or an open descriptor such as /dev/stdout is written to directly.
func Create(path string) (*File, error) {
	if standard := standardStream(path); standard != nil {
		return &File{File: standard, shared: true}, nil
	}
	if IsStream(path) {
		stream, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return nil, cannotWrite(path, err)
		}
		return &File{File: stream}, nil
	}
	target, _, err := followLinks(path)
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	old, statErr := os.Stat(target)
	if statErr == nil {
		if err := checkWritable(target, old); err != nil {
			return nil, cannotWrite(path, err)
		}
	}
	name := filepath.Join(filepath.Dir(target), ".sator-"+rand.Text()[:10]+".tmp")
	temp, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	f := &File{File: temp, target: target}
	if statErr == nil {
		mode := old.Mode().Perm()
		if !copyOwner(temp, old) { // the rights of the old group must not pass to another
			mode &^= 0o070 &^ (mode << 3)
		}
		_ = temp.Chmod(mode) // some file systems have no modes
	}
	return f, nil
}

func cannotWrite(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// checkWritable asks what a rename would not: whether the file itself may be written.
func checkWritable(path string, info fs.FileInfo) error {
	if info.Mode().Perm()&0o222 == 0 {
		return errors.New("it is read-only")
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

// Commit puts the content in place, so that it lasts through a power cut.
func (f *File) Commit() error {
	switch {
	case f.shared:
		return nil
	case f.target == "":
		return f.Close()
	}
	defer f.Discard()
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return cannotWrite(f.target, err)
	}
	if err := os.Rename(f.Name(), f.target); err != nil {
		return cannotWrite(f.target, err)
	}
	if folder, err := os.Open(filepath.Dir(f.target)); err == nil {
		_ = folder.Sync() // not every system can
		return folder.Close()
	}
	return nil
}

// Discard drops the content. After Commit it does nothing.
func (f *File) Discard() {
	if !f.shared {
		_ = f.Close()
	}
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
		return cannotWrite(path, err)
	}
	return f.Commit()
}
