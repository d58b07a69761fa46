package main

import (
	"encoding/base64"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/sator-go/sator/csp/fill"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/clitest"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid"
	. "github.com/smartystreets/goconvey/convey"
)

const own = "http://127.0.0.1:1"

// start returns a function that posts to a new editor on a folder of drafts.
func start(drafts string) func(url, body, origin string) *httptest.ResponseRecorder {
	list, _ := wordlist.Of("ab", "cd", "ac", "bd", "ce", "be")
	g, _ := grid.Parse(".B\n..")
	f := &folder{path: drafts}
	session, err := f.openSession(&grid.Puzzle{Grid: g}, list, 0)
	So(err, ShouldBeNil)
	handler := guard("127.0.0.1:1", routes(session, f))
	return func(url, body, origin string) *httptest.ResponseRecorder {
		r, w := httptest.NewRequest(http.MethodPost, url, strings.NewReader(body)), httptest.NewRecorder()
		if body == "" {
			r.Method = http.MethodGet
		}
		r.Header.Set("Origin", origin)
		handler.ServeHTTP(w, r)
		return w
	}
}

func TestServer(t *testing.T) {
	Convey("An editor with a small draft", t, func() {
		drafts := t.TempDir()
		send := start(drafts)
		post := func(path, body string) string { return send(own+path, body, own).Body.String() }
		view := func() (v studio.View) {
			So(json.Unmarshal([]byte(post("/state", "")), &v), ShouldBeNil)
			return v
		}
		Convey("fills it in ink, and takes that back", func() {
			post("/edit", `{"Action":"ban","Text":"be"}`)
			So(send(own+"/fill", "{}", own).Code, ShouldEqual, http.StatusOK)
			So(view().Slots[1].Pattern, ShouldEqual, "CD")
			post("/edit", `{"Action":"undo"}`)
			So(view().Text, ShouldEqual, ".B\n..")
		})
		Convey("offers all of it at the next start, with the list that was loaded", func() {
			post("/words", "XB;60\nXY;60\nYZ;10\nBZ;60\n")
			post("/suggest", "{}")
			post("/edit", `{"Action":"clue","Name":"1 Across","Text":"<script>"}`)
			post("/edit", `{"Action":"word","Text":"yz","Score":20}`)
			before := view()
			So(before.Text, ShouldEqual, "XB\nYZ")
			So([]bool{before.Slots[0].Weak, before.Slots[1].Weak}, ShouldResemble, []bool{false, true})
			send = start(drafts)
			var offered []savedDraft
			So(json.Unmarshal([]byte(post("/drafts", "")), &offered), ShouldBeNil)
			post("/resume", `{"Text":"`+offered[0].Name+`"}`)
			after := view()
			after.Changes = before.Changes
			So(after, ShouldResemble, before)
			So(post("/resume", `{"Text":"../x"}`), ShouldContainSubstring, "not the name")
		})
		Convey("reads the preferences and the lists of earlier releases", func() {
			So(os.CopyFS(drafts, os.DirFS("testdata/v1")), ShouldBeNil)
			send = start(drafts)
			So(view().OwnWords, ShouldResemble, []fill.WordChange{{Word: "BE", Banned: true}, {Word: "ZZ", Score: 70}})
			So(view().LeastScore, ShouldEqual, 20)
			post("/resume", `{"Text":"draft"}`)
			So(view().Words, ShouldEqual, 3)
			So(post("/save?format=words", ""), ShouldContainSubstring, base64.StdEncoding.EncodeToString([]byte("ZZ;70\n")))
		})
		Convey("says so if it cannot save, and goes on", func() {
			send = start(clitest.File(t, "no folder", ""))
			post("/edit", `{"Action":"letter","Text":"A"}`)
			So(view().Unsaved, ShouldNotBeEmpty)
			So(view().Text, ShouldEqual, "AB\n..")
		})
		Convey("refuses other hosts and origins, and large or bad uploads, and keeps it", func() {
			So(send("http://other.example:1/fill", "{}", "").Code, ShouldEqual, http.StatusForbidden)
			So(send(own+"/fill", "{}", "http://other.example").Code, ShouldEqual, http.StatusForbidden)
			So(send(own+"/open", strings.Repeat(".", maxRequest+1), own).Code, ShouldEqual, http.StatusRequestEntityTooLarge)
			So(post("/open", "{"), ShouldContainSubstring, "not valid JSON")
			So(view().Text, ShouldEqual, ".B\n..")
		})
	})
}
