package cli

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

// Earlier holds the paths of the earlier puzzles of a series.
type Earlier []string

// AvoidFlag adds -avoid.
func AvoidFlag(flags *flag.FlagSet) *Earlier {
	earlier := new(Earlier)
	flags.Func(
		"avoid",
		"keep clear of the entries of the earlier puzzles in `PATH`, a file or a folder; may be repeated",
		func(path string) error {
			*earlier = append(*earlier, path)
			return nil
		},
	)
	return earlier
}

// Read returns the grids. A folder may hold other files too, so those that are no puzzles only get a warning.
func (earlier Earlier) Read(env *Env) (grids []*grid.Grid, err error) {
	for _, root := range earlier {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			p, _, err := puzzlefile.ReadFile(root)
			if err != nil {
				return nil, err
			}
			grids = append(grids, p.Grid)
			continue
		}
		err = errors.Join(
			err,
			filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
				isHidden := err == nil && strings.HasPrefix(entry.Name(), ".") &&
					filepath.Clean(path) != filepath.Clean(root)
				switch {
				case isHidden && entry.IsDir():
					return filepath.SkipDir
				case err != nil || isHidden || entry.IsDir() || isUnread(path):
					return err
				}
				if p, _, err := puzzlefile.ReadFile(path); err != nil {
					env.Warn("-avoid skips %v", err)
				} else {
					grids = append(grids, p.Grid)
				}
				return nil
			}),
		)
	}
	return grids, err
}

// isUnread reports whether a file is plainly no puzzle: a picture, a page, a pipe, or the empty one that the shell
// has just made for the program's own output.
func isUnread(path string) bool {
	info, err := os.Stat(path)
	extension := strings.ToLower(filepath.Ext(path))
	return err == nil && (!info.Mode().IsRegular() || info.Size() == 0) || extension == ".svg" || extension == ".html"
}
