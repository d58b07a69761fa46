package studio_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid"
)

func Example() {
	list, _ := wordlist.Of("CAT", "AGE", "BOA", "CAB", "AGO", "TEA")
	g, _ := grid.Parse("CAT\n...\n...")
	setting := studio.Setting{Shelf: studio.NewWords(list), Preferences: &studio.Preferences{}}
	document, err := setting.New("", &grid.Puzzle{Grid: g}, nil)
	if err != nil {
		log.Fatal(err)
	}
	err = document.Do(context.Background(), "suggest", []byte("{}"), func(reply json.RawMessage) error {
		var view struct{ Text string }
		err := json.Unmarshal(reply, &view)
		fmt.Println(view.Text)
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// CAT
	// AGE
	// BOA
}
