package compose

import (
	"slices"
	"strings"
	"unicode"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/internal/scores"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/blocks"
)

// The measure of a puzzle is minus the sum of three costs, which [judge.measure] adds up. The terms of [looks.cost]
// are quick and need only the pattern, so they steer the sketching of patterns too. [pattern.flowCost] is for
// slower terms of the pattern, and the terms of [entriesCost] need the fill.
// The weights were set by comparing the results with newspapers' puzzles.
//
// Each product stands in float64(), so that no processor fuses it with a sum and a seed repeats everywhere.

const (
	blockCost   = 0.1
	cheaterCost = 0.7  // of a block that parts no entry, on top of that
	threeCost   = 0.15 // of an entry of three letters; looks.cost has other rules for themeless and British grids
	// flawCost is that of what no editor would pass: a part of the grid that hangs on one cell (a weak joint), an
	// across entry as long as a theme (a rival), or related entries.
	flawCost   = 5.0
	excessCost = 3.0 // of each breach of the spec, while a pattern is being sought

	// In a themed puzzle, a few long down entries give the solver something besides the theme.
	longDown, longDownGain = 8, 0.3
	// Editors start to count blocks once those are more than a sixth of the cells.
	cellsPerBlock, crowdingCost = 6, 0.6

	// A themeless is solved for its long entries, and should flow.
	longEntry, longEntryGain = 9, 0.9
	longCellGain             = 0.15 // of each cell beyond that, or all would have just nine
	themelessBlockCost       = 0.3
	wallCost                 = 0.4 // of each block by which a straight line of them is too long
	distanceCost             = 2.0 // of each step of [blocks.Pattern.Distance]
	shortestDistance         = 2.3 // that of the most open 15x15s, which is free

	// A puzzle on a subject needs room, which cheater squares give, and slots of the right lengths.
	subjectBlocks, subjectCheaterCost = 42, 0.1 // the first is for 15x15
	// A dozen words can all go in, so it counts more that each has a slot.
	fewWords, leastSlotGain, mostSlotGain = 12, 0.2, 3.0

	// A British puzzle lives on the middle lengths.
	latticeThreeCost              = 0.45
	latticeLong, latticeExtraCost = 10, 0.12 // of each cell beyond that
)

// looks are what an editor sees in an empty grid.
type looks struct {
	blocks, cheaters, threes int
	longDowns, longEntries   int
	longCells                int // of those, beyond the length that makes them long
	extraCells               int // beyond latticeLong
	rivals                   int
	subjectSlots             int // that some word of the subject could have to itself
	excess                   int // entries and blocks over the limits, lattice faults, required words without a slot
}

func (p pattern) looks() (l looks) {
	b := p.site.brief
	l.blocks, l.cheaters = p.Count()
	long := min(longEntry, max(b.Rows, b.Cols)*3/4)
	for _, r := range p.Runs {
		if r.Length == blocks.Shortest {
			l.threes++
		}
		if r.Length >= longDown && !r.IsAcross() {
			l.longDowns++
		}
		if r.Length >= long {
			l.longEntries++
			l.longCells += r.Length - long
		}
		if b.Style == British {
			l.extraCells += max(0, r.Length-latticeLong)
			l.excess += p.LatticeFaults(r)
		}
	}
	if p.site.rivalLength > 0 {
		l.rivals = p.rivals(p.site.rivalLength)
	}
	l.excess += max(0, len(p.Runs)-b.MaxWords) + max(0, l.blocks-b.MaxBlocks) + p.requiredWithoutSlot()
	if len(b.earlier) > 0 && !b.mayRepeat && b.earlier[p.Key()] > 0 {
		l.excess++
	}
	if b.Subject != nil {
		l.subjectSlots = p.subjectSlots()
	}
	return l
}

// rivals counts the across entries of some length or more that are neither given nor opposite a given one.
func (p pattern) rivals(length int) (count int) {
	for _, r := range p.Runs {
		if r.IsAcross() && r.Length >= length && !p.site.IsReserved(r) {
			count++
		}
	}
	return count
}

func (p pattern) requiredWithoutSlot() int {
	missing := slices.Clone(p.site.brief.required)
	for _, r := range p.Runs {
		i := slices.Index(missing, r.Length)
		if i >= 0 && p.site.given[r] == "" {
			missing = slices.Delete(missing, i, i+1)
		}
	}
	return len(missing)
}

// isSound reports whether a pattern keeps the spec.
func (l looks) isSound() bool { return l.excess == 0 && l.rivals == 0 }

func (l looks) cost(b *brief) float64 {
	perCheater := cheaterCost
	if b.Subject != nil {
		perCheater = subjectCheaterCost
	}
	cost := weigh(perCheater, l.cheaters) + weigh(flawCost, l.rivals) + weigh(excessCost, l.excess)
	switch {
	case b.Style == British:
		cost += weigh(blockCost, l.blocks) + weigh(latticeThreeCost, l.threes) + weigh(latticeExtraCost, l.extraCells)
		cost -= weigh(longDownGain, min(l.longDowns, b.Rows/3))
	case b.Subject != nil:
		cost += weigh(crowdingCost, max(0, l.blocks-b.Rows*b.Cols*subjectBlocks/225))
		share := fewWords / float64(len(b.Subject))
		cost -= weigh(min(max(share*share, leastSlotGain), mostSlotGain), l.subjectSlots)
	case b.isThemeless():
		freeThrees, enoughLong := b.Rows*b.Cols/22, b.Rows*b.Cols/18 // 10 and 12 in a 15x15
		cost += weigh(themelessBlockCost, l.blocks) + weigh(2*threeCost, max(0, l.threes-freeThrees))
		cost -= weigh(longEntryGain, min(l.longEntries, enoughLong)) + weigh(longCellGain, min(l.longCells, enoughLong))
	default:
		cost += weigh(blockCost, l.blocks) + weigh(threeCost, l.threes)
		cost += weigh(crowdingCost, max(0, l.blocks-b.Rows*b.Cols/cellsPerBlock-1))
		cost -= weigh(longDownGain, min(l.longDowns, b.Rows/3))
	}
	return cost
}

func weigh(weight float64, count int) float64 { return float64(weight * float64(count)) }

// flowCost is the slower part of a pattern's looks. It reports false for a pattern in several pieces, and as soon as
// the cost is above a limit.
func (p pattern) flowCost(limit float64) (cost float64, isWithin bool) {
	if p.site.brief.isThemeless() {
		if cost = weigh(wallCost, p.Walls()); cost <= limit {
			cost += float64(distanceCost * max(0, p.Distance()-shortestDistance))
		}
	}
	if cost > limit {
		return cost, false
	}
	joints, connected := p.WeakJoints()
	cost += weigh(flawCost, joints)
	return cost, connected && cost <= limit
}

const (
	entryCost     = 2.5 // of an entry with the lowest score
	longEntryCost = 4.0 // likewise, since a dull long entry wastes the best of a grid
	// parPenalty is that of an entry in a good fill. Counting from there favours neither more entries nor fewer.
	parPenalty = 0.18
)

// costOf returns what one entry costs.
func costOf(e fill.Entry, scale scores.Scale) float64 {
	if e.Given || scale.High == scale.Low {
		return 0
	}
	weight := entryCost
	if len(e.Slot.Cells) >= longEntry {
		weight = longEntryCost
	}
	return float64(weight * (max(scale.Penalty(int64(e.Score)), 0) - parPenalty))
}

// entriesCost is what the entries of a fill cost. Some pairs of them are related.
func entriesCost(entries []fill.Entry, related [][2]int, scale scores.Scale) (cost float64) {
	for _, e := range entries {
		cost += costOf(e, scale)
	}
	return cost + weigh(flawCost, len(related))
}

// relatedPairs returns the places of the entries that pairs finds, unless both are the user's own. s may be nil.
func (j *judge) relatedPairs(
	entries []fill.Entry, s *site, pairs func(*wordlist.List, []string) [][2]int,
) [][2]int {
	texts := make([]string, len(entries))
	for i, e := range entries {
		texts[i] = strings.ToUpper(s.phraseOf(e, j.filler.List()))
	}
	isOwn := func(i int) bool { return entries[i].Given || j.own[entries[i].Word] }
	areFree := func(pair [2]int) bool { return j.opts.Fill.AllowRepeats || isOwn(pair[0]) && isOwn(pair[1]) }
	return slices.DeleteFunc(pairs(j.filler.List(), texts), areFree)
}

// phraseOf returns an entry with the breaks that its theme or the list gives it. s may be nil.
func (s *site) phraseOf(e fill.Entry, list *wordlist.List) string {
	if s != nil && e.Slot.Direction != grid.Free {
		text := plainText(s.given[s.runOf(e.Slot)])
		if strings.ContainsAny(wordlist.Enumeration(text), ",-") {
			return text
		}
	}
	if i, listed := list.Index(e.Word); listed {
		return list.Phrase(i)
	}
	return e.Word
}

// plainText returns a phrase with only its letters, digits and breaks.
func plainText(phrase string) string {
	isKept := func(r rune) bool { return unicode.In(r, unicode.L, unicode.M, unicode.Nd, unicode.Zs, unicode.Pd) }
	return string(slices.DeleteFunc([]rune(phrase), func(r rune) bool { return !isKept(r) }))
}
