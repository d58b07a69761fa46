package grid

import (
	"fmt"
	"slices"
)

// Rules are a custom of construction. A field that is zero demands nothing.
type Rules struct {
	Connected   bool       // every cell can be reached along entries
	Symmetries  []Symmetry // the pattern has one of these
	MinLength   int        // cells in the shortest entry
	AllChecked  bool       // every cell lies in two entries
	HalfChecked bool       // half of each entry's cells do, rounded down, and no three in a row don't
	MaxWords    int
	MaxBlocks   int
}

// American returns the rules of American newspapers for a size: at most 78 words in
// 15x15 and 140 in 21x21, and in grids of that scale at most a fifth blocks.
func American(rows, cols int) Rules {
	r := Rules{Connected: true, Symmetries: []Symmetry{HalfTurn, Mirror, Diagonal}, MinLength: 3, AllChecked: true}
	r.MaxWords = map[[2]int]int{{15, 15}: 78, {21, 21}: 140}[[2]int{rows, cols}]
	if min(rows, cols) >= 13 {
		r.MaxBlocks = rows * cols / 5
	}
	return r
}

// British returns the rules of British blocked and barred puzzles.
func British() Rules {
	return Rules{Connected: true, Symmetries: []Symmetry{HalfTurn, Mirror}, MinLength: 3, HalfChecked: true}
}

// A Finding is one breach of the rules.
type Finding struct {
	Rule    string // the field of Rules
	Message string
	Cells   []Pos
}

// String returns the message with the first of its cells.
func (f Finding) String() string {
	if len(f.Cells) == 0 {
		return f.Message
	}
	return fmt.Sprintf("%v: %s", f.Cells[0], f.Message)
}

// Stats describe a pattern.
type Stats struct {
	Words, Blocks, Letters int
	Unchecked              int         // cells in fewer than two entries
	Lengths                map[int]int // the number of entries with each number of cells
	Symmetries             []Symmetry
}

// Stats returns the statistics of g.
func (g *Grid) Stats() Stats {
	slots := g.Slots()
	stats := Stats{Words: len(slots), Lengths: map[int]int{}, Blocks: len(g.blocks())}
	for _, s := range slots {
		stats.Lengths[len(s.Cells)]++
	}
	entries := g.entriesAt(slots)
	for p, c := range g.Cells() {
		if c.Lettered() {
			stats.Letters++
			if entries[g.offset(p)] < 2 {
				stats.Unchecked++
			}
		}
	}
	for s := range NoSymmetry {
		if s.fits(g.rows, g.cols) == nil && g.asymmetries(s) == nil {
			stats.Symmetries = append(stats.Symmetries, s)
		}
	}
	return stats
}

func (g *Grid) blocks() (cells []Pos) {
	for p, c := range g.Cells() {
		if c.Kind == Block {
			cells = append(cells, p)
		}
	}
	return cells
}

func (g *Grid) entriesAt(slots []Slot) []int {
	entries := make([]int, len(g.cells))
	for _, s := range slots {
		for _, p := range s.Cells {
			entries[g.offset(p)]++
		}
	}
	return entries
}

// Check returns every breach of the rules.
func (g *Grid) Check(r Rules) (findings []Finding) {
	found := func(rule string, cells []Pos, message string) {
		findings = append(findings, Finding{rule, message, cells})
	}
	slots := g.Slots()
	entries := g.entriesAt(slots)
	if regions := g.regions(slots); r.Connected && len(regions) > 1 {
		for _, cells := range regions[1:] {
			found("Connected", cells, fmt.Sprintf("%d cells are cut off from the rest", len(cells)))
		}
	}
	holds := func(s Symmetry) bool { return g.asymmetries(s) == nil }
	if len(r.Symmetries) > 0 && !slices.ContainsFunc(r.Symmetries, holds) {
		found("Symmetries", g.asymmetries(r.Symmetries[0]), "this breaks "+r.Symmetries[0].String()+" symmetry")
	}
	for _, s := range slots {
		if len(s.Cells) < r.MinLength {
			found("MinLength", s.Cells, fmt.Sprintf("%v has %d cells, fewer than %d", s, len(s.Cells), r.MinLength))
		}
		checked, run, longestRun := 0, 0, 0
		for _, p := range s.Cells {
			run++
			if entries[g.offset(p)] > 1 {
				checked, run = checked+1, 0
			}
			longestRun = max(longestRun, run)
		}
		if r.HalfChecked && (checked < len(s.Cells)/2 || longestRun > 2) {
			message := fmt.Sprintf("%v has %d of %d cells checked, and %d in a row unchecked",
				s, checked, len(s.Cells), longestRun)
			found("HalfChecked", s.Cells, message)
		}
	}
	for p, c := range g.Cells() {
		if r.AllChecked && c.Lettered() && entries[g.offset(p)] < 2 {
			found("AllChecked", []Pos{p}, "this cell is unchecked")
		}
	}
	if r.MaxWords > 0 && len(slots) > r.MaxWords {
		var starts []Pos
		for _, s := range slots[r.MaxWords:] {
			starts = append(starts, s.Cells[0])
		}
		found("MaxWords", starts, fmt.Sprintf("the grid has %d words, more than %d", len(slots), r.MaxWords))
	}
	if blocks := g.blocks(); r.MaxBlocks > 0 && len(blocks) > r.MaxBlocks {
		found("MaxBlocks", blocks, fmt.Sprintf("the grid has %d blocks, more than %d", len(blocks), r.MaxBlocks))
	}
	return findings
}

// regions returns the groups of cells that entries join, largest first.
func (g *Grid) regions(slots []Slot) (regions [][]Pos) {
	leader := make([]int, len(g.cells))
	for i := range leader {
		leader[i] = i
	}
	find := func(i int) int {
		for leader[i] != i {
			leader[i], i = leader[leader[i]], leader[i]
		}
		return i
	}
	for _, s := range slots {
		for _, p := range s.Cells {
			leader[find(g.offset(p))] = find(g.offset(s.Cells[0]))
		}
	}
	numbers := map[int]int{}
	for p, c := range g.Cells() {
		if !c.Lettered() {
			continue
		}
		root := find(g.offset(p))
		if _, seen := numbers[root]; !seen {
			numbers[root], regions = len(regions), append(regions, nil)
		}
		regions[numbers[root]] = append(regions[numbers[root]], p)
	}
	slices.SortStableFunc(regions, func(a, b []Pos) int { return len(b) - len(a) })
	return regions
}
