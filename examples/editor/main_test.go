package main

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
)

func TestServer(t *testing.T) {
	Convey("An editor with a small draft", t, func() {
		list, _ := wordlist.Of("ab", "cd", "ac", "bd")
		g, _ := grid.Parse(".B\n..")
		s := &session{filler: fill.New(list)}
		So(s.replace(&grid.Puzzle{Grid: g}), ShouldBeNil)
		const own = "http://127.0.0.1:1"
		send := func(url, body, origin string) *httptest.ResponseRecorder {
			r, w := httptest.NewRequest(http.MethodPost, url, strings.NewReader(body)), httptest.NewRecorder()
			r.Header.Set("Origin", origin)
			guard("127.0.0.1:1", routes(s)).ServeHTTP(w, r)
			return w
		}
		draft := func() string { return s.current.draft.Grid().String() }
		Convey("fills it, and takes that back", func() {
			So(send(own+"/fill", "{}", own).Code, ShouldEqual, http.StatusOK)
			So(draft(), ShouldEqual, "AB\nCD")
			send(own+"/edit", `{"Action":"undo"}`, own)
			So(draft(), ShouldEqual, ".B\n..")
		})
		Convey("refuses other hosts and origins, and large or bad uploads, and keeps it", func() {
			So(send("http://other.example:1/fill", "{}", "").Code, ShouldEqual, http.StatusForbidden)
			So(send(own+"/fill", "{}", "http://other.example").Code, ShouldEqual, http.StatusForbidden)
			So(send(own+"/open", strings.Repeat(".", maxRequest+1), own).Code, ShouldEqual, http.StatusRequestEntityTooLarge)
			So(send(own+"/open", "{", own).Body.String(), ShouldContainSubstring, "not valid JSON")
			So(draft(), ShouldEqual, ".B\n..")
		})
	})
}
