//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

// copyOwner does nothing where a file gets its rights from its folder.
func copyOwner(*os.File, fs.FileInfo) (sameGroup bool) { return true }
