package clues_test

import (
	"fmt"

	"github.com/sator-go/sator/dawg/wordlist/internal/clues"
	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
)

func Example() {
	l := rows.Study([]byte("It purrs when it is glad\tcat (n.)\n"), rows.Options{})
	list, _ := clues.Read(l, clues.Choice{Columns: clues.Columns{Word: -1, Clue: -1}})
	fmt.Println(list.Entries)
	// Output: [{cat It purrs when it is glad 1}]
}
