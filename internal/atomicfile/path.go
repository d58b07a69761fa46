package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
)

// IsStream reports whether path is a device, a pipe or an open descriptor, which must not be replaced or cut.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	_, descriptor, _ := followLinks(path) // Stat has followed them
	return !info.Mode().IsRegular() || descriptor
}

// standardStream returns stdout or stderr if path is a name for it, such as /dev/stdout, or else nil.
// A second descriptor would have its own place in the file, and write over the first.
func standardStream(path string) *os.File {
	info, err := os.Stat(path)
	if err != nil || !IsStream(path) {
		return nil
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if own, err := stream.Stat(); err == nil && os.SameFile(info, own) {
			return stream
		}
	}
	return nil
}

var descriptors = regexp.MustCompile(`^/(dev|proc/[^/]+(/task/[^/]+)?)/fd$`)

// followLinks returns where path leads, which need not exist, and whether it passes an open descriptor.
func followLinks(path string) (target string, descriptor bool, err error) {
	const mostLinks = 40
	for range mostLinks {
		folder, name := filepath.Split(path)
		if folder, err = filepath.EvalSymlinks(folder + "."); err != nil {
			return "", false, err
		}
		path = filepath.Join(folder, name)
		if descriptors.MatchString(folder) {
			return path, true, nil
		}
		next, notLink := os.Readlink(path)
		if notLink != nil {
			return path, false, nil //nolint:nilerr // the end of the chain
		}
		path = next
		if !filepath.IsAbs(next) {
			path = folder + string(filepath.Separator) + next
		}
	}
	return "", false, errors.New("too many links")
}
