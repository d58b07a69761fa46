package packed_test

import (
	"fmt"
	"testing"

	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/english/internal/packed"
	"github.com/sator-go/sator/dawg/wordlist"
)

func Example() {
	list, _ := wordlist.Of("cat", "ant")
	file, _ := packed.Dictionary(list)
	automaton, _ := packed.LazyDictionary(file)
	fmt.Println(automaton().Word(0), automaton().Score(0))
	// Output: ANT 50
}

func TestEachListIsItsSource(t *testing.T) {
	for folder, list := range map[string]*wordlist.List{".": english.List(), "game": game.List(), "crossword": crossword.List()} {
		source, _, err := wordlist.ReadFile("../../"+folder+"/words.txt.gz", wordlist.Options{})
		if err != nil || source.Len() != list.Len() || !source.Alphabet().Equal(list.Alphabet()) {
			t.Fatalf("%s: %v; run go generate -run pack", folder, err)
		}
		for i := range source.Len() {
			at, _ := list.IndexTiles(source.Tiles(i))
			isMoved := at != i && folder != "crossword" // a checkpoint depends on the order
			if isMoved || source.Phrase(i) != list.Phrase(at) || source.Score(i) != list.Score(at) {
				t.Fatalf("%s: %s differs; run go generate -run pack", folder, source.Phrase(i))
			}
		}
	}
}
