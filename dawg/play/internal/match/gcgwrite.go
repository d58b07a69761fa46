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
	"github.com/sator-go/sator/dawg/play/internal/rules"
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
	turns, noteAt := m.withFormalPasses()
	for i, t := range turns {
		if i == noteAt {
			fmt.Fprintln(out, formalNote)
		}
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

// formalNote stands before passes that nobody made. They are there because other programs want three rounds without a
// move before the count, though some rules end a match sooner.
const formalNote = "#note the match is over, and any passes that follow are a formality"

// withFormalPasses returns the turns to write, and where those passes start, or -1.
func (m *Match) withFormalPasses() (turns []Turn, start int) {
	turns = m.Turns()
	start = slices.IndexFunc(turns, func(t Turn) bool { return t.Kind == FinalCount })
	missing := new(rules.Rules).PassesLeft(len(m.players), len(m.Board.Filled), m.idle, m.passes)
	if start < 0 || missing <= 0 || m.wentOut() >= 0 {
		return turns, -1
	}
	passes := make([]Turn, missing)
	for i := range passes {
		pass := Turn{Kind: Passed, Player: (m.toMove + i) % len(m.players)}
		for _, t := range turns[:start] {
			if t.Player == pass.Player {
				pass.Total = t.Total
			}
		}
		pass.Rack = m.players[pass.Player].Rack
		passes[i] = pass
	}
	return slices.Insert(turns, start, passes...), start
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
