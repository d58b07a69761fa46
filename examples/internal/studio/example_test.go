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
	session, err := studio.New(&grid.Puzzle{Grid: g}, studio.NewWords(list), 0, nil)
	if err != nil {
		log.Fatal(err)
	}
	err = session.Do(context.Background(), "suggest", studio.Request{}, func(reply json.RawMessage) error {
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
