package match

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/notation"
	"github.com/sator-go/sator/dawg/play/internal/rules"
)

// Options set up a match. The zero value has two players.
type Options struct {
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
	Rack  lanes.Rack
	Score int
}

// A TurnKind says what happened in a turn.
type TurnKind uint8

// The kinds of turn. A player chooses among the first three, and the others follow from the rules.
const (
	Passed TurnKind = iota
	Played
	Exchanged
	Withdrawn      // a challenge has taken the player's move off the board
	ChallengeBonus // for a move that stood
	FinalCount     // of the tiles that are left
	TimePenalty
	Resigned
	Challenged // which a player may choose, and no record has
)

var kindNames = []string{
	"passed", "played", "exchanged", "withdrawn", "challenge bonus", "final count", "time penalty", "resigned",
	"challenged",
}

// String returns the name of the kind, such as "final count".
func (k TurnKind) String() string {
	if int(k) >= len(kindNames) {
		return fmt.Sprintf("TurnKind(%d)", k)
	}
	return kindNames[k]
}

// A Turn is one line of a match's record.
type Turn struct {
	Kind  TurnKind
	Move  lanes.Move // that was played or withdrawn
	Tiles lanes.Rack // that were exchanged or counted

	// The match fills these in.
	Player       int
	Rack         lanes.Rack // before the turn; from a record, as much as that shows
	Score, Total int

	isPhony  bool
	IsUnseen bool // a record gave only the number of the tiles that were exchanged
}

// A Match is a game in play. A refused turn changes nothing.
type Match struct {
	Game            *lanes.Game
	Board           *lanes.Board
	challengePoints int
	standing
	history []standing // before each turn that can be taken back
}

// A standing is all of a match that a turn changes. Its slices are replaced, and never changed.
type standing struct {
	players []Player
	Bag     Bag
	last    *entry
	toMove  int
	idle    int // turns since the last move
	passes  int // in a row
	IsOver  bool
	// known is what a record has shown of each rack. It is nil once the match has gone on with the racks as dealt.
	known []lanes.Rack
	// challengeable is what there was before the last move, while that can be challenged.
	challengeable *standing
}

const mostPlayers = 8

// ErrOver refuses a turn after the end of a match.
var ErrOver = errors.New("the match is over")

// New deals the racks.
func New(g *lanes.Game, opts Options) (*Match, error) {
	names := opts.Players
	if len(names) == 0 {
		names = []string{"Player 1", "Player 2"}
	}
	if err := cmp.Or(
		rules.CheckRange("the number of players", len(names), 2, mostPlayers),
		rules.CheckRange(
			"the points for a challenge",
			max(opts.ChallengePoints, 0),
			0,
			notation.MaxNumber,
		),
	); err != nil {
		return nil, err
	}
	m := &Match{Game: g, Board: g.NewBoard(), challengePoints: opts.ChallengePoints}
	m.Bag = *NewBag(g, opts.Seed)
	if needed := (len(names)-1)*g.Rules.RackSize + 1; m.Bag.Len() < needed {
		return nil, fmt.Errorf("the bag has %d tiles, which is too few for %d players", m.Bag.Len(), len(names))
	}
	for _, name := range names {
		m.players = append(m.players, Player{Name: name, Rack: m.Bag.Refill(lanes.Rack{})})
	}
	return m, nil
}

// Players returns the players as they stand.
func (m *Match) Players() []Player {
	players := slices.Clone(m.players)
	for i := range players {
		players[i].Rack.Tiles = slices.Clone(players[i].Rack.Tiles)
	}
	return players
}

// ToMove returns the number of the player whose turn it is.
func (m *Match) ToMove() int { return m.toMove }

// Idle returns the number of turns since the last move, and of passes in a row.
func (m *Match) Idle() (turns, passes int) { return m.idle, m.passes }

// Turns returns the record so far. The caller must not change the tiles in it.
func (m *Match) Turns() []Turn { return m.last.since(0) }

// Rack returns the rack of the player to move.
func (m *Match) Rack() lanes.Rack { return m.players[m.toMove].Rack }

// Play makes a move from [Board.Parse], [Board.Check] or a list of moves. A word that the dictionary lacks is a
// [*WordError].
func (m *Match) Play(move lanes.Move) error {
	return m.take(func() error { return m.lay(move, false) })
}

// Bluff is like Play, but lets any word stand until it is challenged.
func (m *Match) Bluff(move lanes.Move) error {
	return m.take(func() error { return m.lay(move, true) })
}

// Exchange swaps some tiles of the rack.
func (m *Match) Exchange(tiles lanes.Rack) error {
	return m.take(func() error {
		if !m.CanExchange() {
			return fmt.Errorf(
				"the bag has %d tiles, and an exchange needs %d",
				m.Bag.Len(),
				m.Game.Rules.BagToExchange(),
			)
		}
		return m.swap(tiles)
	})
}

// CanExchange reports whether the bag has tiles enough for an exchange.
func (m *Match) CanExchange() bool { return m.Bag.Len() >= m.Game.Rules.BagToExchange() }

// Pass gives up the turn.
func (m *Match) Pass() error {
	return m.take(func() error {
		m.endTurn(Turn{Kind: Passed})
		return nil
	})
}

// Do plays, exchanges or passes, as a turn from a [Bot] says.
func (m *Match) Do(t Turn) error {
	switch t.Kind {
	case Played:
		return m.Play(t.Move)
	case Exchanged:
		return m.Exchange(t.Tiles)
	case Passed:
		return m.Pass()
	case Challenged:
		_, err := m.Challenge()
		return err
	}
	return fmt.Errorf("a player cannot choose a turn of the kind %q", t.Kind)
}

// Challenge lets the player to move doubt the move just made, even one that has ended the match. If it has a
// word that the dictionary lacks, it comes off the board and its player has lost the turn. Then upheld is true.
func (m *Match) Challenge() (upheld bool, err error) {
	if m.challengeable == nil {
		return false, errors.New("only a move that has just been made can be challenged")
	}
	m.history, m.known = append(m.history, m.standing), nil
	played := m.challenged()
	upheld = m.HasPhony()
	switch {
	case upheld:
		withdrawal, penalties := m.withdraw()
		m.endTurn(withdrawal)
		m.recordAll(penalties)
	case m.challengePoints > 0:
		m.recordBeforeCount(Turn{Kind: ChallengeBonus, Player: played.Player, Score: m.challengePoints})
	case m.challengePoints == 0 && !m.IsOver:
		m.endTurn(Turn{Kind: Passed})
	}
	m.challengeable, m.known = nil, nil
	m.finishIfOver()
	return upheld, nil
}

// HasPhony reports whether a challenge would be upheld now. It only reads the match.
func (m *Match) HasPhony() bool { return m.challengeable != nil && m.challenged().isPhony }

// Resign ends the match for everyone, without a final count. It need not be the player's turn.
func (m *Match) Resign(player int) error {
	return m.take(func() error {
		if err := m.checkPlayer(player); err != nil {
			return err
		}
		m.resign(player)
		return nil
	})
}

// Penalize takes points from a player who has run over their time, even after the end.
func (m *Match) Penalize(player, points int) error {
	if err := cmp.Or(
		m.checkPlayer(player),
		rules.CheckRange("the penalty", points, 1, notation.MaxNumber),
	); err != nil {
		return err
	}
	m.history = append(m.history, m.standing)
	m.record(Turn{Kind: TimePenalty, Player: player, Score: -points})
	return nil
}

func (m *Match) checkPlayer(player int) error {
	return rules.CheckRange("the number of the player", player, 0, len(m.players)-1)
}

// Winners returns the players with the most points, but for one who has resigned, or nil before the end.
func (m *Match) Winners() (winners []int) {
	if !m.IsOver {
		return nil
	}
	resigned := -1
	for e := m.last; e != nil; e = e.previous {
		if e.Kind == Resigned {
			resigned = e.Player
		}
	}
	for i, p := range m.players {
		switch {
		case i == resigned:
		case winners == nil || p.Score > m.players[winners[0]].Score:
			winners = []int{i}
		case p.Score == m.players[winners[0]].Score:
			winners = append(winners, i)
		}
	}
	return winners
}

// TakeBack undoes the last move, exchange, pass or challenge, with its draw, and reports whether there was one.
func (m *Match) TakeBack() bool {
	last := len(m.history) - 1
	if last < 0 {
		return false
	}
	m.restore(m.history[last])
	m.history = m.history[:last]
	if m.wentOut() >= 0 { // a record has no count before it withdraws such a move
		m.finishIfOver()
	}
	return true
}

func (m *Match) restore(s standing) {
	m.goTo(s.last)
	m.standing = s
}

// take runs a player's turn, which changes nothing if it fails.
func (m *Match) take(turn func() error) error {
	if m.IsOver {
		return ErrOver
	}
	before := m.standing
	m.known = nil
	if err := turn(); err != nil {
		m.known = before.known
		return err
	}
	m.history = append(m.history, before)
	m.finishIfOver()
	return nil
}
