package compose_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/grid"
)

func Example() {
	filler := fill.New(crossword.List())
	spec := compose.Spec{Rows: 7, Themes: []compose.Theme{{Text: "tea rose"}}}
	var best compose.Puzzle
	for puzzle, err := range compose.Construct(context.Background(), filler, spec, compose.Options{Seed: 2}) {
		if err != nil {
			log.Fatal(err)
		}
		best = puzzle
	}
	fmt.Println(best.Fill.Grid)
	// Output:
	// #BRACES
	// #RESORT
	// #INTRAY
	// TEAROSE
	// OFMINE#
	// FEEDER#
	// UDDERS#
}

func ExampleRepairs() {
	filler := fill.New(crossword.List())
	stuck, err := grid.Parse("QQ..\n....\n....\n....")
	if err != nil {
		log.Fatal(err)
	}
	var best compose.Repair
	for repair, err := range compose.Repairs(context.Background(), filler, stuck, compose.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		best = repair
	}
	fmt.Printf("%v: %s\n%v\n", best.Kind, best.Description, best.Fill.Grid)
	// Output:
	// drop entry: clear the Q at row 1, column 1
	// AQUA
	// RUSH
	// MISO
	// SPRY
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
	fmt.Println(best.Grid)
	// Output:
	// PEAR#L
	// ##P##E
	// ##PLUM
	// ##L##O
	// #MELON
}
