package main

import (
	"bufio"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/examples/internal/clitest"
	"github.com/sator-go/sator/square"
)

func TestMain(m *testing.M) { clitest.Main(m, main) }

func undisturbed(t *testing.T, minScore int) (squares []string) {
	p, _ := square.New(english.List().AtLeast(minScore), square.Spec{Rows: 5, Kind: square.Symmetric})
	for result, err := range p.All(t.Context(), square.Options{Threads: 2}) {
		if err != nil {
			t.Fatal(err)
		}
		squares = append(squares, result.String())
	}
	slices.Sort(squares)
	return squares
}

func serve(t *testing.T, address, folder string) (*exec.Cmd, string) {
	server := clitest.Command(t, "serve", "-listen", address, "-store", folder)
	out, _ := server.StdoutPipe()
	clitest.Start(t, server)
	url, _ := bufio.NewReader(out).ReadString('\n')
	return server, strings.TrimSpace(url)
}

func TestKilledWorkersAndServerLoseNothing(t *testing.T) {
	folder, r := t.TempDir(), rand.New(rand.NewPCG(1, 1))
	server, url := serve(t, "127.0.0.1:0", folder)
	submitted := clitest.Run(t, run, "", "-server", url, "-lease", "500ms", "-min-score", "70", "-size", "5", "submit")
	work := func() *exec.Cmd {
		return clitest.Start(t, clitest.Command(t, "-server", url, "-slice", "20ms", "-j", "1", "work"))
	}
	workers := []*exec.Cmd{work(), work()}
	for round := range 8 {
		time.Sleep(time.Duration(50+r.IntN(200)) * time.Millisecond)
		if round%3 == 2 {
			clitest.Kill(server)
			server, _ = serve(t, strings.TrimPrefix(url, "nats://"), folder)
		}
		clitest.Kill(workers[round%2])
		workers[round%2] = work()
	}
	collected := clitest.Run(t, run, "", "-server", url, "collect", strings.TrimSpace(submitted.Out))
	if got, want := clitest.Results(collected.Out), undisturbed(t, 70); collected.Status != 0 || !slices.Equal(got, want) {
		t.Fatalf("%d squares, want %d: %s%s", len(got), len(want), submitted.Err, collected.Err)
	}
}

func TestCluster(t *testing.T) {
	Convey("One command finishes a job", t, func() {
		So(clitest.Results(clitest.Run(t, run, "", "-min-score", "80", "-size", "5", "run").Out), ShouldResemble, undisturbed(t, 80))
		So(clitest.Run(t, run, "..\n..", "-words", clitest.File(t, "w", "ab\ncd\nac\nbd"), "-count", "run", "-").Out, ShouldEqual, "2\n")
	})
	Convey("An open server without credentials, and an absent one, are errors", t, func() {
		t.Setenv(tokenVariable, "")
		So(clitest.Run(t, run, "", "serve", "-listen", ":0", "-store", t.TempDir()).Err, ShouldContainSubstring, "without credentials")
		server, url := serve(t, "127.0.0.1:0", t.TempDir())
		clitest.Kill(server)
		So(clitest.Run(t, run, "", "-server", url, "work").Err, ShouldContainSubstring, "cannot reach")
	})
	Convey("With a store", t, func() {
		ctx, a := t.Context(), &access{}
		url, stop, _ := a.embed("127.0.0.1:0")
		defer stop()
		conn, _ := a.connect(url, func(error) {})
		defer conn.Close()
		s, err := openStore(ctx, conn, 1, time.Second)
		So(err, ShouldBeNil)
		Convey("only the first record of a task counts, however large", func() {
			large := record{Task: "t", Results: []string{strings.Repeat("A", 3<<20)}}
			_, _ = s.commit(ctx, "j", large)
			first, err := s.commit(ctx, "j", record{Task: "t", Count: 7})
			So(err, ShouldBeNil)
			So(first.Count == 0 && slices.Equal(first.Results, large.Results), ShouldBeTrue)
		})
		Convey("a job of format 1 runs, and a task that always fails keeps it from completing", func() {
			var golden struct {
				Job  json.RawMessage
				Root record
			}
			data, _ := os.ReadFile("testdata/v1.json")
			So(json.Unmarshal(data, &golden), ShouldBeNil)
			broken := golden.Root
			broken.Rest = append(slices.Clone(broken.Rest), []fill.Unit{"nonsense"})
			for id, root := range map[string]record{"whole": golden.Root, "broken": broken} {
				_, _ = s.objects.PutBytes(ctx, "job-"+id, golden.Job)
				_, _ = s.commit(ctx, id, root)
				So(s.enqueue(ctx, id, root), ShouldBeNil)
			}
			defer clitest.Kill(clitest.Start(t, clitest.Command(t, "-server", url, "work")))
			So(clitest.Results(clitest.Run(t, run, "", "-server", url, "collect", "whole").Out), ShouldResemble, []string{"AB\nCD", "AC\nBD"})
			failed := clitest.Run(t, run, "", "-server", url, "watch", "broken")
			So(failed.Status, ShouldEqual, 2)
			So(failed.Err, ShouldContainSubstring, "not complete")
		})
	})
}

func TestOneServerHasAStore(t *testing.T) {
	Convey("A second server on a store is refused", t, func() {
		folder := t.TempDir()
		serve(t, "127.0.0.1:0", folder)
		second := clitest.Run(t, run, "", "-store", folder, "-size", "2", "-count", "run")
		So(second.Status, ShouldEqual, 2)
		So(second.Err, ShouldContainSubstring, "another server is using the store")
	})
}

func TestARefusedWorkerStops(t *testing.T) {
	Convey("A worker whose token is no longer good ends, and says why", t, func() {
		folder := t.TempDir()
		t.Setenv(tokenVariable, "old")
		server, url := serve(t, "127.0.0.1:0", folder)
		var complaint strings.Builder
		worker := clitest.Command(t, "-server", url, "-j", "1", "work")
		worker.Stderr = &complaint
		clitest.Start(t, worker)
		// The worker is connected once it has done a job.
		job := clitest.Run(t, run, "", "-server", url, "-size", "2", "-count", "submit")
		So(clitest.Run(t, run, "", "-server", url, "collect", strings.TrimSpace(job.Out)).Status, ShouldEqual, 0)
		clitest.Kill(server)
		t.Setenv(tokenVariable, "new")
		serve(t, strings.TrimPrefix(url, "nats://"), folder)
		_ = worker.Wait()
		So(worker.ProcessState.ExitCode(), ShouldEqual, 2)
		So(strings.ToLower(complaint.String()), ShouldContainSubstring, "authorization")
	})
}
