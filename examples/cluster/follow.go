package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/internal/work"
)

// progress is a job as its records tell it.
type progress struct {
	open     map[string]float64 // the tasks without a record, and their shares
	tasks    int
	count    int64
	failures []error
}

func (p *progress) share() float64 {
	left := 0.0
	for _, share := range p.open {
		left += share
	}
	return max(0, 1-left)
}

// follow reads a job's records in order until every task has one. A task's record
// always comes after that of its parent. emit may be nil, and tick is called each second.
func (s *store) follow(
	ctx context.Context, job string, emit func(string) bool, tick func(*progress),
) (*progress, error) {
	const outage = 5 * time.Minute // for which a server may be away
	p := &progress{open: map[string]float64{rootTask: 1}}
	for sequence, ticked, heard := uint64(1), time.Now(), time.Now(); len(p.open) > 0; {
		if time.Since(ticked) >= time.Second {
			ticked = time.Now()
			tick(p)
		}
		r, at, err := s.nextRecord(ctx, job, sequence)
		switch {
		case ctx.Err() != nil:
			return p, ctx.Err()
		case errors.Is(err, jetstream.ErrMsgNotFound):
			heard = time.Now()
			sleep(ctx, pause/4)
		case errors.Is(err, errDamaged) || err != nil && time.Since(heard) > outage:
			//nolint:errorlint // a timeout here is no "gave up"
			return p, fmt.Errorf("cannot read the job's records: %v", err)
		case err != nil:
			sleep(ctx, pause)
		default:
			sequence, heard = at+1, time.Now()
			if !p.add(job, r, emit) {
				return p, nil
			}
		}
	}
	if p.failures != nil {
		return p, fmt.Errorf("the job is not complete: %d tasks failed every time:\n%w",
			len(p.failures), errors.Join(p.failures...))
	}
	return p, nil
}

func (s *store) nextRecord(ctx context.Context, job string, from uint64) (r record, at uint64, err error) {
	asking, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	msg, err := s.records.GetMsg(asking, from, jetstream.WithGetMsgSubject(recordSubject+job+".*"))
	if err != nil {
		return r, 0, err
	}
	ctx, cancel = context.WithTimeout(ctx, 3*requestTime)
	defer cancel()
	r, err = decode[record](ctx, s, msg.Header, msg.Data)
	return r, msg.Sequence, err
}

func (p *progress) add(job string, r record, emit func(string) bool) (more bool) {
	if _, awaited := p.open[r.Task]; !awaited {
		return true
	}
	delete(p.open, r.Task)
	p.tasks, p.count = p.tasks+1, p.count+r.Count
	for _, t := range r.children(job) {
		p.open[t.ID] = work.Share(t.Units...)
	}
	if r.Failure != "" {
		p.failures = append(p.failures, fmt.Errorf("task %s: %s", r.Task, r.Failure))
	}
	for i := 0; emit != nil && i < len(r.Results); i++ {
		if !emit(r.Results[i]) {
			return false
		}
	}
	return true
}

// watch prints a line of progress each second until the job ends.
func (s *store) watch(ctx context.Context, env *cli.Env, id string) error {
	if _, err := s.job(ctx, id); err != nil {
		return err
	}
	var start time.Time
	var first float64
	line := func(p *progress) {
		text := fmt.Sprintf("%.1f%% done, %d found, %d tasks done, %d open",
			100*p.share(), p.count, p.tasks, len(p.open))
		if start.IsZero() {
			start, first = time.Now(), p.share()
		} else if gained := p.share() - first; gained > 0 && len(p.open) > 0 {
			text += ", about " + cli.TimeLeft(time.Since(start), gained, p.share()) + " left"
		}
		fmt.Fprintln(env.Stdout, text)
	}
	p, err := s.follow(ctx, id, nil, line)
	if err == nil {
		line(p)
	}
	return err
}

// collect waits for the job to end, and prints its results or their number.
func (s *store) collect(ctx context.Context, env *cli.Env, id, output string) error {
	j, err := s.job(ctx, id)
	if err != nil {
		return err
	}
	printing := &cli.Search{All: true, JSON: j.JSON, Output: output}
	return cli.Print(env, printing, func(yield func(string, error) bool) {
		tick := func(p *progress) { printing.Progress(p.count, p.share()) }
		p, err := s.follow(ctx, id, func(result string) bool { return yield(result, nil) }, tick)
		if err != nil || j.Count {
			yield(fmt.Sprint(p.count), err)
		}
	}, func(result string) string { return result })
}
