// Package printed puts enumerations and links into the text of clues, as a newspaper
// prints them, and finds them there again. It serves the formats that have no fields for them.
//
//	1 Across  Both rows (3,3)
//	3 Across  See 1-Across
package printed

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
)

var (
	enumerationAtEnd = regexp.MustCompile(`\((\d+(?:[-,'. ]+\d+)*)\)\s*$`)
	numbers          = regexp.MustCompile(`\d+`)
	seeOther         = regexp.MustCompile(`(?i)^see (\d+)[- ]?(across|down|ac?|dn?)?\.?(?:, part (\d+))?$`)
)

// Clue returns the text to print for a slot. It warns of a link that the text cannot show.
func Clue(p *grid.Puzzle, s grid.Slot, log *loss.Log) string {
	clue, linked := p.Clue(s), p.Linked(s)
	if part := slices.IndexFunc(linked, func(other grid.Slot) bool { return same(other, s) }); part > 0 {
		if clue != "" && !seeOther.MatchString(clue) {
			log.Lose(fmt.Sprintf("the link of %v to %v beside a clue of its own", s, linked[0]))
		}
		return Continuation(p, s)
	}
	lengths := p.Enumeration(s)
	if lengths == "" || Shows(clue, lengths) {
		return clue
	}
	if old := enumerationAtEnd.FindStringSubmatch(clue); old != nil && AddsUp(old[1], p, s) { // it has been replaced
		clue = strings.TrimSpace(strings.TrimSuffix(clue, old[0]))
	}
	return strings.TrimSpace(clue + " (" + lengths + ")")
}

// Shows reports whether a clue's own text ends with an enumeration.
func Shows(clue, lengths string) bool {
	match := enumerationAtEnd.FindStringSubmatch(clue)
	return match != nil && slices.Equal(numbers.FindAllString(match[1], -1), numbers.FindAllString(lengths, -1))
}

// Continuation returns the clue of a slot that is linked after another. Unless the
// slot has a text of its own that is still true, it refers to the first.
func Continuation(p *grid.Puzzle, s grid.Slot) string {
	clue, linked := p.Clue(s), p.Linked(s)
	first, rest := linked[0], linked[1:]
	part := 2 + slices.IndexFunc(rest, func(other grid.Slot) bool { return same(other, s) })
	inOrder := slices.IsSortedFunc(rest, func(a, b grid.Slot) int {
		return cmp.Or(cmp.Compare(a.Direction, b.Direction), cmp.Compare(a.Number, b.Number))
	})
	if clue != "" && !seeOther.MatchString(clue) {
		return clue
	}
	target, saysPart, found := referent(p.Grid.Slots(), clue)
	if found && same(target, first) && (saysPart == part || saysPart == 0 && inOrder) {
		return clue
	}
	clue = fmt.Sprintf("See %d-%v", first.Number, first.Direction)
	if !inOrder {
		clue += fmt.Sprintf(", part %d", part)
	}
	return clue
}

func same(a, b grid.Slot) bool { return a.Number == b.Number && a.Direction == b.Direction }

// referent returns the one slot that a clue such as "See 1-Across" names, and the part that it says it is, or 0.
func referent(slots []grid.Slot, clue string) (target grid.Slot, part int, found bool) {
	match := seeOther.FindStringSubmatch(clue)
	if match == nil {
		return target, 0, false
	}
	count := 0
	for _, s := range slots {
		direction := match[2] == "" || strings.EqualFold(match[2][:1], s.Direction.String()[:1])
		if strconv.Itoa(s.Number) == match[1] && direction && s.Direction != grid.Free {
			target = s
			count++
		}
	}
	part, _ = strconv.Atoi(match[3]) // it may be absent
	return target, part, count == 1
}

// Read gives p the links and enumerations that its clues show. The clues keep their text.
func Read(p *grid.Puzzle) {
	ReadLinks(p)
	ReadEnumerations(p)
}

// ReadEnumerations gives each slot that has no enumeration the one that its clue shows.
func ReadEnumerations(p *grid.Puzzle) {
	for _, s := range p.Grid.Slots() {
		match := enumerationAtEnd.FindStringSubmatch(p.Clue(s))
		if match != nil && p.Enumeration(s) == "" && AddsUp(match[1], p, s) { // or else it is a year, say
			p.SetEnumeration(s, strings.ReplaceAll(strings.ReplaceAll(match[1], ", ", ","), " ", ","))
			if match[0] == p.Clue(s) { // no clue has been written yet
				p.SetClue(s, "")
			}
		}
	}
}

// ReadLinks links the slots whose clues refer to another.
func ReadLinks(p *grid.Puzzle) {
	// Finding a link's slots takes a pass over the grid. No real puzzle has this many.
	const mostLinks = 200
	type continuation struct {
		slot grid.Slot
		part int
	}
	slots := p.Grid.Slots()
	after, count := map[string][]continuation{}, 0
	for _, s := range slots {
		if count == mostLinks || !seeOther.MatchString(p.Clue(s)) {
			continue
		}
		count++
		if first, part, found := referent(slots, p.Clue(s)); found && !seeOther.MatchString(p.Clue(first)) {
			after[first.String()] = append(after[first.String()], continuation{s, part})
		}
	}
	for i := 0; len(after) > 0 && i < len(slots); i++ {
		rest := after[slots[i].String()]
		slices.SortStableFunc(rest, func(a, b continuation) int { return a.part - b.part })
		linked := []grid.Slot{slots[i]}
		for _, c := range rest {
			linked = append(linked, c.slot)
		}
		if len(linked) > 1 {
			_ = p.Link(linked...) // the slots differ
		}
	}
}

// AddsUp reports whether an enumeration counts the cells or the letters of a slot's answer.
func AddsUp(lengths string, p *grid.Puzzle, s grid.Slot) bool {
	total := 0
	for _, number := range numbers.FindAllString(lengths, -1) {
		n, _ := strconv.Atoi(number) // one that overflows does not add up
		total += min(n, 1<<20)
	}
	slots := p.Linked(s)
	if slots == nil {
		slots = []grid.Slot{s}
	}
	cells, letters := 0, 0
	for _, slot := range slots {
		cells, letters = cells+len(slot.Cells), letters+len([]rune(p.Grid.Pattern(slot)))
	}
	return total == cells || total == letters
}
