package ahead

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/notation"
	"github.com/sator-go/sator/internal/text"
)

var (
	digits     = regexp.MustCompile(`[0-9]+`)
	runOrTiles = regexp.MustCompile(`[0-9]+|[^0-9]+`)
)

// ParseCGP reads a position such as "15/…/15 AEINRST/ 0/0 0". It is that of the first player, so of
// the other racks it takes only the sizes. It passes over the operations at the end.
func ParseCGP(g *lanes.Game, line string) (Position, error) {
	const mostBytes, mostPlayers, mostPoints = 1 << 20, 8, 1_000_000_000
	fields := strings.Fields(strings.TrimPrefix(strings.TrimSpace(line[:min(len(line), mostBytes)]), "cgp "))
	if len(fields) < 4 {
		return Position{}, errors.New("a position has a board, racks, scores and a number of turns without a move")
	}
	p, spelling := Position{Board: g.NewBoard()}, notation.DialectOf(g.Alphabet())
	if err := layRows(p.Board, strings.Split(spelling.Read(fields[0]), "/")); err != nil {
		return Position{}, err
	}
	racks, scores := strings.Split(fields[1], "/"), strings.Split(fields[2], "/")
	if len(racks) != len(scores) || len(racks) < 2 || len(racks) > mostPlayers {
		return Position{}, fmt.Errorf("a position needs a rack and a score for each of 2 to %d players", mostPlayers)
	}
	for i, number := range append(scores, fields[3]) {
		n, err := strconv.Atoi(number)
		if err != nil || max(n, -n) > mostPoints || n < 0 && i == len(scores) {
			return Position{}, fmt.Errorf("%s is no score or number of turns", text.Excerpt(number))
		}
		p.Scores = append(p.Scores, n)
	}
	p.Scores, p.Idle = p.Scores[:len(scores)], p.Scores[len(scores)]
	for i, tiles := range racks {
		rack, err := g.ParseRack(spelling.Read(tiles))
		if err != nil {
			return Position{}, err
		}
		if p.Held = append(p.Held, rack.Len()); i == 0 {
			p.Rack = rack
		}
	}
	return p, p.countTiles()
}

func layRows(b *lanes.Board, rows []string) error {
	if len(rows) != b.Rows {
		return fmt.Errorf("the position has %d rows, and the board %d", len(rows), b.Rows)
	}
	var tiles []lanes.Placement
	for row, written := range rows {
		col := 0
		for _, part := range runOrTiles.FindAllString(written, -1) {
			if digits.MatchString(part) {
				gap, _ := strconv.Atoi(part) // one that is too large is the largest
				col += min(gap, b.Cols+1)
				continue
			}
			marks, err := notation.ReadTiles(b.Game.Alphabet(), part)
			if err != nil || strings.Contains(part, ".") || slices.ContainsFunc(marks, notation.IsLoneBlank) {
				return fmt.Errorf("row %d: %s are not tiles of this game", row+1, text.Excerpt(part))
			}
			for _, mark := range marks {
				tiles, col = append(
					tiles,
					lanes.Placement{Row: row, Col: col, Tile: mark.Tile, Blank: mark.Blank},
				), col+1
			}
		}
		if col != b.Cols {
			return fmt.Errorf("row %d does not have the board's %d squares", row+1, b.Cols)
		}
	}
	if tiles == nil {
		return nil
	}
	return b.Put(tiles...)
}

// countTiles fills the other racks from the unseen tiles, and leaves the rest in the bag.
func (p *Position) countTiles() error {
	g := p.Board.Game
	unseen, surplus := p.unseen()
	switch size := g.Rules.RackSize; {
	case surplus.Len() > 0:
		return fmt.Errorf("the position has more tiles than the game: %s", g.Sorted(surplus))
	case p.Held[0] < 1 || slices.Max(p.Held) > size:
		return fmt.Errorf("the player to move needs 1 to %d tiles, and no other has more", size)
	}
	p.InBag = unseen.Len()
	for _, held := range p.Held[1:] {
		p.InBag -= held
	}
	for i := 1; i < len(p.Held) && p.InBag >= 0; i++ {
		more := min(g.Rules.RackSize-p.Held[i], p.InBag)
		p.Held[i], p.InBag = p.Held[i]+more, p.InBag-more
	}
	if p.InBag < 0 || slices.Min(p.Held) == 0 {
		return fmt.Errorf(
			"the other racks cannot hold the %d unseen tiles as written, or the game is over",
			unseen.Len(),
		)
	}
	return nil
}

// CGP returns the position as [ParseCGP] reads it, without the other racks.
func (p *Position) CGP() string {
	b, count := p.Board, len(p.Scores)
	var rows, scores []string
	for row := range b.Rows {
		var written strings.Builder
		gap := 0
		for col := range b.Cols + 1 {
			tile, isCovered := b.At(row, col)
			if gap > 0 && (isCovered || col == b.Cols) {
				written.WriteString(strconv.Itoa(gap))
			}
			if gap++; isCovered {
				written.WriteString(notation.WriteTile(b.Game.Alphabet(), tile.Tile, tile.Blank))
				gap = 0
			}
		}
		rows = append(rows, written.String())
	}
	for i := range count {
		scores = append(scores, strconv.Itoa(p.Scores[(p.Player+i)%count]))
	}
	rack := notation.DialectOf(b.Game.Alphabet()).Write(b.Game.Sorted(p.Rack))
	return fmt.Sprintf("%s %s%s %s %d",
		strings.Join(rows, "/"), rack, strings.Repeat("/", count-1), strings.Join(scores, "/"), p.Idle)
}
