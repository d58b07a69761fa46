package moves

import (
	"sync"
	"sync/atomic"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// A Finder finds the moves of one game. Any number of goroutines can share it.
type Finder struct {
	game       *lanes.Game
	generators sync.Pool    // of *generator
	seekers    sync.Pool    // of *Seeker
	isModest   bool         // no score can be large enough to overflow the bounds of top.go
	searches   atomic.Int64 // for a best move, so far
	anagrams   func() *anagramIndex
}

// NewFinder returns the finder of a game.
func NewFinder(g *lanes.Game) *Finder {
	longest := max(len(g.Rules.Board), len(g.Rules.Board[0]))
	return &Finder{
		game: g, isModest: g.Rules.MostPoints() < mostBound/Unit,
		anagrams: sync.OnceValue(func() *anagramIndex { return newAnagramIndex(g.Words, longest) }),
	}
}

// UseIndex makes every search for a best move use the index of anagrams, where that suits.
func (f *Finder) UseIndex() { f.searches.Store(searchesPerIndex) }

// Each yields every legal move of a rack or, if distinct, only the best use of the blanks in each word.
// The move is reused.
func (f *Finder) Each(b *lanes.Board, rack lanes.Rack, distinct bool, yield func(*lanes.Move) bool) {
	f.generate(b, rack, search{distinct: distinct}, yield)
}

// isIndexDue counts a search, until there have been enough.
func (f *Finder) isIndexDue() bool {
	return f.searches.Load() >= searchesPerIndex || f.searches.Add(1) > searchesPerIndex
}

// searchesPerIndex take about as long without the index as it takes to build.
const searchesPerIndex = 200
