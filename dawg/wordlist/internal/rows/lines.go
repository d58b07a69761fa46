package rows

import (
	"bytes"
	"iter"
	"strings"
	"unicode"
)

// A line is one that is neither empty nor a comment, or several that a quoted field spans.
type line struct {
	raw        string
	text       string // without its marker and markup
	label      string // in lower case, if it has one of the layout's
	number     int
	afterGap   bool // an empty line or a rule comes before it
	overRule   bool // it is the header of a Markdown table
	indented   bool
	marked     bool
	isHeadword bool // it was a heading
}

// A cursor reads lines.
type cursor struct {
	// Rest is the text that is still to be read.
	Rest   []byte
	number int // of the last line that was read
	// headingsAreWords makes lines of Markdown's headings, which are otherwise comments.
	headingsAreWords bool
}

// next returns the next line. It passes each comment to declare, which may be nil.
func (c *cursor) next(declare func(comment string)) (ln line, found bool) {
	for len(c.Rest) > 0 {
		raw := string(c.Rest[:rowLength(c.Rest)])
		c.Rest = c.Rest[min(len(raw)+1, len(c.Rest)):]
		ln.number = c.number + 1
		c.number += 1 + strings.Count(raw, "\n")
		ln.raw = strings.TrimFunc(raw, func(r rune) bool { return r != '\t' && unicode.IsSpace(r) })
		switch word := strings.TrimLeft(ln.raw, "#"); {
		case c.headingsAreWords && word != ln.raw && strings.HasPrefix(word, " "):
			ln.raw, ln.isHeadword = strings.TrimSpace(word), true
			return ln, true
		case isComment(ln.raw):
			if declare != nil {
				declare(ln.raw)
			}
		case isEmpty(ln.raw):
			ln.afterGap = true
		default:
			ln.indented = raw[0] == ' ' || raw[0] == '\t'
			ln.overRule = strings.Contains(raw, "|") && isTableRule(c.Rest)
			return ln, true
		}
	}
	return ln, false
}

// isComment leaves a quoted field alone, since that is how Anki writes one that starts with #.
func isComment(line string) bool {
	bare := strings.TrimLeft(line, "\t")
	if quoted, found := strings.CutPrefix(
		bare,
		`"`,
	); found &&
		strings.HasSuffix(strings.TrimRight(bare, ",;\t"), `"`) &&
		strings.Count(strings.ReplaceAll(quoted, `""`, ""), `"`) == 1 {
		bare = quoted // a spreadsheet has quoted the whole comment
	}
	if number, found := strings.CutPrefix(bare, "#"); found {
		rest := strings.TrimLeft(number, "0123456789")
		isNumbered := len(rest) < len(number) && rest != "" && strings.ContainsAny(rest[:1], " .:)")
		return !isNumbered
	}
	return strings.HasPrefix(bare, "//") || strings.HasPrefix(bare, "sep=") ||
		strings.HasPrefix(bare, "```") || strings.HasPrefix(bare, "~~~") || strings.HasPrefix(bare, "<!--")
}

// isEmpty reports whether a line is a rule, or has only empty fields.
func isEmpty(line string) bool {
	const fields, rules = ",;\t\"| {}[]", "-=_*~:+—─"
	bare := strings.Trim(line, fields)
	return bare == "" || (len(bare) >= 3 || strings.Contains(line, "|")) && strings.Trim(bare, fields+rules) == ""
}

func isTableRule(rest []byte) bool {
	next, _, _ := bytes.Cut(rest, []byte{'\n'})
	return len(bytes.Trim(next, "|:- \t")) == 0 && bytes.Contains(next, []byte("-")) &&
		bytes.Contains(next, []byte("|"))
}

const fieldEnds = ",;\t|"

// rowLength returns that of the first line, or of several if a quoted field runs over them, as in a spreadsheet's file.
func rowLength(data []byte) int {
	end := lineEnd(data, 0)
	for at := 0; at < end; at++ {
		quote := bytes.IndexByte(data[at:end], '"')
		if quote < 0 {
			break
		}
		if at += quote; at > 0 && !strings.ContainsRune(fieldEnds, rune(data[at-1])) {
			continue
		}
		closing := closingQuote(data, at, end)
		if closing < 0 {
			break
		}
		if closing > end {
			next := lineEnd(data, closing)
			after := data[closing+1 : next]
			// A stray quote before one entry of a list must not swallow those up to the next.
			isStray := at == 0 && len(bytes.Trim(after, fieldEnds+"0123456789")) == 0
			if isStray || len(after) > 0 && !strings.ContainsRune(fieldEnds, rune(after[0])) {
				break
			}
			end = next
		}
		at = closing
	}
	return end
}

func lineEnd(data []byte, from int) int {
	if end := bytes.IndexByte(data[from:], '\n'); end >= 0 {
		return from + end
	}
	return len(data)
}

// closingQuote returns where a quoted field ends, if that is not far past the end of its line, or else -1.
func closingQuote[Text string | []byte](text Text, opening, lineEnd int) int {
	const longest = 4000 // bytes
	for at := opening + 1; at < min(len(text), lineEnd+longest); at++ {
		if text[at] != '"' {
			continue
		}
		if at++; at == len(text) || text[at] != '"' {
			return at - 1
		}
	}
	return -1
}

// firstLines is how many lines at the top are studied, and spreadLines how many from all over the rest.
const firstLines, spreadLines = 120, 100

// sample returns the first lines, and notes what the file declares in them.
func (l *Layout) sample() (lines []line) {
	c := cursor{Rest: l.data, headingsAreWords: l.hasHeadwords}
	for len(lines) < firstLines {
		ln, found := c.next(l.declare)
		if !found {
			break
		}
		l.isTable = l.isTable || ln.overRule && !l.IsAnki
		lines = append(lines, ln)
	}
	return lines
}

// spread yields lines from all over a text. They do not know their true numbers.
func (l *Layout) spread(data []byte) iter.Seq[line] {
	return func(yield func(line) bool) {
		for step := len(data) / spreadLines; len(data) > step; {
			c := cursor{Rest: data, number: l.body}
			if ln, found := c.next(nil); !found || !yield(ln) {
				return
			}
			_, data, _ = bytes.Cut(c.Rest[min(step, len(c.Rest)):], []byte{'\n'})
		}
	}
}

// WithoutComment cuts a comment off the end of a text.
func WithoutComment(text string) string {
	text, _, _ = strings.Cut(text, " #")
	text, _, _ = strings.Cut(text, " //")
	return strings.TrimSpace(text)
}
