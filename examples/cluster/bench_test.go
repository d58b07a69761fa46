package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/cli"
)

// BenchmarkQueue measures the queue alone, on tasks that take no time to search:
// how many the server passes with 1,000 workers, and how fast collect reads their records.
func BenchmarkQueue(b *testing.B) {
	const workers, tasks = 1000, 20_000
	a := &access{folder: b.TempDir()}
	url, stop, err := a.embed("127.0.0.1:0")
	conn := must(a.connect(must(url, err), func(error) {}))
	defer stop()
	defer conn.Close()
	ctx := b.Context()
	s, words := must(openStore(ctx, conn, 1, time.Minute)), must(compile(must(wordlist.Of("ab"))))
	stored := must(json.Marshal(job{Version: formatVersion, Words: words, Count: true, Grid: ".."}))
	root := record{Task: rootTask, Rest: slices.Repeat([][]fill.Unit{{""}}, tasks)}
	for round := 0; b.Loop(); round++ {
		id := fmt.Sprint(round)
		must(s.objects.PutBytes(ctx, "job-"+id, stored))
		must(s.commit(ctx, id, root))
		working, rest := context.WithCancel(ctx)
		var wg sync.WaitGroup
		wg.Go(func() {
			(&worker{env: &cli.Env{Stderr: io.Discard}, store: s, slice: time.Second}).run(working, workers)
		})
		before, start := conn.Stats(), time.Now()
		var queuing sync.WaitGroup
		for batch := range slices.Chunk(root.children(id), tasks/100) {
			queuing.Go(func() {
				for _, t := range batch {
					must(t, publish(ctx, s, taskSubject, t, jetstream.WithMsgID(id+"."+t.ID)))
				}
			})
		}
		queuing.Wait()
		for info := must(s.queue.Info(ctx)); info.NumPending > 0 || info.NumAckPending > 0; info = must(s.queue.Info(ctx)) {
			sleep(ctx, 20*time.Millisecond)
		}
		after := conn.Stats()
		b.ReportMetric(tasks/time.Since(start).Seconds(), "tasks/s")
		b.ReportMetric(float64(after.InMsgs+after.OutMsgs-before.InMsgs-before.OutMsgs)/tasks, "messages/task")
		rest()
		wg.Wait()
		start = time.Now()
		if p := must(s.follow(ctx, id, nil, func(*progress) {})); p.count != tasks {
			b.Fatalf("%d fills from %d tasks", p.count, tasks)
		}
		b.ReportMetric(tasks/time.Since(start).Seconds(), "records/s")
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
