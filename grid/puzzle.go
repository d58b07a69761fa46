package grid

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sator-go/sator/internal/text"
)

// A Puzzle is a grid with its clues and credits. All its text is plain text.
// The zero value, given a Grid, is ready to use.
type Puzzle struct {
	Grid                            *Grid
	Title, Author, Copyright, Notes string
	// Extra is the rest of the file that the puzzle was read from. Writing the
	// same format puts it back, and writing another warns of what is lost.
	Extra Extra

	clues        map[clueKey]string
	clued        map[clueKey]string // the answer that a clue was written for
	enumerations map[clueKey]enumeration
	links        map[clueKey][]clueKey // for each linked slot, all of them in order
	shown        map[Pos]string        // the letters that a cell had when it was shown
}

// An Extra is what a file holds beyond the fields of a [Puzzle]. If it has a
// method Transpose() Extra, [Puzzle.Transpose] calls that.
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

func (key clueKey) transposed() clueKey {
	if key.direction != Free {
		key.start, key.direction = key.start.transposed(), Across+Down-key.direction
	}
	return key
}

// An enumeration belongs to an answer, and lapses when the slot gets another.
type enumeration struct{ lengths, answer string }

// grid returns the puzzle's grid, or one without cells.
func (p *Puzzle) grid() *Grid {
	if p.Grid == nil {
		return &Grid{}
	}
	return p.Grid
}

// Clue returns the clue of a slot, or "".
func (p *Puzzle) Clue(s Slot) string { return p.clues[keyOf(s)] }

// SetClue gives a slot a clue. It stays with the slot's first cell and direction when the grid changes.
func (p *Puzzle) SetClue(s Slot, clue string) {
	if p.clues == nil {
		p.clues = map[clueKey]string{}
	}
	p.clues[keyOf(s)] = clue
	delete(p.clued, keyOf(s))
	if clue == "" {
		delete(p.clues, keyOf(s))
	}
}

// CluedAnswer returns the answer that a slot's clue was written for, or "" if that is not known.
// An editor compares it with the slot's answer, to mark a clue that is out of date.
func (p *Puzzle) CluedAnswer(s Slot) string { return p.clued[keyOf(s)] }

// SetCluedAnswer notes what a slot's clue was written for, until the next SetClue. Only a draft's file keeps that.
func (p *Puzzle) SetCluedAnswer(s Slot, answer string) {
	if p.clued == nil {
		p.clued = map[clueKey]string{}
	}
	p.clued[keyOf(s)] = answer
}

// Enumeration returns the lengths of the words in a slot's answer, such as "3,4"
// or "5-2". It is "" if there is none, or if the slot has been filled with
// another answer since it was set.
func (p *Puzzle) Enumeration(s Slot) string {
	e, has := p.enumerations[keyOf(s)]
	if !has {
		return ""
	}
	answer := p.answer(s)
	resized := len([]rune(answer)) != len([]rune(e.answer))
	if answer != e.answer && (resized || !strings.Contains(answer, ".")) {
		return ""
	}
	return e.lengths
}

// SetEnumeration gives the answer that a slot has now an enumeration, or none for "".
// Of linked slots, the first has the enumeration of them all, so link them before.
func (p *Puzzle) SetEnumeration(s Slot, lengths string) {
	if p.enumerations == nil {
		p.enumerations = map[clueKey]enumeration{}
	}
	p.enumerations[keyOf(s)] = enumeration{lengths, p.answer(s)}
	if lengths == "" {
		delete(p.enumerations, keyOf(s))
	}
}

// answer returns the letters of a slot and of those linked after it, with a dot for each that is missing.
func (p *Puzzle) answer(s Slot) string {
	slots := p.Linked(s)
	if slots == nil {
		slots = []Slot{s}
	}
	var answer strings.Builder
	for _, slot := range slots {
		for _, pos := range slot.Cells {
			if text := p.grid().At(pos).Text; text != "" {
				answer.WriteString(strings.ToUpper(text))
			} else {
				answer.WriteByte('.')
			}
		}
	}
	return answer.String()
}

// Link makes one answer run through several slots, in this order, under the clue
// of the first. Any earlier link of one of them ends, so a single slot only unlinks.
func (p *Puzzle) Link(slots ...Slot) error {
	keys := make([]clueKey, len(slots))
	for i, s := range slots {
		keys[i] = keyOf(s)
		if slices.Contains(keys[:i], keys[i]) {
			return fmt.Errorf("%v cannot be linked to itself", s)
		}
	}
	if len(keys) == 0 {
		return errors.New("a link needs a slot")
	}
	if p.links == nil {
		p.links = map[clueKey][]clueKey{}
	}
	for _, key := range keys {
		for _, partner := range p.links[key] {
			delete(p.links, partner)
		}
	}
	for i := 0; len(keys) > 1 && i < len(keys); i++ {
		p.links[keys[i]] = keys
	}
	return nil
}

// Linked returns the slots that share an answer with s, itself included, in the
// answer's order. It is nil if s stands alone, or if the grid has lost one of them.
func (p *Puzzle) Linked(s Slot) []Slot {
	keys := p.links[keyOf(s)]
	if keys == nil {
		return nil
	}
	all, linked := p.grid().Slots(), make([]Slot, len(keys))
	for i, key := range keys {
		at := slices.IndexFunc(all, func(other Slot) bool { return keyOf(other) == key })
		if at < 0 {
			return nil
		}
		linked[i] = all[at]
	}
	return linked
}

// Shown reports whether the solver sees a cell's letter from the start. That ends when the cell gets another.
func (p *Puzzle) Shown(pos Pos) bool {
	return p.shown[pos] != "" && strings.EqualFold(p.shown[pos], p.grid().At(pos).Text)
}

// SetShown shows the solver the letter that a cell has now, or hides it again.
func (p *Puzzle) SetShown(pos Pos, shown bool) {
	if p.shown == nil {
		p.shown = map[Pos]string{}
	}
	p.shown[pos] = p.grid().At(pos).Text
	if !shown || p.shown[pos] == "" {
		delete(p.shown, pos)
	}
}

// StrayClues returns, sorted, the clues whose slots the grid no longer has.
func (p *Puzzle) StrayClues() []string {
	stray := maps.Clone(p.clues)
	for _, s := range p.grid().Slots() {
		delete(stray, keyOf(s))
	}
	return slices.Sorted(maps.Values(stray))
}

// Lapsed names each enumeration, link and shown letter that a change to the grid has ended.
func (p *Puzzle) Lapsed() (names []string) {
	unplaced := maps.Clone(p.enumerations)
	for _, s := range p.grid().Slots() {
		if e, has := p.enumerations[keyOf(s)]; has && p.Enumeration(s) == "" {
			names = append(names, fmt.Sprintf("the enumeration %q of %v", e.lengths, s))
		}
		if p.links[keyOf(s)] != nil && p.Linked(s) == nil {
			names = append(names, fmt.Sprintf("the link of %v", s))
		}
		delete(unplaced, keyOf(s))
	}
	for _, e := range unplaced {
		names = append(names, fmt.Sprintf("the enumeration %q", e.lengths))
	}
	for pos := range p.shown {
		if !p.Shown(pos) {
			names = append(names, fmt.Sprintf("the letter that is shown from the start at %v", pos))
		}
	}
	slices.Sort(names)
	return names
}

// With returns a copy of p with another grid, such as its fill.
func (p *Puzzle) With(g *Grid) *Puzzle {
	other := *p
	other.Grid = g
	other.clues, other.enumerations, other.links = maps.Clone(p.clues), maps.Clone(p.enumerations), maps.Clone(p.links)
	other.shown, other.clued = maps.Clone(p.shown), maps.Clone(p.clued)
	return &other
}

// Transpose returns p with its grid transposed, and all that belongs to a cell or an entry with it.
func (p *Puzzle) Transpose() *Puzzle {
	other := p.With(p.grid().Transpose())
	other.clues, other.clued = transposeKeys(p.clues), transposeKeys(p.clued)
	other.enumerations, other.links = transposeKeys(p.enumerations), transposeKeys(p.links)
	for key, linked := range other.links {
		other.links[key] = nil
		for _, partner := range linked {
			other.links[key] = append(other.links[key], partner.transposed())
		}
	}
	clear(other.shown)
	for pos, letters := range p.shown {
		other.shown[pos.transposed()] = letters
	}
	if extra, turns := p.Extra.(interface{ Transpose() Extra }); turns {
		other.Extra = extra.Transpose()
	}
	return other
}

func transposeKeys[V any](values map[clueKey]V) map[clueKey]V {
	turned := make(map[clueKey]V, len(values))
	for key, value := range values {
		turned[key.transposed()] = value
	}
	return turned
}

// RightToLeft reports whether p is in a script such as Hebrew or Arabic. Its first column is then drawn on the
// right, so that the entries and the numbers run from there. The letters decide or, if it has none, the clues.
func (p *Puzzle) RightToLeft() bool {
	var letters strings.Builder
	for _, c := range p.grid().Cells() {
		letters.WriteString(c.Text)
	}
	return text.RunsLeftward(cmp.Or(letters.String(), strings.Join(slices.Collect(maps.Values(p.clues)), "")))
}
