package play

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// WriteGCG writes the record of the match as GCG, in UTF-8. That of an unfinished match ends with the racks.
func (m *Match) WriteGCG(w io.Writer) error {
	if w == nil {
		return errors.New("no writer")
	}
	out, nicks := bufio.NewWriter(w), m.built().nicknames()
	fmt.Fprintln(out, "#character-encoding UTF-8")
	for i, p := range m.players {
		name := strings.Join(strings.FieldsFunc(p.Name, isBlankSpace), " ")
		fmt.Fprintf(out, "#player%d %s %s\n", i+1, nicks[i], name)
	}
	for _, t := range m.turns {
		sign := "+"
		if t.Score < 0 || t.Kind == Withdrawn || t.Kind == FinalCount && t.Rack.Len() > 0 {
			sign = "-"
		}
		rack, action := m.game.sorted(t.Rack), m.game.actionOf(t)
		fmt.Fprintf(out, ">%s: %s %s %s%d %d\n", nicks[t.Player], rack, action, sign, max(t.Score, -t.Score), t.Total)
	}
	for i, p := range m.players {
		if !m.over {
			fmt.Fprintf(out, "#rack%d %s\n", i+1, m.game.sorted(p.Rack))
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

// sorted writes a rack as records do, with the blanks first.
func (g *Game) sorted(r Rack) string {
	return strings.Repeat("?", r.Blanks) + g.FormatRack(Rack{Tiles: slices.Sorted(slices.Values(r.Tiles))})
}

func (g *Game) actionOf(t Turn) string {
	switch t.Kind {
	case Played:
		return t.Move.withDots()
	case Exchanged:
		if t.isUnseen {
			return "-" + strconv.Itoa(t.Tiles.Len())
		}
		return "-" + g.sorted(t.Tiles)
	case Withdrawn:
		return "--"
	case ChallengeBonus:
		return "(challenge)"
	case TimePenalty:
		return "(time)"
	case FinalCount:
		return "(" + g.sorted(t.Tiles) + ")"
	}
	return "-"
}

// withDots is like String, with a dot for each tile that was on the board.
func (m Move) withDots() string {
	square, _, _ := strings.Cut(m.String(), " ")
	var pieces []string
	for start, end := 0, 0; end <= m.length; end++ {
		if end == m.length || !m.placed.has(end) {
			pieces = append(pieces, writeTiles(m.abc, m.tiles[start:end], (m.blanks>>start).has))
			start = end + 1
		}
	}
	return square + " " + strings.Join(pieces, ".")
}
