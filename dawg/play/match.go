package play

import (
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
)

// MatchOptions set up a match. The zero value has two players.
type MatchOptions struct {
	// Players are the names of 2 to 8 players, in the order of their turns.
	Players []string
	// Seed decides the draws. With 0, they cannot be foreseen.
	Seed uint64
	// ChallengePoints go to a player whose good move is challenged. With 0, the challenger
	// loses the turn instead. If negative, a challenge costs nothing.
	ChallengePoints int
}

// A Player is a seat in a match.
type Player struct {
	Name  string
	Rack  Rack
	Score int
}

// A Match is a game in play. It ends when a player has no tile left and the bag is empty, when a player resigns, or
// after as many turns without a move as the [Rules] say. A refused turn changes nothing. The zero value refuses
// every turn.
type Match struct {
	game  *Game
	inner *match.Match
}

// NewMatch deals the racks.
func (g *Game) NewMatch(opts MatchOptions) (*Match, error) {
	if g.isMissing() {
		return nil, errNoGame
	}
	return g.adopt(match.New(g.inner, match.Options(opts)))
}

func (g *Game) adopt(inner *match.Match, err error) (*Match, error) {
	if err != nil {
		return nil, publicError(err)
	}
	return &Match{g, inner}, nil
}

func (m *Match) isMissing() bool { return m == nil || m.inner == nil }

func (m *Match) orFresh() *match.Match {
	if m.isMissing() {
		m, _ = wordless().NewMatch(MatchOptions{Seed: 1}) // the classic bag has tiles for two
	}
	return m.inner
}

func (m *Match) take(turn func(*match.Match) error) error {
	if m.isMissing() {
		return errNoGame
	}
	return publicError(turn(m.inner))
}

// Board returns a copy of the board, on which to list, parse or try moves.
func (m *Match) Board() *Board {
	if m.isMissing() {
		return &Board{}
	}
	return &Board{m.game, m.inner.Board.Clone()}
}

// Players returns the players as they stand.
func (m *Match) Players() []Player {
	return convert(m.orFresh().Players(), func(p match.Player) Player { return Player{p.Name, Rack(p.Rack), p.Score} })
}

// ToMove returns the number of the player whose turn it is.
func (m *Match) ToMove() int { return m.orFresh().ToMove() }

// InBag returns the number of tiles in the bag.
func (m *Match) InBag() int { return m.orFresh().Bag.Len() }

// Over reports whether the match has ended. The scores then include the final count.
func (m *Match) Over() bool { return m.orFresh().IsOver }

// Turns returns the record so far. The caller must not change the tiles in it.
func (m *Match) Turns() []Turn { return convert(m.orFresh().Turns(), publicTurn) }

// Play makes a move from [Board.Parse], [Board.Check] or a list of moves. A word that the dictionary lacks is a
// [*WordError].
func (m *Match) Play(move Move) error {
	return m.take(func(inner *match.Match) error { return inner.Play(move.inner()) })
}

// Bluff is like Play, but lets any word stand until it is challenged.
func (m *Match) Bluff(move Move) error {
	return m.take(func(inner *match.Match) error { return inner.Bluff(move.inner()) })
}

// Exchange swaps some tiles of the rack. The bag must hold as many, and [Rules.ExchangeMinimum].
func (m *Match) Exchange(tiles Rack) error {
	return m.take(func(inner *match.Match) error { return inner.Exchange(lanes.Rack(tiles)) })
}

// Pass gives up the turn.
func (m *Match) Pass() error {
	return m.take(func(inner *match.Match) error { return inner.Pass() })
}

// Do plays, exchanges, passes or challenges, as a turn from a [Bot] says.
func (m *Match) Do(t Turn) error {
	return m.take(func(inner *match.Match) error { return inner.Do(t.inner()) })
}

// Challenge lets the player to move doubt the move just made, even one that has ended the match. If it has a
// word that the dictionary lacks, it comes off the board and its player has lost the turn. Then upheld is true.
func (m *Match) Challenge() (upheld bool, err error) {
	if m.isMissing() {
		return false, errNoGame
	}
	return m.inner.Challenge()
}

// Resign ends the match for everyone, without a final count. It need not be the player's turn.
func (m *Match) Resign(player int) error {
	return m.take(func(inner *match.Match) error { return inner.Resign(player) })
}

// Penalize takes 1 to 1,000 points from a player who has run over their time, even after the end.
func (m *Match) Penalize(player, points int) error {
	return m.take(func(inner *match.Match) error { return inner.Penalize(player, points) })
}

// Winners returns the players with the most points, but for one who has resigned. Before the end, it returns nil.
func (m *Match) Winners() []int { return m.orFresh().Winners() }

// TakeBack undoes the last turn, challenge, penalty or resignation, with its draw, and reports whether there was one.
func (m *Match) TakeBack() bool { return m.orFresh().TakeBack() }
