package match

import (
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// writeTiles keeps the order, blanks too, since the next draws depend on it.
func writeTiles(g *lanes.Game, tiles []alphabet.Tile) string {
	texts := make([]string, len(tiles))
	for i, t := range tiles {
		if texts[i] = "?"; t != lanes.BlankTile {
			texts[i] = g.Alphabet().Letter(t)
		}
	}
	return strings.Join(texts, " ")
}

func readTiles(g *lanes.Game, text string) (tiles []alphabet.Tile, err error) {
	for letters := range strings.FieldsSeq(text) {
		read := []alphabet.Tile{lanes.BlankTile}
		if letters != "?" {
			if read, err = g.Alphabet().Encode(letters); err != nil {
				return nil, err
			}
		}
		tiles = append(tiles, read...)
	}
	return tiles, nil
}

func readRacks(g *lanes.Game, texts ...string) (racks []lanes.Rack, err error) {
	for _, text := range texts {
		rack, err := g.ParseRack(text)
		if err != nil {
			return nil, err
		}
		racks = append(racks, rack)
	}
	return racks, nil
}

// hasEveryTile reports whether the board, the racks and the bag have the game's tiles between them, and no rack too
// many.
func (m *Match) hasEveryTile() bool {
	var counts [lanes.BlankTile + 1]int
	for _, t := range slices.Concat(m.LeftOnRacks().All(), m.Bag.Tiles, m.Board.Tiles()) {
		counts[t]++
	}
	isOverfull := func(p Player) bool { return p.Rack.Len() > m.Game.Rules.RackSize }
	return slices.Equal(counts[:], append(m.Game.Counts[:], m.Game.Rules.Blanks)) &&
		!slices.ContainsFunc(m.players, isOverfull)
}
