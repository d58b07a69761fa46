package xd

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
)

// The section Design gives each cell a letter, and each letter a style in CSS.

var (
	styleBlock = regexp.MustCompile(`(?s)<style>(.*?)</style>`)
	styleRule  = regexp.MustCompile(`([^{}]+)\{([^{}]*)\}`)
)

const grey = "background-light: #d3d3d3; background-dark: #555555"

// What a design may hold beyond a grid.
const (
	colours     = "the colour of shading"
	otherStyles = "further styles of cells"
)

func (f *file) readDesign(g *grid.Grid) error {
	styles := map[string]string{}
	for _, block := range styleBlock.FindAllStringSubmatch(f.design, -1) {
		for _, rule := range styleRule.FindAllStringSubmatch(block[1], -1) {
			for name := range strings.SplitSeq(rule[1], ",") {
				styles[strings.TrimSpace(name)] += strings.Join(strings.Fields(rule[2]), "") + ";"
			}
		}
	}
	rows := strings.Fields(styleBlock.ReplaceAllString(f.design, ""))
	if len(rows) > g.Rows() || slices.ContainsFunc(rows, func(row string) bool { return len([]rune(row)) > g.Cols() }) {
		return fmt.Errorf("the design is larger than the %dx%d grid", g.Rows(), g.Cols())
	}
	for row, text := range rows {
		for col, letter := range []rune(text) {
			isSemicolon := func(r rune) bool { return r == ';' }
			for declaration := range strings.FieldsFuncSeq(styles[string(letter)], isSemicolon) {
				f.applyStyle(g, grid.Pos{Row: row, Col: col}, declaration)
			}
		}
	}
	return nil
}

func (f *file) applyStyle(g *grid.Grid, p grid.Pos, declaration string) {
	c := g.At(p)
	switch {
	case declaration == "background:circle":
		c.Circled = true
	case strings.HasPrefix(declaration, "background"):
		c.Shaded = true
		if !strings.Contains(strings.ReplaceAll(grey, " ", ""), declaration) {
			f.lost[colours] = true
		}
	case declaration == "bar-top:true":
		_ = g.SetBar(p, grid.Pos{Row: p.Row - 1, Col: p.Col}, true, grid.NoSymmetry) // one on the border parts nothing
	case declaration == "bar-left:true":
		_ = g.SetBar(p, grid.Pos{Row: p.Row, Col: p.Col - 1}, true, grid.NoSymmetry)
	default:
		f.lost[otherStyles] = true
	}
	g.Set(p, c)
}

// newDesign returns the section for g, or "" if it needs none. It leaves out what lower case shows.
func newDesign(g *grid.Grid, lower special) string {
	const letters = ".OSBTCDELFGHIJKM" // by the bits of the styles
	styles := []string{"background: circle", grey, "bar-top: true", "bar-left: true"}
	var rules, picture strings.Builder
	var seen [len(letters)]bool
	for p, c := range g.Cells() {
		above, left := g.At(grid.Pos{Row: p.Row - 1, Col: p.Col}), g.At(grid.Pos{Row: p.Row, Col: p.Col - 1})
		var declarations []string
		bits := 0
		circled := c.Circled && (lower != circle || !lower.marks(c))
		shading := c.Shaded && (lower != shaded || !lower.marks(c))
		for i, has := range []bool{circled, shading, above.BarBelow, left.BarRight} {
			if has {
				bits, declarations = bits|1<<i, append(declarations, styles[i])
			}
		}
		if bits > 0 && !seen[bits] {
			fmt.Fprintf(&rules, "%c { %s }\n", letters[bits], strings.Join(declarations, "; "))
		}
		seen[bits] = true
		if p.Col == 0 {
			picture.WriteByte('\n')
		}
		if bits == 0 && !c.Lettered() {
			picture.WriteByte('#')
		} else {
			picture.WriteByte(letters[bits])
		}
	}
	if rules.Len() == 0 {
		return ""
	}
	return "<style>\n" + rules.String() + "</style>\n" + picture.String()
}
