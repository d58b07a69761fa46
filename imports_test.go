package sator_test

import (
	"go/build"
	"slices"
	"strings"
	"testing"
)

func ownImports(dir string) (paths []string) {
	for _, path := range must(build.ImportDir(dir, 0)).Imports {
		if own, ok := strings.CutPrefix(path, module); ok {
			paths = append(paths, own)
		}
	}
	return paths
}

func TestImportsRunOneWay(t *testing.T) {
	for dir, allowed := range mayImport {
		for pending := ownImports(dir); len(pending) > 0; pending = pending[1:] {
			// The published strategies show what the public API can do, so they take only the check of the context.
			if strings.HasPrefix(pending[0], "internal/") && (dir != "csp/fill/classic" || pending[0] == "internal/outcome") {
				pending = append(pending, ownImports(pending[0])...)
			} else if !slices.Contains(strings.Fields(allowed), pending[0]) {
				t.Errorf("%s imports %s", dir, pending[0])
			}
		}
	}
}
