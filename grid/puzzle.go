package grid

import (
	"maps"
	"slices"
)

// A Puzzle is a grid with its clues and credits. All its text is plain text.
// The zero value, given a Grid, is ready to use.
type Puzzle struct {
	Grid                            *Grid
	Title, Author, Copyright, Notes string
	// Extra is the rest of the file that the puzzle was read from. Writing the
	// same format puts it back, and writing another warns of what is lost.
	Extra Extra

	clues map[clueKey]string
}

// An Extra is what a file holds beyond the fields of a [Puzzle].
type Extra interface {
	// Contents names each thing that another format would lose.
	Contents() []string
}

// A Report holds the warnings of reading or writing a puzzle file.
type Report struct {
	Warnings []string
}

// A clue belongs to the place where its slot starts, so renumbering never moves it.
type clueKey struct {
	start     Pos
	direction Direction
	free      int
}

func keyOf(s Slot) clueKey {
	if s.Direction == Free || len(s.Cells) == 0 {
		return clueKey{direction: Free, free: s.Number}
	}
	return clueKey{start: s.Cells[0], direction: s.Direction}
}

// Clue returns the clue of a slot, or "".
func (p *Puzzle) Clue(s Slot) string { return p.clues[keyOf(s)] }

// SetClue gives a slot a clue. It stays with the slot's first cell and direction when the grid changes.
func (p *Puzzle) SetClue(s Slot, clue string) {
	if p.clues == nil {
		p.clues = map[clueKey]string{}
	}
	if p.clues[keyOf(s)] = clue; clue == "" {
		delete(p.clues, keyOf(s))
	}
}

// StrayClues returns, sorted, the clues whose slots the grid no longer has.
func (p *Puzzle) StrayClues() []string {
	stray := maps.Clone(p.clues)
	for _, s := range p.Grid.Slots() {
		delete(stray, keyOf(s))
	}
	return slices.Sorted(maps.Values(stray))
}

// With returns a copy of p with another grid, such as its fill.
func (p *Puzzle) With(g *Grid) *Puzzle {
	other := *p
	other.Grid, other.clues = g, maps.Clone(p.clues)
	return &other
}

// Transpose returns p with its grid transposed, and each clue with its entry.
func (p *Puzzle) Transpose() *Puzzle {
	other := p.With(p.Grid.Transpose())
	other.clues = make(map[clueKey]string, len(p.clues))
	for key, clue := range p.clues {
		if key.direction != Free {
			key.start, key.direction = key.start.transposed(), Across+Down-key.direction
		}
		other.clues[key] = clue
	}
	return other
}
