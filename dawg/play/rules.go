package play

import (
	"io"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/internal/tilesets"
	"github.com/sator-go/sator/dawg/play/internal/rules"
)

// Rules describe a game. To vary the classic one, change what [Classic] returns.
// The first move covers the centre, which on a side of even length is the later of the two middle squares.
type Rules struct {
	// Board has the premium of each square, by row. A side has 1 to [MaxSide] squares.
	Board [][]Premium
	// Tiles are the kinds of tile, in alphabet order.
	Tiles []TileKind
	// Blanks is the number of blanks in the bag. A blank stands for any tile, and scores nothing.
	Blanks int
	// RackSize is the number of tiles on a full rack.
	RackSize int
	// Bonus is added to a move that places RackSize tiles.
	Bonus int
}

// A Premium multiplies the tile that is placed on a square, or the words through it, in that turn.
// A factor is at most 9, and 0 means 1.
type Premium struct{ Letter, Word int }

// A TileKind is one letter of the bag.
type TileKind struct {
	// Letters is what the tile shows: A, or CH.
	Letters string
	// Count is the number in the bag, and Value the points of each. Neither exceeds 1,000.
	Count, Value int
}

// MaxSide is the most rows or columns of a board.
const MaxSide = 255

// convert returns a new slice, which is nil for nil.
func convert[From, To any](items []From, to func(From) To) []To {
	if items == nil {
		return nil
	}
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = to(item)
	}
	return converted
}

func (r Rules) inner() rules.Rules {
	premium := func(p Premium) rules.Premium { return rules.Premium(p) }
	return rules.Rules{
		Board:  convert(r.Board, func(row []Premium) []rules.Premium { return convert(row, premium) }),
		Tiles:  convert(r.Tiles, func(kind TileKind) rules.TileKind { return rules.TileKind(kind) }),
		Blanks: r.Blanks, RackSize: r.RackSize, Bonus: r.Bonus,
	}
}

func publicRules(r rules.Rules) Rules {
	premium := func(p rules.Premium) Premium { return Premium(p) }
	return Rules{
		Board:  convert(r.Board, func(row []rules.Premium) []Premium { return convert(row, premium) }),
		Tiles:  convert(r.Tiles, func(kind rules.TileKind) TileKind { return TileKind(kind) }),
		Blanks: r.Blanks, RackSize: r.RackSize, Bonus: r.Bonus,
	}
}

// Classic returns the usual English game: 15x15 squares, 100 tiles, racks of 7 and a bonus of 50.
func Classic() Rules { return publicRules(rules.Classic()) }

// Languages returns the names that [Named] knows, sorted.
func Languages() []string { return tilesets.Languages() }

// Named returns the classic game with the tiles of a language, in the order in which .kwg files number them.
func Named(language string) (Rules, error) {
	named, err := rules.Named(language)
	return publicRules(named), err
}

// ReadRules reads rules from a text of up to 1 MiB. What it leaves out is as in [Classic].
//
//	# a comment
//	version 1
//	rack 7
//	bonus 50
//	blanks 2
//	tile A 12 1     # its letters, count and value
//	tile CH 1 5
//	row 3W . 2L .   # a row of the board; TW, DW, TL and DL work too
//
// Errors name the line.
func ReadRules(r io.Reader) (Rules, error) {
	read, err := rules.Read(r)
	return publicRules(read), err
}

// Alphabet returns the alphabet of the rules' tiles, in which to read a word list for them.
func (r Rules) Alphabet() (*alphabet.Alphabet, error) { return r.inner().Alphabet() }
