package play

import (
	"bytes"
	"errors"
	"io"

	"github.com/sator-go/sator/dawg/play/internal/match"
)

// ReadGCG replays a record in GCG of up to 1 MiB, and returns the match as it stands. Notes are left out. A record may
// show only part of a rack, and the rest is then drawn at random. Words need not be in the dictionary,
// since players may have let them stand. If a score or a rack does not add up, the error names the line.
func (g *Game) ReadGCG(r io.Reader) (*Match, error) { return g.ReadGCGWith(r, RecordOptions{}) }

// RecordOptions say how a record is read, and how its match goes on.
type RecordOptions struct {
	// Seed and ChallengePoints are as in [MatchOptions].
	Seed            uint64
	ChallengePoints int
	// OnSlip, if set, is told of each score or rack that does not add up, and the reading goes on. The recorded
	// scores are kept, and a move is believed before a rack.
	OnSlip func(error)
}

// ReadGCGWith is like [Game.ReadGCG], with options.
func (g *Game) ReadGCGWith(r io.Reader, opts RecordOptions) (*Match, error) {
	if g.isMissing() {
		return nil, errNoGame
	}
	return g.adopt(match.ReadGCG(g.inner, r, match.RecordOptions(opts)))
}

// WriteGCG writes the record of the match as GCG, in UTF-8. That of an unfinished match ends with the racks or, if
// it has only been read, with what its record showed of them.
func (m *Match) WriteGCG(w io.Writer) error {
	return m.take(func(inner *match.Match) error { return inner.WriteGCG(w) })
}

// MarshalJSON stores all of a match but its game, for [Game.ReadMatch]. That includes
// every rack and the draws to come, so show it to no player.
func (m *Match) MarshalJSON() ([]byte, error) {
	if m.isMissing() {
		return nil, errNoGame
	}
	return m.inner.MarshalJSON()
}

// UnmarshalJSON is [Game.ReadMatch] for a match that has its game already, as one from [Game.NewMatch] does.
func (m *Match) UnmarshalJSON(data []byte) error {
	if m.isMissing() {
		return errors.New("a stored match needs its game: restore it with Game.ReadMatch")
	}
	restored, err := m.game.ReadMatch(bytes.NewReader(data))
	if err == nil {
		*m = *restored
	}
	return err
}

// ReadMatch restores a match from its JSON, of up to 16 MiB. It has the same options, the same draws to come and
// the same turns to take back. A match whose tiles or scores do not fit this game's rules is refused.
func (g *Game) ReadMatch(r io.Reader) (*Match, error) {
	if g.isMissing() {
		return nil, errNoGame
	}
	return g.adopt(match.Read(g.inner, r))
}
