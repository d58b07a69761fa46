package jpz_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/jpz"
)

func Example() {
	g, _ := grid.Parse("(SUN)DAY")
	puzzle := &grid.Puzzle{Grid: g, Title: "Q&A"}
	puzzle.SetClue(g.Slots()[0], "What ]]> and <script> mean on this day")
	var file bytes.Buffer
	_, _ = jpz.Write(&file, puzzle)
	again, _, err := jpz.Read(&file)
	fmt.Println(again.Title, again.Grid, again.Clue(g.Slots()[0]), err)
	// Output: Q&A (SUN)DAY What ]]> and <script> mean on this day <nil>
}

const ring = `<?xml version="1.0" encoding="UTF-8"?>
<crossword-compiler-applet><applet-settings><title>Ring</title></applet-settings><rectangular-puzzle>
<metadata><creator>A&nbsp;&amp; B</creator></metadata><crossword><grid width="3" height="3">
<cell x="1" y="1" solution="D" number="1"/><cell x="2" y="1" solution="O" solve-state="O"/><cell x="3" y="1" solution="G" number="2"/>
<cell x="1" y="2" solution="R" background-color="#ff0000"/><cell x="2" y="2" type="block"/><cell x="3" y="2" solution="U"/>
<cell x="1" y="3" solution="Y" number="3"/><cell x="2" y="3" solution="A" background-shape="circle"/><cell x="3" y="3" solution="M"/></grid>
<word id="1" x="1-3" y="1"><cells x="3" y="1-3"/></word><word id="2" x="1-3" y="3"/><word id="3" x="1" y="1-3"/><word id="4" x="3-1" y="3"/>
<clues><title>Waagerecht</title><clue word="1" number="1" format="3,3" citation="Made up"><i>Both</i></clue><clue word="2" number="3">Tuber</clue></clues>
<clues><title>Senkrecht</title><clue word="3" number="1"><![CDATA[Not <wet>]]></clue><clue word="1" number="2" is-link="1">See 1</clue>
<clue word="4" number="3">Month</clue><clue word="9" number="9">Nowhere</clue></clues>
</crossword></rectangular-puzzle></crossword-compiler-applet>`

func read(content string) (*grid.Puzzle, error) {
	p, _, err := jpz.Read(strings.NewReader(content))
	return p, err
}

func written(p *grid.Puzzle) (content, warnings string) {
	var out strings.Builder
	report, _ := jpz.WriteXML(&out, p)
	return out.String(), strings.Join(report.Warnings, "\n")
}

func describe(p *grid.Puzzle) string {
	text := fmt.Sprintf("%s|%s|%v", p.Title, p.Author, strings.Fields(p.Grid.String()))
	for _, s := range p.Grid.Slots() {
		text += fmt.Sprintf("|%s %s %s%v", p.Grid.Pattern(s), p.Clue(s), p.Enumeration(s), p.Linked(s))
	}
	return text
}

func zipped(files ...string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(files); i += 2 {
		file, _ := archive.Create(files[i])
		_, _ = io.WriteString(file, files[i+1])
	}
	_ = archive.Close()
	return out.String()
}

func TestJpz(t *testing.T) {
	Convey("A file with links, a free slot and things of its own", t, func() {
		p, err := read(ring)
		So(err, ShouldBeNil)
		So(describe(p), ShouldEqual, "Ring|A\u00a0& B|[DOG R#U YAM]|DOG Both 3,3[1 Across 2 Down]|YAM Tuber []|DRY Not <wet> []|"+
			"GUM See 1 [1 Across 2 Down]|MAY Month []")
		So(strings.Join(p.Extra.Contents(), ","), ShouldContainSubstring, `"Nowhere"`)
		Convey("is written back whole", func() {
			content, warnings := written(p)
			So(warnings, ShouldBeEmpty)
			for _, kept := range []string{"<i>Both</i>", "Made up", "#ff0000", "Waagerecht", "Nowhere", `solve-state="O"`, "applet-settings"} {
				So(content, ShouldContainSubstring, kept)
			}
			again, _ := read(content)
			So(describe(again), ShouldEqual, describe(p))
		})
		Convey("takes along what belongs to a cell when it is transposed", func() {
			content, _ := written(p.Transpose())
			So(content, ShouldContainSubstring, `<cell x="2" y="1" solution="R" background-color="#ff0000"/>`)
			again, _ := read(content)
			So(fmt.Sprint(again.Linked(again.Grid.Slots()[2])), ShouldEqual, "[1 Down 3 Across]")
		})
		Convey("loses what told of an entry that is refilled, and says so", func() {
			p.Grid.Set(grid.Pos{Col: 1}, grid.Cell{Text: "I"})
			p.Title = "Other"
			content, warnings := written(p)
			for _, gone := range []string{"Made up", "solve-state", "Ring"} {
				So(content, ShouldNotContainSubstring, gone)
			}
			So(warnings, ShouldContainSubstring, "the citation of 1 Across")
		})
		Convey("reads the same from a zip that macOS has made", func() {
			again, err := read(zipped("__MACOSX/._a.xml", "junk", "read me.txt", "hello", "a.xml", ring))
			So(err, ShouldBeNil)
			So(describe(again), ShouldEqual, describe(p))
		})
	})
	Convey("The declared encoding counts where the text is not UTF-8", t, func() {
		p, _ := read(strings.NewReplacer("UTF-8", "windows-1251", "Ring", "\xc4\xe0").Replace(ring))
		So(p.Title, ShouldEqual, "Да")
	})
	Convey("A bad file gets an error with the place or the limit", t, func() {
		for content, want := range map[string]string{
			ring[:600]: "line 6", strings.Replace(ring, `x="3" y="3"`, `x="4" y="3"`, 1): "line 6: the cell",
			strings.Replace(ring, "3-1", "300-1", 1): "line 7: the word", strings.Replace(ring, `width="3"`, `width="9999"`, 1): "1 to 255",
			strings.Repeat("<a>", 100): "nested", "<html></html>": "not a .jpz crossword", zipped("a.xml", ring)[:200]: "damaged zip",
			zipped("a.xml", strings.Repeat(" ", grid.MaxBytes+1)): "larger than the limit", zipped("a.xml", ring, "b.xml", ring): "2 XML files",
		} {
			_, err := read(content)
			So(fmt.Sprint(err), ShouldContainSubstring, want)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add(ring)
	f.Add(zipped("a.xml", ring))
	f.Fuzz(func(t *testing.T, content string) {
		p, err := read(content)
		if err != nil {
			return
		}
		for _, version := range []*grid.Puzzle{p, p.Transpose()} {
			out, _ := written(version)
			if again, err := read(out); err != nil || again.Grid.Rows() != version.Grid.Rows() {
				t.Fatalf("it does not read back: %v\n%s", err, out)
			}
		}
	})
}
