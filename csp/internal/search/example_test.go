package search_test

import (
	"context"
	"fmt"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/csp/internal/propagators"
	"github.com/sator-go/sator/csp/internal/search"
)

func Example() {
	m := core.NewModel()
	m.Post("", propagators.AllDifferent(m.Range(1, 3), m.Range(1, 3), m.Range(1, 3)))
	fmt.Println(search.Count(context.Background(), &m, search.Options{}))
	// Output: 6 <nil>
}
