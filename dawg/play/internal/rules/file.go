package rules

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/sator-go/sator/dawg/play/internal/notation"
	"github.com/sator-go/sator/internal/text"
)

// rulesVersion 2 adds settings to 1, and changes none.
const rulesVersion = 2

// Read reads rules from a text of up to 1 MiB. What it leaves out is as in [Classic]. Errors name the line.
func Read(r io.Reader) (Rules, error) {
	classic := Classic()
	rules := Rules{Blanks: classic.Blanks, RackSize: classic.RackSize, Bonus: classic.Bonus}
	settings, err := notation.ReadSettings(r, rules.set)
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
	return rules, rules.Check()
}

func (r *Rules) set(name string, fields []string) error {
	switch name {
	case "version":
		return notation.CheckVersion("rules", fields, rulesVersion)
	case "rack":
		return notation.ParseNumbers(fields, 1, &r.RackSize)
	case "bonus":
		return notation.ParseNumbers(fields, 0, &r.Bonus)
	case "blanks":
		return notation.ParseNumbers(fields, 0, &r.Blanks)
	case "start":
		var row, col int
		err := notation.ParseNumbers(fields, 1, &row, &col)
		r.Start = &Square{row - 1, col - 1}
		return err
	case "exchange":
		return notation.ParseNumbers(fields, 1, &r.ExchangeMinimum)
	case "idle":
		return notation.ParseNumbers(fields, 1, &r.IdleRounds)
	case "passes":
		return notation.ParseNumbers(fields, 0, &r.PassRounds)
	case "opening":
		return notation.ParseNumbers(fields, 1, &r.OpeningRounds)
	case "withdrawn":
		return parseChoice("a withdrawn move", fields, "pass", "idle", &r.WithdrawalPasses)
	case "count":
		return parseChoice("the count", fields, "once", "twice", &r.CountOnce)
	case "tile":
		return r.addTile(fields)
	case "row":
		return r.addRow(fields)
	}
	return fmt.Errorf("%s is none of version, rack, bonus, blanks, start, exchange, idle, opening, passes, withdrawn, "+
		"count, tile and row", text.Excerpt(name))
}

func parseChoice(what string, fields []string, yes, no string, choice *bool) error {
	said := strings.ToLower(strings.Join(fields, " "))
	if *choice = said == yes; !*choice && said != no {
		return fmt.Errorf("%s must be %s or %s", what, yes, no)
	}
	return nil
}

func (r *Rules) addTile(fields []string) error {
	if len(fields) != 3 {
		return errors.New("a tile needs its letters, its count and its value")
	}
	if fields[0] == "?" {
		return errors.New("give the blanks on a line such as: blanks 2")
	}
	kind := TileKind{Letters: fields[0]}
	if err := notation.ParseNumbers(fields[1:], 0, &kind.Count, &kind.Value); err != nil {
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
