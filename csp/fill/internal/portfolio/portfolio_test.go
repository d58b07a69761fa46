package portfolio_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/boardtest"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/portfolio"
	"github.com/sator-go/sator/internal/filltest"
)

func Example() {
	g := boardtest.Graph("...\n##.\n##.", "cat", "cow", "web", "dog")
	s, _ := portfolio.Start(branch.Plan{Graph: g, Tiles: g.Tiles}, portfolio.Thread{})
	defer s.Close()
	fill, _ := s.Next(context.Background())
	fmt.Println(g.Layout.Render(fill))
	// Output:
	// COW
	// ##E
	// ##B
}

func TestSharingTheWork(t *testing.T) {
	Convey("Given a square that no search settles quickly", t, func() {
		words := filltest.Words(rand.New(rand.NewPCG(1, 1)), 14, 12000, 6)
		g := boardtest.Graph("......\n......\n......\n......\n......\n......", words...)
		run := func(maxFailures int64) (all, whole csp.Stats) {
			s, err := portfolio.Start(branch.Plan{Graph: g, Tiles: g.Tiles, MaxFailures: maxFailures, Stats: &all}, portfolio.Thread{})
			So(err, ShouldBeNil)
			defer s.Close()
			_, err = s.Next(t.Context())
			So(err, ShouldWrap, csp.ErrGaveUp)
			return all, s.Whole.Stats()
		}
		Convey("the whole search starts alone", func() {
			all, whole := run(500)
			So(all.Nodes, ShouldEqual, whole.Nodes)
		})
		Convey("the others join in, and all keep to one limit", func() {
			all, whole := run(8000)
			So(all.Nodes, ShouldBeGreaterThan, whole.Nodes)
			So(all.Failures, ShouldBeBetweenOrEqual, 8000, 8600)
		})
		Convey("a seed repeats", func() {
			first, _ := run(8000)
			second, _ := run(8000)
			So(second, ShouldResemble, first)
		})
	})
}
