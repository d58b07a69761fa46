package puzzlefile_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/internal/testenv"
)

func describe(p *grid.Puzzle) string {
	text := fmt.Sprintf("%q %q %q %q\n", p.Title, p.Author, p.Copyright, p.Notes)
	for _, c := range p.Grid.Cells() {
		text += fmt.Sprint(c)
	}
	for _, s := range p.Grid.Slots() {
		text += fmt.Sprintf("\n%v %q", s, p.Clue(s))
	}
	return text
}

func encode(path string, p *grid.Puzzle) ([]byte, grid.Report, error) {
	var out bytes.Buffer
	report, err := puzzlefile.Write(&out, puzzlefile.Format(filepath.Ext(path)), p)
	return out.Bytes(), report, err
}

func through(extension string, p *grid.Puzzle) (*grid.Puzzle, string) {
	data, report, err := encode(extension, p)
	So(err, ShouldBeNil)
	again, _, err := puzzlefile.Read(bytes.NewReader(data))
	So(err, ShouldBeNil)
	return again, strings.Join(report.Warnings, "\n")
}

func TestEveryFormat(t *testing.T) {
	for _, extension := range []string{".puz", ".ipuz", ".xd", ".jpz", ".xml"} {
		Convey("In "+extension, t, func() {
			g, _ := grid.Parse("(HEART)É.\n0#Ж\n1(0_)B")
			g.Set(grid.Pos{Row: 2, Col: 2}, grid.Cell{Text: "B", Circled: true})
			p := &grid.Puzzle{Grid: g, Title: `<b>"A" & 'B'</b>`, Author: "&amp; ## Grid", Notes: "one\n## Clues\n<!-- two"}
			p.SetClue(g.Slots()[0], "a ~ b\nA3. <i>c")
			Convey("text stays text", func() {
				again, warnings := through(extension, p)
				So(describe(again), ShouldEqual, describe(p))
				So(warnings, ShouldBeEmpty)
			})
			Convey("NUL spoils nothing else, and what is lost is named", func() {
				p.Title = "a\x00b"
				g.Set(grid.Pos{Col: 2}, grid.Cell{Choices: "AB"})
				again, warnings := through(extension, p)
				So(again.Author, ShouldEqual, p.Author)
				So(again.Title, ShouldBeIn, "a\x00b", "a␀b")
				So(warnings, ShouldContainSubstring, "letter choices")
			})
			Convey("bars are kept or refused", func() {
				So(g.SetBar(grid.Pos{}, grid.Pos{Row: 1}, true, grid.HalfTurn), ShouldBeNil)
				if _, _, err := encode(extension, p); extension == ".puz" {
					So(err.Error(), ShouldContainSubstring, "cannot hold bars")
				} else {
					again, _ := through(extension, p)
					So(describe(again), ShouldEqual, describe(p))
				}
			})
		})
	}
}

func TestCorpus(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Corpus(t, "formats/*/*"))
	namesakes := map[string]string{}
	Convey("Each file survives, and is the same puzzle as its namesakes", t, func() {
		for _, path := range paths {
			if format, _, _ := puzzlefile.FormatOf(path); format == puzzlefile.Text || format == "" {
				continue
			}
			data, _ := os.ReadFile(path)
			p, _, err := puzzlefile.Read(bytes.NewReader(data))
			So(err, ShouldBeNil)
			again, _ := through(path, p)
			So(describe(again), ShouldEqual, describe(p))
			name, extension, _ := strings.Cut(filepath.Base(path), ".")
			if written, _, _ := encode(path, p); extension == "puz" {
				So(written, ShouldResemble, data)
			}
			if namesakes[name] != "" && name != "gaps" && name != "test-empty-clue" {
				So(describe(p), ShouldEqual, namesakes[name])
			}
			namesakes[name] = describe(p)
		}
	})
}

func BenchmarkRead21x21(b *testing.B) {
	g, _ := grid.Generate(b.Context(), grid.Spec{Rows: 21})
	for pos, c := range g.Cells() {
		if c.Text = "E"; c.Kind == grid.Open {
			g.Set(pos, c)
		}
	}
	p := &grid.Puzzle{Grid: g, Title: "Sunday"}
	for _, s := range g.Slots() {
		p.SetClue(s, "A clue of about the usual length")
	}
	for _, extension := range []string{".puz", ".ipuz", ".xd", ".jpz", ".xml"} {
		data, _, _ := encode(extension, p)
		b.Run(extension, func(b *testing.B) {
			for b.Loop() {
				if _, _, err := puzzlefile.Read(bytes.NewReader(data)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
