// Package taste tells the generators of the built-in lists which entries a family newspaper would not print.
//
// Its files are model-labelled. Those of patterns catch a word in any phrase. The others hold whole
// entries, parted by commas, and come from a reading of every entry of the lists for crosswords and games.
package taste

import (
	"embed"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/english/internal/offensive"
)

// A Verdict says how fit an entry is.
type Verdict int

// The verdicts, from the best.
const (
	Fine    Verdict = iota
	Queried         // an editor might let it pass, but it is nothing for children
	Unfit           // no family newspaper would print it
	Slur            // or an obscenity
)

//go:embed *.txt
var files embed.FS

// A Judge gives verdicts on entries in upper case.
type Judge struct {
	offends        func(word string) bool
	unfit, queried *regexp.Regexp
	entries        map[string]Verdict // without their spaces
	unreal         map[string]bool
}

// New returns a judge that also knows the words which a hunspell dictionary flags.
func New(hunspellPath string) (*Judge, error) {
	offends, err := offensive.Filter(hunspellPath)
	j := &Judge{
		offends: offends, unfit: patterns("unfit-patterns.txt"), queried: patterns("queried-patterns.txt"),
		entries: map[string]Verdict{}, unreal: map[string]bool{},
	}
	for verdict, name := range map[Verdict]string{Queried: "queried.txt", Unfit: "unfit.txt", Slur: "slurs.txt"} {
		for _, entry := range entries(name) {
			j.entries[entry] = max(j.entries[entry], verdict)
		}
	}
	for _, entry := range entries("unreal.txt") {
		j.unreal[entry] = true
	}
	return j, err
}

func lines(name string) (all []string) {
	data, _ := files.ReadFile(name) // it is embedded above
	for line := range strings.Lines(strings.ToUpper(string(data))) {
		if !strings.HasPrefix(line, "#") {
			all = append(all, strings.TrimSpace(line))
		}
	}
	return all
}

func patterns(name string) *regexp.Regexp {
	return regexp.MustCompile("^(" + strings.Join(strings.Fields(strings.Join(lines(name), " ")), "|") + ")$")
}

func entries(name string) []string {
	return strings.Split(strings.ReplaceAll(strings.Join(lines(name), ","), " ", ""), ",")
}

// Of returns the verdict on the entry that some words make.
func (j *Judge) Of(words ...string) Verdict {
	whole := strings.Join(words, "")
	verdict := j.entries[whole]
	for _, word := range append([]string{whole}, words...) {
		switch {
		case j.offends(word):
			return Slur
		case j.unfit.MatchString(word):
			verdict = max(verdict, Unfit)
		case j.queried.MatchString(word):
			verdict = max(verdict, Queried)
		}
	}
	return verdict
}

// OfWord is like Of for a dictionary, in which a rare word's plural shares its verdict.
func (j *Judge) OfWord(word string, isRare bool) Verdict {
	verdict := j.Of(word)
	for _, ending := range []string{"S", "ES"} {
		if singular, found := strings.CutSuffix(word, ending); found && isRare {
			verdict = max(verdict, j.entries[singular])
		}
	}
	return verdict
}

// IsUnreal reports whether an entry, without its spaces, is no real word or phrase.
func (j *Judge) IsUnreal(entry string) bool { return j.unreal[entry] }

// Entries returns those that have a verdict of their own, and the stems of package offensive.
func (j *Judge) Entries() []string {
	return slices.AppendSeq(strings.Fields(strings.ToUpper(offensive.Stems)), maps.Keys(j.entries))
}
