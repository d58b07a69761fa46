// Gen makes the embedded list from Debian's scowl and hunspell-en-us packages.
package main

import (
	"errors"
	"log"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/english/internal/packed"
	"github.com/sator-go/sator/dawg/english/internal/scowl"
	"github.com/sator-go/sator/dawg/english/internal/taste"
)

const (
	rarest     = 30 // the score of SCOWL's size 80
	rare       = 40 // and of size 70
	wellKnown  = 45 // of size 60 and below
	shortScore = 40
)

// shortWords are words of two letters that SCOWL lists only as abbreviations.
var shortWords = strings.Fields("AA AB AE AL AR AW BO ED EL HM LI MM MO OE OP OS")

// shortForms are abbreviations with a vowel that SCOWL lists as words.
var shortForms = strings.Fields("AEQ ESC GE SE UFO UFOS")

// Without a vowel, only these are words. The others are units, and plurals of letters.
var (
	vowelless      = regexp.MustCompile(`^[^AEIOUY]+$`)
	vowellessWords = regexp.MustCompile(`^(BRRR?|CRWTHS?|CWMS?|HMM|NTH|PFFT|PH(PH)?T|PSST|PWNS?|SHH?|(TSK)+S?|ZZZ)$`)
)

func main() {
	if err := run(scowl.FromFlags()); err != nil {
		log.Fatal(err)
	}
}

func run(source scowl.Source) error {
	scores, err := source.Scores(map[string]int{"words": 0}, isPlainWord)
	if err != nil {
		return err
	}
	names, err := source.Scores(map[string]int{"upper": 0, "proper-names": 0}, hasNoApostrophe)
	if err != nil {
		return err
	}
	maps.DeleteFunc(scores, func(word string, score int) bool {
		// Size 80 has many names in lower case, such as paris.
		isName := score <= rarest && names[word] >= wellKnown && len(word) > 3
		isSymbol := vowelless.MatchString(word) && !vowellessWords.MatchString(word)
		return isName || isSymbol || slices.Contains(shortForms, word)
	})
	for _, word := range shortWords {
		scores[word] = shortScore
	}
	judge, err := source.Judge()
	if err != nil {
		return err
	}
	others, err := source.Scores(otherKinds, hasNoApostrophe)
	if err != nil {
		return err
	}
	maps.Copy(others, scores)
	unsuitable := map[string]int{}
	for word, score := range others {
		verdict := judge.OfWord(word, score <= rare)
		if verdict > taste.Fine {
			unsuitable[word] = int(verdict)
		}
		if verdict == taste.Slur {
			delete(scores, word)
		}
	}
	for _, entry := range judge.Entries() {
		unsuitable[entry] = int(judge.Of(entry))
	}
	return errors.Join(source.Write(scores), packed.Write("unsuitable.txt.gz", unsuitable))
}

var otherKinds = map[string]int{"words": 0, "upper": 0, "proper-names": 0, "abbreviations": 0}

func isPlainWord(word string) bool { return word == strings.ToLower(word) && hasNoApostrophe(word) }

func hasNoApostrophe(word string) bool { return !strings.Contains(word, "'") }
