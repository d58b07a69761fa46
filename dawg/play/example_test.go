package play_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/play"
)

func Example() {
	words, _ := dawg.New("QUIZ", "QUIT", "ZEST", "SET", "TIES")
	game, err := play.New(words, play.Classic())
	if err != nil {
		log.Fatal(err)
	}
	board := game.NewBoard()
	opening, err := board.Parse("8H QUIZ")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(opening, opening.Score)
	if err := board.Place(opening); err != nil {
		log.Fatal(err)
	}

	rack, _ := game.ParseRack("EIT?")
	for _, m := range board.Best(rack, 2) {
		fmt.Println(m, m.Score)
	}
	_, err = board.Parse("9H SET")
	fmt.Println(err)
	// Output:
	// 8H QUIZ 44
	// K8 ZEsT 24
	// H8 QuIT 12
	// not in the dictionary: QS, UE, IT
}

func ExampleBoard_BestBy() {
	words, _ := dawg.New("CAT", "CATS")
	game, _ := play.New(words, play.Classic())
	rack, _ := game.ParseRack("ACT?")
	keepBlanks := func(m play.Move, left play.Rack) float64 { return float64(m.Score + 25*left.Blanks) }
	fmt.Println(game.NewBoard().BestBy(rack, 1, keepBlanks))
	// Output: [8F CAT]
}

func ExampleMatch() {
	words, _ := dawg.New("QUIZ", "ZEST", "SET")
	game, _ := play.New(words, play.Classic())
	const record = "#player1 you You\n#player2 bot Bot\n>you: IQUZ 8H QUIZ +44 44\n#rack2 AEEISTT"
	match, err := game.ReadGCG(strings.NewReader(record))
	if err != nil {
		log.Fatal(err)
	}
	turn := play.Bot{}.Choose(match)
	fmt.Println(turn.Kind, turn.Move, match.Do(turn), match.InBag())
	// Output: played K8 ZEST <nil> 79
}
