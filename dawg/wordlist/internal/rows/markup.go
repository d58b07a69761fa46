package rows

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// Lazily compiles an expression when it is first needed, so that a plain list pays for none.
func Lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// A marker is a kind of number or bullet before a row.
type marker func() *regexp.Regexp

var (
	bullet = Lazily(`^(?:[•●○◦▪▫■□☐‣⁃·➢➤►✓\x{f0b7}\x{f0a7}]\s*|[-*+–—>]\s+)(?:\[[ xX]\]\s*)?`)
	number = Lazily(`^(?:[#Q]?\d{1,5}[.)]+\s+|\(\d{1,5}\)\s*|\[\d{1,5}\]\s*|#\d{1,5}:?\s+)`)
	// These could start an entry too, so they count only if many rows have one.
	bareNumber = Lazily(`^Q?(\d{1,5})(?:[.)、]|(?i: ?(?:across|down|a|d))?(?:[.):]| ?[-–—])? +)`)
	letter     = Lazily(`^\(?(?:[a-zA-Z]|[ivxIVX]{2,5})[.)]\s+`)
	tightDash  = Lazily(`^(?:[-–—]|o\t)`)
)

func mayBeMarked(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return !unicode.IsLetter(first) || strings.ContainsAny(text[:min(len(text), 6)], ".)\t")
}

func (l *Layout) findMarkers(lines []line) {
	const many = 0.3 // clues may have lines of their own
	if !slices.ContainsFunc(lines, func(ln line) bool { return mayBeMarked(ln.raw) }) {
		return
	}
	l.markers = []marker{bullet, number}
	var numbers []int
	for _, ln := range lines {
		if match := bareNumber().FindStringSubmatch(ln.raw); match != nil {
			n, _ := strconv.Atoi(match[1]) // it has few digits
			numbers = append(numbers, n)
		}
	}
	for _, m := range []marker{bareNumber, letter, tightDash} {
		share := Share(lines, func(ln line) bool { return m().MatchString(ln.raw) })
		if share >= many && share*float64(len(lines)) > 1.5 && (m() != bareNumber() || countsUp(numbers)) {
			l.markers = append(l.markers, m)
		}
	}
}

// countsUp tells the numbers of rows or of clues from counts.
func countsUp(numbers []int) bool {
	const longestStep = 12
	steps := make([]int, len(numbers)-1)
	for i := range steps {
		steps[i] = numbers[i+1] - numbers[i]
	}
	return Share(steps, func(step int) bool { return step > 0 && step <= longestStep }) >= NearlyAll
}

// undress works out the text of a line.
func (l *Layout) undress(ln *line) {
	if ln.text = l.withoutMarkup(ln.raw); l.hasComments && !strings.ContainsAny(ln.text, fieldEnds) {
		ln.text = WithoutComment(ln.text)
	}
	for _, m := range l.markers {
		bare := strings.TrimLeft(ln.text, "\t")
		if !mayBeMarked(bare) {
			break
		}
		if size := len(m().FindString(bare)); size > 0 && size < len(bare) {
			ln.text, ln.marked = strings.TrimSpace(bare[size:]), true
		}
	}
	l.cutLabel(ln)
}

var (
	noise  = Lazily(`\x1b\[[0-9;]*m|\[sound:[^\]]*\]`) // a terminal's colours, and Anki's recordings
	link   = Lazily(`!?\[([^\[\]]*)\]\((?:https?:|[./#])[^()]*\)`)
	entity = Lazily(`&(#?\w+);`)
	// Emphasis stands at the ends of words. So 2*3*4 and a blank to fill in, ____, are none.
	emphasis = Lazily("(^|[\\s(|])[*_`]{1,3}([^\\s*_`](?:[^*_`]*[^\\s*_`])?)[*_`]{1,3}($|[\\s\\pP|])")
)

// entityEnd stands for the semicolon of an entity until the fields are parted. No text holds it.
const entityEnd = "\x00"

func (l *Layout) withoutMarkup(text string) string {
	if !strings.ContainsAny(text, "[<&*_`") {
		return text
	}
	text = link().ReplaceAllString(noise().ReplaceAllString(text, ""), "$1")
	if !l.isLiteral {
		text = entity().ReplaceAllStringFunc(withoutTags(text), func(e string) string {
			if html.UnescapeString(e) == e { // as in AT&T;50
				return e
			}
			return e[:len(e)-1] + entityEnd
		})
	}
	for i := 0; i < 2 && !l.IsAnki && strings.ContainsAny(text, "*_`"); i++ { // neighbours share the space between them
		text = emphasis().ReplaceAllString(text, "$1$2$3")
	}
	return text
}

var breaking = []atom.Atom{atom.Br, atom.Div, atom.P, atom.Li, atom.Ul, atom.Ol, atom.Hr, atom.Tr, atom.Td}

// withoutTags keeps what only looks like a tag, as in vector<int>.
func withoutTags(text string) string {
	if !strings.Contains(text, "<") {
		return text
	}
	var plain strings.Builder
	var last atom.Atom
	for tokens := html.NewTokenizer(strings.NewReader(text)); ; {
		kind := tokens.Next()
		raw := string(tokens.Raw())
		name, _ := tokens.TagName()
		tag := atom.Lookup(name)
		switch {
		case kind == html.ErrorToken:
			return plain.String() + raw
		case slices.Contains(breaking, tag):
			plain.WriteByte(' ')
		case tag == 0 && kind != html.CommentToken && last != atom.Style && last != atom.Script:
			plain.WriteString(raw)
		}
		if last = 0; kind == html.StartTagToken {
			last = tag
		}
	}
}

// tidy returns a field on one line, with its entities spelled out.
func tidy(field string) string {
	if strings.Contains(field, entityEnd) {
		field = html.UnescapeString(strings.ReplaceAll(field, entityEnd, ";"))
	}
	if strings.ContainsAny(field, "\t\n\u00a0") || strings.Contains(field, "  ") {
		return strings.Join(strings.Fields(field), " ")
	}
	return strings.TrimSpace(field)
}
