package branch

import (
	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A wordPlacer makes a search write the required and preferred words first. Each
// run draws new places for them, and gives up on more of the preferred ones.
type wordPlacer struct {
	board *board.Board
	words []rules.WantedWord

	offsets []int // for each word, where among its slots the look for a place starts, or -1 to leave it out
	drawnAt int64 // the run that they were drawn for

	cell int // the latest choice, or -1
	tile alphabet.Tile
}

// choose sets the cell and tile that bring a word closer to its place, and reports whether there are any.
func (p *wordPlacer) choose(s *csp.State, fills int64) bool {
	if run := s.Stats().Restarts; p.offsets == nil || run != p.drawnAt {
		p.drawnAt = run
		p.draw(s, run-fills)
	}
	p.cell = -1
	for i := 0; p.cell < 0 && i < len(p.words); i++ {
		if p.offsets[i] >= 0 {
			p.approach(p.words[i], p.offsets[i])
		}
	}
	return p.cell >= 0
}

func (p *wordPlacer) draw(s *csp.State, failedRuns int64) {
	const persistence = 0.8 // the chance that a preferred word outlasts a failed run
	p.offsets = p.offsets[:0]
	for _, w := range p.words {
		offset := s.Rand().IntN(max(1, len(w.Slots)))
		for i := int64(0); i < failedRuns && !w.Required && offset >= 0; i++ {
			if s.Rand().Float64() > persistence {
				offset = -1
			}
		}
		p.offsets = append(p.offsets, offset)
	}
}

// approach chooses an open cell of the slot that is closest to holding a word. It chooses none if one holds it.
func (p *wordPlacer) approach(w rules.WantedWord, offset int) {
	fewest := len(w.Tiles) + 1
	for n := range w.Slots {
		cells := p.board.Graph.Slots[w.Slots[(n+offset)%len(w.Slots)]].Cells
		if !rules.Spells(cells, w.Tiles, p.board.Tiles) {
			continue
		}
		open, last := 0, -1
		for position, c := range cells {
			if p.board.Undecided(int32(c)) {
				open++
				last = position
			}
		}
		if open >= fewest {
			continue
		}
		fewest, p.cell = open, -1
		if open > 0 {
			p.cell, p.tile = cells[last], w.Tiles[last]
		}
	}
}
