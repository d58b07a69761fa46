package play

import (
	"io"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/internal/tilesets"
	"github.com/sator-go/sator/dawg/play/internal/rules"
)

// Rules describe a game. To vary the classic one, change what [Classic] returns.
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
	// Start is the square that the first move covers. Nil means the centre, which on a side of even length is the
	// later of the two middle squares.
	Start *Square
	// ExchangeMinimum is the fewest tiles in the bag that allow an exchange. 0 means RackSize.
	ExchangeMinimum int
	// A match ends when each player has had IdleRounds turns in a row without a move, where 0 means 3. It also ends
	// when each has passed PassRounds times in a row, unless that is 0.
	IdleRounds, PassRounds int
	// OpeningRounds stands for IdleRounds while the board is empty, unless it is 0.
	OpeningRounds int
	// WithdrawalPasses counts a move that a challenge has taken off as a pass.
	WithdrawalPasses bool
	// CountOnce ends a match of two as one of more: the others lose the points on their racks, and a player who has
	// gone out gains them. Without it, as in tournaments, that player gains them twice and the other loses nothing.
	CountOnce bool
}

// A Square is a place on the board. Rows and columns count from 0.
type Square struct{ Row, Col int }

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

// copyOf returns a pointer to a copy, or nil.
func copyOf[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

func (r Rules) inner() rules.Rules {
	premium := func(p Premium) rules.Premium { return rules.Premium(p) }
	return rules.Rules{
		Board:  convert(r.Board, func(row []Premium) []rules.Premium { return convert(row, premium) }),
		Tiles:  convert(r.Tiles, func(kind TileKind) rules.TileKind { return rules.TileKind(kind) }),
		Blanks: r.Blanks, RackSize: r.RackSize, Bonus: r.Bonus, Start: (*rules.Square)(copyOf(r.Start)),
		ExchangeMinimum: r.ExchangeMinimum, IdleRounds: r.IdleRounds, PassRounds: r.PassRounds, CountOnce: r.CountOnce,
		OpeningRounds: r.OpeningRounds, WithdrawalPasses: r.WithdrawalPasses,
	}
}

func publicRules(r rules.Rules) Rules {
	premium := func(p rules.Premium) Premium { return Premium(p) }
	return Rules{
		Board:  convert(r.Board, func(row []rules.Premium) []Premium { return convert(row, premium) }),
		Tiles:  convert(r.Tiles, func(kind rules.TileKind) TileKind { return TileKind(kind) }),
		Blanks: r.Blanks, RackSize: r.RackSize, Bonus: r.Bonus, Start: (*Square)(copyOf(r.Start)),
		ExchangeMinimum: r.ExchangeMinimum, IdleRounds: r.IdleRounds, PassRounds: r.PassRounds, CountOnce: r.CountOnce,
		OpeningRounds: r.OpeningRounds, WithdrawalPasses: r.WithdrawalPasses,
	}
}

// Classic returns the usual English game: 15x15 squares, 100 tiles, racks of 7 and a bonus of 50.
func Classic() Rules { return publicRules(rules.Classic()) }

// Languages returns the names that [Named] knows, sorted.
func Languages() []string { return tilesets.Languages() }

// Named returns the classic game with the tiles of a language, in the order in which .kwg files number them.
// The Spanish and German games also have their own rules for exchanges and passes.
func Named(language string) (Rules, error) {
	named, err := rules.Named(language)
	return publicRules(named), err
}

// ReadRules reads rules from a text of up to 1 MiB. What it leaves out is as in [Classic].
//
//	# a comment
//	version 2
//	rack 7
//	bonus 50
//	blanks 2
//	start 8 8       # the row and column that the first move covers, from 1
//	exchange 7      # ExchangeMinimum
//	idle 3          # IdleRounds
//	opening 100     # OpeningRounds
//	withdrawn pass  # WithdrawalPasses; or idle
//	passes 2        # PassRounds
//	count once      # or twice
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
