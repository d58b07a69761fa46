package ipuz_test

import (
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/ipuz"
)

const odd = `ipuz({"kind": ["http://ipuz.org/crossword#1"], "dimensions": {"width": 3, "height": 2}, "block": "X", "empty": "_",
"title": "<b>A</b> &amp; B", "org.example:mine": {"n": 1}, "styles": {"ring": {"shapebg": "circle"}},
"puzzle": [[1, {"cell": "2", "style": "ring"}, "X"], [{"cell": 3, "style": {"barred": "T"}}, "_", null]],
"solution": [["A", {"value": "BC"}, "X"], ["_", "E", null]],
"clues": {"Across:Quer": [[1, "one"], {"number": 3, "clue": "three", "hints": ["h"]}], "Down": ["two"],
 "Diagonal": [{"clue": "slant", "cells": [[1, 1], [2, 2]]}]}});`

func TestOddFile(t *testing.T) {
	Convey("An odd file", t, func() {
		p, _, err := ipuz.Read(strings.NewReader(odd))
		So(err, ShouldBeNil)
		Convey("is understood", func() {
			So(p.Grid.String(), ShouldEqual, "A~(BC)#\n.E:")
			So(p.Title, ShouldEqual, "A & B")
			So(p.Grid.At(grid.Pos{Col: 1}).Circled, ShouldBeTrue)
			var clues []string
			for _, s := range p.Grid.Slots() {
				clues = append(clues, p.Clue(s))
			}
			So(clues, ShouldResemble, []string{"one", "three", "two", "slant"})
		})
		Convey("keeps what is not, through changes", func() {
			for _, change := range []grid.Cell{{Text: "D"}, {Text: "D", Shaded: true}} {
				p.Grid.Set(grid.Pos{Row: 1}, change)
				var out strings.Builder
				_, _ = ipuz.Write(&out, p)
				for _, kept := range []string{"org.example:mine", "<b>A</b>", "hints", "Across:Quer", "Diagonal"} {
					So(out.String(), ShouldContainSubstring, kept)
				}
				again, _, _ := ipuz.Read(strings.NewReader(out.String()))
				So(again.Grid, ShouldResemble, p.Grid)
			}
		})
	})
	Convey("A fault is named", t, func() {
		for content, why := range map[string]string{
			odd[:150]: "line 2: not valid JSON", strings.Replace(odd, `"width": 3`, `"width": 4`, 1): "row 1", "[]": "no JSON object",
			strings.Replace(odd, "crossword", "sudoku", 1): "not an ipuz crossword", strings.Replace(odd, ": 3,", ": 9999999,", 1): "255",
		} {
			_, _, err := ipuz.Read(strings.NewReader(content))
			So(err.Error(), ShouldContainSubstring, why)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add(odd)
	f.Fuzz(func(t *testing.T, content string) {
		if p, _, err := ipuz.Read(strings.NewReader(content)); err == nil {
			var out strings.Builder
			_, _ = ipuz.Write(&out, p.Transpose().Transpose())
			if again, _, err := ipuz.Read(strings.NewReader(out.String())); err != nil || again.Grid.Rows() != p.Grid.Rows() {
				t.Fatalf("it does not read back: %v\n%s", err, &out)
			}
		}
	})
}
