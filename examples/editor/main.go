// Editor is a crossword editor in the browser. It serves the operations of package studio on
// loopback, and saves every edit at once.
//
// server.go takes the requests, each of which names its draft. desk.go has the drafts that are open, and folder.go and
// lists.go keep them. page/api.d.ts, the types that the page is checked against, is made from those of the operations.
package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid"
)

func main() { cli.Main("editor", run) }

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags("[flags] [PUZZLE]")
	words := cli.FillWordFlags(flags)
	polish := cli.PolishFlag(flags)
	port := flags.Int("port", 8765, "listen on port `N` of loopback; 0 picks a free one")
	drafts := &folder{}
	flags.StringVar(&drafts.path, "drafts", defaultFolder(), "save each edit at once in `FOLDER`, and offer its drafts")
	args, err := env.Parse(flags)
	if err != nil {
		return err
	}
	words.ForFills()
	list, err := words.List(env)
	if err != nil {
		return err
	}
	puzzle, source := &grid.Puzzle{}, []byte(nil)
	switch len(args) {
	case 0:
		puzzle.Grid, err = grid.Generate(ctx, grid.Spec{Rows: 15})
	case 1:
		puzzle, err = env.ReadPuzzle(args[0])
		source, _ = os.ReadFile(args[0]) // the standard input has none
	default:
		err = errors.New("give at most one puzzle; -h lists the flags")
	}
	if err != nil {
		return err
	}
	drafts.usual = studio.AsGiven(list)
	desk, err := openDesk(drafts, *polish, words.Named())
	if err == nil {
		err = desk.begin(puzzle, source)
	}
	if err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", fmt.Sprintf("127.0.0.1:%d", *port))
	if err != nil {
		return err
	}
	fmt.Fprintf(env.Stdout, "http://%s/\n", listener.Addr())
	server := &http.Server{
		Handler: guard(listener.Addr().String(), routes(desk)), ReadHeaderTimeout: 10 * time.Second,
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
