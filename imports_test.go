package sator_test

import (
	"go/build"
	"os"
	"path/filepath"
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
			// The published strategies show what the public API can do, so they take nothing internal.
			mayUse := dir != "csp/fill/classic"
			if strings.Contains(pending[0], "internal/") && !strings.HasPrefix(pending[0], "examples/") && mayUse {
				pending = append(pending, ownImports(pending[0])...)
			} else if !slices.Contains(strings.Fields(allowed), pending[0]) {
				t.Errorf("%s imports %s", dir, pending[0])
			}
		}
	}
}

func TestLayersImportOnlyDownward(t *testing.T) {
	for family, order := range map[string]string{
		"csp":           "search propagators core fair",
		"csp/fill":      "drafting problem improve census portfolio beam branch belief rules boardtest board history lexicon wordforms scores anneal kernel",
		"dawg/wordlist": "lists clues rows",
		"dawg/play":     "bot ahead match worths moves lanes rules notation",
	} {
		folder, layers := family+"/internal/", strings.Fields(order)
		for _, entry := range must(os.ReadDir(folder)) {
			layer := slices.Index(layers, entry.Name())
			if layer < 0 {
				t.Fatalf("give %s its place among the layers", folder+entry.Name())
			}
			for _, path := range ownImports(folder + entry.Name()) {
				if strings.HasPrefix(path, family) && !slices.Contains(layers[layer+1:], strings.TrimPrefix(path, folder)) {
					t.Errorf("%s imports %s", folder+entry.Name(), path)
				}
			}
		}
	}
}

func TestTheFoundationHasNoFlags(t *testing.T) {
	for _, dir := range must(filepath.Glob("internal/*")) {
		if slices.Contains(must(build.ImportDir(dir, 0)).Imports, "flag") {
			t.Errorf("%s has flags, so it belongs in examples/internal", dir)
		}
	}
}

func TestTheSmallExamplesCanBeCopied(t *testing.T) {
	for _, name := range []string{"queens", "sudoku", "heuristic", "fzn-sator"} {
		for _, path := range ownImports("examples/" + name) {
			if strings.Contains(path, "internal/") {
				t.Errorf("%s imports %s", name, path)
			}
		}
	}
}
