package propagators_test

import (
	"context"
	"fmt"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/csp/internal/propagators"
)

func Example() {
	m := core.NewModel()
	x, y := m.Range(0, 9), m.Range(0, 9)
	m.Post("", propagators.Linear([]int{1, 1}, []core.Var{x, y}, core.Equal, 15))
	s := core.NewState(&m, 0, core.MaintainArcs)
	s.Attach(m.Constraints)
	s.Wake(0)
	s.Propagate(context.Background())
	fmt.Println(s.Bounds(x))
	// Output: 6 9
}
