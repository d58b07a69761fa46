package main

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid"
)

const own = "http://127.0.0.1:1"

type object = map[string]any

// A client sends to one run of the editor what a page would.
type client struct {
	*testing.T
	handler http.Handler
}

var fewWords, _ = wordlist.Of("ab", "cd", "ac", "bd", "ce", "be")

func start(t *testing.T, drafts string, list *wordlist.List) client {
	t.Helper()
	g, _ := grid.Parse(".B\n..")
	k, err := openDesk(&folder{path: drafts, usual: studio.AsGiven(list)}, 0, false)
	if err == nil {
		err = k.begin(&grid.Puzzle{Grid: g}, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return client{t, guard("127.0.0.1:1", routes(k))}
}

func (c client) send(url, body, origin string) *httptest.ResponseRecorder {
	r, w := httptest.NewRequestWithContext(c.Context(), http.MethodPost, url, strings.NewReader(body)), httptest.NewRecorder()
	if body == "" {
		r.Method = http.MethodGet
	}
	r.Header.Set("Origin", origin)
	c.handler.ServeHTTP(w, r)
	return w
}

// try puts the last reply in a value, and returns the error that it is, or "".
func (c client) try(path string, request object, reply any) string {
	c.Helper()
	body, _ := json.Marshal(request)
	lines := bytes.Split(bytes.TrimSpace(c.send(own+path, string(body), own).Body.Bytes()), []byte("\n"))
	var f failure
	for _, into := range []any{&f, reply} {
		if err := json.Unmarshal(lines[len(lines)-1], into); err != nil {
			c.Fatalf("%s: %v", path, err)
		}
	}
	return f.Error
}

func (c client) view(path string, request object) (v studio.View) {
	c.Helper()
	if refusal := c.try(path, request, &v); refusal != "" {
		c.Fatalf("%s %v: %s", path, request, refusal)
	}
	return v
}

func (c client) on(draft, operation string, request object) studio.View {
	c.Helper()
	return c.view("/drafts/"+draft+"/"+operation, request)
}

func (c client) refusal(draft, operation string, request object) string {
	return c.try("/drafts/"+draft+"/"+operation, request, new(struct{}))
}

func (c client) open(file string) studio.View {
	c.Helper()
	return c.view("/desk/open", object{"File": []byte(file)})
}

func (c client) save(draft, format string) (d studio.Download) {
	c.Helper()
	if refusal := c.try("/drafts/"+draft+"/save", object{"Format": format}, &d); refusal != "" {
		c.Fatal(refusal)
	}
	return d
}

func (c client) drafts() (names []string) {
	var reply draftsReply
	c.try("/desk/drafts", nil, &reply)
	for _, d := range reply.Drafts {
		names = append(names, d.Name)
	}
	return names
}
