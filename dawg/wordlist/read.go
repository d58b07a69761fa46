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
	"github.com/sator-go/sator/dawg/internal/frontcoded"
	"github.com/sator-go/sator/dawg/wordlist/internal/lists"
	"github.com/sator-go/sator/internal/text"
)

// Options say how to read a list. The zero value suits most.
type Options struct {
	// Alphabet is the alphabet of the words; words outside it are skipped.
	// If nil, it is inferred from the list.
	Alphabet *alphabet.Alphabet
	// Encoding names the encoding, such as "windows-1251" or "iso-8859-2".
	// If empty, it is UTF-8. A byte-order mark wins over either.
	Encoding string
	// Shape says how the lines are laid out. If empty, a header or the lines themselves decide.
	Shape Shape
	// Layout names the separator, the columns, and whether there is a header.
	Layout Layout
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
// A list that yields no word at all is an error, and so is one whose layout is in doubt: see [ErrUnclear].
func Read(r io.Reader, opts Options) (*List, Report, error) {
	if builtIn, ok := r.(frontcoded.File); ok {
		list := &List{abc: alphabet.English()}
		list.tiles, list.starts, list.scores, list.joints = builtIn.Decode()
		list.indexLater(true)
		return list, Report{}, nil
	}
	if _, err := ParseShape(string(opts.Shape)); err != nil && opts.Shape != "" {
		return nil, Report{}, err
	}
	said, err := opts.Layout.inner()
	if err != nil {
		return nil, Report{}, err
	}
	data, err := decode(r, opts.Encoding, MaxBytes)
	if err != nil {
		return nil, Report{}, err
	}
	lines := bytes.Count(data, []byte{'\n'}) + 1
	if lines > MaxWords && countEntries(data) > MaxWords {
		return nil, Report{}, errTooMany
	}
	l, err := lists.Study(data, lists.Options{
		Options: said, Shape: string(opts.Shape), Word: opts.Layout.WordColumn - 1, Score: opts.Layout.OtherColumn - 1,
	})
	if err != nil {
		return nil, Report{}, err
	}
	var report Report
	pass := func(scale map[float64]int) *parser {
		report = Report{
			Shape: Shape(l.Shape), Alternative: Shape(l.Alternative), Title: l.Rows.Title, Scaled: scale != nil,
		}
		b := newBuilder(opts.Alphabet, report.skip)
		b.reserve(min(lines, MaxWords), len(data))
		b.keepHighest, b.mayDropRarest = l.Counts, true
		p := newParser(b, l, scale)
		p.parse()
		return p
	}
	// Scaling needs all the numbers, so the few lists that need it are read twice.
	p := pass(nil)
	if len(p.unscaled) > 0 && (l.HasShares() || slices.Max(p.unscaled) > math.MaxInt32) {
		p = pass(lists.ScaleInOrder(p.unscaled, l.HasShares()))
	}
	list, err := p.builder.finish()
	report.TooRare = p.builder.tooRare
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

func decode(r io.Reader, name string, limit int) (data []byte, err error) {
	var enc encoding.Encoding
	if name != "" {
		if enc, err = htmlindex.Get(name); err != nil {
			return nil, fmt.Errorf("unknown encoding %q: try a name such as windows-1251 or iso-8859-2", name)
		}
	}
	if data, err = text.ReadAll(r, limit); err != nil {
		return nil, err
	}
	if bytes.HasPrefix(data, []byte(compiledMagic)) {
		return nil, errors.New("this is a compiled word list, not text: " +
			"open it with dawg.Load or package wordfile")
	}
	if data, err = text.Decode(data, enc); errors.Is(err, text.ErrEncoding) {
		err = fmt.Errorf("%w, or name its encoding, as in -encoding windows-1252", err)
	}
	return data, err
}

func countEntries(data []byte) (n int) {
	for line := range bytes.Lines(data) {
		if line[0] != '\n' && line[0] != '#' {
			n++
		}
	}
	return n
}
