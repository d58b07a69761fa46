package dawg_test

import (
	"fmt"
	"strings"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

func ExampleDAWG_AnagramTiles() {
	dutch, _ := alphabet.Named("dutch")
	list, _, _ := wordlist.Read(strings.NewReader("ijs\nsji"), wordlist.Options{Alphabet: dutch})
	words, _ := dawg.FromList(list)
	rack, _ := dutch.Encode("JI") // two tiles
	for word := range words.AnagramTiles(rack, 1) {
		fmt.Println(dutch.Decode(word))
	}
	for word := range words.SubAnagramTiles(nil, 2) {
		fmt.Println(dutch.Decode(word))
	}
	// Output:
	// SJI
	// IJS
}
