package sator_test

import (
	"context"
	"fmt"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/grid"
)

func Example() {
	g, _ := grid.Parse("WOR.\n[A]#.#")
	result, err := fill.New(english.List()).Fill(context.Background(), g, fill.Options{Required: []string{"word", "re"}})
	fmt.Println(result, err)
	// Output:
	// WORD
	// A#E# <nil>
}
