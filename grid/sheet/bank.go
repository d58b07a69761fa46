package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

// wordBank returns the line that lists the whole answers, or "" if there are none.
func wordBank(p *grid.Puzzle) string {
	var answers []string
	for _, s := range p.Grid.Slots() {
		if answer := answerAt(p, s); answer != "" {
			answers = append(answers, spaced(answer, p.Enumeration(s)))
		}
	}
	if answers == nil {
		return ""
	}
	slices.SortFunc(answers, func(a, b string) int { return strings.Compare(norm.NFD.String(a), norm.NFD.String(b)) })
	return "Word bank:\u2003" + strings.Join(answers, "\u2003 ")
}

// answerAt returns "" if a letter is missing, or if the slot goes on with another's answer.
func answerAt(p *grid.Puzzle, s grid.Slot) (answer string) {
	slots := p.Linked(s)
	if slots == nil {
		slots = []grid.Slot{s}
	}
	if slots[0].String() != s.String() {
		return ""
	}
	for _, slot := range slots {
		for _, pos := range slot.Cells {
			if p.Grid.At(pos).Text == "" {
				return ""
			}
			answer += strings.ToUpper(p.Grid.At(pos).Text)
		}
	}
	return answer
}

var wordLength = regexp.MustCompile(`(\d+)(-?)`)

// spaced parts an answer into its words, if the enumeration adds up.
func spaced(answer, enumeration string) string {
	letters, phrase := text.Signs(answer), ""
	for _, match := range wordLength.FindAllStringSubmatch(enumeration, -1) {
		length, err := strconv.Atoi(match[1])
		if err != nil || length > len(letters) {
			return answer
		}
		phrase += strings.Join(letters[:length], "") + cmp.Or(match[2], "\u00a0")
		letters = letters[length:]
	}
	if len(letters) > 0 || phrase == "" {
		return answer
	}
	return strings.TrimRight(phrase, "\u00a0-")
}
