package sator_test

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// mayPanic matches what takes an index, as a slice does, what exists only inside a running search, and what takes a
// rand.Rand, whose zero value has no source.
var mayPanic = regexp.MustCompile(`^(` + strings.Join([]string{
	`wordlist\.List\.(Word|Phrase|Tiles|Score)`, `dawg\.DAWG\.(Word|Random)`, `alphabet\.Alphabet\.Letter`, `csp\.(Solution|Optimum)\.Value`,
	`fill\.State\.\w+`, `csp\.State\.\w+`, `csp\.(DomWDeg|FewestValues|InOrder|MostConstraints|LeastConstraining|Shuffled)`,
}, "|") + `): `)

// tables returns the Go source of a table of all functions, and of one of all types. It leaves out generic ones.
func tables() string {
	var imports, functions, types string
	for dir := range mayImport {
		p := parse(token.NewFileSet(), dir)
		imports += fmt.Sprintf("import %q\n", module+dir)
		all := p.Funcs
		for _, t := range p.Types {
			all = append(all, t.Funcs...)
			spec := t.Decl.Specs[0].(*ast.TypeSpec)
			if _, isInterface := spec.Type.(*ast.InterfaceType); spec.TypeParams == nil && !isInterface {
				types += fmt.Sprintf("reflect.TypeFor[%s.%s](),\n", p.Name, t.Name)
			}
		}
		for _, f := range all {
			if f.Decl.Type.TypeParams == nil {
				functions += fmt.Sprintf("\"%s.%s\": %[1]s.%[2]s,\n", p.Name, f.Name)
			}
		}
	}
	return "package main\nimport \"reflect\"\n" + imports + "var functions = map[string]any{\n" + functions + "}\nvar types = []reflect.Type{\n" + types + "}\n"
}

func TestNilAndZeroValuesCauseNoPanic(t *testing.T) {
	folder, root := t.TempDir(), must(os.Getwd())
	overlay := must(json.Marshal(map[string]map[string]string{"Replace": {
		filepath.Join(root, "zero/main.go"):   filepath.Join(root, "internal/testenv/testdata/zero.go.txt"),
		filepath.Join(root, "zero/tables.go"): filepath.Join(folder, "tables"),
	}}))
	for name, content := range map[string][]byte{"tables": []byte(tables()), "overlay": overlay} {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	out, err := exec.CommandContext(t.Context(), "go", "run", "-overlay", filepath.Join(folder, "overlay"), "./zero").CombinedOutput()
	panics := slices.DeleteFunc(slices.Compact(slices.Sorted(strings.Lines(string(out)))), mayPanic.MatchString)
	if err != nil || len(panics) > 0 {
		t.Fatalf("%v\n%s", err, strings.Join(panics, ""))
	}
}
