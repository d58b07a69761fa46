package crisscross_test

import (
	"context"
	"fmt"

	"github.com/sator-go/sator/csp/fill/compose/internal/crisscross"
)

func Example() {
	var last crisscross.Layout
	opts := crisscross.Options{Threads: 1, Effort: 1}
	_ = crisscross.LayOut(context.Background(), []string{"cat", "toe", "zzz"}, opts, func(l crisscross.Layout) error {
		last = l
		return nil
	})
	fmt.Println(last.Crossings, last.Unplaced)
	// Output: 1 [{2 has no place where it crosses the others}]
}
