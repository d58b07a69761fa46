package main

import (
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func solved(words *dawg.DAWG, rows ...string) *board {
	b := &board{words: words, seen: make([]bool, words.Len())}
	return must(b, b.solve(rows))
}

func randomBoard(r *rand.Rand, letters, side int) (rows []string) {
	for range side {
		row := make([]byte, side)
		for i := range row {
			row[i] = 'A' + byte(r.IntN(letters))
		}
		rows = append(rows, string(row))
	}
	return rows
}

func traces(rows []string, word string, row, col int, used map[[2]int]bool) bool {
	cell := [2]int{row, col}
	if min(row, col) < 0 || max(row, col) >= len(rows) || used[cell] || rows[row][col] != word[0] {
		return false
	}
	used[cell] = true
	defer delete(used, cell)
	for step := range 9 {
		if len(word) == 1 || traces(rows, word[1:], row+step/3-1, col+step%3-1, used) {
			return true
		}
	}
	return false
}

func TestAgainstBruteForce(t *testing.T) {
	for seed := range uint64(50) {
		r := rand.New(rand.NewPCG(seed, 0))
		words, side := must(dawg.New(filltest.Words(r, 6, 40, 2, 3, 5, 9)...)), 1+r.IntN(7)
		rows := randomBoard(r, 6, side)
		found := solved(words, rows...).found
		for number := range words.Len() {
			word, want := words.Word(number), false
			for cell := range side * side {
				want = want || len(word) >= 3 && traces(rows, word, cell/side, cell%side, map[[2]int]bool{})
			}
			if got := slices.Contains(found, number); got != want {
				t.Fatalf("%v: %s found %t", rows, word, got)
			}
		}
	}
}

func TestFaces(t *testing.T) {
	Convey("Q is QU, and a bad board names its cell", t, func() {
		words := must(dawg.New("QUIET", "QAT"))
		b := solved(words, "qia", "et")
		So(b.score, ShouldEqual, 2)
		err := b.solve([]string{"AB", "C?"})
		So(err.Error(), ShouldStartWith, "row 2")
	})
}

func enable(t testing.TB) *dawg.DAWG {
	list, _, err := wordlist.Read(must(os.Open(testenv.Corpus(t, "bench/words/enable2k.txt.gz"))), wordlist.Options{})
	return must(dawg.FromList(must(list, err)))
}

func TestTheBestBoard(t *testing.T) {
	if score := solved(enable(t), "PERS", "LATG", "SINE", "TERS").score; score != 3625 {
		t.Fatal(score)
	}
}

func BenchmarkRandomBoards(b *testing.B) {
	for name, words := range map[string]func(testing.TB) *dawg.DAWG{
		"enable2k": enable, "game": func(testing.TB) *dawg.DAWG { return must(dawg.FromList(game.List())) },
	} {
		b.Run(name, func(b *testing.B) {
			board, r := solved(words(b), "A"), rand.New(rand.NewPCG(1, 0))
			for b.Loop() {
				if err := board.solve(randomBoard(r, 26, 4)); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "boards/s")
		})
	}
}
