package fill_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

func sharesRun(words []string, n int, except string) bool {
	for i, word := range words {
		for at := 0; at+n <= len(word); at++ {
			run := word[at : at+n]
			if !strings.Contains(except, run) && slices.ContainsFunc(words[:i], func(other string) bool { return strings.Contains(other, run) }) {
				return true
			}
		}
	}
	return false
}

func TestRulesAgainstBruteForce(t *testing.T) {
	for seed := range uint64(testenv.Seeds(200)) {
		r := rand.New(rand.NewPCG(seed, 0))
		c := filltest.Case{Grid: must(grid.Parse("....\n.#..\n...#")), Words: filltest.Words(r, 3, 40, 2, 3, 4), Repeats: seed%4 == 0}
		word, least := c.Words[r.IntN(len(c.Words))], r.IntN(50)
		opts := []fill.Options{
			{Banned: []string{word}}, {Required: []string{word}}, {Preferred: []string{word}},
			{SharedRun: 3, SharedExcept: []string{"abca"}}, {MinScore: func(s grid.Slot) int { return least * (len(s.Cells) - 2) }},
		}[seed%5]
		opts.AllowRepeats = c.Repeats
		want := slices.DeleteFunc(c.Brute(), func(key string) bool {
			words := strings.Fields(key)
			poor := slices.ContainsFunc(words, func(w string) bool { return scoreOf(w) < least*(len(w)-2) })
			return []bool{slices.Contains(words, word), !slices.Contains(words, word), false, sharesRun(words, 3, "ABCA"), poor}[seed%5]
		})
		f := scoredFiller(c.Words)
		err := c.Agrees(grids(f.All(t.Context(), c.Grid, opts)), want)
		if len(want) < 300 {
			err = errors.Join(err, c.Agrees(grids(f.Varied(t.Context(), c.Grid, opts)), want))
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}
