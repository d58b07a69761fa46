package xd

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
)

type clue struct {
	label   string // such as A17
	raw     string // with its markup
	answer  string
	details []string // what follows the label on its ^ lines
	line    string
}

var (
	clueLine   = regexp.MustCompile(`^([A-Za-z]*\d+)\.(?:[\s\pZ]+|$)`)
	detailLine = regexp.MustCompile(`^([A-Za-z]*\d+)( \^.*)`)
	// Each kind of markup, with no other inside it, and the text that it shows.
	markup = regexp.MustCompile(`\{\*([^{}]*)\*\}|\{/([^{}]*)/\}|\{_([^{}]*)_\}|\{-([^{}]*)-\}|` +
		`\{~([^{}]*)~\}|\{\^([^{}]*)\^\}|\{=([^{}]*)=\}` +
		`|\{[@#]\s*([^{}|]*?)\s*\|[^{}]*[@#]\}|\{!!?[^{}|]*(?:\|\s*([^{}|]*?)\s*(?:\|[^{}]*)?)?!\}`)
)

var tilde = strings.NewReplacer("\u00a0~\u00a0", " ~ ")

func isClue(text string) bool { return clueLine.MatchString(strings.TrimSpace(text)) }

func parseClue(text string) (c clue, ok bool) {
	match := clueLine.FindStringSubmatch(text)
	if match == nil {
		return c, false
	}
	c = clue{label: strings.ToUpper(match[1]), raw: " " + tilde.Replace(text[len(match[0]):]) + " ", line: text}
	if at := strings.LastIndex(c.raw, " ~ "); at >= 0 {
		c.raw, c.answer = c.raw[:at], strings.TrimSpace(c.raw[at+3:])
	}
	c.raw = strings.TrimSpace(c.raw)
	return c, true
}

func (c *clue) answers(entry string) bool {
	return strings.EqualFold(strings.ReplaceAll(c.answer, "|", ""), entry)
}

func labelOf(s grid.Slot) string { return s.Direction.String()[:1] + strconv.Itoa(s.Number) }

func plain(raw string) string {
	const deepest = 8
	for i := 0; i < deepest && strings.Contains(raw, "{"); i++ {
		raw = markup.ReplaceAllString(raw, "$1$2$3$4$5$6$7$8$9")
	}
	return strings.ReplaceAll(raw, `\`, "\n")
}

// escape writes a clue so that none of it is read as markup. The format has no
// way to quote, so the signs that would be are replaced by their wide forms.
func escape(text string, log *loss.Log) string {
	safe := strings.ReplaceAll(log.Clean(text), `\`, "＼")
	if markup.MatchString(safe) {
		safe = strings.ReplaceAll(safe, "{", "｛")
	}
	if safe != log.Clean(text) {
		log.Lose(`a clue's \ or { as text, so it is written as ＼ or ｛`)
	}
	return strings.ReplaceAll(lineEnds.Replace(safe), "\n", `\`)
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n",
	"\u2029", "\n", "\v", "\n", "\f", "\n", "\x1c", "\n", "\x1d", "\n", "\x1e", "\n")
