package play

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/sator-go/sator/internal/text"
)

const (
	rulesVersion = 1
	maxFileBytes = 1 << 20
)

// ReadRules reads rules from a text of up to 1 MiB. What it leaves out is as in [Classic].
//
//	# a comment
//	version 1
//	rack 7
//	bonus 50
//	blanks 2
//	tile A 12 1     # its letters, count and value
//	tile CH 1 5
//	row 3W . 2L .   # a row of the board; TW, DW, TL and DL work too
//
// Errors name the line.
func ReadRules(r io.Reader) (Rules, error) {
	classic := Classic()
	rules := Rules{Blanks: classic.Blanks, RackSize: classic.RackSize, Bonus: classic.Bonus}
	settings, err := readSettings(r, rules.set)
	if err != nil {
		return Rules{}, err
	}
	if settings == 0 {
		return Rules{}, errors.New("the file has no rules")
	}
	if rules.Board == nil {
		rules.Board = classic.Board
	}
	if rules.Tiles == nil {
		rules.Tiles = classic.Tiles
	}
	if _, err := rules.Alphabet(); err != nil {
		return Rules{}, err
	}
	return rules, rules.check()
}

// readLines returns those of a text of up to 1 MiB, in any usual encoding.
func readLines(r io.Reader) ([]string, error) {
	data, err := text.ReadAll(r, maxFileBytes)
	if err == nil {
		data, _, err = text.Decode(data, nil)
	}
	return strings.Split(string(data), "\n"), err
}

// readSettings passes on the name and the other fields of each line, and returns how many there were.
func readSettings(r io.Reader, set func(name string, fields []string) error) (settings int, err error) {
	lines, err := readLines(r)
	if err != nil {
		return 0, err
	}
	for i, line := range lines {
		line, _, _ = strings.Cut(line, "#")
		fields := strings.FieldsFunc(line, partsFields)
		if len(fields) == 0 {
			continue
		}
		if err := set(strings.ToLower(fields[0]), fields[1:]); err != nil {
			return 0, fmt.Errorf("line %d: %w", i+1, err)
		}
		settings++
	}
	return settings, nil
}

func checkVersion(what string, fields []string, known int) error {
	var version int
	if err := parseNumbers(fields, 1, &version); err != nil {
		return err
	}
	if version != known {
		return fmt.Errorf("the %s have format %d, and this release reads format %d", what, version, known)
	}
	return nil
}

// partsFields lets a spreadsheet's export read like typed text.
func partsFields(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;:="`, r) }

func (r *Rules) set(name string, fields []string) error {
	switch name {
	case "version":
		return checkVersion("rules", fields, rulesVersion)
	case "rack":
		return parseNumbers(fields, 1, &r.RackSize)
	case "bonus":
		return parseNumbers(fields, 0, &r.Bonus)
	case "blanks":
		return parseNumbers(fields, 0, &r.Blanks)
	case "tile":
		return r.addTile(fields)
	case "row":
		return r.addRow(fields)
	}
	return fmt.Errorf("%s is none of version, rack, bonus, blanks, tile and row", text.Excerpt(name))
}

func (r *Rules) addTile(fields []string) error {
	if len(fields) != 3 {
		return errors.New("a tile needs its letters, its count and its value")
	}
	if fields[0] == "?" {
		return errors.New("give the blanks on a line such as: blanks 2")
	}
	kind := TileKind{Letters: fields[0]}
	if err := parseNumbers(fields[1:], 0, &kind.Count, &kind.Value); err != nil {
		return err
	}
	r.Tiles = append(r.Tiles, kind)
	_, err := r.Alphabet()
	return err
}

func (r *Rules) addRow(fields []string) error {
	row, err := parsePremiums(fields)
	if err != nil {
		return err
	}
	r.Board = append(r.Board, row)
	return checkBoard(r.Board)
}

func parseNumbers(fields []string, least int, numbers ...*int) error {
	if len(fields) != len(numbers) {
		return fmt.Errorf("found %d numbers in place of %d", len(fields), len(numbers))
	}
	for i, field := range fields {
		n, err := strconv.Atoi(field)
		if err != nil || n < least || n > maxNumber {
			return fmt.Errorf("%s is no whole number from %d to %d", text.Excerpt(field), least, maxNumber)
		}
		*numbers[i] = n
	}
	return nil
}

var factorNames = strings.NewReplacer("D", "2", "T", "3", "Q", "4")

func parsePremiums(fields []string) ([]Premium, error) {
	row := make([]Premium, len(fields))
	for i, field := range fields {
		if field == "." {
			continue
		}
		name := factorNames.Replace(strings.ToUpper(field))
		factor := int(name[0]) - '0'
		if factor < 1 || factor > maxFactor || name[1:] != "L" && name[1:] != "W" {
			return nil, fmt.Errorf("square %d is %s: write a dot, or a premium such as 2L or 3W",
				i+1, text.Excerpt(field))
		}
		if name[1:] == "L" {
			row[i].Letter = factor
		} else {
			row[i].Word = factor
		}
	}
	return row, nil
}
