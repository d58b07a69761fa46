package compose_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/english/crossword"
)

func Example() {
	filler := fill.New(crossword.List())
	spec := compose.Spec{Rows: 7, Themes: []compose.Theme{{Text: "tea rose"}}}
	var best compose.Puzzle
	for puzzle, err := range compose.Construct(context.Background(), filler, spec, compose.Options{Seed: 1}) {
		if err != nil {
			log.Fatal(err)
		}
		best = puzzle
	}
	rows := strings.Fields(best.Fill.Grid.String())
	fmt.Println(len(rows), "rows, and in the centre", rows[3])
	// Output: 7 rows, and in the centre TEAROSE
}

func ExampleCrissCross() {
	words := []string{"apple", "pear", "lemon", "melon", "plum"}
	var best compose.Layout
	for layout, err := range compose.CrissCross(context.Background(), words, 0, 0, compose.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		best = layout
	}
	fmt.Println(len(words)-len(best.Unplaced), "words placed")
	// Output: 5 words placed
}
