package drafting

import (
	"cmp"

	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/csp/fill/internal/wordforms"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// An EntryReview is what an editor would mark on an entry. It converts to package fill's.
type EntryReview struct {
	Slot                 grid.Slot
	Word, Phrase         string
	Score                int
	Usable, Weak, Broken bool
	Related              []grid.Slot
}

// Review looks at each entry that the ink and the pencil fill.
func (q Query) Review() (reviews []EntryReview) {
	abc, list := q.alphabet(), q.Words.List
	g, uses := q.pencilled(abc), map[string]int{}
	for _, slot := range g.Slots() {
		tiles := entryIn(g, slot, abc)
		if tiles == nil {
			continue
		}
		r := EntryReview{Slot: slot, Word: abc.Decode(tiles)}
		r.Phrase = r.Word
		if i, listed := list.IndexTiles(tiles); listed {
			r.Phrase = list.Phrase(i)
		}
		r.Score, r.Usable = q.scoreIn(slot, tiles)
		r.Weak = r.Usable && int64(r.Score) < q.Words.Scale.Median
		reviews = append(reviews, r)
		uses[r.Word]++
	}
	for i, r := range reviews {
		isRepeat := uses[r.Word] > 1 && !q.Options.AllowRepeats
		reviews[i].Broken = (!r.Usable || isRepeat) && entryIn(q.ink, r.Slot, abc) == nil
	}
	q.findRelated(reviews)
	return reviews
}

func (q Query) scoreIn(slot grid.Slot, word []alphabet.Tile) (score int, usable bool) {
	words := q.Words
	if q.Options.Words != nil {
		words = cmp.Or(q.Options.Words(slot), words)
	}
	return problem.ScoreUnder(words, &q.Options, word)
}

// findRelated leaves out the letters that an edit has jumbled, in which it would find all sorts of words.
func (q Query) findRelated(reviews []EntryReview) {
	var sound []*EntryReview
	var phrases []string
	for i := range reviews {
		if r := &reviews[i]; r.Usable || !r.Broken {
			sound, phrases = append(sound, r), append(phrases, r.Phrase)
		}
	}
	for _, pair := range wordforms.Pairs(q.Words.List, phrases) {
		a, b := sound[pair[0]], sound[pair[1]]
		a.Related, b.Related = append(a.Related, b.Slot), append(b.Related, a.Slot)
	}
}
