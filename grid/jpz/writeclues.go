package jpz

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/grid/internal/printed"
)

// A placedClue is a clue and the list that it goes in.
type placedClue struct {
	clue  *node
	list  *node // of the old file, or one of the standard ones
	order int
}

func (w *writer) putClues(crossword *node) {
	slots := w.puzzle.Grid.Slots()
	ids := map[slotKey]string{}
	for i, s := range slots {
		ids[keyOf(s)] = label(i + 1)
	}
	lists, listFor := w.lists(crossword)
	var words []*node
	var clues []placedClue
	for i, s := range slots {
		old, linked := w.clues[keyOf(s)], w.puzzle.Linked(s)
		if w.samePattern && old.clue == nil && w.puzzle.Clue(s) == "" { // the old file did without it
			continue
		}
		if w.keepsOwnWord(s, linked) {
			linked = nil
		}
		clue := w.clue(s, linked, ids)
		if clue.get("is-link") == "" {
			words = append(words, word(ids[keyOf(s)], s, linked))
		}
		if old.clue == nil || !w.samePattern {
			if s.Direction == grid.Free {
				w.log.Lose("a third list of clues, so those of free slots end the second")
			}
			old.list, old.order = listFor[s.Direction], len(w.clues)+len(w.unplaced)+i
		}
		clues = append(clues, placedClue{clue, old.list, old.order})
	}
	for i, old := range w.unplaced {
		if !w.samePattern {
			w.log.Outdated(fmt.Sprintf("the clue %.40q, which has no slot,", old.clue.plain()))
			continue
		}
		id := label(len(slots) + 1 + i)
		if old.word != nil {
			words = append(words, old.word.copyOr("").set("id", id))
		}
		clues = append(clues, placedClue{old.clue.copyOr("").set("word", id), old.list, old.order})
	}
	crossword.put("clues")
	crossword.put("word", words...)
	crossword.put("clues", fillLists(lists, clues)...)
}

// keepsOwnWord reports whether the file gave a linked slot a word of just its own cells, which still fits.
func (w *writer) keepsOwnWord(s grid.Slot, linked []grid.Slot) bool {
	old := w.clues[keyOf(s)]
	return w.samePattern && old.alone && w.linkedAsRead[keyOf(s)] == fmt.Sprint(linked)
}

// lists returns the lists of clues in order, and the one for the new clues of each direction.
func (w *writer) lists(crossword *node) (lists []*node, listFor map[grid.Direction]*node) {
	lists, listFor = crossword.all("clues"), map[grid.Direction]*node{}
	if len(lists) >= 2 && (w.samePattern || len(lists) == 2) { // their titles may be in any language
		listFor[grid.Across], listFor[grid.Down] = lists[0], lists[1]
	}
	for direction, title := range []string{grid.Across: "Across", grid.Down: "Down"} {
		if listFor[grid.Direction(direction)] == nil {
			list := element("clues", element("title", element("b", &node{text: title}))).set("ordering", "normal")
			lists, listFor[grid.Direction(direction)] = append(lists, list), list
		}
	}
	listFor[grid.Free] = listFor[grid.Down] // the schema allows two lists
	return lists, listFor
}

// fillLists returns copies of the lists with these clues in place of theirs, and none that would be empty.
func fillLists(lists []*node, clues []placedClue) (filled []*node) {
	slices.SortStableFunc(clues, func(a, b placedClue) int { return a.order - b.order })
	inList := map[*node][]*node{}
	for _, c := range clues {
		inList[c.list] = append(inList[c.list], c.clue)
	}
	for _, list := range lists {
		if inList[list] != nil {
			own := list.copyOr("")
			own.put("clue", inList[list]...)
			filled = append(filled, own)
		}
	}
	return filled
}

// clue returns the element for a slot's clue. That of a linked slot points at the first one's word.
func (w *writer) clue(s grid.Slot, linked []grid.Slot, ids map[slotKey]string) *node {
	old := w.clues[keyOf(s)].clue
	n, text := old.copyOr("clue"), w.puzzle.Clue(s)
	n.set("word", ids[keyOf(s)]).set("is-link", "")
	if linked != nil && keyOf(linked[0]) != keyOf(s) {
		n.set("word", ids[keyOf(linked[0])]).set("is-link", "1")
		if old.get("is-link") == "" || !w.samePattern {
			text = printed.Continuation(w.puzzle, s)
		}
	}
	if old == nil || !w.samePattern {
		n.set("number", cmp.Or(w.labelAt(s.Cells[0]), label(s.Number)))
	}
	lengths := w.puzzle.Enumeration(s)
	shownAlready := old.get("format") == "" && printed.Shows(text, lengths)
	n.set("format", onlyIf(!shownAlready, w.clean(lengths)))
	if old != nil && loss.Refilled(w.grid, w.puzzle.Grid, s.Cells, "") {
		for _, name := range []string{"citation", "hint-url"} {
			if n.get(name) != "" {
				w.log.Outdated(fmt.Sprintf("the %s of %v", name, s))
			}
			n.set(name, "")
		}
	}
	w.setText(n, text)
	return n
}

// word returns the element for the cells of a slot, or of all that are linked with it.
func word(id string, s grid.Slot, linked []grid.Slot) *node {
	if linked == nil {
		linked = []grid.Slot{s}
	}
	n := element("word").set("id", id)
	for _, part := range linked {
		for _, pos := range part.Cells {
			n.children = append(n.children, element("cells").set("x", label(pos.Col+1)).set("y", label(pos.Row+1)))
		}
	}
	return n
}
