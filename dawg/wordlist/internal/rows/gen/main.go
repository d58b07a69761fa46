// Gen writes languages.txt: the codes of languages, and their names in themselves, English, French, German and Spanish.
// The names are those of Unicode's CLDR.
package main

import (
	"log"
	"slices"
	"strings"

	"golang.org/x/text/language/display"

	"github.com/sator-go/sator/internal/atomicfile"
)

func main() {
	names := strings.Fields("latin eng rus spa esp fre fra ger deu ita por pol chi jap jpn kor lat")
	namers := []display.Namer{
		display.Self, display.English.Languages(), display.French.Languages(), display.German.Languages(),
		display.Spanish.Languages(),
	}
	for _, tag := range display.Supported.Tags() {
		base, _ := tag.Base()
		names = append(names, base.String())
		for _, namer := range namers {
			names = append(names, strings.ToLower(namer.Name(base)))
		}
	}
	slices.Sort(names)
	text := strings.TrimSpace(strings.Join(slices.Compact(names), "\n")) + "\n"
	if err := atomicfile.WriteFile("languages.txt", []byte(text)); err != nil {
		log.Fatal(err)
	}
}
