package puzzlefile_test

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

func Example() {
	p, _, err := puzzlefile.Read(strings.NewReader("Title: Pets\n\n\nCAT\n\n\nA1. It purrs (3) ~ CAT\n"))
	if err != nil {
		log.Fatal(err)
	}
	report, err := puzzlefile.Write(os.Stdout, puzzlefile.Text, p)
	fmt.Println(report.Warnings[0], err)
	// Output:
	// CAT
	// the text form cannot hold clues <nil>
}

func open(content string) *grid.Puzzle {
	p, _, err := puzzlefile.Read(strings.NewReader(content))
	So(err, ShouldBeNil)
	return p
}

func saved(extension string, p *grid.Puzzle) (content, warnings string) {
	data, report, err := encode(extension, p)
	So(err, ShouldBeNil)
	return string(data), strings.Join(report.Warnings, "\n")
}

// ring returns an ipuz file of DOG, YAM, DRY and GUM, with some of its text replaced.
func ring(replacements ...string) string {
	return strings.NewReplacer(replacements...).Replace(`{"kind":["http://ipuz.org/crossword#1"],"dimensions":{"width":3,"height":3},
"puzzle":[[1,0,2],[0,"#",0],[3,0,0]],"solution":[["D","O","G"],["R","#","U"],["Y","A","M"]],
"clues":{"Across":[[1,"Pet"],[3,"Tuber"]],"Down":[[1,"Arid"],[2,"Chew"]]}}`)
}

const ringXD = "Title: T\n\n\nDOG\nR#U\nYAM\n\n\nA1. Pet ~ DOG\nA3. Tuber ~ YAM\n\nD1. Arid ~ DRY\nD2. Chew ~ GUM\n"

func clues(p *grid.Puzzle) (all []string) {
	for _, s := range p.Grid.Slots() {
		all = append(all, p.Clue(s))
	}
	return all
}

func refilled(p *grid.Puzzle) *grid.Puzzle {
	g := p.Grid.Clone()
	g.Set(grid.Pos{Col: 1}, grid.Cell{Text: "I"})
	return p.With(g)
}

func TestBlankCells(t *testing.T) {
	Convey("Spaces and empty fields are empty cells, unless they only part the cells", t, func() {
		for content, want := range map[string]string{
			"#\t\t#\n\t\t\n#\t\t#\n": "#.#/.../#.#", "#\t\t#\n\n#\t\t#\n": "#.#/.../#.#", "#,,#\n,,\n#,A,#\n": "#.#/.../#A#",
			"\t\t\n\t#\t\n\t\t\n": ".../.#./...", "DOG\n   \nYAM\n": "DOG/.../YAM", " OG\nR U\nYA \n": ".OG/R.U/YA.",
			"#  #\n\n\n#  #\n": "#..#/..../..../#..#", "D O G\n     \nY   M\n": "DOG/.../Y.M", "D;.;G\n;;\n.;#;.\n": "D.G/.#.",
			"D O G\n\nY A M\n": "DOG/YAM", "\tD\tO\n\tY\tA\n": "DO/YA", "  D.G\n     \n  Y.M\n": "D.G/Y.M", "DOG \nYAM\n": "DOG/YAM",
		} {
			SoMsg(content, strings.ReplaceAll(open(content).Grid.String(), "\n", "/"), ShouldEqual, want)
		}
	})
}

func TestEnumerationsAndLinks(t *testing.T) {
	forms := []string{
		`{"number":1,"clue":"Both","enumeration":"3 3","continued":[{"direction":"Down","number":2}]}`,
		`{"number":"1/2","clue":"Both","enumeration":"3,3"}`,
		`{"numbers":[1.0,2],"clue":"Both","enumeration":"3,3"}`,
		`{"number":1,"clue":"Both","enumeration":"3,3","cells":[[1,1],[2,1],[3,1],[3,1],[3,2],[3,3]]}`,
	}
	check := func(p *grid.Puzzle, first int, want string) {
		head := p.Grid.Slots()[first]
		So(fmt.Sprint(p.Linked(head), p.Enumeration(head)), ShouldEqual, want)
		So(p.Clue(head), ShouldStartWith, "Both")
	}
	Convey("Each way to write them reads the same, and passes through every format", t, func() {
		for _, form := range forms {
			p := open(ring(`[1,"Pet"]`, form, `,[2,"Chew"]`, ""))
			for _, extension := range []string{".ipuz", ".jpz", ".xd", ".puz", ".jpz", ".ipuz", ".puz"} {
				var warnings string
				p, warnings = through(extension, p)
				So(warnings, ShouldBeEmpty)
				check(p, 0, "[1 Across 2 Down]3,3")
				turned, _ := through(extension, p.Transpose())
				check(turned, 2, "[1 Down 3 Across]3,3")
			}
		}
	})
	Convey("The order of three parts survives being printed", t, func() {
		p := open(ring())
		s := p.Grid.Slots()
		p.SetClue(s[1], "")
		p.SetClue(s[3], "")
		So(p.Link(s[0], s[3], s[1]), ShouldBeNil)
		again, _ := through(".puz", p)
		So(fmt.Sprint(again.Linked(s[1])), ShouldEqual, "[1 Across 2 Down 3 Across]")
	})
	Convey("A year in brackets is no enumeration", t, func() {
		p := open(strings.Replace(ringXD, "Pet", "Film (1999)", 1))
		So(p.Enumeration(p.Grid.Slots()[0]), ShouldBeEmpty)
	})
}

func TestWhatBelongsToAnEntry(t *testing.T) {
	detailed := ring(`[1,"Pet"]`, `{"number":1,"clue":"Pet","answer":"DOG","enumeration":"3"}`, `[1,0,2]`, `[1,{"cell":0,"value":"O"},2]`)
	hinted := strings.Replace(ringXD, "DOG\nA3", "DOG\nA1 ^Hint: Barks\nA1 ^Refs: A3\nA3", 1)
	Convey("It moves under transposing", t, func() {
		content, warnings := saved(".ipuz", open(detailed).Transpose())
		So(content, ShouldContainSubstring, `"Down":[{"answer":"DOG","clue":"Pet","enumeration":"3","number":1}`)
		So(content, ShouldContainSubstring, `[{"cell":0,"value":"O"},"#",0]`)
		So(warnings, ShouldBeEmpty)
		content, _ = saved(".xd", open(hinted).Transpose())
		So(content, ShouldContainSubstring, "D1. Pet ~ DOG\nD1 ^Hint: Barks\nD1 ^Refs: D2\n")
	})
	Convey("It goes, with a warning, when the entry is refilled", t, func() {
		content, warnings := saved(".ipuz", refilled(open(detailed)))
		for _, gone := range []string{"answer", "enumeration", "value"} {
			So(content, ShouldNotContainSubstring, gone)
		}
		So(strings.Split(warnings, "\n"), ShouldHaveLength, 3)
		content, warnings = saved(".xd", refilled(open(hinted)))
		So(content, ShouldNotContainSubstring, "Barks")
		So(warnings, ShouldContainSubstring, "1 Across")
	})
}

func TestIpuzForms(t *testing.T) {
	Convey("A diagramless puzzle is numbered by its solution", t, func() {
		p := open(ring("crossword#", "crossword/diagramless#", `[[1,0,2],[0,"#",0],[3,0,0]]`, `[[1,2,3],[4,0,0],[5,0,0]]`))
		So(clues(p), ShouldResemble, []string{"Pet", "Tuber", "Arid", "Chew"})
	})
	Convey("Its own numbers stay in ipuz, and are a warning elsewhere", t, func() {
		p := open(ring("[3,", "[30,"))
		content, _ := saved(".ipuz", p.Transpose())
		So(content, ShouldContainSubstring, `[30,"Tuber"]`)
		_, warnings := saved(".xd", p)
		So(warnings, ShouldContainSubstring, "own numbers")
	})
	Convey("Of several solutions the first counts, and the others are named", t, func() {
		p := open(ring(`"D","O","G"`, `{"Across":"L","Down":"D"},["O","U"],{"value":"G","style":{"shapebg":"circle"}}`))
		content, warnings := saved(".xd", p)
		So(content, ShouldContainSubstring, "LOg")
		So(warnings, ShouldContainSubstring, `"D" at row 1, column 1`)
		So(warnings, ShouldContainSubstring, `"U" at row 1, column 2`)
	})
	Convey("3.0 is 3, and formatting is no text", t, func() {
		p := open(ring(`"width":3`, `"width":3.0`, `[3,"Tuber"]`, `[3.0,"<font color=red>Tu</font><code>ber</code> <3"]`))
		So(clues(p)[1], ShouldEqual, "Tuber <3")
	})
}

func TestPuzForms(t *testing.T) {
	plain := func() string {
		content, _ := saved(".puz", open(ringXD))
		return content
	}
	Convey("UTF-8 in an old file, ? and : are understood", t, func() {
		So(clues(open(strings.Replace(plain(), "Pet", "Café", 1)))[0], ShouldEqual, "Café")
		So(open(strings.Replace(plain(), "DOGR.U", "???R:U", 1)).Grid.String(), ShouldEqual, "...\nR:U\nYAM")
	})
	Convey("A grid without letters says that it has no solution", t, func() {
		content, _ := saved(".puz", open("..\n.."))
		So(content[0x32], ShouldEqual, 2)
	})
	Convey("An accented letter stands in the grid, whatever the clues hold", t, func() {
		p := open(ring(`"D"`, `"É"`, "Pet", "→"))
		content, _ := saved(".puz", p)
		So(content, ShouldContainSubstring, "\xc9OGR.U")
		So(describe(open(content)), ShouldEqual, describe(p))
	})
}

func TestXdForms(t *testing.T) {
	Convey("Circles are lower case, also in a rebus, and only bars need a design", t, func() {
		p := open(ringXD)
		p.Grid.Set(grid.Pos{}, grid.Cell{Text: "A", Circled: true})
		p.Grid.Set(grid.Pos{Col: 2}, grid.Cell{Text: "GG", Circled: true})
		content, _ := saved(".xd", p)
		So(content, ShouldStartWith, "Title: T\nRebus: b=GG\nSpecial: circle\n\n\naOb\n")
		So(content, ShouldNotContainSubstring, "## ")
		So(p.Grid.SetBar(grid.Pos{}, grid.Pos{Col: 1}, true, grid.NoSymmetry), ShouldBeNil)
		content, _ = saved(".xd", p)
		So(strings.Count(content, "## "), ShouldEqual, 1)
		So(open(content).Grid.String(), ShouldEqual, p.Grid.String())
	})
	Convey("One list of clues serves both directions, and ■ is a block", t, func() {
		So(clues(open("Title: T\n\n\nDOG\nR■U\nYAM\n\n\n1. Both ~ DOG\n2. Chew ~ GUM\n3. Tuber ~ YAM\n")), ShouldResemble, []string{"Both", "Tuber", "Both", "Chew"})
	})
	Convey("Two values for one key stay", t, func() {
		twoWay := strings.NewReplacer("T\n\n\nDOG", "T\nRebus: 1=O 1=U\n\n\nD1G").Replace(ringXD)
		content, _ := saved(".xd", open(twoWay))
		So(content, ShouldEqual, twoWay)
	})
}

func TestFiles(t *testing.T) {
	Convey("An unknown extension gets plain text and a warning", t, func() {
		path := filepath.Join(t.TempDir(), "out.qxw")
		report, err := puzzlefile.WriteFile(path, open("AB"))
		So(err, ShouldBeNil)
		So(report.Warnings[0], ShouldContainSubstring, "plain text")
		p, _, err := puzzlefile.ReadFile(path)
		So(err, ShouldBeNil)
		So(p.Grid.String(), ShouldEqual, "AB")
	})
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{ring(), ringXD, "#\t\t#\n\t\t\n", "A B\n   \n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		p, _, err := puzzlefile.Read(bytes.NewReader(content))
		if err != nil {
			return
		}
		for _, extension := range []string{".puz", ".ipuz", ".xd"} {
			data, _, err := encode(extension, p.Transpose())
			if err != nil {
				continue
			}
			if again, _, err := puzzlefile.Read(bytes.NewReader(data)); err != nil || again.Grid.Rows() != p.Grid.Cols() {
				t.Fatalf("%s does not read back: %v\n%s", extension, err, data)
			}
		}
	})
}
