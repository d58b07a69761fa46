//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives a file the owner and group of another, as far as it may. It reports whether the group is the same.
func copyOwner(file *os.File, old fs.FileInfo) (sameGroup bool) {
	was, known := old.Sys().(*syscall.Stat_t)
	return !known || file.Chown(int(was.Uid), int(was.Gid)) == nil || file.Chown(-1, int(was.Gid)) == nil
}
