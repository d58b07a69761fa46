package compose

import (
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/internal/history"
	"github.com/sator-go/sator/dawg/alphabet"
)

// This file keeps the entries of a series fresh.

const (
	rareLetters = "JQXZ"
	rareBonus   = 0.25 // of the range of the scores, for a good word with one of them
	rareGain    = 0.8  // of each, up to enoughRare
	enoughRare  = 3
)

// joinSeries makes the judge avoid earlier entries and, in a large themeless, look for rare letters.
func (j *judge) joinSeries(b *brief) {
	const smallest = 11
	j.past = history.Of(b.abc, b.Avoid)
	j.likesRare = b.isThemeless() && min(b.Rows, b.Cols) >= smallest && j.scale.High > j.scale.Low &&
		b.abc.Equal(alphabet.English())
	if j.likesRare {
		tiles, _ := b.abc.Encode(rareLetters) // they are English
		rare, bonus := alphabet.SetOf(tiles...), int(rareBonus*float64(j.scale.High-j.scale.Low))
		good := j.scale.Median + (j.scale.High-j.scale.Median)/4
		j.filler = j.filler.Favoring(func(word []alphabet.Tile, score int) int {
			if int64(score) >= good && alphabet.SetOf(word...)&rare != 0 {
				return bonus
			}
			return 0
		})
	}
	j.filler = j.filler.Avoiding(b.Avoid...)
}

// seriesCost counts against the entries that have come before, and for a few rare letters.
func (j *judge) seriesCost(result fill.Result) (cost float64) {
	for _, e := range result.Entries {
		if len(j.past) > 0 && !e.Given {
			word, _ := j.filler.List().Alphabet().Encode(e.Word) // it is the list's
			cost += float64(entryCost * j.past.Handicap(word))
		}
	}
	rare := 0
	for _, c := range result.Grid.Cells() {
		if j.likesRare && c.Text != "" && strings.Contains(rareLetters, c.Text) {
			rare++
		}
	}
	return cost - weigh(rareGain, min(rare, enoughRare))
}
