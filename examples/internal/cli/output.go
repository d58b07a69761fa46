package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/sator-go/sator/internal/atomicfile"
)

// An output takes results for stdout or for the file of -o.
type output struct {
	mu      sync.Mutex // the timer flushes from its own goroutine
	buf     *bufio.Writer
	flusher *time.Timer // pending while the buffer holds results
	spaced  bool        // an empty line parts the results
	size    int64

	whole *atomicfile.File // appears when the search ends
	log   *os.File         // grows in step with a checkpoint
}

func outputTo(w io.Writer, s *Search) *output {
	return &output{buf: bufio.NewWriterSize(w, 1<<16), spaced: !s.JSON}
}

func newOutput(env *Env, s *Search) (*output, error) {
	if s.Output == "" || s.Output == "-" {
		return outputTo(env.Stdout, s), nil
	}
	file, err := atomicfile.Create(s.Output)
	if err != nil {
		return nil, err
	}
	out := outputTo(file, s)
	out.whole = file
	return out, nil
}

// resumeOutput opens the file of -o, and drops what it gained after it had size bytes.
func resumeOutput(s *Search, size int64) (*output, error) {
	if atomicfile.IsStream(s.Output) { // what it holds is not ours to cut
		out, err := newOutput(nil, s)
		if err == nil {
			out.size = size
		}
		return out, err
	}
	info, err := os.Stat(s.Output)
	if size > 0 && (err != nil || info.Size() < size) {
		return nil, fmt.Errorf("%s lacks results that %s counts as written: "+
			"restore it, or delete the checkpoint to start over",
			s.Output, s.Checkpoint)
	}
	if err == nil && info.Mode().Perm()&0o222 == 0 {
		return nil, fmt.Errorf("cannot write %s: it is read-only", s.Output)
	}
	file, err := os.OpenFile(s.Output, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	if info != nil {
		if err := os.Truncate(s.Output, size); err != nil {
			return nil, errors.Join(err, file.Close())
		}
	}
	out := outputTo(file, s)
	out.log, out.size = file, size
	return out, nil
}

// result writes text and a line end. It shows within a moment, even if the search then goes quiet.
func (o *output) result(text string) error {
	const delay = 50 * time.Millisecond
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.spaced && o.size > 0 {
		text = "\n" + text
	}
	n, err := o.buf.WriteString(text + "\n")
	o.size += int64(n)
	if o.flusher == nil {
		o.flusher = time.AfterFunc(delay, func() { _ = o.flush() }) // the writer keeps any error
	}
	return err
}

func (o *output) flush() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.flusher != nil {
		o.flusher.Stop()
		o.flusher = nil
	}
	return o.buf.Flush()
}

// sync makes what was written last through a crash.
func (o *output) sync() error {
	if err := o.flush(); err != nil || o.log == nil {
		return err
	}
	return o.log.Sync()
}

// close ends the output. Unless keep is set, an older file of -o stays as it was.
func (o *output) close(keep bool) error {
	err := o.flush()
	switch {
	case o.log != nil:
		return errors.Join(err, o.log.Close())
	case o.whole != nil && keep && err == nil:
		return o.whole.Commit()
	case o.whole != nil:
		o.whole.Discard()
	}
	return err
}

// Spare refuses an output that would replace one of the inputs.
func Spare(output string, inputs ...string) error {
	target, err := os.Stat(output)
	for i := 0; err == nil && target.Mode().IsRegular() && i < len(inputs); i++ {
		if input, err := os.Stat(inputs[i]); err == nil && os.SameFile(input, target) {
			return fmt.Errorf("%s is also an input, and would be overwritten", output)
		}
	}
	return nil
}

func samePath(a, b string) bool {
	absA, errA := filepath.Abs(a)
	absB, errB := filepath.Abs(b)
	return errA == nil && errB == nil && absA == absB
}
