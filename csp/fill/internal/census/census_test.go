package census_test

import (
	"context"
	"fmt"

	"github.com/sator-go/sator/csp/fill/internal/boardtest"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/census"
)

func Example() {
	g := boardtest.Graph("...\n.##\n.##", "cat", "cow", "cub", "dog")
	c, _ := census.Take(context.Background(), branch.Plan{Graph: g, Tiles: g.Tiles})
	fmt.Println(c.Count, "fills, exact:", c.Exact)
	// Output: 6 fills, exact: true
}
