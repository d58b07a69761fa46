package wordlist

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/text"
)

// Options say how to read a list. The zero value suits most.
type Options struct {
	// Alphabet is the alphabet of the words; words outside it are skipped.
	// If nil, it is inferred from the list.
	Alphabet *alphabet.Alphabet
	// Encoding names the encoding, such as "windows-1251" or "iso-8859-2".
	// If empty, UTF-8, UTF-16 and Windows-1252 are told apart.
	Encoding string
}

// A Report says what reading a list left out or had to guess.
type Report struct {
	Skipped int     // lines that gave no word; comments, empty lines and a header don't count
	First   []Fault // the first few of them
	Guessed bool    // some lines were not UTF-8 and were read as Windows-1252
}

// A Fault is a skipped line.
type Fault struct {
	Line int // from 1
	Text string
	Err  error
}

// String names the line and the cause.
func (f Fault) String() string {
	return fmt.Sprintf("line %d: %s: %v", f.Line, text.Excerpt(f.Text), f.Err)
}

func (r *Report) skip(line int, content string, err error) {
	const named = 5
	r.Skipped++
	if len(r.First) < named || line < r.First[named-1].Line {
		r.First = append(r.First, Fault{line, content, err})
		slices.SortFunc(r.First, func(a, b Fault) int { return cmp.Compare(a.Line, b.Line) })
		r.First = r.First[:min(len(r.First), named)]
	}
}

// ReadFile is like [Read] for the file at path, which its errors name.
func ReadFile(path string, opts Options) (*List, Report, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, Report{}, err
	}
	defer file.Close()
	list, report, err := Read(file, opts)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return list, report, err
}

// Read reads a list. Lines that hold no usable word are skipped and reported.
// A list that yields no word at all is an error.
func Read(r io.Reader, opts Options) (*List, Report, error) {
	data, guessed, err := decode(r, opts.Encoding)
	if err != nil {
		return nil, Report{}, err
	}
	lines := bytes.Count(data, []byte{'\n'}) + 1
	if lines > MaxWords && countEntries(data) > MaxWords {
		return nil, Report{}, errTooMany
	}
	report := Report{Guessed: guessed}
	b := newBuilder(opts.Alphabet, report.skip)
	lines = min(lines, MaxWords)
	b.list.tiles = make([]alphabet.Tile, 0, len(data))
	b.list.starts = make([]uint32, 1, lines+1)
	b.list.scores = make([]int32, 0, lines)
	newParser(b, data).parse(data)
	list, err := b.finish()
	switch {
	case err != nil:
		return nil, report, err
	case list.Len() > 0:
		return list, report, nil
	case report.Skipped > 0:
		return nil, report, fmt.Errorf("no words: %d lines were skipped, such as %v", report.Skipped, report.First[0])
	}
	return nil, report, errors.New("no words: the list is empty or holds only comments")
}

func decode(r io.Reader, name string) (data []byte, guessed bool, err error) {
	var enc encoding.Encoding
	if name != "" {
		if enc, err = htmlindex.Get(name); err != nil {
			return nil, false, fmt.Errorf("unknown encoding %q: try a name such as windows-1251 or iso-8859-2", name)
		}
	}
	if data, err = text.ReadAll(r, MaxBytes); err != nil {
		return nil, false, err
	}
	return text.Decode(data, enc)
}

func countEntries(data []byte) (n int) {
	for line := range bytes.Lines(data) {
		if line[0] != '\n' && line[0] != '#' {
			n++
		}
	}
	return n
}
