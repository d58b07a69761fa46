package main

import (
	"crypto/rand"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/internal/text"
)

//go:embed page
var embedded embed.FS

const (
	maxRequest  = 4 << 20
	maxList     = 64 << 20
	maxSearches = 4
)

// A handler's error goes to the page as plain text.
type handler func(http.ResponseWriter, *http.Request) error

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := h(w, r); err != nil {
		status := http.StatusUnprocessableEntity
		if large, is := errors.AsType[*http.MaxBytesError](err); is {
			status = http.StatusRequestEntityTooLarge
			err = fmt.Errorf("larger than the limit of %d MiB", large.Limit>>20)
		}
		http.Error(w, err.Error(), status)
	}
}

type server struct {
	session  *studio.Session
	drafts   *folder
	searches chan struct{}
	run      string // tells this start of the program from the others
	resuming sync.Mutex
}

func routes(session *studio.Session, drafts *folder) http.Handler {
	s := &server{session: session, drafts: drafts, searches: make(chan struct{}, maxSearches), run: rand.Text()}
	page, _ := fs.Sub(embedded, "page") // the folder is embedded above
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(page))
	mux.Handle("GET /state", s.serve("state", "application/json"))
	mux.Handle("GET /save", s.serve("save", "application/json"))
	mux.Handle("GET /print", handler(s.print))
	mux.Handle("GET /drafts", handler(s.listDrafts))
	mux.Handle("POST /resume", handler(s.resume))
	for _, name := range []string{"open", "words", "edit"} {
		mux.Handle("POST /"+name, s.serve(name, "application/json"))
	}
	for _, name := range []string{"fill", "suggest", "refill", "reject", "improve", "best", "construct", "estimate"} {
		mux.Handle("POST /"+name, s.limited(s.serve(name, "application/json")))
	}
	for _, name := range []string{"candidates", "alternatives", "repairs"} {
		mux.Handle("POST /"+name, s.limited(s.serve(name, "application/x-ndjson")))
	}
	return s.followingThePage(mux)
}

// followingThePage goes on with the draft that a page shows, if the program has been restarted under it.
func (s *server) followingThePage(next http.Handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		run, name := r.Header.Get("Sator-Run"), r.Header.Get("Sator-Draft")
		if run != "" && run != s.run && name != "" {
			if err := s.resumeOnce(name); err != nil {
				return err
			}
		}
		w.Header().Set("Sator-Run", s.run)
		next.ServeHTTP(w, r)
		return nil
	}
}

// resumeOnce does nothing for the second of a page's requests.
func (s *server) resumeOnce(name string) error {
	s.resuming.Lock()
	defer s.resuming.Unlock()
	if s.session.Name() == name {
		return nil
	}
	return s.resumeDraft(name)
}

func (s *server) resumeDraft(name string) error {
	draft, list, err := s.drafts.read(name)
	if err != nil {
		return err
	}
	if err := s.session.Resume(name, draft, list); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func (s *server) limited(search handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		select {
		case s.searches <- struct{}{}:
			defer func() { <-s.searches }()
			return search(w, r)
		case <-time.After(2 * time.Second): // one that was just stopped needs a moment
			http.Error(w, "too many searches at once", http.StatusTooManyRequests)
			return nil
		}
	}
}

func decode(w http.ResponseWriter, r *http.Request, operation string) (q studio.Request, err error) {
	limit := int64(maxRequest)
	if operation == "words" {
		limit = maxList
	}
	if r.ContentLength > limit {
		return q, &http.MaxBytesError{Limit: limit}
	}
	// It reads to the end, or the server would not notice the page leaving.
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, limit))
	switch {
	case err != nil:
		return q, err
	case r.Method != http.MethodPost:
		return studio.Request{Text: r.FormValue("format"), Action: r.FormValue("action")}, nil
	case operation == "open" || operation == "words":
		query := r.URL.Query()
		return studio.Request{File: body, Action: query.Get("action"), Text: query.Get("name")}, nil
	}
	err = text.DecodeJSON(body, &q)
	return q, err
}

// serve sends each reply of an operation as a line of JSON. An error after the first only ends the stream.
func (s *server) serve(operation, contentType string) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		q, err := decode(w, r, operation)
		if err != nil {
			return err
		}
		started := false
		err = s.session.Do(r.Context(), operation, q, func(reply json.RawMessage) error {
			started = true
			w.Header().Set("Content-Type", contentType)
			if _, err := w.Write(append(reply, '\n')); err != nil {
				return err
			}
			return http.NewResponseController(w).Flush()
		})
		if started {
			return nil
		}
		return err
	}
}

// print serves the sheet, which has styles of its own and needs no script.
func (s *server) print(w http.ResponseWriter, r *http.Request) error {
	q := studio.Request{Text: "html", Action: r.FormValue("action")}
	return s.session.Do(r.Context(), "save", q, func(reply json.RawMessage) error {
		var sheet struct{ File []byte }
		if err := json.Unmarshal(reply, &sheet); err != nil {
			return err
		}
		w.Header().Set("Content-Security-Policy",
			"default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'")
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, err := w.Write(sheet.File)
		return err
	})
}

func (s *server) listDrafts(w http.ResponseWriter, _ *http.Request) error {
	w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(w).Encode(s.drafts.latest())
}

func (s *server) resume(w http.ResponseWriter, r *http.Request) error {
	q, err := decode(w, r, "resume")
	if err != nil {
		return err
	}
	if err := s.resumeDraft(q.Text); err != nil {
		return err
	}
	http.Redirect(w, r, "/state", http.StatusSeeOther)
	return nil
}

// guard keeps other sites out: they can reach loopback through the user's browser,
// but cannot forge its Host and Origin.
func guard(address string, next http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(address)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		origin, site := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
		otherHost := !slices.Contains([]string{address, "localhost:" + port}, r.Host)
		otherOrigin := origin != "" && origin != "http://"+r.Host
		otherSite := r.URL.Path != "/" && (site == "cross-site" || site == "same-site") // a link to the page is fine
		if otherHost || otherOrigin || otherSite {
			http.Error(w, "the editor answers only its own page on this machine", http.StatusForbidden)
			return
		}
		w.Header().Set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		next.ServeHTTP(w, r)
	})
}
