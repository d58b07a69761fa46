package core_test

import (
	"context"
	"fmt"

	"github.com/sator-go/sator/csp/internal/core"
)

// Both values of y fail if x is 5 or more, so one failure teaches that x is at most 4.
func Example() {
	ctx, m := context.Background(), core.NewModel()
	x, y := m.Range(0, 9), m.Range(0, 1)
	s := core.NewState(&m, 0, core.MaintainArcs)
	l := s.Learn()
	l.Order.Add(0)
	l.Order.Add(0)
	l.AddClause(s.AtMost(x, 4), s.Is(y, 0))
	l.AddClause(s.AtMost(x, 4), s.Is(y, 1))
	l.Decide(core.Step{Var: x, Value: 8})
	if !s.Propagate(ctx) {
		l.LearnFromFailure()
	}
	fmt.Println(s.Bounds(x))
	// Output: 0 4
}
