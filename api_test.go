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
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/sator-go/sator/"

// mayImport lists, for each public package, the public packages that it may use.
var mayImport = map[string]string{
	"dawg/alphabet":          "",
	"dawg/wordlist":          "dawg/alphabet",
	"dawg/english":           "dawg dawg/alphabet dawg/wordlist",
	"dawg/english/crossword": "dawg dawg/alphabet dawg/wordlist",
	"dawg/english/game":      "dawg dawg/alphabet dawg/wordlist",
	"dawg/kwg":               "dawg dawg/alphabet dawg/wordlist",
	"dawg/wordfile":          "dawg dawg/alphabet dawg/kwg dawg/wordlist",
	"dawg/wordplay":          "dawg dawg/alphabet dawg/wordlist",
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
	broken := breaks(string(must(os.ReadFile(path))), listing)
	if broken = unannounced(broken, string(must(os.ReadFile("docs/changelog.md")))); len(broken) > 0 {
		t.Fatalf("a released program would break, and docs/changelog.md does not say so:\n%s", strings.Join(broken, "\n"))
	}
	if *update {
		if err := os.WriteFile(path, []byte(listing), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(strings.Fields(listing), strings.Fields(string(must(os.ReadFile(path))))) {
		t.Fatal("the exported API has changed: run go test . -update")
	}
}

// declarations returns the lines of a listing, each after its package and the type that holds it.
// A constant of a group has its place too, if that decides its value.
func declarations(listing string) (all []string) {
	pkg, holder, place := "", "", 0
	for line := range strings.Lines(listing) {
		text := strings.Join(strings.Fields(line), " ")
		switch {
		case text == "" || text == ")" || text == "}" || strings.HasPrefix(text, "//"):
			continue
		case strings.HasPrefix(line, "package "):
			pkg, holder = text, ""
		case line[0] != '\t':
			holder, place = text, 0
		}
		place++
		if holder == "const (" && !strings.Contains(text, "=") {
			text += " at " + strconv.Itoa(place)
		}
		if line[0] == '\t' {
			text = holder + " " + text
		}
		all = append(all, pkg+": "+text)
	}
	return all
}

// breaks returns what has gone from a listing, and the methods that its interfaces have gained.
func breaks(released, now string) (broken []string) {
	before, after := declarations(released), declarations(now)
	for _, old := range before {
		if !slices.Contains(after, old) {
			broken = append(broken, "gone or changed: "+old)
		}
	}
	for _, added := range after {
		holder, _, isMethod := strings.Cut(added, "interface { ")
		if isMethod && slices.Contains(before, holder+"interface {") && !slices.Contains(before, added) {
			broken = append(broken, "new in an interface: "+added)
		}
	}
	return broken
}

func TestABreakIsToldFromAnAddition(t *testing.T) {
	const released = "package a\nconst (\n\tA T = iota\n\tB\n)\nfunc F()\ntype I interface {\n\tM()\n}\ntype S struct {\n\tX\tint\n}\n"
	for change, isBreak := range map[[2]string]bool{
		{"func F()\n", ""}: true, {"F()", "F(int)"}: true, {"\tM()", "\tM()\n\tN()"}: true, {"\tB", "\tC\n\tB"}: true,
		{"\tX\tint\n}", "}\ntype U struct {\n\tX\tint\n}"}: true, {"func F", "package b\nfunc F"}: true,
		{"F()", "F()\nfunc G()"}: false, {"\tX\tint", "\tX\t\tint\n\tLonger\tint"}: false, {"\tB", "\tB\n\tC"}: false,
	} {
		if broken := breaks(released, strings.Replace(released, change[0], change[1], 1)); (broken != nil) != isBreak {
			t.Errorf("%q breaks %v", change, broken)
		}
	}
}

// declared finds the package, any type that holds a declaration, and its own name, in a line from declarations.
var declared = regexp.MustCompile(`package (?:\S*/)?(\w+): (?:func \((?:\w+ )?\*?(\w+)[^)]*\) |type (\w+)\S* \w+ \{ |\w+ \( |\w+ )(\w+(?:, \w+)*)`)

// unannounced returns the breaks that a changelog does not name in code type, as `pkg.Name` or `pkg.Type.Member`.
func unannounced(broken []string, changelog string) []string {
	return slices.DeleteFunc(broken, func(line string) bool {
		parts := declared.FindStringSubmatch(line)
		holder := strings.TrimSuffix(parts[1]+"."+parts[2]+parts[3], ".")
		isMissing := func(name string) bool { return !strings.Contains(changelog, "`"+holder+"."+name+"`") }
		return !slices.ContainsFunc(strings.Split(parts[4], ", "), isMissing)
	})
}

func TestABreakNeedsItsNameInTheChangelog(t *testing.T) {
	const released = "package x/a\nconst (\n\tA T = iota\n)\nfunc F()\nfunc (s *S) M()\ntype S struct {\n\tX, Y\tint\n}\n"
	for gone, names := range map[string]string{
		"\tA T = iota\n": "`a.A`", "func F()\n": "`a.F`", "func (s *S) M()\n": "`a.S.M`", "\tX, Y\tint\n": "`a.S.X` and `a.S.Y`",
	} {
		now := strings.Replace(released, gone, "", 1)
		if len(unannounced(breaks(released, now), "`a.Fx`, `a.S` and `a.S.X`")) != 1 || len(unannounced(breaks(released, now), names)) != 0 {
			t.Errorf("%q must need %s", gone, names)
		}
	}
}
