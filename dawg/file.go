package dawg

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
)

// Magic is the start of every file of an automaton.
const Magic = "\x89SATORDG"

// docs/formats.md describes the file.
const (
	fileVersion  = 1
	checksumSize = 4
	flagScores   = 1
	flagDottedI  = 2
)

var (
	le         = binary.LittleEndian
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
)

// Bytes returns d as a file, which reads the same on every machine.
func (d *DAWG) Bytes() []byte {
	d = d.built()
	file := slices.Concat(d.header(), d.edges, d.scores)
	return le.AppendUint32(file, crc32.Checksum(file, castagnoli))
}

// WithoutScores returns the same words with no scores, which saves four bytes a word in a file.
func (d *DAWG) WithoutScores() *DAWG {
	bare := *d
	bare.scores = nil
	return &bare
}

// WithScores returns the same words with other scores. The function gets each word's number.
func (d *DAWG) WithScores(score func(i int) int32) *DAWG {
	scored := d.WithoutScores()
	if score != nil {
		scored.scores = make([]byte, 4*d.words)
		for i := range d.words {
			le.PutUint32(scored.scores[4*i:], uint32(score(i)))
		}
	}
	return scored
}

func (d *DAWG) header() []byte {
	spec := d.abc.Spec()
	flags := 0
	if d.scores != nil {
		flags |= flagScores
	}
	if spec.DottedI {
		flags |= flagDottedI
	}
	out := []byte(Magic)
	header := []int{fileVersion, flags, d.Len(), len(d.edges) / 4, d.root.base(), len(spec.Tiles), len(spec.Spellings)}
	for _, n := range header {
		out = le.AppendUint32(out, uint32(n))
	}
	texts := append([]string{spec.Name}, spec.Tiles...)
	for _, from := range slices.Sorted(maps.Keys(spec.Spellings)) {
		texts = append(texts, from, spec.Spellings[from])
	}
	for _, text := range texts {
		out = append(le.AppendUint32(out, uint32(len(text))), text...)
	}
	return append(out, make([]byte, -len(out)&3)...)
}

// Load returns the automaton in a file made by [DAWG.Bytes]. It uses the file's
// bytes in place, so they must not change. It checks the checksum and the
// structure, in two passes over the edges.
func Load(file []byte) (*DAWG, error) {
	body, ok := bytes.CutPrefix(file, []byte(Magic))
	if !ok {
		return nil, errors.New("not a compiled word list")
	}
	r := &fileReader{rest: body}
	if version := r.number(); version != fileVersion && !r.short {
		return nil, fmt.Errorf("the compiled list has format %d, and this release reads format %d",
			version, fileVersion)
	}
	end := len(file) - checksumSize
	if len(r.rest) < checksumSize || crc32.Checksum(file[:end], castagnoli) != le.Uint32(file[end:]) {
		return nil, errors.New("the compiled list is truncated or damaged: its checksum is wrong")
	}
	r.rest = r.rest[:len(r.rest)-checksumSize]
	d, err := r.automaton(end)
	if err != nil {
		return nil, fmt.Errorf("the compiled list is malformed: %w", err)
	}
	return d, nil
}

type fileReader struct {
	rest  []byte
	short bool // something was read past the end
}

func (r *fileReader) take(n int64) []byte {
	r.short = r.short || n > int64(len(r.rest))
	if r.short {
		return nil
	}
	taken := r.rest[:n:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *fileReader) number() int64 {
	if b := r.take(4); b != nil {
		return int64(le.Uint32(b))
	}
	return 0
}

func (r *fileReader) text() string { return string(r.take(r.number())) }

// automaton reads what follows the version, up to offset end of the file.
func (r *fileReader) automaton(end int) (*DAWG, error) {
	const maxSpellings = 1 << 16
	flags, words, places := r.number(), r.number(), r.number()
	root, tiles, spellings := r.number(), r.number(), r.number()
	hasUnknownFlags := flags&^(flagScores|flagDottedI) != 0
	if hasUnknownFlags || root > MaxEdges || tiles > alphabet.MaxTiles || spellings > maxSpellings {
		return nil, errors.New("a number in its header is out of range")
	}
	spec := alphabet.Spec{Name: r.text(), DottedI: flags&flagDottedI != 0, Spellings: map[string]string{}}
	for range tiles {
		spec.Tiles = append(spec.Tiles, r.text())
	}
	for range spellings {
		from := r.text()
		spec.Spellings[from] = r.text()
	}
	r.take(int64(-(end - len(r.rest)) & 3))
	d := &DAWG{root: edge(root) << baseShift, edges: r.take(4 * places)}
	if flags&flagScores != 0 {
		d.scores = r.take(4 * words)
	}
	if r.short || len(r.rest) > 0 {
		return nil, errors.New("its size does not match its header")
	}
	var err error
	if d.abc, err = alphabet.New(spec); err != nil {
		return nil, err
	}
	if err := d.findStates(); err != nil {
		return nil, err
	}
	if d.words, err = d.countWords(nil); err != nil {
		return nil, err
	}
	if int64(d.Len()) != words {
		return nil, fmt.Errorf("it holds %d words, and its header says %d", d.Len(), words)
	}
	return d, nil
}
