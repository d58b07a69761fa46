// Gen makes the embedded list from Debian's scowl and hunspell-en-us packages.
package main

import (
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/english/internal/offensive"
	"github.com/sator-go/sator/dawg/english/internal/packed"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/atomicfile"
)

var (
	scowl    = flag.String("scowl", "/usr/share/dict/scowl", "folder of SCOWL's lists")
	licence  = flag.String("licence", "/usr/share/doc/scowl/copyright", "SCOWL's copyright notice")
	hunspell = flag.String("hunspell", "/usr/share/hunspell/en_US.dic", "dictionary that flags offensive words with !")
)

// sizeScores maps SCOWL's sizes, commonest first, to scores.
var sizeScores = map[int]int{10: 90, 20: 80, 35: 70, 40: 65, 50: 60, 55: 55, 60: 50, 70: 40, 80: 30}

// penalties lists the spellings and kinds of word that are taken, and what each costs.
var (
	spellingPenalties = map[string]int{
		"english": 0, "american": 0, "british": 5, "british_z": 5, "canadian": 5, "variant_1": 5, "variant_2": 5,
	}
	kindPenalties = map[string]int{"words": 0, "upper": 0, "proper-names": 0, "contractions": 0, "abbreviations": 5}
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	scores := map[string]int{}
	for size, score := range sizeScores {
		for spelling, spellingPenalty := range spellingPenalties {
			for kind, kindPenalty := range kindPenalties {
				path := filepath.Join(*scowl, fmt.Sprintf("%s-%s.%d", spelling, kind, size))
				if err := collect(scores, path, score-spellingPenalty-kindPenalty); err != nil {
					return err
				}
			}
		}
	}
	if len(scores) == 0 {
		return fmt.Errorf("no lists in %s: install scowl", *scowl)
	}
	offends, err := offensive.Filter(*hunspell)
	if err != nil {
		return err
	}
	maps.DeleteFunc(scores, func(word string, _ int) bool { return offends(word) })
	notice, err := os.ReadFile(*licence)
	if err != nil {
		return err
	}
	if err := atomicfile.WriteFile("NOTICE", notice); err != nil {
		return err
	}
	return packed.Write("words.txt.gz", scores)
}

// collect adds the words of one file, if it exists; a word keeps its best score.
func collect(scores map[string]int, path string, score int) error {
	data, err := os.ReadFile(path)
	if os.IsNotExist(err) {
		return nil
	} else if err != nil {
		return err
	}
	for word := range strings.FieldsSeq(string(data)) {
		if strings.HasSuffix(word, "'s") { // possessives are no crossword entries
			continue
		}
		tiles, err := alphabet.English().Encode(word)
		if err == nil && len(tiles) >= 2 && len(tiles) <= wordlist.MaxLength {
			word = alphabet.English().Decode(tiles)
			scores[word] = max(scores[word], score)
		}
	}
	return nil
}
