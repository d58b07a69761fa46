package puz

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/grid"
)

const magic = "ACROSS&DOWN\x00"

// Offsets in the header.
const (
	atChecksum       = 0x00
	atMagic          = 0x02
	atHeaderChecksum = 0x0e
	atMasked         = 0x10
	atVersion        = 0x18
	atScrambledSum   = 0x1e
	atWidth          = 0x2c
	atHeight         = 0x2d
	atClues          = 0x2e
	atType           = 0x30
	atSolutionState  = 0x32
	headerSize       = 0x34
)

const (
	diagramless = 0x0400 // in the type
	noSolution  = 2      // the state; any other but 0 is scrambled
	credits     = 3      // strings before the clues
)

var le = binary.LittleEndian

// A file is every byte of a .puz file, cut into its parts.
type file struct {
	preamble        []byte
	header          [headerSize]byte
	solution, state []byte
	strings         [][]byte // title, author, copyright, the clues, notes
	notesOpen       bool     // the file ends without the notes' NUL
	sections        []section
	trailer         []byte

	puzzle     *grid.Puzzle // as it was read
	transposed bool
}

type section struct {
	name string
	data []byte
}

// Contents implements grid.Extra.
func (f *file) Contents() (names []string) {
	if f.isScrambled() {
		names = append(names, "the scrambled solution")
	}
	if f.isDiagramless() {
		names = append(names, "the diagramless mark")
	}
	if f.isStarted() {
		names = append(names, "the solver's letters")
	}
	for _, s := range f.sections {
		isMoreThanCircle := func(b byte) bool { return b&^circled != 0 }
		if s.name != "GRBS" && s.name != "RTBL" && (s.name != "GEXT" || slices.ContainsFunc(s.data, isMoreThanCircle)) {
			names = append(names, fmt.Sprintf("the .puz section %q", s.name))
		}
	}
	return names
}

func (f *file) isScrambled() bool   { return le.Uint16(f.header[atSolutionState:])&^noSolution != 0 }
func (f *file) isDiagramless() bool { return le.Uint16(f.header[atType:])&diagramless != 0 }

// isStarted reports whether a solver has typed any letters.
func (f *file) isStarted() bool { return len(bytes.Trim(f.state, "-.: \x00")) > 0 }

func (f *file) section(name string) []byte {
	if i := slices.IndexFunc(f.sections, func(s section) bool { return s.name == name }); i >= 0 {
		return f.sections[i].data
	}
	return nil
}

// setSection replaces, adds or, for nil, removes a section.
func (f *file) setSection(name string, data []byte) {
	switch i := slices.IndexFunc(f.sections, func(s section) bool { return s.name == name }); {
	case i >= 0 && data == nil:
		f.sections = slices.Delete(f.sections, i, i+1)
	case i >= 0:
		f.sections[i].data = data
	case data != nil:
		f.sections = append(f.sections, section{name, data})
	}
}

func (f *file) versionAtLeast(version string) bool {
	return string(f.header[atVersion:atVersion+3]) >= version
}

// parse cuts data into its parts, and names those whose checksum is wrong.
func parse(data []byte) (f *file, wrongSums []string, err error) {
	start := bytes.Index(data, []byte(magic)) - atMagic
	if start < 0 {
		return nil, nil, errors.New("not a .puz file: it lacks the mark ACROSS&DOWN")
	}
	f = &file{preamble: data[:start]}
	if copy(f.header[:], data[start:]) < headerSize {
		return nil, nil, errors.New("the file is cut off in its header")
	}
	rest, cells := data[start+headerSize:], int(f.header[atWidth])*int(f.header[atHeight])
	if len(rest) < 2*cells {
		return nil, nil, fmt.Errorf("the file is cut off in its %dx%d grid", f.header[atHeight], f.header[atWidth])
	}
	f.solution, f.state, rest = rest[:cells], rest[cells:2*cells], rest[2*cells:]
	for i, total := 0, credits+int(le.Uint16(f.header[atClues:]))+1; i < total; i++ {
		s, after, closed := bytes.Cut(rest, []byte{0})
		f.notesOpen = !closed
		if !closed && (i < total-1 || len(s) > 0) {
			return nil, nil, fmt.Errorf("the file is cut off in text %d of %d (title, author, copyright, clues, notes)",
				i+1, total)
		}
		f.strings, rest = append(f.strings, s), after
	}
	if f.sealed() != f.header {
		wrongSums = append(wrongSums, "the puzzle")
	}
	for len(rest) >= 4 && !bytes.ContainsFunc(rest[:4], func(r rune) bool { return r <= ' ' || r > '~' }) {
		if len(rest) < 9 || len(rest) < 9+int(le.Uint16(rest[4:])) {
			return nil, nil, fmt.Errorf("the file is cut off in its section %q", rest[:4])
		}
		s := section{string(rest[:4]), rest[8:][:le.Uint16(rest[4:])]}
		if checksum(0, s.data) != le.Uint16(rest[6:]) {
			wrongSums = append(wrongSums, fmt.Sprintf("the section %q", s.name))
		}
		f.sections, rest = append(f.sections, s), rest[9+len(s.data):]
	}
	f.trailer = rest
	if len(rest) < 4 && len(rest) > 0 && rest[0] >= 'A' && rest[0] <= 'Z' {
		return nil, nil, errors.New("the file is cut off in the name of a section")
	}
	return f, wrongSums, nil
}

func checksum(sum uint16, data []byte) uint16 {
	for _, b := range data {
		sum = bits.RotateLeft16(sum, -1) + uint16(b)
	}
	return sum
}

// textChecksum takes clues without their NUL, other text with it unless empty, and notes only from 1.3 on.
func (f *file) textChecksum(sum uint16) uint16 {
	for i, s := range f.strings {
		notes := i == len(f.strings)-1
		if notes && !f.versionAtLeast("1.3") {
			break
		}
		sum = checksum(sum, s)
		if len(s) > 0 && (i < credits || notes) {
			sum = checksum(sum, []byte{0})
		}
	}
	return sum
}

// sealed returns the header with the right checksums.
func (f *file) sealed() [headerSize]byte {
	header := f.header
	own := checksum(0, header[atWidth:])
	le.PutUint16(header[atHeaderChecksum:], own)
	le.PutUint16(header[atChecksum:], f.textChecksum(checksum(checksum(own, f.solution), f.state)))
	for i, sum := range []uint16{own, checksum(0, f.solution), checksum(0, f.state), f.textChecksum(0)} {
		header[atMasked+i], header[atMasked+4+i] = "ICHE"[i]^byte(sum), "ATED"[i]^byte(sum>>8)
	}
	return header
}

func (f *file) bytes() []byte {
	header := f.sealed()
	out := slices.Concat(f.preamble, header[:], f.solution, f.state, bytes.Join(f.strings, []byte{0}))
	if !f.notesOpen || len(f.sections)+len(f.strings[len(f.strings)-1]) > 0 {
		out = append(out, 0)
	}
	for _, s := range f.sections {
		out = le.AppendUint16(le.AppendUint16(append(out, s.name...), uint16(len(s.data))), checksum(0, s.data))
		out = append(append(out, s.data...), 0)
	}
	return append(out, f.trailer...)
}
