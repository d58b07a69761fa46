package moves

import "github.com/sator-go/sator/dawg/play/internal/lanes"

// A Seeker finds best moves for one goroutine, and can reuse a search on a board that has changed a little.
type Seeker struct {
	finder    *Finder
	search    topSearch
	rack      lanes.Rack
	leave     LeaveValue
	isIndexed bool
	first     leader // on the board that Top was given
}

// NewSeeker returns a seeker of the finder's game.
func (f *Finder) NewSeeker() *Seeker { return &Seeker{finder: f} }

// Top is [Finder.Top].
func (s *Seeker) Top(b *lanes.Board, rack lanes.Rack, leave LeaveValue) (best lanes.Move, value int, found bool) {
	s.rack, s.leave = rack, leave
	if s.isIndexed = s.finder.suitsIndex(rack) && s.finder.isIndexDue(); !s.isIndexed {
		return s.finder.topByWalk(b, rack, leave)
	}
	s.search.index = s.finder.anagrams()
	s.search.split(b.Game, rack, leave)
	s.first = s.search.run(b, nil, noLeader)
	return s.first.best, s.first.value, s.first.best.Length > 0
}

// TopAgain repeats the last call of Top on a board with more tiles, which have changed some squares.
// While they leave the best move alone, only a move on one of them can beat it.
func (s *Seeker) TopAgain(b *lanes.Board, changed lanes.SquareSet) (best lanes.Move, value int, found bool) {
	if !s.isIndexed {
		return s.finder.topByWalk(b, s.rack, s.leave)
	}
	known := s.first
	for at := known.start - 1; known.best.Length > 0 && at <= known.start+known.best.Length; at++ {
		isInside := at >= known.start && at < known.start+known.best.Length
		if changed.Has(at) && (isInside || b.Squares[at].Covered()) {
			known, changed = noLeader, nil
		}
	}
	known = s.search.run(b, changed, known)
	return known.best, known.value, known.best.Length > 0
}
