package puz

import (
	"bytes"
	"slices"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
)

func sample() *file {
	f := blank()
	f.header[atWidth], f.header[atHeight], f.header[atClues] = 2, 2, 2
	f.solution, f.state = []byte("H-B."), []byte("---.")
	f.strings = bytes.Split([]byte("Caf\xe9\x81|||across|down|notes"), []byte("|"))
	f.sections = []section{{"GEXT", []byte{0x90, 0, 0, 0}}, {"RTBL", []byte(" 7:HEART;")}, {"ZZZZ", []byte("kept")}, {"GRBS", []byte{8, 0, 0, 0}}}
	return f
}

func written(p *grid.Puzzle) []byte {
	var out bytes.Buffer
	_, err := Write(&out, p)
	So(err, ShouldBeNil)
	return out.Bytes()
}

func TestRealFiles(t *testing.T) {
	Convey("An odd file is read, and written back byte for byte", t, func() {
		for _, c := range []struct {
			change        func(*file)
			grid, warning string
		}{
			{func(f *file) { f.preamble, f.trailer = []byte("junk"), []byte("\r\n") }, "(HEART).\nB#", ""},
			{func(f *file) { copy(f.header[atVersion:], "1.2c") }, "(HEART).\nB#", ""},
			{func(f *file) { f.solution[3], f.state[3] = ':', ':' }, "(HEART).\nB:", ""},
			{func(f *file) { f.setSection("RTBL", []byte(" 7:HEART\x00")) }, "(HEART).\nB#", ""},
			{func(f *file) { f.setSection("RTBL", nil) }, "H.\nB#", "not in the file's table"},
			{func(f *file) { f.header[atSolutionState] = 4 }, "..\n.#", "scrambled"},
			{func(f *file) { f.header[atSolutionState] = noSolution }, "..\n.#", "no solution"},
		} {
			f := sample()
			c.change(f)
			p, report, err := Read(bytes.NewReader(f.bytes()))
			So(err, ShouldBeNil)
			So(p.Grid.String(), ShouldEqual, c.grid)
			So(p.Title, ShouldStartWith, "Café")
			So(append(report.Warnings, "")[0], ShouldContainSubstring, c.warning)
			So(written(p), ShouldResemble, f.bytes())
		}
	})
	Convey("A checksum that looks like the start of gzip data is only a checksum", t, func() {
		p, _, err := Read(bytes.NewReader(append([]byte("\x1f\x8b"), sample().bytes()[2:]...)))
		So(err, ShouldBeNil)
		So(p.Grid.String(), ShouldEqual, "(HEART).\nB#")
	})
	Convey("Notes count in the checksum only from 1.3", t, func() {
		for version, counted := range map[string]bool{"1.2": false, "1.3": true} {
			f := sample()
			copy(f.header[atVersion:], version)
			_, report, _ := Read(bytes.NewReader(bytes.Replace(f.bytes(), []byte("notes"), []byte("other"), 1)))
			So(len(report.Warnings) > 0, ShouldEqual, counted)
		}
	})
	Convey("A change keeps the rest, and wide text makes version 2.0", t, func() {
		p, _, _ := Read(bytes.NewReader(sample().bytes()))
		p.Grid.Set(grid.Pos{Col: 1}, grid.Cell{Text: "Ж"})
		f, wrong, _ := parse(written(p))
		So(wrong, ShouldBeEmpty)
		So(f.versionAtLeast("2.0"), ShouldBeTrue)
		So(string(f.section("ZZZZ")), ShouldEqual, "kept")
		So(f.section("GEXT")[0], ShouldEqual, 0x90)
		p, _, _ = Read(bytes.NewReader(f.bytes()))
		So(p.Grid.String(), ShouldEqual, "(HEART)Ж\nB#")
	})
	Convey("A semicolon can be a cell, but not part of a rebus", t, func() {
		g, _ := grid.Parse("(;)A")
		p, _, err := Read(bytes.NewReader(written(&grid.Puzzle{Grid: g})))
		So(err, ShouldBeNil)
		So(p.Grid.String(), ShouldEqual, "(;)A")
		g, _ = grid.Parse("(A;B)A")
		_, err = Write(&bytes.Buffer{}, &grid.Puzzle{Grid: g})
		So(err.Error(), ShouldContainSubstring, "row 1, column 1")
	})
	Convey("A file that is cut off or inconsistent says so", t, func() {
		f := sample()
		f.sections = nil
		for size := 16; size < len(f.bytes())-len("notes\x00"); size++ {
			_, _, err := Read(bytes.NewReader(f.bytes()[:size]))
			So(err.Error(), ShouldContainSubstring, "cut off")
		}
		f.header[atClues], f.strings = 1, slices.Delete(f.strings, 3, 4)
		_, _, err := Read(bytes.NewReader(f.bytes()))
		So(err.Error(), ShouldEqual, "the grid has 2 slots, but the file has 1 clues")
	})
}

func FuzzRead(f *testing.F) {
	f.Add(sample().bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		if p, _, err := Read(bytes.NewReader(data)); err == nil {
			var out bytes.Buffer
			_, _ = Write(&out, p)
			if again, _, err := Read(&out); err != nil || again.Grid.String() != p.Grid.String() || again.Title != p.Title {
				t.Fatalf("it does not read back: %v", err)
			}
		}
	})
}
