package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
	"github.com/sator-go/sator/internal/filltest"
)

const side = 5

// legal lays a word on a board of side x side letters, and checks the rules one by one.
func legal(board, rack string, words []string, word string, row, col, dr, dc int) bool {
	at := func(r, c int) byte {
		if r < 0 || c < 0 || r >= side || c >= side {
			return '.'
		}
		return board[r*side+c]
	}
	n := len(word)
	if n < 2 || row+dr*(n-1) >= side || col+dc*(n-1) >= side || at(row-dr, col-dc) != '.' || at(row+dr*n, col+dc*n) != '.' {
		return false
	}
	tiles, connected := len(rack), false
	for i := range n {
		r, c, cross := row+dr*i, col+dc*i, word[i:i+1]
		if at(r, c) != '.' {
			if connected = true; at(r, c) != word[i] {
				return false
			}
			continue
		}
		k := strings.Index(rack, cross)
		if k < 0 {
			if k = strings.Index(rack, "?"); k < 0 {
				return false
			}
		}
		rack = rack[:k] + rack[k+1:]
		for k := 1; at(r-dc*k, c-dr*k) != '.'; k++ {
			cross = string(at(r-dc*k, c-dr*k)) + cross
		}
		for k := 1; at(r+dc*k, c+dr*k) != '.'; k++ {
			cross += string(at(r+dc*k, c+dr*k))
		}
		if len(cross) > 1 && !slices.Contains(words, cross) {
			return false
		}
		connected = connected || len(cross) > 1 || strings.Trim(board, ".") == "" && r == side/2 && c == side/2
	}
	return connected && len(rack) < tiles
}

func TestAgainstBruteForce(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		words, rack := filltest.Words(r, 3, 10, 1, 2, 3, 4), []string{"AB", "ABC?", "CC?", "?"}[seed%4]
		cells := []byte(strings.Repeat(".", side*side))
		for range r.IntN(7) {
			cells[r.IntN(len(cells))] = 'A' + byte(r.IntN(3))
		}
		var want []string
		var text string
		for i := range cells {
			if text += string(cells[i]); i%side == side-1 {
				text += "\n"
			}
			for _, word := range words {
				for down, name := range []string{"across", "down"} {
					if legal(string(cells), rack, words, word, i/side, i%side, down, 1-down) {
						want = append(want, fmt.Sprintln(i/side+1, i%side+1, name, word))
					}
				}
			}
		}
		out := clitest.Run(t, list, text, "-words", clitest.File(t, "words", strings.Join(words, "\n")), "-", rack)
		if slices.Sort(want); !slices.Equal(slices.Sorted(strings.Lines(out.Out)), want) {
			t.Fatalf("seed %d: got %v, want %v", seed, out, want)
		}
	}
}

func TestScores(t *testing.T) {
	words := clitest.File(t, "words", "CHA\nCHAA\nAA\nCH")
	rules := clitest.File(t, "rules", "rack 2\nbonus 20\ntile A 1 1\ntile CH 1 5\nrow . . 3L 2W\nrow . . . .")
	run := func(board string, args ...string) clitest.Outcome {
		return clitest.Run(t, list, board, append([]string{"-words", words, "-"}, args...)...)
	}
	Convey("A rules file gives the alphabet and the scores, and a blank goes where it costs least", t, func() {
		So(run("(ch)a..\n....", "A?", "-rules", rules, "-scores", "-n", "1").Out, ShouldEqual, "1 3 down AA 32\n")
		So(run("(?CH)A..\n....", "A", "-rules", rules, "-scores").Out, ShouldStartWith, "1 1 across CHAA 4\n")
		So(run("(CH)A..\n....", "A", "-rules", rules, "-n", "1").Out, ShouldEqual, "1 1 across CHAA\n")
	})
	Convey("The classic rules score only their own board", t, func() {
		So(run(strings.Repeat("...............\n", 15), "HC", "-scores", "-n", "1").Out, ShouldEqual, "8 7 across CH 14\n")
		So(run("CH.\n...", "A", "-scores").Err, ShouldContainSubstring, "give its premiums with -rules")
	})
}
