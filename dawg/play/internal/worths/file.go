package worths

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
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/moves"
	"github.com/sator-go/sator/dawg/play/internal/notation"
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
	if w == nil || w.Terms == nil {
		return out.Flush()
	}
	line := func(name string, terms ...int32) {
		if slices.Min(terms) == 0 && slices.Max(terms) == 0 {
			return
		}
		for _, term := range terms {
			name += " " + strconv.FormatFloat(float64(term)/moves.Unit, 'f', 2, 64) // which reads back the same
		}
		fmt.Fprintln(out, name)
	}
	tiles := append(slices.Collect(w.abc.All().All()), lanes.BlankTile)
	for _, t := range tiles {
		line("tile "+w.nameOf(t), w.Terms[copyTerm(t, 0):][:mostCopies]...)
	}
	for i, a := range tiles {
		for _, b := range tiles[i+1:] {
			line("pair "+w.nameOf(a)+" "+w.nameOf(b), w.Terms[pairTerm(a, b)])
		}
	}
	for vowels := range mostCounted + 1 {
		for consonants := range mostCounted + 1 {
			line(fmt.Sprint("balance ", vowels, consonants), w.Terms[balanceTerm(vowels, consonants)])
		}
	}
	return out.Flush()
}

func (w *Worths) nameOf(t alphabet.Tile) string {
	if t == lanes.BlankTile {
		return "?"
	}
	return w.abc.Letter(t)
}

// Read reads what [Worths.Write] has saved for a game with the same tiles, up to 1 MiB. Errors name the line.
func Read(g *lanes.Game, r io.Reader) (*Worths, error) {
	w := New(g.Alphabet())
	settings, err := notation.ReadSettings(r, w.set)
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
		return notation.CheckVersion("worths", fields, worthsVersion)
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
		err := notation.ParseNumbers(fields[:2], 0, &vowels, &consonants)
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
		return lanes.BlankTile, nil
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
		if err != nil || math.IsNaN(points) || math.Abs(points) > MostWorth {
			return fmt.Errorf("%s is no number from -%d to %[2]d", text.Excerpt(field), MostWorth)
		}
		w.Terms[at+i] = int32(math.Round(points * moves.Unit))
	}
	return nil
}

// MostWorth is the limit of one term, in points.
const MostWorth = 10_000
