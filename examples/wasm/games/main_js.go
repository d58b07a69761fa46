// Games is the word games of Sator for JavaScript. It is a program of its own, so that a page which wants only them
// loads no filler. It serves games.js.
package main

import (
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
	// vocabularies are by the least score of their words.
	vocabularies map[int]*play.Vocabulary
}

// A request is the JSON of a call from games.js.
type request struct {
	Operation                 string
	Handle                    int
	Text                      string // rules, a word, a pattern, a rack, a move or a position
	Tiles                     []tile // a move
	Played                    []string
	Laid                      []tile
	Limit                     int
	Level, Effort, Vocabulary int
	Analysis                  struct {
		Work int64
		Seed uint64
	}
	Match      play.MatchOptions
	AllowSlips bool
	Player     *int
	Points     int
	bridge.ListRequest
}

func main() {
	t := &table{matches: map[int]*play.Match{}, vocabularies: map[int]*play.Vocabulary{}}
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
		return t.onBoard(c, q)
	case "analyze":
		return t.analyze(ctx, c, q)
	case "game", "restore":
		return t.newMatch(c, q)
	case "close":
		delete(t.matches, q.Handle)
		return nil
	}
	return t.inMatch(ctx, c, q)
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
	if t.words, err = t.readWords(c, q); err != nil {
		return err
	}
	t.game, err = play.New(t.words, t.rules)
	return err
}

func (t *table) readWords(c bridge.Call, q request) (*dawg.DAWG, error) {
	abc, err := t.rules.Alphabet()
	if err != nil {
		return nil, err
	}
	var list *wordlist.List
	switch {
	case c.File != nil:
		list, err = q.ReadList(c, abc)
	case !abc.Equal(game.DAWG().Alphabet()):
		err = errors.New("the built-in words are English, so these tiles need words of their own")
	case q.MinScore != nil:
		list, err = q.Offer(c, game.List(), nil)
	default:
		return game.DAWG(), bridge.Send(c, bridge.ListReply{Size: game.DAWG().Len()})
	}
	if err != nil {
		return nil, err
	}
	return dawg.FromList(list)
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

// onBoard checks a move, or finds the best, in a position outside any match.
func (t *table) onBoard(c bridge.Call, q request) error {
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
