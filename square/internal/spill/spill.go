// Package spill sorts more records than fit in memory.
package spill

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/sator-go/sator/internal/outcome"
)

// A Sorter takes records of one size, and gives them back in byte order. Past its
// memory it writes sorted runs to a temporary file, which Close removes.
type Sorter struct {
	Size   int // of a record
	Memory int // in bytes
	Dir    string

	held []byte
	file *os.File
	runs []int64 // where each ends in the file
}

// Add adds a copy of record.
func (s *Sorter) Add(ctx context.Context, record []byte) error {
	const indexBytes = 8 // for each record while sorting
	s.held = append(s.held, record...)
	if len(s.held)/s.Size*(s.Size+indexBytes) < s.Memory {
		return nil
	}
	if err := s.spill(ctx); err != nil {
		return fmt.Errorf("cannot spill to disk: %w", err)
	}
	return nil
}

func (s *Sorter) spill(ctx context.Context) (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp(s.Dir, "sator-spill-"); err != nil {
			return err
		}
		_ = os.Remove(s.file.Name()) // where the system allows it, not even a crash leaves the file
	}
	next, err := s.sortHeld(ctx)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(s.file, 1<<16)
	for record, _ := next(); record != nil; record, _ = next() {
		_, _ = out.Write(record) // Flush reports any error
	}
	end := int64(len(s.held))
	if len(s.runs) > 0 {
		end += s.runs[len(s.runs)-1]
	}
	s.runs, s.held = append(s.runs, end), s.held[:0]
	return out.Flush()
}

// A Stream returns the next record, valid until the call after, or nil at the end.
type Stream func() ([]byte, error)

func (s *Sorter) sortHeld(ctx context.Context) (Stream, error) {
	order := make([]int, len(s.held)/s.Size)
	for i := range order {
		order[i] = i * s.Size
	}
	var compared uint16
	var err error
	slices.SortFunc(order, func(a, b int) int {
		compared++
		if compared == 0 {
			err = outcome.Poll(ctx)
		}
		if err != nil {
			return 0 // equal records end the sort quickly
		}
		return bytes.Compare(s.held[a:a+s.Size], s.held[b:b+s.Size])
	})
	return func() (record []byte, _ error) {
		if len(order) > 0 {
			record, order = s.held[order[0]:][:s.Size], order[1:]
		}
		return record, nil
	}, err
}

// Sorted returns every record added.
func (s *Sorter) Sorted(ctx context.Context) (Stream, error) {
	held, err := s.sortHeld(ctx)
	streams, start := []Stream{held}, int64(0)
	for _, end := range s.runs {
		streams, start = append(streams, s.readRun(start, end)), end
	}
	for len(streams) > 1 {
		streams = append(streams[2:], merge(streams[0], streams[1]))
	}
	return streams[0], err
}

func (s *Sorter) readRun(start, end int64) Stream {
	in, record, left := bufio.NewReader(io.NewSectionReader(s.file, start, end-start)), make([]byte, s.Size), end-start
	return func() ([]byte, error) {
		left -= int64(s.Size)
		if left < 0 {
			return nil, nil
		}
		if _, err := io.ReadFull(in, record); err != nil {
			return nil, fmt.Errorf("cannot read back what was spilled: %w", err)
		}
		return record, nil
	}
}

func merge(a, b Stream) Stream {
	streams, stale := [2]Stream{a, b}, []int{0, 1}
	var heads [2][]byte
	return func() (_ []byte, err error) {
		for _, i := range stale {
			if heads[i], err = streams[i](); err != nil {
				return nil, err
			}
		}
		least := 0
		if heads[0] == nil || heads[1] != nil && bytes.Compare(heads[1], heads[0]) < 0 {
			least = 1
		}
		stale = append(stale[:0], least)
		return heads[least], nil
	}
}

// Close removes the temporary file.
func (s *Sorter) Close() {
	if s.file != nil {
		_ = errors.Join(s.file.Close(), os.Remove(s.file.Name())) // it may be gone already
	}
}
