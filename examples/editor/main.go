// Editor is a crossword editor in the browser, and the guide to embedding a
// fill.Draft: session.go holds all of that. It serves one draft on loopback.
package main

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"slices"
	"time"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
)

//go:embed page
var embedded embed.FS

const (
	maxRequest  = 4 << 20
	maxSearches = 4
)

func main() { cli.Main("editor", run) }

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags("[flags] [PUZZLE]")
	words := cli.FillWordFlags(flags)
	polish := cli.PolishFlag(flags)
	port := flags.Int("port", 8765, "listen on port `N` of loopback; 0 picks a free one")
	args, err := env.Parse(flags)
	if err != nil {
		return err
	}
	words.ForFills()
	list, err := words.List(env)
	if err != nil {
		return err
	}
	puzzle := &grid.Puzzle{}
	switch len(args) {
	case 0:
		puzzle.Grid, err = grid.Generate(ctx, grid.Spec{Rows: 15})
	case 1:
		puzzle, err = env.ReadPuzzle(args[0])
	default:
		err = errors.New("give at most one puzzle; -h lists the flags")
	}
	if err != nil {
		return err
	}
	s := &session{filler: fill.New(list), polish: *polish}
	if err := s.replace(puzzle); err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", fmt.Sprintf("127.0.0.1:%d", *port))
	if err != nil {
		return err
	}
	fmt.Fprintf(env.Stdout, "http://%s/\n", listener.Addr())
	server := &http.Server{
		Handler: guard(listener.Addr().String(), routes(s)), ReadHeaderTimeout: 10 * time.Second,
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// A handler's error goes to the page as plain text.
type handler func(http.ResponseWriter, *http.Request) error

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := h(w, r); err != nil {
		status := http.StatusUnprocessableEntity
		if _, large := errors.AsType[*http.MaxBytesError](err); large {
			status, err = http.StatusRequestEntityTooLarge, fmt.Errorf("larger than the limit of %d MiB", maxRequest>>20)
		}
		http.Error(w, err.Error(), status)
	}
}

func routes(s *session) http.Handler {
	searches := make(chan struct{}, maxSearches)
	limited := func(search handler) handler {
		return func(w http.ResponseWriter, r *http.Request) error {
			select {
			case searches <- struct{}{}:
				defer func() { <-searches }()
				return search(w, r)
			case <-time.After(2 * time.Second): // one that was just stopped needs a moment
				http.Error(w, "too many searches at once", http.StatusTooManyRequests)
				return nil
			}
		}
	}
	page, _ := fs.Sub(embedded, "page") // the folder is embedded above
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(page))
	mux.Handle("GET /state", handler(s.state))
	mux.Handle("GET /save", handler(s.save))
	mux.Handle("POST /open", handler(s.open))
	mux.Handle("POST /edit", handler(s.edit))
	mux.Handle("POST /candidates", limited(s.candidates))
	mux.Handle("POST /fill", limited(s.fill))
	return mux
}

// guard keeps other sites out: they can reach loopback through the user's browser,
// but cannot forge its Host and Origin.
func guard(address string, next http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(address)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		origin, site := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
		if !slices.Contains([]string{address, "localhost:" + port}, r.Host) || origin != "" && origin != "http://"+r.Host ||
			r.URL.Path != "/" && (site == "cross-site" || site == "same-site") {
			http.Error(w, "the editor answers only its own page on this machine", http.StatusForbidden)
			return
		}
		w.Header().Set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		r.Body = http.MaxBytesReader(w, r.Body, maxRequest)
		next.ServeHTTP(w, r)
	})
}
