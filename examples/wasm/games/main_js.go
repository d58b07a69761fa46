// Games is the word games of Sator for JavaScript. It is a program of its own, so that a page which wants only them
// loads no filler. It serves games.js.
package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/bridge"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/text"
)

// A table holds the game, and the matches that JavaScript has handles to.
type table struct {
	words   *dawg.DAWG
	rules   play.Rules
	game    *play.Game
	matches map[int]*play.Match
}

// A request is the JSON of a call from games.js.
type request struct {
	Operation      string
	Handle         int
	Text           string // rules, a word, a pattern, a rack or a move
	Tiles          []tile // a move
	Played         []string
	Laid           []tile
	Limit, Level   int
	Match          play.MatchOptions
	AllowSlips     bool
	Player, Points int
	bridge.ListRequest
}

func main() {
	t := &table{matches: map[int]*play.Match{}}
	bridge.Serve(t.run, func(error) string { return "bad input" })
}

func (t *table) run(ctx context.Context, c bridge.Call) error {
	var q request
	if err := text.DecodeJSON(c.JSON, &q); err != nil {
		return err
	}
	switch q.Operation {
	case "set up":
		return t.setUp(c, q)
	case "has":
		return bridge.Send(c, t.words.Has(q.Text))
	case "match", "anagrams", "subanagrams":
		return t.find(ctx, c, q)
	case "check", "best":
		return t.analyse(c, q)
	case "game", "restore":
		return t.newMatch(c, q)
	case "close":
		delete(t.matches, q.Handle)
		return nil
	}
	return t.inMatch(c, q)
}

func (t *table) setUp(c bridge.Call, q request) (err error) {
	language := strings.ToLower(cmp.Or(q.Text, "english"))
	if strings.ContainsAny(q.Text, " \n") {
		t.rules, err = play.ReadRules(strings.NewReader(q.Text))
	} else {
		t.rules, err = play.Named(language)
	}
	if err != nil {
		return err
	}
	list, err := t.readWords(c, q)
	if err != nil {
		return err
	}
	if t.words, err = dawg.FromList(list); err != nil {
		return err
	}
	t.game, err = play.New(t.words, t.rules)
	return err
}

func (t *table) readWords(c bridge.Call, q request) (*wordlist.List, error) {
	abc, err := t.rules.Alphabet()
	if err != nil {
		return nil, err
	}
	if c.File != nil {
		return q.ReadList(c, abc)
	}
	if !abc.Equal(game.List().Alphabet()) {
		return nil, errors.New("the built-in words are English, so these tiles need words of their own")
	}
	return q.Offer(c, game.List(), nil)
}

func (t *table) find(ctx context.Context, c bridge.Call, q request) error {
	words, err := t.wordsFor(q)
	if err != nil {
		return err
	}
	found := []string{}
	for word := range words {
		if err := outcome.Poll(ctx); err != nil {
			return err
		}
		if found = append(found, word); len(found) == q.Limit {
			break
		}
	}
	return bridge.Send(c, found)
}

func (t *table) wordsFor(q request) (iter.Seq[string], error) {
	if q.Operation == "match" {
		return t.words.Match(q.Text)
	}
	rack, err := t.game.ParseRack(q.Text)
	search := t.words.SubAnagramTiles
	if q.Operation == "anagrams" {
		search = t.words.AnagramTiles
	}
	return func(yield func(string) bool) {
		for word := range search(rack.Tiles, rack.Blanks) {
			if !yield(t.words.Alphabet().Decode(word)) {
				return
			}
		}
	}, err
}

// analyse checks a move, or finds the best, in a position outside any match.
func (t *table) analyse(c bridge.Call, q request) error {
	const usualMoves = 10
	board, err := t.boardOf(q)
	if err != nil {
		return err
	}
	if q.Operation == "check" {
		m, err := t.moveOf(board, q)
		if err != nil {
			return err
		}
		return bridge.Send(c, t.viewMove(m))
	}
	rack, err := t.game.ParseRack(q.Text)
	if err != nil {
		return err
	}
	moves := []*moveView{}
	for _, m := range board.Best(rack, cmp.Or(q.Limit, usualMoves)) {
		moves = append(moves, t.viewMove(m))
	}
	return bridge.Send(c, moves)
}

func (t *table) boardOf(q request) (*play.Board, error) {
	board := t.game.NewBoard()
	for _, move := range q.Played {
		m, err := board.Parse(move)
		if err == nil || isPhony(err) { // the players have let it stand
			err = board.Place(m)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", text.Excerpt(move), err)
		}
	}
	laid, err := t.placements(q.Laid)
	if err == nil && len(laid) > 0 {
		err = board.Put(laid...)
	}
	return board, err
}

func isPhony(err error) bool {
	_, is := errors.AsType[*play.WordError](err)
	return is
}

func (t *table) moveOf(board *play.Board, q request) (play.Move, error) {
	if q.Tiles == nil {
		return board.Parse(q.Text)
	}
	placed, err := t.placements(q.Tiles)
	if err != nil {
		return play.Move{}, err
	}
	return board.Check(placed...)
}

func (t *table) newMatch(c bridge.Call, q request) error {
	var m *play.Match
	var err error
	slips := []string{}
	switch opts := (play.RecordOptions{Seed: q.Match.Seed, ChallengePoints: q.Match.ChallengePoints}); {
	case q.Operation == "restore":
		m, err = t.game.ReadMatch(bytes.NewReader(c.File))
	case c.File != nil:
		if q.AllowSlips {
			opts.OnSlip = func(slip error) { slips = append(slips, slip.Error()) }
		}
		m, err = t.game.ReadGCGWith(bytes.NewReader(c.File), opts)
	default:
		m, err = t.game.NewMatch(q.Match)
	}
	if err != nil {
		return err
	}
	t.matches[c.ID] = m
	return bridge.Send(c, slips)
}

func (t *table) inMatch(c bridge.Call, q request) error {
	m := t.matches[q.Handle]
	if m == nil {
		return errors.New("the game is closed")
	}
	if q.Operation == "record" {
		var record strings.Builder
		return cmp.Or(m.WriteGCG(&record), bridge.Send(c, record.String()))
	}
	if q.Operation == "store" {
		stored, err := m.MarshalJSON()
		return cmp.Or(err, bridge.Send(c, string(stored)))
	}
	if err := t.act(m, q); err != nil {
		return err
	}
	return bridge.Send(c, t.viewMatch(m))
}

func (t *table) act(m *play.Match, q request) error {
	switch q.Operation {
	case "play", "bluff":
		move, err := t.moveOf(m.Board(), q)
		if q.Operation == "bluff" && isPhony(err) {
			return m.Bluff(move)
		} else if err != nil {
			return err
		}
		return m.Play(move)
	case "exchange":
		tiles, err := t.game.ParseRack(q.Text)
		if err != nil {
			return err
		}
		return m.Exchange(tiles)
	case "pass":
		return m.Pass()
	case "resign":
		return m.Resign(q.Player)
	case "penalize":
		return m.Penalize(q.Player, q.Points)
	case "challenge":
		_, err := m.Challenge()
		return err
	case "bot":
		if q.Level < 0 || q.Level > play.MaxLevel {
			return fmt.Errorf("the level must be 1 to %d", play.MaxLevel)
		}
		return takeTurn(m, play.Bot{Level: q.Level})
	case "take back":
		if !m.TakeBack() {
			return errors.New("there is no turn to take back")
		}
	}
	return nil
}

// takeTurn goes on after a challenge, which leaves it the bot's turn.
func takeTurn(m *play.Match, bot play.Bot) error {
	turn := bot.Choose(m)
	if err := m.Do(turn); err != nil || turn.Kind != play.Challenged || m.Over() {
		return err
	}
	return m.Do(bot.Choose(m))
}
