package rows

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A place is where a line could be parted.
type place struct {
	from, to int
	name     string // of the separator
	isStrong bool   // phrases hardly ever have it
}

// The kinds of separator that can be written in several ways.
const (
	aDash   = "a dash"
	anArrow = "an arrow"
	dots    = "some dots"
	aHyphen = "a hyphen"
	aStop   = "a full stop"
	anySign = "any usual sign"
)

// Spaces is the name of the separator of two spaces or more.
const Spaces = "several spaces"

const mostPlaces = 100

// signsIn returns the places of all signs that stand between two texts, outside brackets and quotes.
func signsIn(line string) (found []place) {
	const farthest = 2000 // bytes
	line = line[:min(len(line), farthest)]
	for at := 0; at < len(line) && len(found) < mostPlaces; {
		end := at + runLength(line[at:], isBetween)
		if end == at {
			at += textLength(line, at)
			continue
		}
		if end > at+1 && line[end-1] == '/' && line[end-2] == ' ' && textLength(line, end-1) > 1 {
			end-- // a pronunciation starts there
		}
		if p := signOf(line, at, end); p.name != "" && at > 0 && end < len(line) {
			found = append(found, p)
		}
		if at = end; at < len(line) && line[at] == '/' {
			at += textLength(line, at)
		}
	}
	return found
}

func runLength(text string, test func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, test))
}

func isBetween(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune(`:：=|;；,，~/\*#@^+%$&<>→⇒⟶↔-–—―−.…?!`, r)
}

// textLength returns that of the bracket, quote or pronunciation that starts at some place, or else of one rune.
func textLength(line string, at int) int {
	const longest = 200
	r, size := utf8.DecodeRuneInString(line[at:])
	if r == '"' && (at == 0 || strings.ContainsRune(fieldEnds+" ", rune(line[at-1]))) {
		return max(closingQuote(line, at, len(line))+1-at, size)
	}
	closing := map[rune]string{'(': ")", '[': "]", '（': "）", '/': "/"}
	if r < 'A' || r == '[' || r == '（' {
		inner, _, closed := strings.Cut(line[at+size:min(len(line), at+longest)], closing[r])
		if closed && closing[r] != "" && !strings.Contains(inner, "\t") &&
			(r != '/' || !strings.HasPrefix(inner, " ")) {
			return size + len(inner) + len(closing[r])
		}
	}
	return size
}

// signOf names the separator in a run of spaces and punctuation. The text on either side may own some of that.
func signOf(line string, from, to int) place {
	run := line[from:to]
	if tab := strings.IndexByte(run, '\t'); tab >= 0 {
		return place{from + tab, from + tab + 1, "\t", true}
	}
	for rest := run; strings.TrimSpace(rest) != ""; {
		rest = rest[runLength(rest, unicode.IsSpace):]
		token := rest[:runLength(rest, func(r rune) bool { return !unicode.IsSpace(r) })]
		start := to - len(rest)
		rest = rest[len(token):]
		if at := strings.IndexAny(token, ",;|"); at >= 0 {
			return delimiterAt(line, start+at)
		}
		sign := strings.TrimLeft(token, ".?!…")
		if len(sign) > 1 && strings.HasSuffix(sign, ":") && strings.Trim(sign, ":=") != "" {
			sign = ":" // as in C++:
		}
		end := start + len(token)
		switch {
		case sign == "" && (strings.HasPrefix(token, "...") || strings.HasPrefix(token, "…")) &&
			strings.TrimSpace(rest) == "":
			return place{start, end, dots, true}
		case sign != "":
			name, isStrong := kindOf(sign, len(run) > len(token))
			return place{end - len(sign), end, name, isStrong}
		}
	}
	switch bare := strings.TrimSpace(run); {
	case strings.Contains(run, "  "):
		return place{from + strings.Index(run, "  "), to, Spaces, true}
	case bare == "." && len(run) > 1:
		return place{from, to, aStop, false}
	case bare != "" && len(run) > len(bare):
		return place{to, to, aStop, false} // a question keeps its mark
	}
	return place{}
}

// delimiterAt passes over the comma in 23,135. One with a space after it is weak.
func delimiterAt(line string, at int) place {
	p := place{at, at + 1, line[at : at+1], true}
	if p.name == "," && at > 0 && at+1 < len(line) {
		if IsDigits(line[at-1:at]) && IsDigits(line[at+1:at+2]) && !IsDigits(line[:at]) {
			return place{}
		}
		p.isStrong = line[at+1] != ' ' || line[at-1] == '"'
	}
	return p
}

func kindOf(sign string, isSpaced bool) (name string, isStrong bool) {
	isAll := func(signs string) bool { return strings.Trim(sign, signs) == "" }
	switch {
	case sign == "-" && !isSpaced:
		return aHyphen, false
	case isAll("-–—―−"):
		return aDash, true
	case isAll("<>-=→⇒⟶↔") && !isAll("=") && sign != "<":
		return anArrow, true
	}
	return sign, len(sign) > 1 || strings.ContainsAny(sign, ":=~")
}
