package wordlist

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// A sampleLine is a line that is neither empty nor a comment.
type sampleLine struct {
	text      string
	number    int  // from 1; only the lines at the start of the file know it
	beforeGap bool // an empty line or a rule follows it
}

// sample returns the first lines of a file, and some from all over the rest.
func sample(data []byte) (lines []sampleLine) {
	const first, spread, longest = 100, 100, 1000
	take := func(raw []byte, number int) {
		text := clean(string(raw[:min(len(raw), longest)]))
		if text != "" {
			lines = append(lines, sampleLine{text: text, number: number})
		} else if len(lines) > 0 && !isComment(strings.TrimSpace(string(raw[:min(len(raw), longest)]))) {
			lines[len(lines)-1].beforeGap = true
		}
	}
	for number := 1; len(data) > 0 && len(lines) < first; number++ {
		var line []byte
		line, data, _ = bytes.Cut(data, []byte{'\n'})
		take(line, number)
	}
	for step := len(data) / spread; len(data) > step; {
		var line []byte
		line, data, _ = bytes.Cut(data, []byte{'\n'})
		take(line, 0)
		_, data, _ = bytes.Cut(data[min(step, len(data)):], []byte{'\n'})
	}
	return lines
}

func texts(lines []sampleLine) []string {
	all := make([]string, len(lines))
	for i, line := range lines {
		all[i] = line.text
	}
	return all
}

// cutTitle takes off the lines at the top that are unlike the list below them.
func cutTitle(lines []sampleLine) (title string, rest []sampleLine) {
	const mostLines = 5
	for end := min(mostLines, len(lines)-2); end > 0; end-- {
		top, body := texts(lines[:end]), texts(lines[end:])
		if names, _ := readHeader(top[0], texts(lines[1:])); names != nil {
			break
		}
		names, _ := readHeader(body[0], body[1:])
		if len(names) > 1 && !slices.ContainsFunc(top, isScored) || isTitle(top, body, lines[end-1].beforeGap) {
			return strings.Trim(top[0], usualSeparators+`"`), lines[end:]
		}
	}
	return "", lines
}

// isTitle asks for two signs, since one of them could be chance: a phrase may well
// head a list of words. The first is that the list's own entries have no spaces or no scores.
func isTitle(top, body []string, gap bool) bool {
	const nearlyAll = 0.95
	heading := func(line string) bool { return !isScored(line) && (hasSpace(line) || strings.HasSuffix(line, ":")) }
	if !heading(top[0]) || slices.ContainsFunc(top, isScored) || !gap && share(top, heading) < 1 {
		return false
	}
	oneWord := func(line string) bool {
		entry := split(nil, line, "")[0]
		return len(slices.DeleteFunc(strings.Fields(entry), isNumber)) == 1
	}
	capitals := func(line string) bool { return isUpper(firstWord(split(nil, line, "")[0])) }
	mixedCase := strings.ContainsFunc(top[0], unicode.IsUpper) && !capitals(top[0])
	oneWords, scored := share(body, oneWord) >= nearlyAll, share(body, isScored) >= nearlyAll
	otherCase := mixedCase && share(body, capitals) >= nearlyAll
	if gap {
		return oneWords || scored || otherCase
	}
	return otherCase && (oneWords || scored) || oneWords && scored && mixedCase
}

// isScored reports whether a line has a number in a field of its own.
func isScored(line string) bool {
	fields := split(nil, line, "")
	return len(fields) > 1 && slices.ContainsFunc(fields, isNumber)
}
