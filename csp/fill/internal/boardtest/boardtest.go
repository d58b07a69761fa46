// Package boardtest makes graphs for the tests of the filler's layers.
package boardtest

import (
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// Graph returns the graph of a grid without wild cells, in which every slot has all the words.
// It panics on bad input.
func Graph(pattern string, words ...string) *board.Graph {
	list := must(wordlist.Of(words...))
	l, index := must(layout.New(must(grid.Parse(pattern)), list.Alphabet())), lexicon.NewIndex(list)
	return board.NewGraph(l, index.Commonness, false, func(slot int) (*lexicon.Lexicon, *lexicon.Table) {
		lex := index.Lexicon(len(l.Slots[slot].Cells))
		return lex, &lex.All
	})
}

func must[T *wordlist.List | *layout.Layout | *grid.Grid](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
