package puz

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/grid/internal/printed"
	"github.com/sator-go/sator/internal/text"
)

// A textSection is the lines after a heading such as <GRID>.
type textSection struct {
	line  int // of the heading
	lines []string
}

var (
	headings = strings.Split("ACROSS PUZZLE,ACROSS PUZZLE V2,TITLE,AUTHOR,COPYRIGHT,"+
		"SIZE,GRID,REBUS,ACROSS,DOWN,NOTEPAD", ",")
	textSize = regexp.MustCompile(`^(\d{1,3})\s*[xX×]\s*(\d{1,3})$`)
)

// ReadText reads Across Lite's text form, which starts with <ACROSS PUZZLE> or <ACROSS PUZZLE V2>.
func ReadText(r io.Reader) (*grid.Puzzle, grid.Report, error) {
	var log loss.Log
	data, err := text.ReadAll(r, grid.MaxBytes)
	if err == nil {
		data, err = text.DecodeOwn(data, charmap.Windows1252)
	}
	if err != nil {
		return nil, log.Report, err
	}
	sections, err := splitSections(string(data))
	if err != nil {
		return nil, log.Report, err
	}
	g, err := textGrid(sections)
	if err != nil {
		return nil, log.Report, err
	}
	p := &grid.Puzzle{
		Grid: g, Title: sections["TITLE"].text(), Author: sections["AUTHOR"].text(),
		Copyright: sections["COPYRIGHT"].text(), Notes: sections["NOTEPAD"].text(),
	}
	for _, direction := range []grid.Direction{grid.Across, grid.Down} {
		name := strings.ToUpper(direction.String())
		slots := slices.DeleteFunc(g.Slots(), func(s grid.Slot) bool { return s.Direction != direction })
		clues := sections[name].clues(len(slots))
		if len(clues) == 0 && len(slots) > 0 {
			log.Warn("the file has no clues under <" + name + ">")
		} else if len(clues) != len(slots) {
			return nil, log.Report, fmt.Errorf("line %d: <%s> has %d clues, but the grid has %d such slots",
				sections[name].line, name, len(clues), len(slots))
		}
		for i, clue := range clues {
			p.SetClue(slots[i], clue)
		}
	}
	printed.Read(p)
	return p, log.Report, nil
}

func splitSections(content string) (map[string]textSection, error) {
	const mostLines = 1 << 17 // the largest grid has fewer clues
	if strings.Count(content, "\n") > mostLines {
		return nil, fmt.Errorf("more than the limit of %d lines", mostLines)
	}
	sections, current := map[string]textSection{}, ""
	for i, line := range strings.Split(content, "\n") {
		line = strings.TrimSpace(line)
		name := strings.ToUpper(strings.Trim(line, "<>"))
		_, seen := sections[name] // then it is a clue or a note
		switch {
		case len(line) == len(name)+2 && line[0] == '<' && slices.Contains(headings, name) && !seen:
			current = name
			sections[name] = textSection{line: i + 1}
		case current == "" && line != "":
			return nil, fmt.Errorf("line %d: not Across Lite text, which starts with <ACROSS PUZZLE>", i+1)
		case current != "":
			sections[current] = textSection{sections[current].line, append(sections[current].lines, line)}
		}
	}
	return sections, nil
}

func (s textSection) text() string { return strings.TrimSpace(strings.Join(s.lines, "\n")) }

// clues returns a line for each clue. An empty line is one too, where that makes their number right.
func (s textSection) clues(want int) []string {
	written := slices.DeleteFunc(slices.Clone(s.lines), func(line string) bool { return line == "" })
	if len(written) < want && len(s.lines) >= want && strings.Join(s.lines[want:], "") == "" {
		return s.lines[:want]
	}
	return written
}

func textGrid(sections map[string]textSection) (*grid.Grid, error) {
	size, picture := textSize.FindStringSubmatch(sections["SIZE"].text()), sections["GRID"]
	if sections["SIZE"].line == 0 || picture.line == 0 {
		return nil, errors.New("the section <SIZE> or <GRID> is missing")
	}
	if size == nil {
		return nil, fmt.Errorf("line %d: the size must be columns and rows, such as 15x15", sections["SIZE"].line+1)
	}
	cols, _ := strconv.Atoi(size[1]) // the pattern has matched digits
	rows, _ := strconv.Atoi(size[2])
	g, err := grid.New(rows, cols)
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", sections["SIZE"].line+1, err)
	}
	key, err := readRebusKey(sections["REBUS"])
	if err != nil {
		return nil, err
	}
	row := 0
	for i, line := range picture.lines {
		signs := []rune(norm.NFC.String(strings.Join(strings.Fields(line), "")))
		if len(signs) == 0 {
			continue
		}
		if len(signs) != cols {
			return nil, fmt.Errorf("line %d: a row of %d cells, but the size says %d",
				picture.line+1+i, len(signs), cols)
		}
		for col, sign := range signs {
			g.Set(grid.Pos{Row: row, Col: col}, key.cell(sign))
		}
		row++
	}
	if row != rows {
		return nil, fmt.Errorf("line %d: <GRID> has %d rows, but the size says %d", picture.line, row, rows)
	}
	return g, nil
}

// A rebusKey is the section <REBUS>: lines such as "1:HEART:H", and "MARK;" if small letters are circled.
type rebusKey struct {
	letters map[rune]string
	marks   bool
}

func readRebusKey(s textSection) (rebusKey, error) {
	key := rebusKey{letters: map[rune]string{}}
	for i, line := range s.lines {
		parts := strings.Split(line, ":")
		sign := []rune(strings.TrimSpace(parts[0]))
		switch {
		case line == "":
		case strings.EqualFold(strings.TrimSuffix(line, ";"), "MARK"):
			key.marks = true
		case len(parts) < 2 || len(sign) != 1 || strings.TrimSpace(parts[1]) == "":
			return key, fmt.Errorf("line %d: %s is no rebus, such as 1:HEART:H", s.line+1+i, text.Excerpt(line))
		default:
			key.letters[sign[0]] = strings.TrimSpace(parts[1])
		}
	}
	return key, nil
}

func (key rebusKey) cell(sign rune) grid.Cell {
	circled := key.marks && unicode.IsLower(sign)
	switch {
	case key.letters[sign] != "":
		return grid.Cell{Text: key.letters[sign], Circled: circled}
	case sign == '.' || sign == ':':
		return grid.Cell{Kind: grid.Block}
	case sign == '-' || sign == '?':
		return grid.Cell{}
	case circled:
		return grid.Cell{Text: strings.ToUpper(string(sign)), Circled: true}
	}
	return grid.Cell{Text: string(sign)}
}
