package main

import (
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/dawg/english/internal/taste"
)

// A phrasebook adds WordNet's phrases and their inflections to a list.
type phrasebook struct {
	list       entries
	dictionary dictionary
	usage      *usage
	irregular  map[string][]string // the forms of verbs such as "eat"
	lemmas     map[string]bool     // such as "noun machine gun" and "verb take"
}

func addWordNet(list entries, folder string, d dictionary, u *usage, judge *taste.Judge) error {
	irregular, err := readIrregularForms(folder + "/verb.exc")
	if err != nil {
		return err
	}
	book := phrasebook{list, d, u, irregular, map[string]bool{}}
	for _, part := range []string{"noun", "verb"} {
		index, err := os.ReadFile(folder + "/index." + part)
		if err != nil {
			return err
		}
		for line := range strings.Lines(string(index)) {
			lemma, _, _ := strings.Cut(line, " ")
			book.lemmas[part+" "+strings.Join(wordsOf(lemma), " ")] = true
		}
	}
	for _, part := range []string{"noun", "verb", "adj", "adv"} {
		data, err := os.ReadFile(folder + "/data." + part)
		if err != nil {
			return err
		}
		for line := range strings.Lines(string(data)) {
			for _, lemma := range synsetPhrases(line) {
				if isPrintable(strings.Join(wordsOf(lemma), " "), judge) {
					book.add(part, lemma)
				}
			}
		}
	}
	return nil
}

// synsetPhrases returns each phrase on a line of a data file. It
// returns none if the definition warns of their use.
func synsetPhrases(line string) (phrases []string) {
	const countField = 3
	record, definition, _ := strings.Cut(line, "|")
	fields := strings.Fields(record)
	warnings := []string{"offensive", "slur", "obscen", "vulgar", "derogatory", "disparaging", "sexual"}
	warned := slices.ContainsFunc(warnings,
		func(warning string) bool { return strings.Contains(definition, warning) })
	if warned || len(fields) <= countField || line[0] == ' ' {
		return nil
	}
	count, _ := strconv.ParseInt(fields[countField], 16, 0) // a line without one has no lemmas
	lemmas := fields[countField+1:]
	for i := 0; i < int(count) && 2*i < len(lemmas); i++ {
		lemma, _, _ := strings.Cut(lemmas[2*i], "(")
		if len(wordsOf(lemma)) > 1 {
			phrases = append(phrases, lemma)
		}
	}
	return phrases
}

func wordsOf(lemma string) []string {
	return strings.FieldsFunc(lemma, func(r rune) bool { return r == '_' || r == '-' })
}

func readIrregularForms(path string) (map[string][]string, error) {
	data, err := os.ReadFile(path)
	forms := map[string][]string{}
	for line := range strings.Lines(string(data)) {
		if fields := strings.Fields(line); len(fields) > 1 {
			forms[fields[1]] = append(forms[fields[1]], fields[0])
		}
	}
	return forms, err
}

func (b phrasebook) add(part, lemma string) {
	words := wordsOf(lemma)
	phrase := strings.Join(words, " ")
	isName := phrase != strings.ToLower(phrase)
	plain := !slices.ContainsFunc(words, func(word string) bool { return !b.dictionary.within(50, word) })
	var score int
	switch {
	case words[0] == "genus", words[0] == "family", words[0] == "order":
		return
	case b.isCommonPair(words):
		score = familiar
	case !plain:
		return
	case isName:
		score = obscure
	case part != "verb", words[len(words)-1] == "oneself":
		score = glue
	default:
		score = fine
	}
	b.list.raise(phrase, score)
	switch {
	case part == "verb":
		b.addInflections(lemma, min(score, fine))
	case part == "noun" && !isName:
		b.addPlural(words, score)
	}
}

// lightVerbs lead phrases such as TAKE PLACE and GO BAD.
var lightVerbs = strings.Fields("bear break bring catch come do draw fall feel get give go have hold keep lay leave " +
	"let lose make pay put run see set stand take tell throw turn")

// leadIns follow a verb, and never end a compound.
var leadIns = strings.Fields("A AN THE IT ONES ONESELF ACROSS AFTER AHEAD ALONG APART ASIDE BEHIND FORTH FORWARD " +
	"TOGETHER UNDER")

// addInflections puts the ending on the word that is the verb. That is the first in LOOK UP, and the last in
// MACHINE GUN. WordNet does not say which, so a phrase that gives no sign gets only the forms that are known in print.
func (b phrasebook) addInflections(lemma string, score int) {
	words := wordsOf(lemma)
	second := strings.ToUpper(strings.ReplaceAll(words[1], "'", ""))
	isCompound := strings.Contains(lemma, "-") || b.lemmas["noun "+strings.Join(words, " ")]
	leads := b.lemmas["verb "+words[0]] && (slices.Contains(particles, second) || slices.Contains(leadIns, second) ||
		slices.Contains(lightVerbs, words[0]) && !isCompound)
	for i, word := range words {
		for _, form := range b.verbForms(word) {
			inflected := slices.Replace(slices.Clone(words), i, i+1, form)
			if leads && i == 0 || !leads && b.lemmas["verb "+word] && b.isCommonPair(inflected) {
				b.list.raise(strings.Join(inflected, " "), score)
			}
		}
	}
}

func (b phrasebook) isCommonPair(words []string) bool {
	return b.usage.pairs[strings.ToLower(strings.Join(words, " "))] > 0
}

// addPlural takes only compounds whose last word is often plural: SEA LIONS, but not SEA AIRS.
func (b phrasebook) addPlural(words []string, score int) {
	const rarestShare = 6
	last := words[len(words)-1]
	plural := withS(last)
	if len(words) != 2 || b.usage.written[plural]*rarestShare <= b.usage.written[last] {
		return
	}
	if !b.isCommonPair([]string{words[0], plural}) {
		score -= 10
	}
	b.list.raise(words[0]+" "+plural, score)
}

// verbForms returns the inflections of a verb that the dictionary knows.
func (b phrasebook) verbForms(verb string) []string {
	irregular := b.irregular[verb]
	forms := append([]string{withS(verb)}, irregular...)
	stem := strings.TrimSuffix(verb, "e")
	if !slices.ContainsFunc(irregular, func(form string) bool { return strings.HasSuffix(form, "ing") }) {
		forms = append(forms, stem+"ing")
	}
	if len(irregular) == 0 {
		forms = append(forms, stem+"ed")
	}
	return slices.DeleteFunc(forms, func(form string) bool { return verb == "be" || !b.dictionary.within(35, form) })
}

func withS(word string) string {
	for _, ending := range []string{"s", "x", "z", "ch", "sh", "go", "do"} {
		if strings.HasSuffix(word, ending) {
			return word + "es"
		}
	}
	stem, endsInY := strings.CutSuffix(word, "y")
	if endsInY && stem != "" && !strings.ContainsAny(stem[len(stem)-1:], "aeiou") {
		return stem + "ies"
	}
	return word + "s"
}
