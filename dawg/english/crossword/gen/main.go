// Gen makes the crossword list. It needs npm, and Debian's packages scowl,
// wordnet-base, pocketsphinx-en-us and hunspell-en-us.
//
// An entry gets its score from the last of these steps that knows it:
//
//  1. the packages, by how often a word or phrase is written and spoken;
//  2. the files in entries/, which hold what the packages lack;
//  3. the files in scores/, which judge entries one by one;
//  4. for eight letters or more, the rules of liveliness.go and then the files in liveliness/;
//  5. the verdicts of package taste, which take an unfit entry out, and send
//     one that is queried or unreal down.
//
// An entry of three to five letters stays only if step 2 or 3 has judged it.
package main

import (
	"cmp"
	"flag"
	"log"
	"maps"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/english/internal/packed"
	"github.com/sator-go/sator/dawg/english/internal/taste"
)

var (
	share    = flag.String("share", "/usr/share", "folder that the Debian packages install into")
	symspell = flag.String("symspell", "", "archive of "+symspellPackage+" (default: ask npm for it)")
)

// The steps of the scale.
const (
	good      = 70
	familiar  = 60
	fine      = 50
	glue      = 40
	obscure   = 30
	junk      = 20
	worthless = 10
)

// An entry is a word or phrase of the list.
type entry struct {
	spelling string // with a space at each break, as in "triple axel"
	score    int
}

// entries holds each entry under its letters in upper case.
type entries map[string]entry

// raise gives the entry that text spells at least this score. The reading with the highest score gives the spelling.
func (e entries) raise(text string, score int) {
	key := letters(text)
	old, known := e[key]
	firstOfEquals := score == old.score && text > old.spelling // so that the order of the sources is no matter
	if key != "" && (!known || score > old.score || firstOfEquals) {
		e[key] = entry{text, score}
	}
}

// rescore sets the score of the entry that text spells, and keeps its spelling if it has one.
func (e entries) rescore(text string, score int) {
	if key := letters(text); key != "" {
		e[key] = entry{cmp.Or(e[key].spelling, text), score}
	}
}

// words returns the words of an entry in upper case.
func (e entry) words() (words []string) {
	isBreak := func(r rune) bool { return r == ' ' || r == '-' || r == '/' }
	for _, word := range strings.FieldsFunc(e.spelling, isBreak) {
		if tiles := encode(word); len(tiles) > 0 {
			words = append(words, alphabet.English().Decode(tiles))
		}
	}
	return words
}

// letters returns text as it stands in a grid, or "" if it cannot.
func letters(text string) string {
	const longest = 25
	tiles := encode(text)
	if len(tiles) < 2 || len(tiles) > longest {
		return ""
	}
	return alphabet.English().Decode(tiles)
}

func encode(text string) []alphabet.Tile {
	const punctuation = `.,;:!?&/"()*+`
	bare := strings.Map(func(r rune) rune {
		if strings.ContainsRune(punctuation, r) {
			return -1
		}
		return r
	}, text)
	tiles, err := alphabet.English().Encode(bare)
	if err != nil {
		return nil
	}
	return tiles
}

func main() {
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	usage, err := readUsage(*share, *symspell)
	if err != nil {
		return err
	}
	judge, err := taste.New(*share + "/hunspell/en_US.dic")
	if err != nil {
		return err
	}
	dictionary, err := readSCOWL(*share + "/dict/scowl")
	if err != nil {
		return err
	}
	list, err := packagedEntries(dictionary, usage, judge)
	if err != nil {
		return err
	}
	if err := addJudgements(list, "gen", judge); err != nil {
		return err
	}
	if err := scoreLiveliness(list, "gen/liveliness", dictionary); err != nil {
		return err
	}
	applyTaste(list, judge)
	if err := writeNotice(*share, usage.licence); err != nil {
		return err
	}
	return packed.Write("words.txt.gz", withBreaks(list, dictionary))
}

// withBreaks returns the scores by the entries in upper case, with their spaces. A common word has none, so ATONE is
// no AT ONE.
func withBreaks(list entries, d dictionary) map[string]int {
	const common = 40 // the size of dictionary
	scores := map[string]int{}
	for key, e := range list {
		if !d.within(common, strings.ToLower(key)) {
			key = strings.Join(e.words(), " ")
		}
		scores[key] = e.score
	}
	return scores
}

// packagedEntries returns the words and phrases of the packages, except the short ones.
func packagedEntries(dictionary dictionary, usage *usage, judge *taste.Judge) (entries, error) {
	list := entries{}
	for word, listing := range dictionary {
		if score, wanted := scoreWord(word, listing, usage); wanted {
			list.raise(word, score)
		}
	}
	if err := addWordNet(list, *share+"/wordnet", dictionary, usage, judge); err != nil {
		return nil, err
	}
	maps.DeleteFunc(list, func(key string, _ entry) bool { return len(key) >= 3 && len(key) <= 5 })
	return list, nil
}
