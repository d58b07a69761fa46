package rows

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

// declare notes a line in which the file says how it is laid out, as those of Anki and Excel do.
func (l *Layout) declare(comment string) {
	if separator, found := strings.CutPrefix(strings.Trim(comment, `"`), "sep="); found && separator != "" {
		l.Separator = Named(separator[:1])
		return
	}
	key, value, _ := strings.Cut(strings.ToLower(comment), ":")
	word := strings.Trim(value, fieldEnds+" ")
	column, err := strconv.Atoi(word)
	switch {
	case key == "#separator" && value != "":
		if word == "" {
			word = value[:1]
		}
		l.Separator, l.IsAnki = Named(word), true
	case key == "#html":
		l.isLiteral = word == "false"
	case key == "#columns" && l.IsAnki:
		l.Header = l.Separator.split(value)
	case strings.HasSuffix(key, " column") && err == nil:
		l.Ignored = append(l.Ignored, column-1)
	}
}

// cutAboveTable returns the lines of the Markdown tables.
func (l *Layout) cutAboveTable(lines []line) []line {
	first := slices.IndexFunc(lines, func(ln line) bool { return ln.overRule })
	if l.Separator.Name == "" {
		l.Separator = Named("|")
	}
	if first > 0 {
		l.undress(&lines[0])
		l.setTitle(lines[0])
	}
	return slices.DeleteFunc(lines[first:], func(ln line) bool { return !strings.Contains(ln.raw, "|") })
}

// withCardsApart gives each card a line, in a file of one line as Quizlet writes with a semicolon between the cards.
// A piece without the sign between term and definition is more of the definition before it.
func withCardsApart(data []byte) []byte {
	only := bytes.TrimRight(data, "\n; ")
	if bytes.IndexByte(only, '\n') >= 0 {
		return data
	}
	pieces := bytes.Split(only, []byte{';'})
	for _, sign := range []string{"\t", " - ", ":", ","} {
		hasSign := func(piece []byte) bool { return bytes.Contains(piece, []byte(sign)) }
		if !hasSign(pieces[0]) || Share(pieces[1:], hasSign) < 0.5 {
			continue
		}
		cards := slices.Clone(pieces[0])
		for _, piece := range pieces[1:] {
			joint := byte(';')
			if hasSign(piece) {
				joint = '\n'
			}
			cards = append(append(cards, joint), piece...)
		}
		return cards
	}
	return data
}
