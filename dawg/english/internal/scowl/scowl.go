// Package scowl makes the built-in dictionaries from Debian's scowl and hunspell-en-us packages.
package scowl

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/english/internal/offensive"
	"github.com/sator-go/sator/dawg/english/internal/packed"
	"github.com/sator-go/sator/dawg/english/internal/taste"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/atomicfile"
	"github.com/sator-go/sator/internal/text"
)

// sizeScores maps SCOWL's sizes, commonest first, to scores.
var sizeScores = map[int]int{10: 90, 20: 80, 35: 70, 40: 65, 50: 60, 55: 55, 60: 50, 70: 40, 80: 30}

// spellingPenalties lists the spellings that are taken, and what each costs.
var spellingPenalties = map[string]int{
	"english": 0, "american": 0, "british": 5, "british_z": 5, "canadian": 5, "variant_1": 5, "variant_2": 5,
}

// A Source is where the packages lie.
type Source struct{ lists, readme, hunspell string }

// FromFlags parses the command line.
func FromFlags() Source {
	var s Source
	flag.StringVar(&s.lists, "scowl", "/usr/share/dict/scowl", "folder of SCOWL's lists")
	flag.StringVar(&s.readme, "readme", "/usr/share/doc/scowl/README.gz", "SCOWL's README, which has its notices")
	flag.StringVar(&s.hunspell, "hunspell", "/usr/share/hunspell/en_US.dic",
		"dictionary that flags offensive words with !")
	flag.Parse()
	return s
}

// Scores returns the words that take accepts as SCOWL spells them, in upper case, each with its best
// score. kindPenalties lists the kinds of word to read, and what each costs.
func (s Source) Scores(kindPenalties map[string]int, take func(spelled string) bool) (map[string]int, error) {
	scores := map[string]int{}
	for size, score := range sizeScores {
		for spelling, spellingPenalty := range spellingPenalties {
			for kind, kindPenalty := range kindPenalties {
				path := filepath.Join(s.lists, fmt.Sprintf("%s-%s.%d", spelling, kind, size))
				if err := collect(scores, path, score-spellingPenalty-kindPenalty, take); err != nil {
					return nil, err
				}
			}
		}
	}
	if len(scores) == 0 {
		return nil, fmt.Errorf("no lists in %s: install scowl", s.lists)
	}
	return scores, nil
}

// collect adds the words of one file, if it exists.
func collect(scores map[string]int, path string, score int, take func(string) bool) error {
	data, err := os.ReadFile(path)
	if os.IsNotExist(err) {
		return nil
	}
	if err != nil {
		return err
	}
	for spelled := range strings.FieldsSeq(string(data)) {
		tiles, err := alphabet.English().Encode(spelled)
		if err == nil && len(tiles) >= 2 && len(tiles) <= wordlist.MaxLength && take(spelled) {
			word := alphabet.English().Decode(tiles)
			scores[word] = max(scores[word], score)
		}
	}
	return nil
}

// Judge returns the verdicts on words.
func (s Source) Judge() (*taste.Judge, error) { return taste.New(s.hunspell) }

// Write drops the offensive words, and saves the rest and the notice in the current folder.
func (s Source) Write(scores map[string]int) error {
	offends, err := offensive.Filter(s.hunspell)
	if err != nil {
		return err
	}
	maps.DeleteFunc(scores, func(word string, _ int) bool { return offends(word) })
	notice, err := Notice(s.readme)
	if err != nil {
		return err
	}
	if err := atomicfile.WriteFile("NOTICE", []byte(notice)); err != nil {
		return err
	}
	return packed.Write("words.txt.gz", scores)
}

// Notice returns the name and version from SCOWL's README, and its section on copyright, which covers VarCon too.
func Notice(readme string) (string, error) {
	const mostBytes, first, next = 1 << 20, "COPYRIGHT, SOURCES, and CREDITS:", "FUTURE PLANS:"
	file, err := os.Open(readme)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := text.ReadAll(file, mostBytes)
	if err != nil {
		return "", err
	}
	heading, rest, _ := strings.Cut(string(data), "\n\n")
	_, rest, _ = strings.Cut(rest, first)
	section, _, found := strings.Cut(rest, next)
	if !found {
		return "", fmt.Errorf("%s has no section %q before %q", readme, first, next)
	}
	return heading + "\n\n" + first + strings.TrimRight(section, "\n") + "\n", nil
}
