// Gen makes the embedded list from Debian's scowl and hunspell-en-us packages.
package main

import (
	"log"
	"strings"

	"github.com/sator-go/sator/dawg/english/internal/scowl"
)

var kindPenalties = map[string]int{"words": 0, "upper": 0, "proper-names": 0, "contractions": 0, "abbreviations": 5}

func main() {
	source := scowl.FromFlags()
	scores, err := source.Scores(kindPenalties, isNoPossessive)
	if err != nil {
		log.Fatal(err)
	}
	if err := source.Write(scores); err != nil {
		log.Fatal(err)
	}
}

func isNoPossessive(word string) bool { return !strings.HasSuffix(word, "'s") }
