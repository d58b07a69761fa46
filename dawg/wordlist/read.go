package wordlist

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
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
	// Shape says how the lines are laid out. If empty, the lines themselves decide.
	Shape Shape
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
	if _, err := ParseShape(string(opts.Shape)); err != nil && opts.Shape != "" {
		return nil, Report{}, err
	}
	data, guessed, err := decode(r, opts.Encoding, MaxBytes)
	if err != nil {
		return nil, Report{}, err
	}
	lines := bytes.Count(data, []byte{'\n'}) + 1
	if lines > MaxWords && countEntries(data) > MaxWords {
		return nil, Report{}, errTooMany
	}
	l, err := detect(data, opts.Shape)
	if err != nil {
		return nil, Report{}, err
	}
	var report Report
	pass := func(scale map[float64]int) *parser {
		report = Report{
			Guessed: guessed, Shape: l.shape, Alternative: l.alternative, Title: l.title, Scaled: scale != nil,
		}
		b := newBuilder(opts.Alphabet, report.skip)
		b.reserve(min(lines, MaxWords), len(data))
		b.keepHighest = l.counts
		p := newParser(b, l, scale)
		p.parse(data)
		return p
	}
	// Scaling needs all the numbers, so the few lists that need it are read twice.
	p := pass(nil)
	if len(p.unscaled) > 0 && (l.numbers.shares || slices.Max(p.unscaled) > math.MaxInt32) {
		p = pass(scaleInOrder(p.unscaled, l.numbers.shares))
	}
	list, err := p.builder.finish()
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

// compiledMagic is dawg.Magic, from a package that imports this one.
const compiledMagic = "\x89SATORDG"

func decode(r io.Reader, name string, limit int) (data []byte, guessed bool, err error) {
	var enc encoding.Encoding
	if name != "" {
		if enc, err = htmlindex.Get(name); err != nil {
			return nil, false, fmt.Errorf("unknown encoding %q: try a name such as windows-1251 or iso-8859-2", name)
		}
	}
	if data, err = text.ReadAll(r, limit); err != nil {
		return nil, false, err
	}
	if bytes.HasPrefix(data, []byte(compiledMagic)) {
		return nil, false, errors.New("this is a compiled word list, not text: " +
			"open it with dawg.Load or package wordfile")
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
