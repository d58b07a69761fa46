package sator_test

import (
	"flag"
	"go/ast"
	"go/build"
	"go/doc"
	"go/parser"
	"go/printer"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/sator-go/sator/"

// mayImport lists, for each public package, the public packages that it may use.
var mayImport = map[string]string{
	"dawg/alphabet":          "",
	"dawg/wordlist":          "dawg/alphabet",
	"dawg/english":           "dawg/alphabet dawg/wordlist",
	"dawg/english/crossword": "dawg/alphabet dawg/wordlist",
	"dawg/english/game":      "dawg/alphabet dawg/wordlist",
	"dawg/kwg":               "dawg dawg/alphabet dawg/wordlist",
	"dawg/play":              "dawg dawg/alphabet dawg/wordlist",
	"dawg":                   "dawg/alphabet dawg/wordlist",
	"grid":                   "",
	"grid/puz":               "grid",
	"grid/ipuz":              "grid",
	"grid/xd":                "grid",
	"grid/jpz":               "grid",
	"grid/sheet":             "grid grid/svg",
	"csp/fill/draftfile":     "csp/fill grid grid/ipuz grid/puzzlefile dawg/alphabet dawg/wordlist",
	"grid/svg":               "grid",
	"grid/puzzlefile":        "grid grid/puz grid/ipuz grid/xd grid/svg grid/jpz grid/sheet",
	"csp":                    "",
	"csp/fill":               "csp grid dawg/alphabet dawg/wordlist",
	"csp/fill/classic":       "csp csp/fill grid dawg/alphabet dawg/wordlist",
	"csp/fill/compose":       "csp/fill grid dawg/alphabet dawg/wordlist",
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

var update = flag.Bool("update", false, "rewrite the listing of the exported API")

func parse(set *token.FileSet, dir string) *doc.Package {
	var files []*ast.File
	for _, name := range must(build.ImportDir(dir, 0)).GoFiles {
		files = append(files, must(parser.ParseFile(set, filepath.Join(dir, name), nil, 0)))
	}
	return must(doc.NewFromFiles(set, files, module+dir))
}

// exported prints the exported declarations of a package, without their comments.
func exported(dir string) string {
	set := token.NewFileSet()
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
	p := parse(set, dir)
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
