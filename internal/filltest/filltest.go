// Package filltest checks fills and finds them by brute force. It works on plain
// upper-case strings, and shares no code with any solver.
package filltest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
)

// A Case is a grid and a list of words in single letters.
type Case struct {
	Grid    *grid.Grid
	Words   []string
	Repeats bool
}

// String shows the case in a failure.
func (c Case) String() string { return fmt.Sprintf("\n%v\n%v repeats=%t", c.Grid, c.Words, c.Repeats) }

// entry returns the text of a slot, with * for a wild cell and . for an empty one.
func entry(g *grid.Grid, s grid.Slot) string {
	var b strings.Builder
	for _, p := range s.Cells {
		switch cell := g.At(p); {
		case cell.Kind == grid.Wild:
			b.WriteByte('*')
		case cell.Text == "":
			b.WriteByte('.')
		default:
			b.WriteString(strings.ToUpper(cell.Text))
		}
	}
	return b.String()
}

func matches(pattern, word string) bool {
	fits := func(p, w rune) bool { return p == '*' || p == '.' || p == w }
	return slices.EqualFunc([]rune(pattern), []rune(word), fits)
}

func (c Case) anyMatch(pattern string) bool {
	if !strings.ContainsAny(pattern, "*.") {
		return slices.Contains(c.Words, pattern)
	}
	return slices.ContainsFunc(c.Words, func(word string) bool { return matches(pattern, word) })
}

func allows(cell grid.Cell, letter string) bool {
	letters, negated := strings.CutPrefix(strings.ToUpper(cell.Choices), "^")
	return cell.Choices == "" || strings.Contains(letters, letter) != negated
}

// Check says why filled is no fill of the case, or returns nil.
func (c Case) Check(filled *grid.Grid) error {
	if filled == nil || filled.Rows() != c.Grid.Rows() || filled.Cols() != c.Grid.Cols() {
		return fmt.Errorf("wrong shape: %v", filled)
	}
	for p, was := range c.Grid.Cells() {
		now := filled.At(p)
		kept := now.Kind == was.Kind && now.BarRight == was.BarRight && now.BarBelow == was.BarBelow
		switch {
		case !kept || was.Text != "" && !strings.EqualFold(was.Text, now.Text):
			return fmt.Errorf("%v has changed in\n%v", p, filled)
		case was.Kind == grid.Open && was.Text == "" && (len([]rune(now.Text)) != 1 || !allows(was, now.Text)):
			return fmt.Errorf("%v is empty or not allowed in\n%v", p, filled)
		}
	}
	return c.checkEntries(filled, c.Grid.Slots())
}

// checkEntries takes a fill that may still have empty cells.
func (c Case) checkEntries(filled *grid.Grid, slots []grid.Slot) error {
	uses := map[string]int{}
	for _, s := range slots {
		uses[entry(filled, s)]++
	}
	for _, s := range slots {
		switch given, word := entry(c.Grid, s), entry(filled, s); {
		case !strings.ContainsAny(given, "*.") || strings.Trim(given, "*") == "":
		case !c.anyMatch(word):
			return fmt.Errorf("%s at %v is not listed", word, s)
		case !c.Repeats && !strings.ContainsAny(word, "*.") && uses[word] > 1:
			return fmt.Errorf("%s at %v is a repeat", word, s)
		}
	}
	return nil
}

// Key tells fills apart: it lists the entries without wild cells.
func Key(filled *grid.Grid) string {
	var words []string
	for _, s := range filled.Slots() {
		if word := entry(filled, s); !strings.Contains(word, "*") {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

// Brute returns the keys of all fills, sorted, by trying every letter in every cell.
func (c Case) Brute() []string {
	letters := slices.Compact(slices.Sorted(strings.SplitSeq(strings.Join(c.Words, ""), "")))
	g, slots := c.Grid.Clone(), c.Grid.Slots()
	var empty []grid.Pos
	for p, cell := range g.Cells() {
		if cell.Kind == grid.Open && cell.Text == "" && len(g.SlotsAt(p)) > 0 {
			empty = append(empty, p)
		}
	}
	keys := []string{}
	var try func(rest []grid.Pos)
	try = func(rest []grid.Pos) {
		if c.checkEntries(g, slots) != nil {
			return
		}
		if len(rest) == 0 {
			keys = append(keys, Key(g))
			return
		}
		was := g.At(rest[0])
		for _, letter := range letters {
			if cell := was; allows(was, letter) {
				cell.Text = letter
				g.Set(rest[0], cell)
				try(rest[1:])
			}
		}
		g.Set(rest[0], was)
	}
	try(empty)
	slices.Sort(keys)
	return slices.Compact(keys)
}

// Agrees checks each fill, and that together they are exactly the fills of the case.
func (c Case) Agrees(fills []*grid.Grid, want []string) error {
	keys := []string{}
	for _, filled := range fills {
		if err := c.Check(filled); err != nil {
			return fmt.Errorf("%w; case %v", err, c)
		}
		keys = append(keys, Key(filled))
	}
	slices.Sort(keys)
	if !slices.Equal(keys, want) {
		return fmt.Errorf("%d fills, want %d; case %v", len(keys), len(want), c)
	}
	return nil
}

// Words returns up to n random words of each given length over the first letters of the alphabet.
func Words(r *rand.Rand, letters, n int, lengths ...int) (words []string) {
	for _, length := range lengths {
		for range 1 + r.IntN(n) {
			word := make([]byte, length)
			for i := range word {
				word[i] = 'A' + byte(r.IntN(letters))
			}
			words = append(words, string(word))
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// Random returns a small case with blocks and given letters, and at times choices,
// wild cells, bars, a rebus and free slots.
func Random(seed int) Case {
	r := rand.New(rand.NewPCG(uint64(seed), 7))
	letters := 2 + r.IntN(2)
	g, _ := grid.New(2+r.IntN(2), 2+r.IntN(3))
	letter := func() string { return string(rune('A' + r.IntN(letters))) }
	fancy := r.IntN(2) == 0
	for p := range g.Cells() {
		var cell grid.Cell
		switch roll := r.IntN(24); {
		case roll < 4:
			cell.Kind = grid.Block
		case roll < 6:
			cell.Text = letter()
		case !fancy:
		case roll < 9:
			cell.Kind = grid.Wild
		case roll == 9:
			cell.Choices = []string{"", "^"}[r.IntN(2)] + letter() + letter()
		case roll == 10:
			cell.Text = letter() + letter()
		case roll < 13:
			cell.BarRight, cell.BarBelow = roll == 11, roll == 12
		}
		g.Set(p, cell)
	}
	for fancy && r.IntN(3) == 0 {
		cells := make([]grid.Pos, 2+r.IntN(2))
		for i := range cells {
			cells[i] = grid.Pos{Row: r.IntN(g.Rows()), Col: r.IntN(g.Cols())}
		}
		_ = g.AddSlot(cells...) // one through a block is refused, which is as good
	}
	return Case{g, Words(r, letters, 14, 2, 2, 3, 3, 4, 4, 5), r.IntN(4) == 0}
}
