package sheet

import (
	"math"
	"strings"
	"unicode"

	"github.com/sator-go/sator/grid"
)

// This file decides the sizes, and which clues go in which column. The page cannot measure
// its own text without a script, so the widths of letters are estimated, on the wide side.

// Lengths are in millimetres. The page is what A4 and Letter have in common, less the margins.
const (
	pageWidth, pageHeight = 184.0, 250.0
	gap                   = 4.0
	point                 = 25.4 / 72
	leading               = 1.2
	titlePoints           = 16.0
	largestCell           = 18.0
)

type layout struct {
	points                   float64 // the size of the clues' type
	height                   float64 // below the header
	gridWidth, solutionWidth float64
	columns                  []column
}

type column struct {
	above, below float64 // taken by the grid and the solution
	clues        []clue
}

// arrange returns the layout with the largest type that fits. The grid gives way where that keeps the type readable.
func arrange(p *grid.Puzzle, bank string, clues []clue, withSolution bool) (l layout, fits bool) {
	header := heightOf(p.Title, titlePoints*1.1, pageWidth) + heightOf(byline(p), 9, pageWidth) +
		heightOf(p.Notes, 9, pageWidth) + gap
	if bank != "" {
		header += gap + heightOf(strings.ReplaceAll(bank, "\u2003", "M"), 9, pageWidth) // a wide space is as wide as M
	}
	const largest, readable, small, smallest = 11, 8, 6.5, 5
	for points := float64(largest); points >= smallest; points -= 0.25 {
		shapes := [][2]int{{4, 3}} // the columns, and how many of them the grid spans
		if points <= readable {
			shapes = append(shapes, [2]int{5, 4}, [2]int{6, 4})
		}
		if points <= small {
			shapes = append(shapes, [2]int{5, 3})
		}
		for _, shape := range shapes {
			l = frame(p.Grid, shape[0], shape[1], pageHeight-header, withSolution)
			l.points = points
			if l.deal(clues) {
				return l, true
			}
		}
	}
	l.points = small
	for !l.deal(clues) {
		l.height += max(gap, math.Abs(l.height)/10)
	}
	return l, false
}

func columnWidth(columns int) float64 { return (pageWidth+gap)/float64(columns) - gap }

// frame places the grid at the top right and the solution at the bottom right.
func frame(g *grid.Grid, columns, span int, height float64, withSolution bool) layout {
	const caption, tallestGrid = 4, 0.62 * pageHeight
	pitch := columnWidth(columns) + gap
	shape := (float64(g.Rows()) + 0.4) / (float64(g.Cols()) + 0.4) // the picture has a margin
	l := layout{height: height, columns: make([]column, columns)}
	l.gridWidth = min(float64(span)*pitch-gap, largestCell*float64(g.Cols()), tallestGrid/shape)
	if withSolution {
		l.solutionWidth = l.gridWidth / 3
		if l.solutionWidth < 1.3*pitch { // so it takes no second column for a little more
			l.solutionWidth = min(l.solutionWidth, pitch-gap)
		}
		const readableCell = 2.5 // whose letter has 6 points
		l.solutionWidth = max(l.solutionWidth, min(readableCell*(float64(g.Cols())+0.4), l.gridWidth/2))
	}
	for i := range l.columns {
		fromRight := float64(columns-1-i) * pitch
		if fromRight < l.gridWidth+gap/2 {
			l.columns[i].above = l.gridWidth*shape + gap/2
		}
		if withSolution && fromRight < l.solutionWidth+gap/2 {
			l.columns[i].below = l.solutionWidth*shape + caption + gap/2
		}
	}
	return l
}

// deal fills the columns in turn, and reports whether all the clues found room.
func (l *layout) deal(clues []clue) bool {
	const numberWidth, spacing, headingHeight = 2.2, 0.2, leading + 0.75 // in ems
	em := l.points * point
	width := columnWidth(len(l.columns)) - numberWidth*em
	for i := range l.columns {
		c := &l.columns[i]
		room, count := l.height-c.above-c.below, 0
		if room < 0 {
			return false
		}
		for _, item := range clues {
			room -= max(leading*em, heightOf(item.text, l.points, width)) + spacing*em
			if item.heading != "" {
				room -= headingHeight * em
			}
			if room < 0 {
				break
			}
			count++
		}
		c.clues, clues = clues[:count], clues[count:]
	}
	return len(clues) == 0
}

// heightOf returns the height of a text that is wrapped to a width.
func heightOf(text string, points, width float64) float64 {
	const space = 0.32
	room, lines := width/(points*point), 0.0
	for paragraph := range strings.Lines(text) {
		lines++
		used := -space
		for word := range strings.FieldsSeq(paragraph) {
			length := widthOf(word)
			if used > 0 && used+space+length > room {
				lines++
				used = -space
			}
			used += space + length
			lines += math.Floor(used / room) // a long word is broken
			used = math.Mod(used, room)
		}
	}
	return lines * leading * points * point
}

// widthOf returns the width of a word in ems.
func widthOf(word string) (ems float64) {
	const firstWideScript = 0x1100
	for _, r := range word {
		switch {
		case strings.ContainsRune(`ijl.,:;'’!|I`, r):
			ems += 0.28
		case strings.ContainsRune(`ftr-()[]"“”/`, r):
			ems += 0.37
		case strings.ContainsRune("mwMW@%—", r), r >= firstWideScript:
			ems++
		case unicode.IsUpper(r):
			ems += 0.74
		default:
			ems += 0.59
		}
	}
	return ems
}
