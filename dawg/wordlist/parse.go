package wordlist

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/text"
)

const (
	delimiters = ";,\t"
	notPlain   = 0xff
)

// A parser feeds the lines of a list to a builder.
type parser struct {
	*builder
	plain      [256]alphabet.Tile // the tile of each ASCII letter that stands alone, else notPlain
	spaced     bool               // a space parts word and score
	started    bool               // past the place of a header
	wordField  int
	scoreField int
}

func newParser(b *builder, data []byte) *parser {
	p := &parser{builder: b, spaced: isSpaced(data), scoreField: 1}
	spec := b.list.abc.Spec()
	keys := spec.Tiles
	for key := range spec.Spellings {
		keys = append(keys, strings.ToUpper(key))
	}
	for c := range p.plain {
		p.plain[c] = notPlain
		if c >= utf8.RuneSelf || strings.ContainsRune(delimiters+"\n\"#/", rune(c)) {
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

// isSpaced reports whether the first lines all read "WORD 50". One such line
// among others is an entry like CATCH 22.
func isSpaced(data []byte) bool {
	const sample, enough = 100, 2
	seen := 0
	for line := range bytes.Lines(data) {
		line = bytes.TrimSpace(line)
		if len(line) == 0 || line[0] == '#' {
			continue
		}
		at := bytes.LastIndexByte(line, ' ')
		if _, ok := parseScore(string(line[at+1:])); !ok || at < 0 || bytes.ContainsAny(line, delimiters) {
			return false
		}
		if seen++; seen == sample {
			break
		}
	}
	return seen >= enough
}

func (p *parser) parse(data []byte) {
	for number := 1; len(data) > 0; number++ {
		if size := p.plainLine(data); size > 0 {
			data, p.started = data[size:], true
			continue
		}
		var line []byte
		line, data, _ = bytes.Cut(data, []byte{'\n'})
		p.line(number, string(line))
	}
}

// plainLine adds a first line of the form WORD or WORD;50 in ASCII and returns
// its size, or 0 for any other. Nearly all the time of reading is spent here.
func (p *parser) plainLine(data []byte) int {
	l := p.list
	room := l.tiles[len(l.tiles):cap(l.tiles)]
	room = room[:min(len(room), len(data), MaxLength)]
	length := 0
	for length < len(room) && p.plain[data[length]] != notPlain {
		room[length] = p.plain[data[length]]
		length++
	}
	if length == 0 || p.wordField != 0 || p.scoreField != 1 {
		return 0
	}
	at, score := length, int32(DefaultScore)
	if at+1 < len(data) && data[at] == ';' && data[at+1]-'0' <= 9 {
		score = 0
		for at++; at < len(data) && data[at]-'0' <= 9 && score < 1e8; at++ {
			score = score*10 + int32(data[at]-'0')
		}
	}
	if at == len(data) || data[at] != '\n' {
		return 0
	}
	l.tiles = l.tiles[:len(l.tiles)+length]
	l.endWord(score)
	return at + 1
}

func (p *parser) line(number int, line string) {
	line = strings.TrimSpace(line)
	if strings.Trim(line, delimiters+`" `) == "" || isComment(strings.TrimPrefix(line, `"`)) {
		return
	}
	if at := strings.LastIndexByte(line, ' '); p.spaced && at >= 0 {
		line = line[:at] + ";" + line[at+1:]
	}
	var room [4]string
	fields := split(room[:0], line)
	if len(fields) == 1 && line[0] == '"' { // a spreadsheet quotes a whole WORD;50
		fields = split(room[:0], fields[0])
	}
	word, scoreText := field(fields, p.wordField), field(fields, p.scoreField)
	score, ok := parseScore(scoreText)
	switch {
	case scoreText == "":
		p.add(number, word, DefaultScore)
	case ok:
		p.add(number, word, score)
	case strings.EqualFold(scoreText, "score") || !p.started && (isColumnName(word) || isColumnName(scoreText)):
		p.header(fields)
	default:
		p.reject(number, line, fmt.Errorf("the score %s is not a number", text.Excerpt(scoreText)))
	}
	p.started = true
}

// isColumnName keeps a first line like APPLE;5O from passing for a header. An
// unusual header is then a skipped line, which is reported.
func isColumnName(field string) bool {
	const names = "word words entry entries answer term score scores value rating points weight rank count frequency"
	return slices.Contains(strings.Fields(names), strings.ToLower(field))
}

func isComment(line string) bool {
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "sep=")
}

// header follows the column names, if they name both word and score.
func (p *parser) header(names []string) {
	word, score := -1, -1
	for i := range names {
		switch strings.ToLower(field(names, i)) {
		case "word", "entry", "answer":
			word = i
		case "score":
			score = i
		}
	}
	if word >= 0 && score >= 0 {
		p.wordField, p.scoreField = word, score
	}
}

// split appends the fields of line. The first delimiter outside quotes is the line's only one.
func split(fields []string, line string) []string {
	seps := delimiters
	for {
		line = strings.TrimLeft(line, " ")
		quoted := 0
		if strings.HasPrefix(line, `"`) {
			quoted = strings.IndexByte(line[1:], '"') + 1
		}
		end := strings.IndexAny(line[quoted:], seps)
		content := line
		if end >= 0 {
			end += quoted
			content = line[:end]
		}
		if quoted > 0 {
			content = line[1:quoted]
		}
		fields = append(fields, content)
		if end < 0 {
			return fields
		}
		seps, line = line[end:end+1], line[end+1:]
		if seps == "\t" { // tabs may only align the columns
			line = strings.TrimLeft(line, "\t")
		}
	}
}

// field returns field i without a trailing comment, or "".
func field(fields []string, i int) string {
	if i >= len(fields) {
		return ""
	}
	content, _, _ := strings.Cut(fields[i], " #")
	content, _, _ = strings.Cut(content, " //")
	return strings.TrimSpace(content)
}

// parseScore reads a whole or decimal number, rounded, up to any further delimiter.
func parseScore(s string) (int, bool) {
	if end := strings.IndexAny(s, ";\t"); end >= 0 {
		s = s[:end]
	}
	if s == "" {
		return 0, false
	}
	s = strings.Replace(strings.Replace(strings.TrimRight(s, ", "), ",", ".", 1), "−", "-", 1)
	value, err := strconv.ParseFloat(s, 64)
	if err != nil || math.IsNaN(value) || math.Abs(value) > math.MaxInt32 {
		return 0, false
	}
	return int(math.Round(value)), true
}
