package square_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/square"
)

func TestStoredUnits(t *testing.T) {
	list, _, err := wordlist.ReadFile("testdata/words.txt", wordlist.Options{})
	problem := func(method square.Method) *square.Problem {
		return must(square.New(must(list, err), square.Spec{Rows: 8, Method: method}))
	}
	all := must(problem(square.TopDown).Count(t.Context(), square.Options{}))
	for _, version := range []string{"v1", "v2"} {
		Convey("Each unit of "+version+" holds the squares that it held when it was stored, and together they hold all", t, func() {
			sums := map[square.Method]int64{}
			for line := range strings.Lines(string(must(os.ReadFile("testdata/" + version + ".units")))) {
				fields := strings.Split(strings.TrimSpace(line), "\t")
				method := must(square.ParseMethod(fields[0]))
				count, _, err := problem(method).Run(t.Context(), square.Unit(fields[2]), nil)
				So(err, ShouldBeNil)
				So(count, ShouldEqual, must(strconv.Atoi(fields[1])))
				sums[method] += count
			}
			So(sums, ShouldResemble, map[square.Method]int64{square.Propagate: all, square.Meet: all})
		})
	}
	Convey("A large square starts at the endings if they vary less, and pauses lose nothing", t, func() {
		So(string(must(problem(square.Propagate).Split(t.Context(), "", 2))[0]), ShouldStartWith, "u2 ")
		want := byUnits(t.Context(), problem(square.TopDown), 1)
		So(byUnits(t.Context(), problem(square.Propagate), 5), ShouldResemble, want)
		So(byUnits(t.Context(), problem(square.Meet), 5), ShouldResemble, want)
	})
}
