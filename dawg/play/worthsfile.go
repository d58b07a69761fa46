package play

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/text"
)

const worthsVersion = 1

// Write saves the worths as text, with a term on each line:
//
//	version 1
//	tile S 7.5 -1.25 -6     # the first copy, the second, and each further one
//	pair Q U 6.5
//	balance 2 3 1.5         # of 2 vowels and 3 consonants
func (w *Worths) Write(to io.Writer) error {
	if to == nil {
		return errors.New("no writer")
	}
	out := bufio.NewWriter(to)
	fmt.Fprintln(out, "version", worthsVersion)
	if w == nil || w.terms == nil {
		return out.Flush()
	}
	line := func(name string, terms ...int32) {
		if slices.Min(terms) == 0 && slices.Max(terms) == 0 {
			return
		}
		for _, term := range terms {
			name += " " + strconv.FormatFloat(float64(term)/unit, 'f', 2, 64) // which reads back the same
		}
		fmt.Fprintln(out, name)
	}
	tiles := append(slices.Collect(w.abc.All().All()), blankTile)
	for _, t := range tiles {
		line("tile "+w.nameOf(t), w.terms[copyTerm(t, 0):][:mostCopies]...)
	}
	for i, a := range tiles {
		for _, b := range tiles[i+1:] {
			line("pair "+w.nameOf(a)+" "+w.nameOf(b), w.terms[pairTerm(a, b)])
		}
	}
	for vowels := range mostCounted + 1 {
		for consonants := range mostCounted + 1 {
			line(fmt.Sprint("balance ", vowels, consonants), w.terms[balanceTerm(vowels, consonants)])
		}
	}
	return out.Flush()
}

func (w *Worths) nameOf(t alphabet.Tile) string {
	if t == blankTile {
		return "?"
	}
	return w.abc.Letter(t)
}

// ReadWorths reads what [Worths.Write] has saved for a game with the same tiles, up to 1 MiB. Errors name the line.
func (g *Game) ReadWorths(r io.Reader) (*Worths, error) {
	w := newWorths(g.Alphabet())
	settings, err := readSettings(r, w.set)
	if err == nil && settings == 0 {
		err = errors.New("the file has no worths")
	}
	if err != nil {
		return nil, err
	}
	return w, nil
}

func (w *Worths) set(name string, fields []string) error {
	if name == "version" {
		return checkVersion("worths", fields, worthsVersion)
	}
	wanted, known := map[string]int{"tile": 1 + mostCopies, "pair": 3, "balance": 3}[name]
	if !known {
		return fmt.Errorf("%s is none of version, tile, pair and balance", text.Excerpt(name))
	}
	if len(fields) != wanted {
		return fmt.Errorf("%q has %d fields after it, not %d", name, wanted, len(fields))
	}
	if name == "balance" {
		var vowels, consonants int
		err := parseNumbers(fields[:2], 0, &vowels, &consonants)
		return cmp.Or(err, w.setTerms(balanceTerm(vowels, consonants), fields[2:]))
	}
	first, err := w.tileNamed(fields[0])
	if name == "tile" {
		return cmp.Or(err, w.setTerms(copyTerm(first, 0), fields[1:]))
	}
	second, secondErr := w.tileNamed(fields[1])
	return cmp.Or(err, secondErr, w.setTerms(pairTerm(first, second), fields[2:]))
}

func (w *Worths) tileNamed(name string) (alphabet.Tile, error) {
	if name == "?" {
		return blankTile, nil
	}
	tiles, err := w.abc.Encode(name)
	if err != nil || len(tiles) != 1 {
		return 0, fmt.Errorf("%s is no tile of this game", text.Excerpt(name))
	}
	return tiles[0], nil
}

func (w *Worths) setTerms(at int, fields []string) error {
	for i, field := range fields {
		points, err := strconv.ParseFloat(field, 64)
		if err != nil || math.IsNaN(points) || math.Abs(points) > mostWorth {
			return fmt.Errorf("%s is no number from -%d to %[2]d", text.Excerpt(field), mostWorth)
		}
		w.terms[at+i] = int32(math.Round(points * unit))
	}
	return nil
}

// mostWorth is the limit of one term, in points.
const mostWorth = 10_000
