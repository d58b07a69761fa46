package sator_test

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"go/ast"
	"go/build"
	"go/doc"
	"go/parser"
	"go/printer"
	"go/token"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/grid"
)

func Example() {
	g, _ := grid.Parse("WOR.\n[A]#.#")
	result, err := fill.New(english.List()).Fill(context.Background(), g, fill.Options{Required: []string{"word", "re"}})
	fmt.Println(result, err)
	// Output:
	// WORD
	// A#E# <nil>
}

const module = "github.com/sator-go/sator/"

// mayImport lists, for each public package, the public packages that it may use.
var mayImport = map[string]string{
	"dawg/alphabet":          "",
	"dawg/wordlist":          "dawg/alphabet",
	"dawg/english":           "dawg/alphabet dawg/wordlist",
	"dawg/english/crossword": "dawg/alphabet dawg/wordlist",
	"dawg":                   "dawg/alphabet dawg/wordlist",
	"grid":                   "",
	"grid/puz":               "grid",
	"grid/ipuz":              "grid",
	"grid/xd":                "grid",
	"grid/svg":               "grid",
	"grid/puzzlefile":        "grid grid/puz grid/ipuz grid/xd grid/svg",
	"csp":                    "",
	"csp/fill":               "csp grid dawg/alphabet dawg/wordlist",
	"csp/fill/classic":       "csp csp/fill grid dawg/alphabet dawg/wordlist",
	"sat":                    "",
	"sat/nd":                 "sat",
	"sat/encode":             "sat sat/nd grid dawg dawg/alphabet dawg/wordlist",
	"square":                 "csp csp/fill grid dawg dawg/alphabet dawg/wordlist",
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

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
			if strings.HasPrefix(pending[0], "internal/") && dir != "csp/fill/classic" {
				pending = append(pending, ownImports(pending[0])...)
			} else if !slices.Contains(strings.Fields(allowed), pending[0]) {
				t.Errorf("%s imports %s", dir, pending[0])
			}
		}
	}
}

var update = flag.Bool("update", false, "rewrite the listing of the exported API")

// exported prints the exported declarations of a package, without their comments.
func exported(dir string) string {
	set := token.NewFileSet()
	var files []*ast.File
	for _, name := range must(build.ImportDir(dir, 0)).GoFiles {
		files = append(files, must(parser.ParseFile(set, filepath.Join(dir, name), nil, 0)))
	}
	var out strings.Builder
	put := func(node ast.Node) {
		_ = printer.Fprint(&out, set, node)
		out.WriteByte('\n')
	}
	putAll := func(values []*doc.Value, funcs []*doc.Func) {
		for _, v := range values {
			put(v.Decl)
		}
		for _, f := range funcs {
			put(f.Decl)
		}
	}
	p := must(doc.NewFromFiles(set, files, module+dir))
	putAll(slices.Concat(p.Consts, p.Vars), p.Funcs)
	for _, typ := range p.Types {
		put(typ.Decl)
		putAll(slices.Concat(typ.Consts, typ.Vars), slices.Concat(typ.Funcs, typ.Methods))
	}
	return regexp.MustCompile(`\n\s*\n`).ReplaceAllString(out.String(), "\n")
}

func TestTheAPIIsAsListed(t *testing.T) {
	const path = ".ci/api.txt"
	var listing string
	for _, dir := range slices.Sorted(maps.Keys(mayImport)) {
		listing += "package " + dir + "\n" + exported(dir) + "\n"
	}
	if *update {
		if err := os.WriteFile(path, []byte(listing), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(strings.Fields(listing), strings.Fields(string(must(os.ReadFile(path))))) {
		t.Fatal("the exported API has changed: run go test . -update, and check that the diff of " + path + " breaks no program")
	}
}

func TestEveryGoSnippetCompiles(t *testing.T) {
	folder, root := t.TempDir(), must(os.Getwd())
	overlay, args := map[string]string{}, []string{"build", "-overlay", filepath.Join(folder, "overlay.json")}
	for _, page := range append(must(filepath.Glob("docs/*.md")), "README.md") {
		text := strings.ReplaceAll(string(must(os.ReadFile(page))), "\r", "")
		for i, match := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(text, -1) {
			name := fmt.Sprintf("snippet-%s-%d", strings.TrimSuffix(filepath.Base(page), ".md"), i+1)
			if err := os.WriteFile(filepath.Join(folder, name), []byte(match[1]), 0o600); err != nil {
				t.Fatal(err)
			}
			overlay[filepath.Join(root, name, "main.go")] = filepath.Join(folder, name)
			overlay[filepath.Join(root, name, "words.dawg")] = filepath.Join(root, "dawg/testdata/v1.dawg")
			args = append(args, "./"+name)
		}
	}
	if err := os.WriteFile(args[2], must(json.Marshal(map[string]map[string]string{"Replace": overlay})), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.CommandContext(t.Context(), "go", args...).CombinedOutput(); err != nil || len(overlay) < 4 {
		t.Fatalf("%d snippets: %v\n%s", len(overlay)/2, err, out)
	}
}
