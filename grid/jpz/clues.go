package jpz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/printed"
	"github.com/sator-go/sator/internal/text"
)

// A slotKey names a slot in a way that renumbering does not change.
type slotKey struct {
	start     grid.Pos
	direction grid.Direction
	free      int
}

func keyOf(s grid.Slot) slotKey {
	if s.Direction == grid.Free {
		return slotKey{direction: grid.Free, free: s.Number}
	}
	return slotKey{start: s.Cells[0], direction: s.Direction}
}

func (key slotKey) transposed() slotKey {
	if key.direction == grid.Free {
		return key
	}
	start := grid.Pos{Row: key.start.Col, Col: key.start.Row}
	return slotKey{start: start, direction: grid.Across + grid.Down - key.direction}
}

// An oldClue is a clue as the file has it.
type oldClue struct {
	clue, word *node
	list       *node
	order      int  // among all the clues
	alone      bool // its word is one slot
}

const mostLinks = 200 // each takes a pass over the grid, and no real puzzle has this many

// A clueReader finds the slots of clues.
type clueReader struct {
	*file
	puzzle    *grid.Puzzle
	slots     map[slotKey]grid.Slot
	starts    map[string]grid.Pos // of each number in the grid
	firstList *node
	budget    int // the cells that words may still name
	free      int // slots added so far
	links     int
}

func (f *file) readClues(p *grid.Puzzle, crossword *node) error {
	const cellsInWords = 1 << 20 // a short range can name many
	r := &clueReader{
		file: f, puzzle: p, slots: map[slotKey]grid.Slot{}, starts: map[string]grid.Pos{}, budget: cellsInWords,
	}
	for _, s := range p.Grid.Slots() {
		r.slots[keyOf(s)] = s
		r.starts[f.cells[s.Cells[0]].get("number")] = s.Cells[0]
	}
	r.firstList = crossword.child("clues")
	words := map[string]*node{}
	for _, word := range crossword.all("word") {
		words[word.get("id")] = word
	}
	var clues, continuations []oldClue
	for _, list := range crossword.all("clues") {
		for _, clue := range list.all("clue") {
			old := oldClue{clue, words[clue.get("word")], list, len(clues) + len(continuations), false}
			if clue.get("is-link") != "" {
				continuations = append(continuations, old)
			} else {
				clues = append(clues, old)
			}
		}
	}
	for _, old := range slices.Concat(clues, continuations) {
		if err := r.place(old); err != nil {
			return err
		}
	}
	if r.links == 0 && !f.ownNumbers {
		printed.ReadLinks(p)
		r.partOwnAnswers()
	}
	printed.ReadEnumerations(p)
	f.linkedAsRead = map[slotKey]string{}
	for key, s := range r.slots {
		f.linkedAsRead[key] = fmt.Sprint(p.Linked(s))
	}
	return nil
}

// partOwnAnswers ends each link that only the text of a clue has made, where the
// enumerations say that the slots hold answers of their own. It then sets those anew.
func (r *clueReader) partOwnAnswers() {
	for key, old := range r.clues {
		s, isSlot := r.slots[key]
		linked := r.puzzle.Linked(s)
		lengths := old.clue.get("format")
		if !isSlot || linked == nil || lengths == "" {
			continue
		}
		isOfAll := keyOf(linked[0]) == key && printed.AddsUp(lengths, r.puzzle, s)
		if !isOfAll && old.clue.get("is-link") == "" {
			_ = r.puzzle.Link(s) // one slot cannot fail
		}
	}
	for key, old := range r.clues {
		if s, isSlot := r.slots[key]; isSlot && old.clue.get("format") != "" {
			r.puzzle.SetEnumeration(s, old.clue.get("format"))
		}
	}
}

// place gives a clue its slots.
func (r *clueReader) place(old oldClue) error {
	cells, err := r.cellsOf(old.word)
	if err != nil {
		return err
	}
	slots := r.slotsAlong(cells)
	if len(slots) > 1 && slices.ContainsFunc(slots, r.isLinked) { // a slot can be part of only one linked answer
		slots = nil
	}
	if isContinuation := old.clue.get("is-link") != ""; isContinuation || old.word == nil {
		slots = r.byNumber(old)
	} else if slots == nil && len(cells) > 1 && r.puzzle.Grid.AddSlot(cells...) == nil {
		r.free++
		slots = []grid.Slot{{Number: r.free, Direction: grid.Free, Cells: cells}}
	}
	if slots == nil || r.clues[keyOf(slots[0])].clue != nil {
		r.unplaced = append(r.unplaced, old)
		r.lost["the clue "+text.Excerpt(old.clue.plain())+", which has no slot"] = true
		return nil
	}
	old.alone = len(slots) == 1 && len(cells) == len(slots[0].Cells) && old.clue.get("is-link") == ""
	r.clues[keyOf(slots[0])] = old
	r.puzzle.SetClue(slots[0], r.text(old.clue))
	if len(slots) > 1 {
		r.links++
		if r.links > mostLinks || r.puzzle.Link(slots...) != nil {
			r.lost["the further cells of the clue "+text.Excerpt(old.clue.plain())] = true
		}
	}
	if lengths := old.clue.get("format"); lengths != "" {
		r.puzzle.SetEnumeration(slots[0], lengths)
	}
	r.noteAttributes(old.clue, "word", "number", "format", "is-link")
	return nil
}

func (r *clueReader) isLinked(s grid.Slot) bool {
	return r.links <= mostLinks && r.puzzle.Linked(s) != nil
}

// cellsOf returns the cells of a word, which names them itself, in its children, or both.
func (r *clueReader) cellsOf(word *node) (cells []grid.Pos, err error) {
	for _, part := range append([]*node{word}, word.all("cells")...) {
		if part.get("x") == "" && part.get("y") == "" {
			continue
		}
		cols, rows := span(part.get("x"), r.puzzle.Grid.Cols()), span(part.get("y"), r.puzzle.Grid.Rows())
		r.budget -= len(cols) * len(rows)
		if cols == nil || rows == nil || r.budget < 0 {
			return nil, fmt.Errorf("line %d: the word %s leaves the grid, or the words have too many cells",
				part.line, text.Excerpt(word.get("id")))
		}
		for _, row := range rows {
			for _, col := range cols {
				cells = append(cells, grid.Pos{Row: row, Col: col})
			}
		}
	}
	return cells, nil
}

// span returns the places, from 0, that a range such as "2-5" or "5-2" counts from 1. It is nil if one is past size.
func span(text string, size int) (places []int) {
	first, last, isRange := strings.Cut(text, "-")
	if !isRange {
		last = first
	}
	from, to := number(first), number(last)
	if min(from, to) < 1 || max(from, to) > size {
		return nil
	}
	for place := min(from, to); place <= max(from, to); place++ {
		places = append(places, place-1)
	}
	if from > to {
		slices.Reverse(places)
	}
	return places
}

// slotsAlong returns the slots that lie end to end on the cells, or nil if there are none such.
func (r *clueReader) slotsAlong(cells []grid.Pos) (slots []grid.Slot) {
	for len(cells) > 0 {
		key := slotKey{start: cells[0], direction: grid.Down}
		if len(cells) > 1 && cells[0].Row == cells[1].Row {
			key.direction = grid.Across
		}
		s, found := r.slots[key]
		if !found || !slices.Equal(s.Cells, cells[:min(len(cells), len(s.Cells))]) {
			return nil
		}
		slots, cells = append(slots, s), cells[len(s.Cells):]
	}
	return slots
}

// byNumber returns the slot with a clue's number. Its list says which way that runs.
func (r *clueReader) byNumber(old oldClue) []grid.Slot {
	key := slotKey{direction: grid.Across}
	if old.list != r.firstList { // the titles may be in any language
		key.direction = grid.Down
	}
	start, numbered := r.starts[old.clue.get("number")]
	key.start = start
	if s, found := r.slots[key]; numbered && found && old.clue.get("number") != "" {
		return []grid.Slot{s}
	}
	return nil
}
