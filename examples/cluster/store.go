package main

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/sator-go/sator/csp/fill"
)

// A task is some units of a job, waiting in the work queue.
type task struct {
	Job   string      `json:"job"`
	ID    string      `json:"id"`
	Units []fill.Unit `json:"units"`
}

// A record is the outcome of a task. Only the first that is stored for a task
// counts, so its results and its rest are those of one and the same attempt.
type record struct {
	Task    string        `json:"task"`
	Count   int64         `json:"count"`
	Results []string      `json:"results,omitempty"`
	Rest    [][]fill.Unit `json:"rest,omitempty"` // each is a new task
	Failure string        `json:"failure,omitempty"`
}

// rootTask is the task whose record starts a job.
const rootTask = "root"

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return fmt.Sprintf("%x", sum[:12])
}

func (r *record) children(job string) (tasks []task) {
	for i, units := range r.Rest {
		tasks = append(tasks, task{job, digest(fmt.Append(nil, r.Task, "/", i)), units})
	}
	return tasks
}

const (
	taskSubject   = "sator.task"
	recordSubject = "sator.record."
	objectHeader  = "Sator-Object" // names the object that holds a message too large to send
	requestTime   = 10 * time.Second
)

// A store is the project's streams and bucket in JetStream.
type store struct {
	js      jetstream.JetStream
	queue   jetstream.Consumer
	records jetstream.Stream
	objects jetstream.ObjectStore
}

// openStore creates what is missing. What exists keeps its settings, such as its lease.
func openStore(ctx context.Context, conn *nats.Conn, replicas int, lease time.Duration) (s *store, err error) {
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	s = &store{}
	if s.js, err = jetstream.New(conn); err != nil {
		return nil, err
	}
	stream := func(config jetstream.StreamConfig) (jetstream.Stream, error) {
		if found, err := s.js.Stream(ctx, config.Name); !errors.Is(err, jetstream.ErrStreamNotFound) {
			return found, err
		}
		config.Replicas = replicas
		return s.js.CreateStream(ctx, config)
	}
	tasks, err := stream(jetstream.StreamConfig{
		Name: "SATOR_TASKS", Subjects: []string{taskSubject}, Retention: jetstream.WorkQueuePolicy,
	})
	if err != nil {
		return nil, err
	}
	records := jetstream.StreamConfig{Name: "SATOR_RECORDS", Subjects: []string{recordSubject + ">"}}
	if s.records, err = stream(records); err != nil {
		return nil, err
	}
	s.objects, err = s.js.ObjectStore(ctx, "SATOR")
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		s.objects, err = s.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: "SATOR", Replicas: replicas})
	}
	if err != nil {
		return nil, err
	}
	s.queue, err = tasks.Consumer(ctx, "workers")
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		const mostWorkers = 100_000
		s.queue, err = tasks.CreateConsumer(ctx, jetstream.ConsumerConfig{
			Durable: "workers", AckWait: lease, MaxAckPending: -1, MaxWaiting: mostWorkers,
		})
	}
	return s, err
}

// publish sends a task or record, through the object store if it is large.
func publish[T task | record](
	ctx context.Context, s *store, subject string, value T, opt jetstream.PublishOpt,
) (err error) {
	msg := nats.NewMsg(subject)
	if msg.Data, err = json.Marshal(value); err != nil {
		return err
	}
	if int64(len(msg.Data)) > s.js.Conn().MaxPayload()/2 {
		name := "message-" + rand.Text()
		if _, err := s.objects.PutBytes(ctx, name, msg.Data); err != nil {
			return err
		}
		msg.Header.Set(objectHeader, name)
		msg.Data = nil
	}
	_, err = s.js.PublishMsg(ctx, msg, opt)
	return err
}

func decode[T task | record](ctx context.Context, s *store, header nats.Header, data []byte) (value T, err error) {
	if name := header.Get(objectHeader); name != "" {
		if data, err = s.objects.GetBytes(ctx, name); err != nil {
			return value, err
		}
	}
	if err := json.Unmarshal(data, &value); err != nil {
		return value, fmt.Errorf("%w: %w", errDamaged, err)
	}
	return value, nil
}

var errDamaged = errors.New("a stored message is damaged")

// recordOf returns the record that counts for a task, or jetstream.ErrMsgNotFound.
func (s *store) recordOf(ctx context.Context, job, id string) (record, error) {
	msg, err := s.records.GetLastMsgForSubject(ctx, recordSubject+job+"."+id)
	if err != nil {
		return record{}, err
	}
	return decode[record](ctx, s, msg.Header, msg.Data)
}

// commit stores r unless the task has a record, and returns the one that counts.
func (s *store) commit(ctx context.Context, job string, r record) (record, error) {
	err := publish(ctx, s, recordSubject+job+"."+r.Task, r, jetstream.WithExpectLastSequencePerSubject(0))
	if err != nil {
		// Another attempt came first, or only the answer was lost.
		if first, findErr := s.recordOf(ctx, job, r.Task); findErr == nil {
			return first, nil
		}
	}
	return r, err
}

// enqueue queues the rest of a record. Doing so twice is harmless.
func (s *store) enqueue(ctx context.Context, job string, r record) error {
	for _, t := range r.children(job) {
		if err := publish(ctx, s, taskSubject, t, jetstream.WithMsgID(job+"."+t.ID)); err != nil {
			return err
		}
	}
	return nil
}

// submit stores a job and queues its first tasks. The same job again goes on where it was.
func (s *store) submit(ctx context.Context, j *job) (id string, err error) {
	const firstTasks = 64
	root := record{Task: rootTask}
	search, err := j.prepare(ctx)
	var units []fill.Unit
	if err == nil {
		units, err = search.split(ctx, "", firstTasks)
	}
	if err != nil && !errors.Is(err, fill.ErrImpossible) {
		return "", err
	}
	for _, unit := range units {
		root.Rest = append(root.Rest, []fill.Unit{unit})
	}
	data, err := json.Marshal(j)
	if err != nil {
		return "", err
	}
	id = digest(data)
	if _, err = s.objects.GetInfo(ctx, "job-"+id); err != nil {
		_, err = s.objects.PutBytes(ctx, "job-"+id, data)
	}
	if err == nil {
		root, err = s.commit(ctx, id, root)
	}
	if err != nil {
		return "", err
	}
	return id, s.enqueue(ctx, id, root)
}

func (s *store) job(ctx context.Context, id string) (*job, error) {
	data, err := s.objects.GetBytes(ctx, "job-"+id)
	if err != nil {
		return nil, fmt.Errorf("job %s: %w", id, err)
	}
	j := &job{}
	if err := json.Unmarshal(data, j); err != nil {
		return nil, fmt.Errorf("job %s: %w: %w", id, errDamaged, err)
	}
	return j, nil
}
