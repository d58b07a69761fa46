package compose

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/blocks"
	"github.com/sator-go/sator/internal/layout"
)

// MaxSide is the most rows or columns of a constructed grid. The search is tuned for 5 to 21.
const MaxSide = 51

// A Style is a custom of block patterns.
type Style uint8

// The styles.
const (
	American Style = iota // every cell is in two entries
	British               // a lattice, in which every second cell is; it needs odd sides
)

// String returns "American" or "British".
func (s Style) String() string { return nameOf(s, "Style", "American", "British") }

func nameOf[T Style | RepairKind](value T, kind string, names ...string) string {
	if int(value) >= len(names) {
		return fmt.Sprintf("%s(%d)", kind, uint8(value))
	}
	return names[value]
}

// A Spec describes the puzzle to make. The zero value is a themeless American 15x15.
type Spec struct {
	Rows     int // 0 means 15, or the size of Start
	Cols     int // 0 means as many as Rows
	Style    Style
	Symmetry grid.Symmetry
	// Themes run across in this order and apart from each other: the first opposite the
	// last, and an odd one in the centre. No other across entry is as long as the shortest.
	// Where that finds no room, or a theme is too short to stand out so, the puzzle has a note.
	Themes []Theme
	// SeedEntries are phrases that a themeless is built around. They run across, need no partner,
	// and need not be the longest.
	SeedEntries []Theme
	// Stack is a number of entries that span an American grid and lie one on top of the other, in
	// its middle. Where the symmetry does not allow that, they lie at the top, and as many opposite.
	Stack int
	// Subject holds words for a puzzle on one subject, which takes as many of them as it can, in any direction.
	// They need not be listed. It is for an American grid, and there can be up to [MaxSubjectWords].
	Subject []string
	// Avoid holds the earlier puzzles of a series. Their entries are avoided as [fill.Filler.Avoiding]
	// does, and their patterns do not come again while there are others.
	Avoid []*grid.Grid
	// Start, if set, is a partial grid whose letters and blocks stay.
	Start *grid.Grid
	// MaxWords and MaxBlocks are limits; 0 means as in newspapers. A 15x15 then has up to 78
	// words with themes and 72 without, and up to a fifth of its cells are blocks.
	MaxWords, MaxBlocks int
}

// A Theme is an entry that the puzzle must have. It need not be listed.
type Theme struct {
	// Text has a letter for each cell, and a rebus in brackets: "(HEART)ACHE". Spaces and hyphens
	// part its words, and other punctuation is dropped. A digit that the list's alphabet lacks
	// reads as its English name in the entry that crosses it.
	Text string
	// At, if set, pins its first cell.
	At *grid.Pos
	// Down makes a pinned theme run down. It then needs no partner.
	Down bool
}

// A theme is a Theme cut into cells.
type theme struct {
	cells []string // as they are shown
	Theme
}

// A brief is a spec with its defaults filled in and its entries cut into cells.
type brief struct {
	Spec
	abc           *alphabet.Alphabet
	themes, seeds []theme
	required      []int // the lengths of the words that every fill must have

	subject        []string       // as the entries of a fill spell them; "" for one that no slot could take
	subjectLengths []int          // how many of those have each length
	earlier        map[string]int // how often each pattern has come, by its key
	mayRepeat      bool           // a pattern
}

// newBrief refuses what no search could make.
func newBrief(s Spec, abc *alphabet.Alphabet, required []string) (*brief, error) {
	if err := s.settleSize(); err != nil {
		return nil, err
	}
	s.MaxWords = cmp.Or(s.MaxWords, s.usualWords())
	s.MaxBlocks = cmp.Or(s.MaxBlocks, s.usualBlocks())
	b := &brief{Spec: s, abc: abc}
	if err := b.parseEntries(); err != nil {
		return nil, err
	}
	if least := s.fewestWords(); s.MaxWords < least {
		return nil, fmt.Errorf("a %dx%d grid has at least %d entries, not %d", s.Rows, s.Cols, least, s.MaxWords)
	}
	b.noteEarlier()
	return b, cmp.Or(b.noteRequired(required), b.noteSubject(), b.checkMirror())
}

func (s *Spec) settleSize() error {
	if s.Start != nil {
		if s.Rows > 0 && (s.Rows != s.Start.Rows() || cmp.Or(s.Cols, s.Rows) != s.Start.Cols()) {
			return errors.New("the size differs from that of the grid to start from")
		}
		s.Rows, s.Cols = s.Start.Rows(), s.Start.Cols()
	}
	s.Rows = cmp.Or(s.Rows, 15)
	s.Cols = cmp.Or(s.Cols, s.Rows)
	switch {
	case min(s.Rows, s.Cols) < blocks.Shortest || max(s.Rows, s.Cols) > min(MaxSide, blocks.MaxSide):
		return fmt.Errorf("a pattern needs sides of %d to %d", blocks.Shortest, MaxSide)
	case s.Style > British || s.Symmetry > grid.NoSymmetry || s.MaxWords < 0 || s.MaxBlocks < 0:
		return errors.New("an unknown style or symmetry, or a negative limit")
	case s.Style == British && (s.Rows%2 == 0 || s.Cols%2 == 0):
		return errors.New("a British lattice needs an odd number of rows and of columns")
	case s.Stack < 0 || s.Stack > s.Rows:
		return fmt.Errorf("a stack in this grid has up to %d entries, not %d", s.Rows, s.Stack)
	case s.Stack > 0 && s.Style == British:
		return errors.New("a British lattice has no stacks")
	}
	return nil
}

func (b *brief) parseEntries() error {
	given := slices.Concat(b.Themes, b.SeedEntries)
	var texts []string
	for _, t := range given {
		texts = append(texts, t.Text)
	}
	longest := b.Cols
	if slices.ContainsFunc(given, func(t Theme) bool { return t.Down }) {
		longest = max(b.Rows, b.Cols)
	}
	cells, err := blocks.ParseThemes(texts, b.Rows*b.Cols/longest, longest, b.cutIntoCells)
	if err != nil {
		return err
	}
	for i, t := range given {
		parsed := theme{cells[i], t}
		switch {
		case t.Down && t.At == nil:
			return fmt.Errorf("the theme entry %q runs down, so it must be pinned", t.Text)
		case t.At != nil && !b.hasRoom(*t.At, parsed):
			return fmt.Errorf("the theme entry %q does not fit at %v", t.Text, *t.At)
		case !t.Down && len(cells[i]) > b.Cols:
			return fmt.Errorf("the theme entry %q has %d letters, and a row only %d", t.Text, len(cells[i]), b.Cols)
		case i < len(b.Themes) && !t.Down:
			b.themes = append(b.themes, parsed)
		default:
			b.seeds = append(b.seeds, parsed)
		}
	}
	return nil
}

// checkMirror refuses an across entry that must cross the middle column, and cannot be centred on it.
func (b *brief) checkMirror() error {
	var lengths []int
	for _, t := range slices.Concat(b.themes, b.seeds) {
		if n := len(t.cells); !t.Down && 2*n >= b.Cols && (b.Cols-n)%2 != 0 {
			lengths = append(lengths, n)
		}
	}
	if b.Symmetry != grid.Mirror || lengths == nil {
		return nil
	}
	return fmt.Errorf("mirror symmetry centres each long theme entry, and lengths of %s letters cannot be centred in "+
		"%d columns: change those lengths or the width by one, or choose another symmetry", inWords(lengths), b.Cols)
}

func (s *Spec) hasRoom(first grid.Pos, t theme) bool {
	last := grid.Pos{Row: first.Row, Col: first.Col + len(t.cells) - 1}
	if t.Down {
		last = grid.Pos{Row: first.Row + len(t.cells) - 1, Col: first.Col}
	}
	return min(first.Row, first.Col) >= 0 && max(first.Row, last.Row) < s.Rows && max(first.Col, last.Col) < s.Cols
}

func (b *brief) cutIntoCells(piece string, oneCell bool) (cells []string, err error) {
	tiles, err := b.abc.Encode(layout.Spelling(b.abc, piece))
	if oneCell {
		return []string{strings.ToUpper(piece)}, err
	}
	for _, tile := range tiles {
		cells = append(cells, b.abc.Letter(tile))
	}
	return cells, err
}

// noteRequired notes the lengths of the required words, but for those that are given anyway.
func (b *brief) noteRequired(words []string) error {
	seen := map[string]bool{}
	for _, t := range slices.Concat(b.themes, b.seeds) {
		seen[b.wordOf(t)] = true
	}
	for _, word := range words {
		tiles, err := b.abc.Encode(word)
		if err != nil {
			return fmt.Errorf("the word %q: %w", word, err)
		}
		if seen[b.abc.Decode(tiles)] {
			continue
		}
		if longest := max(b.Rows, b.Cols); len(tiles) < blocks.Shortest || len(tiles) > longest {
			return fmt.Errorf("the required word %q has %d letters, and needs %d to %d",
				word, len(tiles), blocks.Shortest, longest)
		}
		seen[b.abc.Decode(tiles)] = true
		b.required = append(b.required, len(tiles))
	}
	return nil
}

// wordOf returns a theme as the entries of a fill spell it.
func (b *brief) wordOf(t theme) string {
	tiles, _ := b.abc.Encode(layout.Spelling(b.abc, strings.Join(t.cells, ""))) // each cell has been encoded before
	return b.abc.Decode(tiles)
}

// isThemeless reports whether the long entries are the point of the puzzle.
func (s *Spec) isThemeless() bool {
	return s.Style == American && len(s.Themes)+len(s.Subject) == 0 &&
		(s.Start == nil || s.MaxWords <= s.themelessWords())
}

// themelessWords returns the most entries of a themeless: 72 for 15x15.
func (s *Spec) themelessWords() int {
	const fewer = 4
	return blocks.UsualWords(s.Rows, s.Cols) - fewer
}

func (s *Spec) usualWords() int {
	area, paper := s.Rows*s.Cols, grid.American(s.Rows, s.Cols).MaxWords
	switch {
	case s.Start != nil: // its blocks may already need more
		return max(paper, len(s.Start.Slots()), area*35/100, s.Rows+s.Cols)
	case s.Style == British:
		return max(s.Rows+s.Cols+2, area/7)
	case paper > 0 && len(s.Themes)+len(s.Subject) == 0:
		return paper - 6
	case paper > 0:
		return paper
	}
	return blocks.UsualWords(s.Rows, s.Cols) + 1
}

func (s *Spec) usualBlocks() int {
	area := s.Rows * s.Cols
	if s.Style == British {
		return area * 2 / 5
	}
	if s.Start != nil && s.Start.Stats().Blocks > area/6 {
		return area
	}
	return blocks.MostBlocks(s.Rows, s.Cols)
}

func (s *Spec) fewestWords() int {
	if s.Style == British {
		return (s.Rows + s.Cols) / 2
	}
	return (s.Rows + s.Cols) * 3 / 4
}
