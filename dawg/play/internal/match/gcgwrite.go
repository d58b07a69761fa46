package match

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/notation"
)

// WriteGCG writes the record of the match as GCG, in UTF-8. That of an unfinished match ends with the
// racks, as far as they are known.
func (m *Match) WriteGCG(w io.Writer) error {
	if w == nil {
		return errors.New("no writer")
	}
	out, nicks := bufio.NewWriter(w), m.nicknames()
	fmt.Fprintln(out, "#character-encoding UTF-8")
	if language := m.Game.Rules.Language(); language != "" && language != "english" {
		fmt.Fprintln(out, "#tile-distribution", language)
	}
	tiles := notation.DialectOf(m.Game.Alphabet())
	for i, p := range m.players {
		name := strings.Join(strings.FieldsFunc(p.Name, isBlankSpace), " ")
		fmt.Fprintf(out, "#player%d %s %s\n", i+1, nicks[i], name)
	}
	for _, t := range m.Turns() {
		if t.Kind == Resigned { // GCG has no line for that
			fmt.Fprintf(out, "#note %s resigned\n", nicks[t.Player])
			continue
		}
		sign := "+"
		if t.Score < 0 || t.Kind == Withdrawn || t.Kind == FinalCount && t.Rack.Len() > 0 {
			sign = "-"
		}
		rack, action := tiles.Write(m.Game.Sorted(t.Rack)), tiles.Write(actionOf(m.Game, t))
		fmt.Fprintf(out, ">%s: %s %s %s%d %d\n", nicks[t.Player], rack, action, sign, max(t.Score, -t.Score), t.Total)
	}
	for i, p := range m.players {
		if m.known != nil {
			p.Rack = m.known[i]
		}
		if !m.IsOver && p.Rack.Len() > 0 {
			fmt.Fprintf(out, "#rack%d %s\n", i+1, tiles.Write(m.Game.Sorted(p.Rack)))
		}
	}
	return out.Flush()
}

func isBlankSpace(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }

// nicknames are single words, and all differ.
func (m *Match) nicknames() (nicks []string) {
	for i, p := range m.players {
		nick := strings.Join(strings.FieldsFunc(p.Name, func(r rune) bool { return isBlankSpace(r) || r == ':' }), "_")
		for nick == "" || slices.Contains(nicks, nick) {
			nick += strconv.Itoa(i + 1)
		}
		nicks = append(nicks, nick)
	}
	return nicks
}

func actionOf(g *lanes.Game, t Turn) string {
	switch t.Kind {
	case Played:
		return t.Move.WithDots()
	case Exchanged:
		if t.IsUnseen {
			return "-" + strconv.Itoa(t.Tiles.Len())
		}
		return "-" + g.Sorted(t.Tiles)
	case Withdrawn:
		return "--"
	case ChallengeBonus:
		return "(challenge)"
	case TimePenalty:
		return "(time)"
	case FinalCount:
		return "(" + g.Sorted(t.Tiles) + ")"
	}
	return "-"
}
