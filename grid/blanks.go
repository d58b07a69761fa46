package grid

import (
	"slices"
	"strings"
)

// This file reads grids whose empty cells are left blank, as in a spreadsheet.
// Spaces and tabs may also just part the cells, so the evidence is the whole grid.

// markBlanks returns the content with a dot in each blank cell, on the same lines.
// The first skip lines are no part of the grid.
func markBlanks(content string, skip int) string {
	if !strings.ContainsAny(content, " \t,;") || strings.Count(content, "\n") > 16*MaxSide {
		return content
	}
	lines := strings.Split(strings.TrimSuffix(content, "\n"), "\n")
	body := lines[min(skip, len(lines)):]
	rows := fieldsOf(body)
	if rows == nil {
		rows = spacedCells(body)
	}
	if rows == nil {
		return content
	}
	first := slices.IndexFunc(rows, func(row []string) bool { return row != nil })
	last := first
	width := 0
	for i, row := range rows {
		if row != nil {
			last, width = i, max(width, len(row))
		}
	}
	marked := marksEmptyCells(body)
	for i := range body {
		body[i] = ""
		cols := min(width, MaxSide+1) // an editor may have stripped the blanks at a line's end
		if marked || i < first || i > last {
			cols = len(rows[i])
		}
		for col := range cols {
			if col < len(rows[i]) && rows[i][col] != "" {
				body[i] += rows[i][col]
			} else {
				body[i] += "."
			}
		}
	}
	return strings.Join(lines, "\n")
}

func marksEmptyCells(lines []string) bool {
	return slices.ContainsFunc(lines, func(line string) bool { return strings.ContainsAny(line, "._?") })
}

// fieldsOf returns the cells of a spreadsheet's lines, with nil for an empty line, or nil if they are none.
func fieldsOf(lines []string) [][]string {
	all := strings.Join(lines, "")
	at := strings.IndexAny(all, "\t,;")
	if at < 0 {
		return nil
	}
	separator, marked := all[at:at+1], marksEmptyCells(lines)
	rows := make([][]string, len(lines))
	blanks := false // some fields are empty, other than by indenting or ending each line
	for i, line := range lines {
		if strings.Trim(line, " ") == "" || marked && strings.Trim(line, separator+" ") == "" {
			continue
		}
		rows[i] = strings.SplitN(line, separator, MaxSide+2)
		for col, field := range rows[i] {
			rows[i][col] = strings.Trim(field, ` "`)
			if len(cellsOfLine(rows[i][col])) > 1 {
				return nil
			}
		}
		inner := rows[i][min(1, len(rows[i])-1):max(1, len(rows[i])-1)]
		blanks = blanks || slices.Contains(inner, "") || strings.Join(rows[i], "") == ""
	}
	if separator == "\t" && !blanks && (marked || sameBlanks(rows)) {
		return nil
	}
	return rows
}

// sameBlanks reports whether all rows have their empty cells in the same columns.
func sameBlanks(rows [][]string) bool {
	var first []string
	for _, row := range rows {
		if first == nil {
			first = row
		}
		row = row[:min(len(row), len(first))]
		bothOrNeither := func(a, b string) bool { return (a == "") == (b == "") }
		if row != nil && !slices.EqualFunc(row, first[:len(row)], bothOrNeither) {
			return false
		}
	}
	return true
}

// cellsOfLine cuts a line into its cells with their bars, and "" for each space.
func cellsOfLine(line string) (cells []string) {
	runes := []rune(line[:min(len(line), 64*MaxSide)])
	for at := 0; at < len(runes); {
		size := 1
		if _, n, err := parseCell(runes[at:]); err == nil {
			size = n
		}
		for at+size < len(runes) && (runes[at+size] == '|' || runes[at+size] == '~') {
			size++
		}
		cells = append(cells, strings.TrimSpace(string(runes[at:at+size])))
		at += size
	}
	return cells
}

// spacedCells returns the cells of lines in which a space is an empty cell, or nil if it is not.
func spacedCells(lines []string) [][]string {
	if marksEmptyCells(lines) || strings.Contains(strings.Join(lines, ""), "\t") {
		return nil
	}
	rows := make([][]string, len(lines))
	var written [][]string // the rows that are not all blank
	for i, line := range lines {
		rows[i] = cellsOfLine(line)
		if strings.TrimSpace(line) != "" {
			written = append(written, rows[i])
		}
	}
	if len(written) == 0 {
		return nil
	}
	width := len(slices.MaxFunc(written, func(a, b []string) int { return len(a) - len(b) }))
	blankRow := false
	for i, row := range rows {
		if strings.Join(row, "") == "" && len(row) != width {
			rows[i] = nil
		} else if strings.Join(row, "") == "" {
			blankRow = true
		}
	}
	if !blankRow && !irregular(written) {
		return nil
	}
	return withoutSpacers(rows, width)
}

// irregular reports whether the spaces in some rows do more than indent them or part their cells.
func irregular(rows [][]string) bool {
	gaps := map[int]bool{} // the lengths of those between cells
	padded, onlyBlocks, aligning := true, true, false
	for _, row := range rows {
		padded = padded && len(row) == len(rows[0])
		previous := -1
		for col, cell := range row {
			if cell == "" {
				continue
			}
			if previous >= 0 {
				gaps[col-previous-1] = true
			}
			previous = col
			onlyBlocks = onlyBlocks && cell == "#"
			aligning = aligning || len([]rune(cell)) > 1
		}
	}
	if aligning && !gaps[0] { // wide cells need uneven spaces to line up
		return false
	}
	return len(gaps) > 1 || padded && !sameBlanks(rows) || onlyBlocks && len(gaps) > 0 && !gaps[0]
}

// withoutSpacers drops every second column if it is all blank and the grid is then closer to a square.
func withoutSpacers(rows [][]string, width int) [][]string {
	height := 0
	for _, row := range rows {
		height += min(1, len(row))
		for col := 1; col < len(row); col += 2 {
			if row[col] != "" {
				return rows
			}
		}
	}
	if 3*width < 4*height+2 {
		return rows
	}
	for i, row := range rows {
		rows[i] = nil
		for col := 0; col < len(row); col += 2 {
			rows[i] = append(rows[i], row[col])
		}
	}
	return rows
}
