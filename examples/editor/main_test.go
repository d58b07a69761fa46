package main

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/examples/internal/clitest"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/internal/testenv"
	. "github.com/smartystreets/goconvey/convey"
)

func TestServer(t *testing.T) {
	Convey("An editor with a small draft", t, func() {
		drafts := t.TempDir()
		c := start(t, drafts, fewWords)
		name := c.view("/desk/start", nil).Name
		Convey("fills it without a banned word, and takes that back", func() {
			c.on(name, "ban", object{"Word": "be"})
			So(c.on(name, "suggest", nil).Text, ShouldEqual, "AB\nCD")
			So(c.on(name, "undo", nil).Text, ShouldEqual, ".B\n..")
			So(c.on(name, "undo", nil).OwnWords, ShouldBeEmpty)
		})
		Convey("has all of it at the next start, with the list that was loaded", func() {
			c.on(name, "addList", object{"Name": "my list.txt", "File": []byte("XB;60\nXY;60\nYZ;10\nBZ;60\n"), "Replace": true})
			c.on(name, "suggest", nil)
			c.on(name, "clue", object{"Name": "1 Across", "Clue": "<script>"})
			before := c.on(name, "score", object{"Word": "yz", "Score": 20})
			So(before.Text, ShouldEqual, "XB\nYZ")
			So([]bool{before.Slots[0].Weak, before.Slots[1].Weak}, ShouldResemble, []bool{false, true})
			c = start(t, drafts, fewWords)
			So(c.drafts(), ShouldResemble, []string{name})
			after := c.on(name, "state", nil)
			after.Changes, after.Opening = before.Changes, before.Opening
			So(after, ShouldResemble, before)
			So(c.refusal("..%2Fx", "state", nil), ShouldContainSubstring, "not the name")
		})
		Convey("takes a page's copy of a draft whose file has gone, and never in place of a newer one", func() {
			older := c.on(name, "title", object{"Title": "Older"}).Backup
			newer := c.on(name, "title", object{"Title": "Newer"}).Backup
			So(c.view("/desk/restore", object{"Name": name, "Backup": older}).Title, ShouldEqual, "Newer")
			So(os.RemoveAll(drafts), ShouldBeNil)
			c = start(t, drafts, fewWords)
			So(c.send(own+"/drafts/"+name+"/state", "{}", own).Code, ShouldEqual, http.StatusNotFound)
			c.view("/desk/restore", object{"Name": name, "Backup": newer})
			So(start(t, drafts, fewWords).on(name, "state", nil).Title, ShouldEqual, "Newer")
		})
		Convey("says so if it cannot save, and goes on", func() {
			c = start(t, clitest.File(t, "no folder", ""), fewWords)
			v := c.on(c.view("/desk/start", nil).Name, "letter", object{"Letters": "A"})
			So(v.Unsaved, ShouldNotBeEmpty)
			So(v.Text, ShouldEqual, "AB\n..")
		})
		Convey("refuses other hosts and origins, and large or bad uploads, and keeps it", func() {
			suggest := "/drafts/" + name + "/suggest"
			So(c.send("http://other.example:1"+suggest, "{}", "").Code, ShouldEqual, http.StatusForbidden)
			So(c.send(own+suggest, "{}", "http://other.example").Code, ShouldEqual, http.StatusForbidden)
			So(c.send(own+"/desk/open", strings.Repeat(".", 2*maxFile), own).Code, ShouldEqual, http.StatusRequestEntityTooLarge)
			So(c.try("/desk/open", object{"File": []byte("{")}, new(struct{})), ShouldContainSubstring, "not valid JSON")
			So(c.on(name, "state", nil).Text, ShouldEqual, ".B\n..")
		})
	})
}

func TestStoredFolders(t *testing.T) {
	from := func(golden string) client {
		drafts := t.TempDir()
		So(os.CopyFS(drafts, os.DirFS(filepath.Join("testdata", golden))), ShouldBeNil)
		return start(t, drafts, fewWords)
	}
	Convey("A folder of version 1 opens whole", t, func() {
		c := from("folder-v1")
		So(c.drafts(), ShouldHaveLength, 3)
		usual, withList, russian := c.on("usual", "state", nil), c.on("own", "state", nil), c.on("russian", "state", nil)
		So(usual.OwnWords, ShouldResemble, []fill.WordChange{{Word: "ERA", Banned: true}, {Word: "ZZ", Score: 70}})
		So([]any{usual.Title, usual.Author, usual.LeastScore, usual.Slots[2].Clue, usual.Slots[2].Pattern, usual.Slots[0].Pattern, usual.Slots[0].Entry},
			ShouldResemble, []any{"With the usual words", "Sator", 20, "What a list has", "WORDS", "....", "APSE"})
		So([]any{withList.Text, withList.Words, withList.Slots[0].Clue, withList.Slots[3].Score}, ShouldResemble, []any{"AB\nCD", 5, "The first two", 40})
		So([]any{russian.Text, russian.Words, russian.Slots[1].Score}, ShouldResemble, []any{"ДА\nОХ", 4, 60})
		So([][]string{usual.Warnings, withList.Warnings, russian.Warnings}, ShouldResemble, [][]string{nil, nil, nil})
	})
	Convey("So does one with a compiled list beside its draft, also after an edit", t, func() {
		drafts := t.TempDir()
		So(os.CopyFS(drafts, os.DirFS("testdata/v1")), ShouldBeNil)
		c := start(t, drafts, fewWords)
		So(c.on("draft", "title", object{"Title": "Edited"}).Words, ShouldEqual, 3)
		So(string(c.save("draft", "words").File), ShouldEqual, "BE;0\nZZ;70\n")
		So(start(t, drafts, fewWords).on("draft", "state", nil).Words, ShouldEqual, 3)
	})
	Convey("Version 2 is written as its golden files are, and they open", t, func() {
		drafts := t.TempDir()
		c := start(t, drafts, fewWords)
		name := c.view("/desk/start", nil).Name
		c.on(name, "addList", object{"Name": "my list.txt", "File": []byte("sea lion;60\n")})
		for _, step := range [][2]string{{"ban", "BE"}, {"ban", "CE"}, {"forget", "CE"}} {
			c.on(name, step[0], object{"Word": step[1]})
		}
		for written, golden := range map[string]string{preferencesName: preferencesName, name + listsSuffix: "draft.list"} {
			So(clitest.Content(t, filepath.Join(drafts, written)), ShouldEqual, clitest.Content(t, "testdata/folder-v2/"+golden))
		}
		c = from("folder-v2")
		for _, v := range []studio.View{c.on("draft", "state", nil), c.view("/desk/start", nil)} {
			So([]any{v.Words, v.Lists[1].Name, v.OwnWords}, ShouldResemble, []any{7, "my list.txt", []fill.WordChange{{Word: "BE", Banned: true}}})
		}
	})
}

func TestPuzzlesOfEveryKind(t *testing.T) {
	c := start(t, t.TempDir(), crossword.List())
	Convey("A cell may have a digit or a sign, and the rest is filled around it", t, func() {
		v := c.open("CATCH22\n...####\n...####")
		So(v.Slots[0].Entry, ShouldEqual, "CATCH22")
		So(c.on(v.Name, "suggest", nil).Text, ShouldNotContainSubstring, ".")
	})
	Convey("Every test puzzle opens, and is saved with its grid and clues", t, func() {
		paths, _ := filepath.Glob(filepath.Join(testenv.Corpus(t, "formats"), "*", "*"))
		for _, path := range paths {
			want, _, err := puzzlefile.ReadFile(path)
			if err != nil {
				continue
			}
			saved := c.save(c.open(clitest.Content(t, path)).Name, "ipuz")
			got, _, err := puzzlefile.Read(strings.NewReader(string(saved.File)))
			So(err, ShouldBeNil)
			So(path+contentOf(got), ShouldEqual, path+contentOf(want))
		}
	})
}

func contentOf(p *grid.Puzzle) (text string) {
	for _, slot := range p.Grid.Slots() {
		text += "\n" + p.Grid.Pattern(slot) + " " + p.Clue(slot)
	}
	return text
}
