package rules

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/internal/tilesets"
	"github.com/sator-go/sator/dawg/play/internal/notation"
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

// These limits keep scores far from overflow, and bags small.
const (
	maxFactor     = 9
	maxLineFactor = 1_000_000
)

// classicTop is the top half of the classic board, down to its middle row.
const classicTop = `
3W .  .  2L .  .  .  3W .  .  .  2L .  .  3W
.  2W .  .  .  3L .  .  .  3L .  .  .  2W .
.  .  2W .  .  .  2L .  2L .  .  .  2W .  .
2L .  .  2W .  .  .  2L .  .  .  2W .  .  2L
.  .  .  .  2W .  .  .  .  .  2W .  .  .  .
.  3L .  .  .  3L .  .  .  3L .  .  .  3L .
.  .  2L .  .  .  2L .  2L .  .  .  2L .  .
3W .  .  2L .  .  .  2W .  .  .  2L .  .  3W`

// Classic returns the usual English game: 15x15 squares, 100 tiles, racks of 7 and a bonus of 50.
func Classic() Rules {
	rules, _ := Named("english") // it is one of the languages
	return rules
}

// Named returns the classic game with the tiles of a language, in the order in which .kwg files number them.
func Named(language string) (Rules, error) {
	rules := Rules{Blanks: 2, RackSize: 7, Bonus: 50}
	for _, kind := range tilesets.Of(language) {
		rules.Tiles = append(rules.Tiles, TileKind(kind))
	}
	if rules.Tiles == nil {
		return Rules{}, fmt.Errorf(
			"unknown language %q: choose from %s",
			language,
			strings.Join(tilesets.Languages(), ", "),
		)
	}
	const endless = 100 // rounds, since two bots without a move must stop at last
	switch strings.ToLower(language) {
	case "spanish":
		rules.ExchangeMinimum, rules.PassRounds, rules.IdleRounds = 1, 2, 6
		rules.OpeningRounds, rules.WithdrawalPasses = endless, true
	case "german":
		rules.PassRounds, rules.IdleRounds = 2, endless
	}
	for line := range strings.Lines(strings.TrimSpace(classicTop)) {
		row, _ := parsePremiums(strings.Fields(line)) // cannot fail on this text
		rules.Board = append(rules.Board, row)
	}
	for mirrored := len(rules.Board) - 2; mirrored >= 0; mirrored-- {
		rules.Board = append(rules.Board, slices.Clone(rules.Board[mirrored]))
	}
	return rules, nil
}

// Alphabet returns the alphabet of the rules' tiles, in which to read a word list for them.
func (r Rules) Alphabet() (*alphabet.Alphabet, error) {
	var spec alphabet.Spec
	for _, kind := range r.OrClassic().Tiles {
		spec.Tiles = append(spec.Tiles, kind.Letters)
	}
	spec.DottedI = slices.Contains(spec.Tiles, "İ")
	return alphabet.New(spec)
}

// OrClassic returns r or, for the zero value, the classic rules.
func (r Rules) OrClassic() Rules {
	if reflect.ValueOf(r).IsZero() {
		return Classic()
	}
	return r
}

// FirstSquare returns the square that the first move covers.
func (r *Rules) FirstSquare() (row, col int) {
	if r.Start != nil {
		return r.Start.Row, r.Start.Col
	}
	return len(r.Board) / 2, len(r.Board[0]) / 2
}

// BagToExchange returns the fewest tiles in the bag that allow an exchange.
func (r *Rules) BagToExchange() int { return cmp.Or(r.ExchangeMinimum, r.RackSize) }

// PassesLeft returns how many more passes end a match, after some turns in a row without a move, and some passes.
func (r *Rules) PassesLeft(players, onBoard, idle, passes int) int {
	const usualIdleRounds = 3
	rounds := cmp.Or(r.IdleRounds, usualIdleRounds)
	if onBoard == 0 {
		rounds = cmp.Or(r.OpeningRounds, rounds)
	}
	left := rounds*players - idle
	if r.PassRounds > 0 {
		return min(left, r.PassRounds*players-passes)
	}
	return left
}

// Language returns the name of the language whose tiles these are, or "".
func (r *Rules) Language() string {
	for _, language := range tilesets.Languages() {
		if named, _ := Named(language); slices.Equal(named.Tiles, r.Tiles) {
			return language
		}
	}
	return ""
}

// Check says which of the limits the rules break.
func (r Rules) Check() error {
	errs := []error{
		checkBoard(r.Board),
		CheckRange("the rack size", r.RackSize, 1, notation.MaxNumber),
		CheckRange("the bonus", r.Bonus, 0, notation.MaxNumber),
		CheckRange("the number of blanks", r.Blanks, 0, notation.MaxNumber),
		CheckRange("the minimum for an exchange", r.ExchangeMinimum, 0, notation.MaxNumber),
		CheckRange("the number of idle rounds", r.IdleRounds, 0, notation.MaxNumber),
		CheckRange("the number of opening rounds", r.OpeningRounds, 0, notation.MaxNumber),
		CheckRange("the number of rounds of passes", r.PassRounds, 0, notation.MaxNumber),
	}
	if r.Start != nil && len(r.Board) > 0 {
		errs = append(errs, CheckRange("the row of the start", r.Start.Row+1, 1, len(r.Board)))
		errs = append(errs, CheckRange("the column of the start", r.Start.Col+1, 1, len(r.Board[0])))
	}
	for _, kind := range r.Tiles {
		errs = append(errs, CheckRange("the count of "+kind.Letters, kind.Count, 0, notation.MaxNumber))
		errs = append(errs, CheckRange("the value of "+kind.Letters, kind.Value, 0, notation.MaxNumber))
	}
	return errors.Join(errs...)
}

// CheckRange returns an error that names a number if it is outside its range.
func CheckRange(what string, n, least, most int) error {
	if n < least || n > most {
		return fmt.Errorf("%s must be %d to %d, not %d", what, least, most, n)
	}
	return nil
}

func checkBoard(board [][]Premium) error {
	if err := CheckRange("the number of rows", len(board), 1, MaxSide); err != nil {
		return err
	}
	cols := len(board[0])
	if err := CheckRange("the number of columns", cols, 1, MaxSide); err != nil {
		return err
	}
	downFactors := slices.Repeat([]int{1}, cols)
	for row, premiums := range board {
		if len(premiums) != cols {
			return fmt.Errorf("row %d of the board has %d squares, and the first has %d", row+1, len(premiums), cols)
		}
		acrossFactor := 1
		for col, p := range premiums {
			if min(p.Letter, p.Word) < 0 || max(p.Letter, p.Word) > maxFactor {
				return fmt.Errorf("%s: a premium must be 0 to %d", notation.SquareName(row, col), maxFactor)
			}
			acrossFactor *= max(p.Word, 1)
			downFactors[col] *= max(p.Word, 1)
			if max(acrossFactor, downFactors[col]) > maxLineFactor {
				return fmt.Errorf("%s: the word premiums of one line multiply to more than %d",
					notation.SquareName(row, col), maxLineFactor)
			}
		}
	}
	return nil
}

// MostPoints returns more than any move can score.
func (r Rules) MostPoints() float64 {
	dearest, factor := 0, 1
	for _, kind := range r.Tiles {
		dearest = max(dearest, kind.Value)
	}
	downFactors := slices.Repeat([]int{1}, len(r.Board[0]))
	for _, premiums := range r.Board {
		acrossFactor := 1
		for col, p := range premiums {
			acrossFactor, downFactors[col] = acrossFactor*max(p.Word, 1), downFactors[col]*max(p.Word, 1)
			factor = max(factor, acrossFactor, downFactors[col])
		}
	}
	line := float64(max(len(r.Board), len(r.Board[0])) * max(dearest, 1) * maxFactor)
	return line*float64(factor+r.RackSize*maxFactor) + float64(r.Bonus)
}
