// Package wordfile opens a word list of any kind: text, compiled or .kwg, gzipped or not.
//
// Reading goes by a file's content. Its [Report] names all that was guessed or left out. Show that to the user.
package wordfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/internal/tilesets"
	"github.com/sator-go/sator/dawg/kwg"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/text"
)

// Options say how to read a file. The zero value suits most.
type Options struct {
	// The encoding and shape are for text. A compiled list is spelled anew in the alphabet,
	// and a .kwg file, which only numbers its tiles, needs the game's tiles in the game's order.
	// For that, the alphabet of a language stands for the tiles of its game.
	wordlist.Options
	// Name, if known, helps to say what a file is that cannot be read.
	Name string
}

// A Report says how a file was read.
type Report struct {
	Kind Kind
	// Warnings are all that a user should be told, in sentences.
	Warnings []string
	// Text has the details, for a list of that kind.
	Text wordlist.Report
}

// Words are a list in the form that it came in. The zero value has none.
type Words struct {
	list      *wordlist.List
	automaton *dawg.DAWG
}

// Of returns the words of a list that is at hand.
func Of(list *wordlist.List) Words { return Words{list: list} }

// List returns the words with their scores, as a filler takes them.
func (w Words) List() (*wordlist.List, error) {
	if w.automaton != nil {
		return w.automaton.List()
	}
	return cmp.Or(w.list, new(wordlist.List)), nil
}

// DAWG returns the words as an automaton. That of a compiled file is used as it is.
func (w Words) DAWG() (*dawg.DAWG, error) {
	if w.automaton != nil {
		return w.automaton, nil
	}
	return dawg.FromList(cmp.Or(w.list, new(wordlist.List)))
}

// Alphabet returns the alphabet of the words.
func (w Words) Alphabet() *alphabet.Alphabet {
	if w.automaton != nil {
		return w.automaton.Alphabet()
	}
	return cmp.Or(w.list, new(wordlist.List)).Alphabet()
}

// In spells the words in another alphabet, without those that it cannot hold. Nil leaves them as they are.
func (w Words) In(abc *alphabet.Alphabet) (Words, error) {
	if abc == nil || abc.Equal(w.Alphabet()) {
		return w, nil
	}
	list, err := w.List()
	if err != nil {
		return Words{}, err
	}
	var lines bytes.Buffer
	if err := list.Write(&lines); err != nil {
		return Words{}, err
	}
	list, _, err = wordlist.Read(&lines, wordlist.Options{
		Alphabet: abc, Shape: wordlist.Plain, Layout: wordlist.Layout{Separator: ";", Header: wordlist.NoHeader},
	})
	return Of(list), err
}

// ReadFile is like [Read] for the file at path, which its errors name.
func ReadFile(path string, opts Options) (Words, Report, error) {
	file, err := os.Open(path)
	if err != nil {
		return Words{}, Report{}, err
	}
	defer file.Close()
	opts.Name = cmp.Or(opts.Name, path)
	words, report, err := Read(file, opts)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return words, report, err
}

var (
	errKBWG = errors.New("this is a .kbwg file, a word graph with wider nodes: use the .kwg file of the lexicon")
	errKAD  = errors.New("this is a .kad file, which holds sorted letters and no words: " +
		"use the .kwg file of the lexicon")
)

// Read reads a list of up to [wordlist.MaxBytes].
func Read(r io.Reader, opts Options) (words Words, report Report, err error) {
	data, err := text.ReadAll(r, wordlist.MaxBytes)
	if err != nil {
		return Words{}, Report{}, err
	}
	report.Kind = kindOf(data, opts.Name)
	switch report.Kind {
	case Compiled:
		words, err = report.readCompiled(data, opts.Alphabet)
	case KWG:
		words, err = report.readKWG(data, opts.Alphabet)
	case KBWG:
		err = errKBWG
	case KAD:
		err = errKAD
	default:
		words, err = report.readText(data, opts.Options)
	}
	return words, report, err
}

func (r *Report) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

func (r *Report) readText(data []byte, opts wordlist.Options) (words Words, err error) {
	words.list, r.Text, err = wordlist.Read(text.Held(data), opts)
	r.Warnings = append(r.Warnings, r.Text.Notes()...)
	if err == nil && r.Text.Skipped > 0 {
		r.warn("skipped %d of its lines", r.Text.Skipped)
		for _, fault := range r.Text.First {
			r.warn("%v", fault)
		}
	}
	return words, err
}

func (r *Report) readCompiled(data []byte, abc *alphabet.Alphabet) (Words, error) {
	d, err := dawg.Load(data)
	if err != nil {
		return Words{}, err
	}
	if abc != nil && !abc.Equal(d.Alphabet()) {
		r.warn("compiled in another alphabet, so any accents that it dropped stay lost")
	}
	return Words{automaton: d}.In(abc)
}

func (r *Report) readKWG(data []byte, abc *alphabet.Alphabet) (Words, error) {
	abc, err := gameOrder(cmp.Or(abc, alphabet.English()))
	if err != nil {
		return Words{}, err
	}
	d, err := kwg.Read(text.Held(data), abc)
	if err != nil {
		return Words{}, err
	}
	if holdsAlphagrams(d) {
		r.Kind = KAD
		return Words{}, errKAD
	}
	order := strings.Join(abc.Spec().Tiles, " ")
	r.warn("a .kwg file only numbers its tiles, and they were read in the order %s", order)
	// The file only numbers its tiles, so a longer alphabet would misspell it without an error.
	if last := abc.Letter(alphabet.Tile(abc.Len() - 1)); !someWordHas(d, last) && !abc.Equal(alphabet.English()) {
		r.warn("no word has %s: check that the alphabet is the game's, tile for tile", last)
	}
	return Words{automaton: d}, nil
}

// gameOrder returns the tiles of a language's game in place of the alphabet of its crosswords.
func gameOrder(abc *alphabet.Alphabet) (*alphabet.Alphabet, error) {
	var spec alphabet.Spec
	for _, kind := range tilesets.Of(abc.Spec().Name) {
		spec.Tiles = append(spec.Tiles, kind.Letters)
	}
	if spec.Tiles == nil || slices.Equal(spec.Tiles, abc.Spec().Tiles) && abc.Spec().Spellings == nil {
		return abc, nil
	}
	return alphabet.New(spec)
}

func someWordHas(d *dawg.DAWG, letter string) bool {
	for word := range d.All() {
		if strings.Contains(word, letter) {
			return true
		}
	}
	return false
}

// holdsAlphagrams reports whether the tiles of every word are in order, in a list too long for that to be chance.
func holdsAlphagrams(d *dawg.DAWG) bool {
	const tooLong = 50
	for word := range d.All() {
		if tiles, err := d.Alphabet().Encode(word); err == nil && !slices.IsSorted(tiles) {
			return false
		}
	}
	return d.Len() >= tooLong
}
