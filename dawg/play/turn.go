package play

import (
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
)

// A TurnKind says what happened in a turn.
type TurnKind uint8

// The kinds of turn. A player chooses among the first three and the last, and the others follow from the rules.
const (
	Passed TurnKind = iota
	Played
	Exchanged
	Withdrawn      // a challenge has taken the player's move off the board
	ChallengeBonus // for a move that stood
	FinalCount     // of the tiles that are left
	TimePenalty    // from [Match.Penalize]
	Resigned
	Challenged // a [Bot] may choose this for [Match.Do]; the record has only what came of it
)

// String returns the name of the kind, such as "final count".
func (k TurnKind) String() string { return match.TurnKind(k).String() }

// A Turn is one line of a match's record.
type Turn struct {
	Kind  TurnKind
	Move  Move // that was played or withdrawn
	Tiles Rack // that were exchanged or counted

	// The match fills these in.
	Player       int
	Rack         Rack // before the turn; from a record, as much as that shows
	Score, Total int
}

func (t *Turn) inner() match.Turn {
	return match.Turn{Kind: match.TurnKind(t.Kind), Move: t.Move.inner(), Tiles: lanes.Rack(t.Tiles)}
}

func publicTurn(t match.Turn) Turn {
	return Turn{TurnKind(t.Kind), publicMove(&t.Move), Rack(t.Tiles), t.Player, Rack(t.Rack), t.Score, t.Total}
}
