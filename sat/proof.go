package sat

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
)

// A proof logs clauses in DRAT's text form. A nil proof logs nothing.
type proof struct{ out *bufio.Writer }

func newProof(w io.Writer) *proof {
	if w == nil {
		return nil
	}
	return &proof{bufio.NewWriterSize(w, 1<<16)}
}

func (p *proof) add(clause []lit)    { p.line("", clause) }
func (p *proof) delete(clause []lit) { p.line("d ", clause) }

func (p *proof) line(prefix string, clause []lit) {
	if p == nil {
		return
	}
	line := append(p.out.AvailableBuffer(), prefix...)
	for _, l := range clause {
		line = append(strconv.AppendInt(line, int64(l.external()), 10), ' ')
	}
	_, _ = p.out.Write(append(line, "0\n"...)) // the writer keeps any error for close
}

// close returns the search's outcome, unless the proof could not be written.
func (p *proof) close(outcome error) error {
	if p != nil {
		if err := p.out.Flush(); err != nil {
			return fmt.Errorf("cannot write the proof: %w", err)
		}
	}
	return outcome
}
