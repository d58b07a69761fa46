// Package offensive tells the generators of the built-in lists which words to leave out.
package offensive

import (
	"os"
	"regexp"
	"strings"
)

// Stems are slurs and obscenities that hunspell does not flag. Words whose
// everyday sense is harmless are not among them.
const Stems = `abo apeshit arse arsehole bitch bitchy blowjob bollock boong chinaman chinamen chink chinky coolie cooly
cumshot dago darkey darkie darky dickhead dildo dyke dykey fag faggot faggoty faggotry faggy golliwog golliwogg gollywog
gook goy goyim goyish gyp gippo gyppo halfbreed handjob hebe homo honkey honkie honky hymie
injun jap jewboy jigaboo jism
jizz kaffir kafir kike lesbo lez lezzie lezzy mongoloid mulatto negress
negro negroid nig niglet nignog octoroon ofay paki
picaninny piccaninny pickaninny piss pisser pissy polack poofter poontang poon quadroon quim raghead redskin retard
retardate sambo sheeney sheenie shemale shiksa shikse shite slut slutty sluttish spaz spazz spic spick spik squaw titty
towelhead trannie tranny twat wank wanker wetback whitey whore whorehouse whorish wog yid`

// harmless are words that only look like an inflection or a compound of the others.
const harmless = `SPICED SPICES SPICING SPICER SPICERS SPICY SPICIER SPICIEST SPICILY SPICINESS SPIKED SPIKES SPIKING
SPIKER SPIKERS SPIKY SPIKIER SPIKIEST SPIKILY SPIKINESS JAPED JAPES JAPING JAPER JAPERS ABOED RETARDER RETARDERS
SCUNTHORPE SHITAKE SHITAKES SHITTAH SHITTAHS SHITTIM SHITTIMS SHITTIMWOOD SHITTIMWOODS SHITZU SHITZUS WOPPED
HOMOEST NIGER`

// roots offend wherever they stand in a compound.
var roots = regexp.MustCompile(`FUCK|^CUNT|^SHIT|SHIT(S|E|ES|TY|TED|TER|TERS|TING)?$|` +
	`^NIGGER|^NIGGAH?[SZ]?$|COCKSUCK|ASSHOLE|^(BE)?WHORE|^NEGRO(PH|I|HEAD|NESS)|^NEGRI(LL|TO)`)

// compounds holds innocent words that roots would catch.
var compounds = regexp.MustCompile(`^(MISHIT|CUSHITE|KUSHITE|PESHIT|BRUSHITE|GIRGASHITE|ELKOSHITE)`)

// Filter returns a test of whether an upper-case word is a slur or an obscenity.
// It adds the words that a hunspell dictionary flags with "!".
func Filter(hunspellPath string) (func(word string) bool, error) {
	dictionary, err := os.ReadFile(hunspellPath)
	if err != nil {
		return nil, err
	}
	all := strings.Fields(Stems)
	for line := range strings.FieldsSeq(string(dictionary)) {
		if stem, flags, _ := strings.Cut(line, "/"); strings.Contains(flags, "!") {
			all = append(all, stem)
		}
	}
	banned := map[string]bool{}
	for _, stem := range all {
		for _, word := range Inflections(strings.ToUpper(stem)) {
			banned[word] = true
		}
	}
	for word := range strings.FieldsSeq(harmless) {
		banned[word] = false
	}
	return func(word string) bool {
		if verdict, ok := banned[word]; ok {
			return verdict
		}
		return roots.MatchString(word) && !compounds.MatchString(word)
	}, nil
}

// Inflections returns an upper-case stem with every ending that it might take.
// Most of the results are no words.
func Inflections(stem string) []string {
	body, last := stem[:len(stem)-1], stem[len(stem)-1:]
	bases := []string{stem, stem + last}
	switch last {
	case "E":
		bases = append(bases, body)
	case "Y":
		bases = append(bases, body+"I")
	}
	words := []string{stem, stem + "S"}
	for _, base := range bases {
		for suffix := range strings.FieldsSeq("ES ED ER ERS EST ING INGS Y IER IEST ILY INESS NESS LY ISH ISM") {
			words = append(words, base+suffix)
		}
	}
	return words
}
