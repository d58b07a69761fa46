package main

import (
	"embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"slices"
	"time"

	"github.com/sator-go/sator/examples/internal/studio"
)

//go:embed page
var embedded embed.FS

// These are of the files in a request.
const maxFile, maxList = 4 << 20, 64 << 20

const maxSearches = 4

// A failure is the reply that stands for an error. It may follow other replies.
type failure struct{ Error, Code string }

// A handler's error goes to the page as a failure.
type handler func(http.ResponseWriter, *http.Request) error

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	err := h(w, r)
	if err == nil {
		return
	}
	status := http.StatusUnprocessableEntity
	switch _, isLarge := errors.AsType[tooLarge](err); {
	case isLarge:
		status = http.StatusRequestEntityTooLarge
	case errors.Is(err, errNoDraft):
		status = http.StatusNotFound
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = sendFailure(w, err) // nobody is left to tell
}

func sendFailure(w io.Writer, err error) error {
	return json.NewEncoder(w).Encode(failure{err.Error(), studio.CodeOf(err)})
}

type tooLarge int64

func (limit tooLarge) Error() string {
	return fmt.Sprintf("larger than the limit of %d MiB", limit>>20)
}

type server struct {
	desk     *desk
	searches chan struct{}
}

func routes(k *desk) http.Handler {
	s := &server{desk: k, searches: make(chan struct{}, maxSearches)}
	page, _ := fs.Sub(embedded, "page") // the folder is embedded above
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(page))
	mux.Handle("POST /desk/{operation}", handler(s.atDesk))
	mux.Handle("POST /drafts/{draft}/{operation}", handler(s.onDraft))
	mux.Handle("GET /drafts/{draft}/print", handler(s.print))
	return mux
}

func (s *server) atDesk(w http.ResponseWriter, r *http.Request) error {
	o, known := deskOperations[r.PathValue("operation")]
	if !known {
		return fmt.Errorf("unknown operation %q", r.PathValue("operation"))
	}
	return stream(w, r, maxFile, func(request []byte, to studio.Sender) error {
		return o.Run(s.desk, r.Context(), request, to)
	})
}

func (s *server) onDraft(w http.ResponseWriter, r *http.Request) error {
	draft, err := s.desk.draft(r.PathValue("draft"))
	if err != nil {
		return err
	}
	operation, limit := r.PathValue("operation"), int64(maxFile)
	if operation == "addList" {
		limit = maxList
	}
	return stream(w, r, limit, func(request []byte, to studio.Sender) error {
		if studio.Operations[operation].IsSearch {
			select {
			case s.searches <- struct{}{}:
				defer func() { <-s.searches }()
			case <-time.After(2 * time.Second): // one that was just stopped needs a moment
				return errors.New("too many searches at once")
			}
		}
		return draft.Do(r.Context(), operation, request, to)
	})
}

// stream sends each reply of an operation as a line of JSON, and after the first any error too.
func stream(w http.ResponseWriter, r *http.Request, fileLimit int64, run func([]byte, studio.Sender) error) error {
	const otherFields = 1 << 16
	limit := int64(base64.StdEncoding.EncodedLen(int(fileLimit))) + otherFields
	if r.ContentLength > limit {
		return tooLarge(fileLimit)
	}
	// It reads to the end, or the server would not notice the page leaving.
	request, err := io.ReadAll(http.MaxBytesReader(w, r.Body, limit))
	if _, isLarge := errors.AsType[*http.MaxBytesError](err); isLarge {
		err = tooLarge(fileLimit)
	}
	if err != nil {
		return err
	}
	started := false
	err = run(request, func(reply json.RawMessage) error {
		started = true
		w.Header().Set("Content-Type", "application/x-ndjson")
		if _, err := w.Write(append(reply, '\n')); err != nil {
			return err
		}
		return http.NewResponseController(w).Flush()
	})
	if err != nil && started {
		_ = sendFailure(w, err) // the page may have left
		return nil
	}
	return err
}

// print serves the sheet, which has styles of its own and needs no script.
func (s *server) print(w http.ResponseWriter, r *http.Request) error {
	draft, err := s.desk.draft(r.PathValue("draft"))
	if err != nil {
		return err
	}
	sheet, err := draft.Save(r.Context(), studio.SaveRequest{Format: "html", Unsolved: r.URL.Query().Has("unsolved")})
	if err != nil {
		return err
	}
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'")
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, err = w.Write(sheet.File)
	return err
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
