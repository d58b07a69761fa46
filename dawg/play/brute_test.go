package play_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

type spot struct{ row, col int }

// A referee knows the rules on plain letters, with a blank in lower case, and nothing of the package's methods.
type referee struct {
	rules play.Rules
	words []string
	board map[spot]byte
}

// word returns the word through a square with the added tiles, its first square, and its score.
func (r referee) word(added map[spot]byte, at, step spot) (word string, first spot, score int) {
	letter := func(s spot) byte { return r.board[s] + added[s] }
	for letter(spot{at.row - step.row, at.col - step.col}) != 0 {
		at = spot{at.row - step.row, at.col - step.col}
	}
	factor := 1
	for s := at; letter(s) != 0; s = (spot{s.row + step.row, s.col + step.col}) {
		value := 0
		if letter(s) < 'a' {
			value = r.rules.Tiles[letter(s)-'A'].Value
		}
		if p := r.rules.Board[s.row][s.col]; added[s] != 0 {
			value, factor = value*max(p.Letter, 1), factor*max(p.Word, 1)
		}
		word, score = word+string(letter(s)), score+value
	}
	return word, at, score * factor
}

// judge returns the notation and the score of tiles in a line without gaps, or "".
func (r referee) judge(added map[spot]byte, step spot) string {
	centre := spot{len(r.rules.Board) / 2, len(r.rules.Board[0]) / 2}
	var main string
	var first spot
	score, touches := 0, len(r.board) == 0 && added[centre] != 0
	for at := range added {
		cross, _, points := r.word(added, at, spot{step.col, step.row})
		if len(cross) > 1 {
			if !slices.Contains(r.words, strings.ToUpper(cross)) || len(added) == 1 && step.row == 1 {
				return ""
			}
			score, touches = score+points, true
		}
		if main == "" {
			main, first, points = r.word(added, at, step)
			score += points
		}
	}
	if len(main) < 2 || !slices.Contains(r.words, strings.ToUpper(main)) || !touches && len(main) == len(added) {
		return ""
	}
	if len(added) == r.rules.RackSize {
		score += r.rules.Bonus
	}
	if step.row == 1 {
		return fmt.Sprintf("%c%d %s %d", 'A'+first.col, first.row+1, main, score)
	}
	return fmt.Sprintf("%d%c %s %d", first.row+1, 'A'+first.col, main, score)
}

// moves tries every order of every part of the rack, from every square.
func (r referee) moves(rack string) []string {
	found, added := map[string]bool{}, map[spot]byte{}
	var lay func(at, step spot, rack string)
	lay = func(at, step spot, rack string) {
		if at.row >= len(r.rules.Board) || at.col >= len(r.rules.Board[0]) {
			return
		}
		next := spot{at.row + step.row, at.col + step.col}
		if r.board[at] != 0 {
			lay(next, step, rack)
			return
		}
		for _, letter := range []byte("ABCabc") {
			tile := string(letter)
			if letter >= 'a' {
				tile = "?"
			}
			if strings.Contains(rack, tile) {
				added[at] = letter
				found[r.judge(added, step)] = true
				lay(next, step, strings.Replace(rack, tile, "", 1))
				delete(added, at)
			}
		}
	}
	for row := range r.rules.Board {
		for col := range r.rules.Board[0] {
			lay(spot{row, col}, spot{0, 1}, rack)
			lay(spot{row, col}, spot{1, 0}, rack)
		}
	}
	delete(found, "")
	return slices.Sorted(maps.Keys(found))
}

func randomReferee(random *rand.Rand) referee {
	r := referee{board: map[spot]byte{}, words: filltest.Words(random, 3, 14, 1, 2, 3, 4, 5)}
	r.rules = play.Rules{Blanks: 4, RackSize: 2 + random.IntN(3), Bonus: random.IntN(30)}
	for _, letter := range "ABC" {
		r.rules.Tiles = append(r.rules.Tiles, play.TileKind{Letters: string(letter), Count: 5, Value: random.IntN(6)})
	}
	cols := 1 + random.IntN(9)
	for range 1 + random.IntN(9) {
		row := make([]play.Premium, cols)
		for i := range row {
			row[i] = play.Premium{Letter: random.IntN(4), Word: random.IntN(3)}
		}
		r.rules.Board = append(r.rules.Board, row)
	}
	return r
}

func describe(moves []play.Move) (lines []string) {
	for _, m := range moves {
		lines = append(lines, fmt.Sprint(m, m.Score))
	}
	return slices.Sorted(slices.Values(lines))
}

func TestGamesAgainstBruteForce(t *testing.T) {
	total := 0
	for seed := range uint64(testenv.Seeds(150)) {
		random := rand.New(rand.NewPCG(seed, 0))
		r := randomReferee(random)
		game := must(play.New(must(dawg.New(r.words...)), r.rules))
		if seed%3 > 0 {
			play.UseIndex(game)
		}
		board, bag := game.NewBoard(), game.NewBag(seed+1)
		for rack := bag.Refill(play.Rack{}); ; rack = bag.Refill(rack) {
			moves := slices.Collect(board.Moves(rack))
			if got, want := describe(moves), r.moves(game.FormatRack(rack)); !slices.Equal(got, want) {
				t.Fatalf("seed %d, rack %s\n%v\ngot  %v\nwant %v", seed, game.FormatRack(rack), board, got, want)
			}
			if len(moves) == 0 {
				break
			}
			total += len(moves)
			checkRankings(t, board, rack, moves)
			checkEachMove(t, board, moves)
			m := moves[random.IntN(len(moves))]
			for p := range m.Placements() {
				r.board[spot{p.Row, p.Col}] = 'A' + byte(p.Tile)
				if p.Blank {
					r.board[spot{p.Row, p.Col}] += 'a' - 'A'
				}
			}
			rack = must(rack.After(m))
			must(0, board.Place(m))
		}
	}
	if total < 1000 {
		t.Fatalf("the games had only %d moves", total)
	}
}

func checkRankings(t *testing.T, board *play.Board, rack play.Rack, moves []play.Move) {
	t.Helper()
	ranked := slices.SortedStableFunc(slices.Values(moves), func(a, b play.Move) int { return b.Score - a.Score })
	for _, n := range []int{1, 2, 5, 1000} {
		if got := board.Best(rack, n); !slices.Equal(got, ranked[:min(n, len(ranked))]) {
			t.Fatalf("the best %d are %v, not %v", n, ranked, got)
		}
	}
	want, got := map[string]int{}, map[string]int{}
	for _, m := range slices.Backward(ranked) {
		want[strings.ToUpper(m.String())] = m.Score
	}
	for m := range board.DistinctMoves(rack) {
		got[strings.ToUpper(m.String())] += m.Score
		if !slices.Contains(moves, m) {
			t.Fatalf("%v is no move", m)
		}
	}
	if !maps.Equal(got, want) {
		t.Fatalf("the distinct moves are %v, not %v", want, got)
	}
}

// checkEachMove has every move read back and checked, and then placed and taken back.
func checkEachMove(t *testing.T, board *play.Board, moves []play.Move) {
	t.Helper()
	for _, m := range moves[:min(len(moves), 20)] {
		if again, err := board.Parse(m.String()); again != m || err != nil {
			t.Fatalf("%v %d reads back as %v %d: %v", m, m.Score, again, again.Score, err)
		}
		before := board.Clone()
		must(0, board.Place(m))
		if !play.SameState(board, play.Rebuilt(board)) {
			t.Fatalf("after %v, the board differs from a fresh one", m)
		}
		if !board.TakeBack() || !play.SameState(board, before) {
			t.Fatalf("taking back %v does not restore the board", m)
		}
	}
}

// Check must accept exactly what Moves yields.
func TestCheckRefusesAllElse(t *testing.T) {
	for seed := range uint64(testenv.Seeds(60)) {
		random := rand.New(rand.NewPCG(seed, 1))
		r := randomReferee(random)
		game := must(play.New(must(dawg.New(r.words...)), r.rules))
		board := game.NewBoard()
		for range 300 {
			var tiles []play.Placement
			row, col := random.IntN(len(r.rules.Board)), random.IntN(len(r.rules.Board[0]))
			for range 1 + random.IntN(2) {
				tiles = append(tiles, play.Placement{Row: row + random.IntN(2), Col: col + random.IntN(3), Tile: must(game.ParseRack("ABC")).Tiles[random.IntN(3)]})
			}
			legal := slices.ContainsFunc(slices.Collect(board.Moves(must(game.ParseRack("AABBCC")))), func(m play.Move) bool {
				placed := slices.Collect(m.Placements())
				return slices.Equal(placed, tiles) || len(tiles) == 2 && slices.Equal(placed, []play.Placement{tiles[1], tiles[0]})
			})
			m, err := board.Check(tiles...)
			if legal != (err == nil) {
				t.Fatalf("seed %d: %v on\n%v\nis legal: %t, but Check says %v", seed, tiles, board, legal, err)
			}
			if legal {
				must(0, board.Place(m))
			}
		}
	}
}
