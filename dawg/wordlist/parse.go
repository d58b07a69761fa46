package wordlist

import (
	"bytes"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
	"unsafe"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/internal/joints"
	"github.com/sator-go/sator/dawg/wordlist/internal/lists"
	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
)

const notPlain = 0xff

// A parser feeds the lines of a list to a builder, by a layout.
type parser struct {
	builder *builder
	layout  *lists.Layout

	// The fast path reads a run of plain bytes, and perhaps the separator and digits.
	plain     [256]alphabet.Tile // the tile of each ASCII letter that stands alone, else notPlain
	separator byte               // 0 if it does not suit the list
	spaced    bool               // a space is neither a tile nor the separator

	unscaled []float64       // the numbers that may need scaling, if scale is nil
	scale    map[float64]int // their scores
}

func newParser(b *builder, l *lists.Layout, scale map[float64]int) *parser {
	p := &parser{builder: b, layout: l, scale: scale}
	p.separator = l.Separator()
	p.spaced = p.separator != ' ' && !hasTile(b.list.abc, ' ')
	spec := b.list.abc.Spec()
	keys := spec.Tiles
	for key := range spec.Spellings {
		keys = append(keys, strings.ToUpper(key))
	}
	for c := range p.plain {
		p.plain[c] = notPlain
		if c >= utf8.RuneSelf || byte(c) == p.separator || strings.ContainsRune(";,\t\n\"#/", rune(c)) {
			continue
		}
		if tiles, err := b.list.abc.Encode(string(rune(c))); err == nil && len(tiles) == 1 {
			p.plain[c] = tiles[0]
		}
		for _, key := range keys {
			if len(key) > 1 && strings.EqualFold(key[:1], string(rune(c))) {
				p.plain[c] = notPlain
			}
		}
	}
	return p
}

func (p *parser) parse() {
	for s := p.layout.Scan(); ; p.row(&s.Row) {
		for isPlain := p.separator != 0 && s.AtPlainLine(); isPlain; isPlain = p.letterLine(s) {
			s.Skip(p.plainLines(s.Rest))
		}
		if !s.Next() {
			return
		}
	}
}

// letterLine adds the next line if it is nothing but letters, of any script, and reports whether it was.
func (p *parser) letterLine(s *rows.Scanner) bool {
	end := bytes.IndexFunc(s.Rest, func(r rune) bool { return !unicode.IsLetter(r) })
	if end <= 0 || s.Rest[end] != '\n' {
		return false
	}
	word := unsafe.String(&s.Rest[0], end) // the text never changes, and the list keeps no string
	s.Skip(1, end+1)
	p.builder.add(s.Line(), word, DefaultScore)
	return true
}

// plainLines adds the first lines for as long as they are plain, and returns their number and size.
func (p *parser) plainLines(data []byte) (lines, size int) {
	for ; ; lines++ {
		more := p.plainLine(data[size:])
		if more == 0 {
			return lines, size
		}
		size += more
	}
}

// plainLine adds a first line of the form WORD, WORD;50 or TWO WORDS;50 in ASCII and returns
// its size, or 0 for any other. Nearly all the time of reading is spent here.
func (p *parser) plainLine(data []byte) int {
	l := p.builder.list
	room := l.tiles[len(l.tiles):cap(l.tiles)]
	room = room[:min(len(room), MaxLength)]
	length := p.copyPlain(room, data)
	if length == 0 {
		return 0
	}
	at, spaces := length, uint64(0)
	for at < len(data) && data[at] == ' ' && p.spaced {
		more := p.copyPlain(room[length:], data[at+1:])
		if more == 0 {
			return 0
		}
		spaces |= 1 << length
		length, at = length+more, at+1+more
	}
	score := int32(DefaultScore)
	if at+1 < len(data) && data[at] == p.separator && data[at+1]-'0' <= 9 {
		score = 0
		for at++; at < len(data) && data[at]-'0' <= 9 && score < 1e8; at++ {
			score = score*10 + int32(data[at]-'0')
		}
	} else if spaces != 0 {
		return 0
	}
	if at == len(data) || data[at] != '\n' {
		return 0
	}
	l.tiles = l.tiles[:len(l.tiles)+length]
	l.endWord(score)
	if spaces != 0 {
		l.setJoints(l.Len()-1, joints.Set{Spaces: spaces})
	}
	return at + 1
}

// copyPlain turns the plain bytes at the start of data into tiles, and returns how many there were room for.
func (p *parser) copyPlain(room []alphabet.Tile, data []byte) (n int) {
	room = room[:min(len(room), len(data))]
	for n < len(room) && p.plain[data[n]] != notPlain {
		room[n] = p.plain[data[n]]
		n++
	}
	return n
}

func (p *parser) row(row *rows.Row) {
	switch e, err := p.layout.Entry(row); {
	case err != nil:
		p.builder.reject(row.Line, row.Raw, err)
	case e.Word == "":
	case !e.HasScore:
		p.add(row.Line, e.Word, DefaultScore)
	case e.Score < math.MinInt32:
		p.builder.reject(row.Line, row.Raw, errScore)
	default:
		p.add(row.Line, e.Word, p.score(e.Score))
	}
}

// score rounds a number, or scales it.
func (p *parser) score(value float64) int {
	switch {
	case !p.layout.HasShares() && value < lists.NearLimit:
		return int(math.Round(value))
	case p.scale != nil:
		return p.scale[value]
	}
	p.unscaled = append(p.unscaled, value)
	return int(min(math.Round(value), math.MaxInt32))
}

// add drops an entry's punctuation, unless the alphabet has tiles for it.
func (p *parser) add(number int, entry string, score int) {
	if bare := lists.WithoutPunctuation(entry); len(bare) < len(entry) {
		if _, err := p.builder.list.abc.Encode(entry); err != nil && strings.TrimSpace(bare) != "" {
			entry = bare
		}
	}
	p.builder.add(number, entry, score)
}
