package wordlist

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/text"
)

const notPlain = 0xff

// A parser feeds the lines of a list to a builder, by a layout.
type parser struct {
	builder *builder
	layout  layout

	// The fast path reads a run of plain bytes, and perhaps the separator and digits.
	plain     [256]alphabet.Tile // the tile of each ASCII letter that stands alone, else notPlain
	fast      bool
	separator byte
	spaced    bool // a space is neither a tile nor the separator

	unscaled []float64       // the numbers that may need scaling, if scale is nil
	scale    map[float64]int // their scores
}

func newParser(b *builder, l layout, scale map[float64]int) *parser {
	p := &parser{builder: b, layout: l, scale: scale}
	if len(l.separator) == 1 && l.wordField == 0 && l.scoreField == 1 && !l.numbers.shares {
		p.fast, p.separator = true, l.separator[0]
	}
	p.spaced = l.separator != " " && !hasTile(b.list.abc, ' ')
	spec := b.list.abc.Spec()
	keys := spec.Tiles
	for key := range spec.Spellings {
		keys = append(keys, strings.ToUpper(key))
	}
	for c := range p.plain {
		p.plain[c] = notPlain
		if c >= utf8.RuneSelf || strings.ContainsRune(usualSeparators+l.separator+"\n\"#/", rune(c)) {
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

func (p *parser) parse(data []byte) {
	for _, e := range p.layout.entries {
		p.add(e.Line, e.Word, DefaultScore)
	}
	if p.layout.entries != nil {
		return
	}
	for number := 1; len(data) > 0; number++ {
		inList := number >= p.layout.firstLine
		if p.fast && inList {
			if size := p.plainLine(data); size > 0 {
				data = data[size:]
				continue
			}
		}
		var line []byte
		line, data, _ = bytes.Cut(data, []byte{'\n'})
		if inList {
			p.line(number, string(line))
		}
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
		l.setJoints(l.Len()-1, joints{spaces: spaces})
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

func (p *parser) line(number int, line string) {
	line = clean(line)
	if line == "" || p.layout.shape == Hunspell && line[0] == '\t' { // a tab starts a comment there
		return
	}
	entry, scoreText := p.layout.entryAndScore(line)
	value, isNumber := p.layout.numbers.parse(scoreText)
	switch {
	case scoreText == "":
		p.add(number, entry, DefaultScore)
	case isNumber && value >= math.MinInt32:
		p.add(number, entry, p.score(value))
	case isNumber:
		p.builder.reject(number, line, errScore)
	case !strings.EqualFold(scoreText, "score"): // lists that were pasted together repeat their header
		p.builder.reject(number, line, fmt.Errorf("the score %s is not a number", text.Excerpt(scoreText)))
	}
}

// score rounds a number, or scales it.
func (p *parser) score(value float64) int {
	switch {
	case !p.layout.numbers.shares && value < nearLimit:
		return int(math.Round(value))
	case p.scale != nil:
		return p.scale[value]
	}
	p.unscaled = append(p.unscaled, value)
	return int(min(math.Round(value), math.MaxInt32))
}

// add drops an entry's punctuation, unless the alphabet has tiles for it.
func (p *parser) add(number int, entry string, score int) {
	if bare := withoutPunctuation(entry); len(bare) < len(entry) {
		if _, err := p.builder.list.abc.Encode(entry); err != nil && strings.TrimSpace(bare) != "" {
			entry = bare
		}
	}
	p.builder.add(number, entry, score)
}
