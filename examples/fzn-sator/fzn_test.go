package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestMain(m *testing.M) { clitest.Main(m, main) }

func solveText(t *testing.T, source string, flags ...string) (string, error) {
	var out strings.Builder
	err := run(t.Context(), append(flags, clitest.File(t, "m.fzn", source)), &out, io.Discard)
	return out.String(), err
}

// meanings say what each builtin means, on the integers x, y and z and the Booleans a, b and c.
var meanings = map[string]func(x, y, z int, a, b, c bool) bool{
	"int_times(x,y,z)":                     func(x, y, z int, _, _, _ bool) bool { return x*y == z },
	"int_times(x,x,z)":                     func(x, _, z int, _, _, _ bool) bool { return x*x == z },
	"int_div(x,y,z)":                       func(x, y, z int, _, _, _ bool) bool { return y != 0 && x/y == z },
	"int_mod(x,y,z)":                       func(x, y, z int, _, _, _ bool) bool { return y != 0 && x%y == z },
	"int_pow(x,3,z)":                       func(x, _, z int, _, _, _ bool) bool { return x*x*x == z },
	"int_plus(x,y,z)":                      func(x, y, z int, _, _, _ bool) bool { return x+y == z },
	"int_max(x,y,z)":                       func(x, y, z int, _, _, _ bool) bool { return max(x, y) == z },
	"array_int_minimum(z,[x,y,1])":         func(x, y, z int, _, _, _ bool) bool { return min(x, y, 1) == z },
	"int_abs(x,z)":                         func(x, _, z int, _, _, _ bool) bool { return max(x, -x) == z },
	"int_eq(x,y)":                          func(x, y, _ int, _, _, _ bool) bool { return x == y },
	"int_ne(x,1)":                          func(x, _, _ int, _, _, _ bool) bool { return x != 1 },
	"int_lt(x,y)":                          func(x, y, _ int, _, _, _ bool) bool { return x < y },
	"int_le_reif(1,y,a)":                   func(_, y, _ int, a, _, _ bool) bool { return a == (1 <= y) },
	"int_eq_reif(x,2,a)":                   func(x, _, _ int, a, _, _ bool) bool { return a == (x == 2) },
	"int_ne_reif(x,y,b)":                   func(x, y, _ int, _, b, _ bool) bool { return b == (x != y) },
	"int_ne_reif(0,y,c)":                   func(_, y, _ int, _, _, c bool) bool { return c == (y != 0) },
	"int_lin_eq([2,-1,1],[x,y,z],1)":       func(x, y, z int, _, _, _ bool) bool { return 2*x-y+z == 1 },
	"int_lin_ne([1,1],[x,z],0)":            func(x, _, z int, _, _, _ bool) bool { return x+z != 0 },
	"int_lin_le_reif([1,-2],[x,y],0,b)":    func(x, y, _ int, _, b, _ bool) bool { return b == (x <= 2*y) },
	"int_lin_eq_reif([1,1],[y,z],1,c)":     func(_, y, z int, _, _, c bool) bool { return c == (y+z == 1) },
	"array_var_int_element(x,[y,2],z)":     func(x, y, z int, _, _, _ bool) bool { return x == 1 && z == y || x == 2 && z == 2 },
	"array_var_bool_element(y,[a,b],c)":    func(_, y, _ int, a, b, c bool) bool { return y == 1 && c == a || y == 2 && c == b },
	"set_in(x,{-2,1,3})":                   func(x, _, _ int, _, _, _ bool) bool { return x == -2 || x == 1 || x == 3 },
	"set_in_reif(z,0..2,a)":                func(_, _, z int, a, _, _ bool) bool { return a == (z >= 0 && z <= 2) },
	"bool2int(a,x)":                        func(x, _, _ int, a, _, _ bool) bool { return x == 1 && a || x == 0 && !a },
	"bool_not(a,b)":                        func(_, _, _ int, a, b, _ bool) bool { return a != b },
	"bool_xor(a,b,c)":                      func(_, _, _ int, a, b, c bool) bool { return c == (a != b) },
	"bool_lt_reif(a,b,c)":                  func(_, _, _ int, a, b, c bool) bool { return c == (!a && b) },
	"bool_and(a,b,c)":                      func(_, _, _ int, a, b, c bool) bool { return c == (a && b) },
	"array_bool_or([a,b],c)":               func(_, _, _ int, a, b, c bool) bool { return c == (a || b) },
	"array_bool_xor([a,b,c])":              func(_, _, _ int, a, b, c bool) bool { return a != b != c },
	"bool_clause([a],[b,c])":               func(_, _, _ int, a, b, c bool) bool { return a || !b || !c },
	"bool_clause_reif([a],[b],c)":          func(_, _, _ int, a, b, c bool) bool { return c == (a || !b) },
	"bool_lin_eq([1,0],[a,b],y)":           func(_, y, _ int, a, _, _ bool) bool { return y == 1 && a || y == 0 && !a },
	"fzn_all_different_int([x,y,z])":       func(x, y, z int, _, _, _ bool) bool { return x != y && y != z && x != z },
	"sator_table([x,y],[0,1,1,1,-1,2])":    func(x, y, _ int, _, _, _ bool) bool { return y == 1 && x>>1 == 0 || x == -1 && y == 2 },
	"int_le_reif(x,z,true)":                func(x, _, z int, _, _, _ bool) bool { return x <= z },
	"int_lin_le_reif([1,1],[x,y],0,false)": func(x, y, _ int, _, _, _ bool) bool { return x+y > 0 },
}

func TestBuiltinsAgainstBruteForce(t *testing.T) {
	calls := slices.Sorted(maps.Keys(meanings))
	for seed := range 8 * len(calls) {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		chosen := []string{calls[seed%len(calls)], calls[random.IntN(len(calls))]}[:1+random.IntN(2)]
		source := "var -3..3: x :: output_var; var {-2,0,1,2}: y :: output_var; var int: z :: output_var;\n" +
			"var bool: a :: output_var; var bool: b :: output_var; var bool: c :: output_var;\n" +
			"constraint int_le(z,4); constraint int_le(-4,z); constraint " + strings.Join(chosen, "; constraint ") + ";\n"
		search := []string{"", ":: int_search([z,y],first_fail,indomain_split,complete)"}[random.IntN(2)]
		flags := [][]string{{"-a"}, {"-a", "-f"}, {"-a", "-p", "2"}}[random.IntN(3)]
		var want []string
		for i := range 7 * 4 * 9 * 8 {
			x, y, z, a, b, c := i/8%7-3, []int{-2, 0, 1, 2}[i/56%4], i/224-4, i&1 != 0, i&2 != 0, i&4 != 0
			if !slices.ContainsFunc(chosen, func(call string) bool { return !meanings[call](x, y, z, a, b, c) }) {
				want = append(want, fmt.Sprintf("x = %d;\ny = %d;\nz = %d;\na = %t;\nb = %t;\nc = %t;\n", x, y, z, a, b, c))
			}
		}
		want = append(want, map[bool]string{true: unsatisfiable, false: complete}[want == nil]+"\n")
		out, err := solveText(t, source+"solve "+search+" satisfy;", flags...)
		got := strings.Split(out, endOfSolution+"\n")
		if err != nil || !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Fatalf("%v %v %s: %d solutions, not %d: %v", chosen, flags, search, len(got)-1, len(want)-1, err)
		}
	}
}

const small = `% a comment
var 1..3: x; var 1..3: y;
array [1..2] of var int: p :: output_array([1..1,0..1]) = [x,y];
constraint int_lt(x,y);
`

func TestTheProgram(t *testing.T) {
	const largestFirst = "solve :: int_search(p,input_order,indomain_max,complete) "
	solved := func(source string, flags ...string) string {
		out, err := solveText(t, source, flags...)
		So(err, ShouldBeNil)
		return out
	}
	Convey("It follows the annotation, and prints as the specification says", t, func() {
		const first = "p = array2d(1..1, 0..1, [2, 3]);\n----------\n"
		So(solved(small+largestFirst+"satisfy;"), ShouldEqual, first)
		So(solved("\ufeff"+strings.ReplaceAll(small, "\n", "\r\n")+largestFirst+"satisfy;"), ShouldEqual, first)
		So(strings.Count(solved(small+"solve satisfy;", "-n", "2"), endOfSolution), ShouldEqual, 2)
		So(solved(small+largestFirst+"minimize y;"), ShouldEqual, "p = array2d(1..1, 0..1, [1, 2]);\n----------\n==========\n")
		So(solved(small+largestFirst+"minimize y;", "-a"), ShouldStartWith, first)
		So(solved(small+"solve maximize x;", "-s", "-f", "-r", "7"), ShouldContainSubstring, "%%%mzn-stat-end")
	})
	Convey("Running out of time proves nothing", t, func() {
		var pigeons strings.Builder
		for i := range 14 {
			fmt.Fprintf(&pigeons, "var 1..13: p%d;", i)
		}
		for i := range 14 * 14 {
			if i/14 < i%14 {
				fmt.Fprintf(&pigeons, "constraint int_ne(p%d,p%d);", i/14, i%14)
			}
		}
		So(solved(pigeons.String()+"solve satisfy;", "-t", "30"), ShouldEqual, unknown+"\n")
	})
	Convey("An error names the line and the cause", t, func() {
		for line, cause := range map[string]string{
			"var 0.0..1.5: f;": "float", "var float: f;": "float", "var set of 1..3: s;": "set", "constraint zebra(x);": "zebra",
			"constraint int_eq(x);": "2 arguments", "constraint int_eq(x,w);": "w", "var 1..99999999999999999999: n;": "9999",
			"var 1..2: n :: " + strings.Repeat("a(", 200) + ";": "100",
		} {
			_, err := solveText(t, small+line+"\nsolve satisfy;")
			So(err, ShouldNotBeNil)
			_, after, _ := strings.Cut(err.Error(), "line 5: ")
			So(after, ShouldContainSubstring, cause)
		}
	})
}

func TestIntegersWithoutBounds(t *testing.T) {
	if strconv.IntSize < 64 {
		t.Skip("the values need 64 bits")
	}
	solved := func(rest string, flags ...string) string {
		out, err := solveText(t, "var int: x :: output_var; var int: y; var 2..10: k;"+rest, flags...)
		So(err, ShouldBeNil)
		return out
	}
	Convey("Bounds that follow from the constraints, or from the best solution, allow a proof", t, func() {
		for rest, want := range map[string]string{
			"constraint int_le(50000,y); constraint int_times(y,y,x); solve minimize x;":                   "2500000000",
			"constraint int_pow(k,k,x); constraint int_abs(k,y); solve maximize x;":                        "10000000000",
			"constraint int_lin_eq([1,-3000000000],[x,y],1); constraint int_max(k,4,y); solve maximize x;": "30000000001",
		} {
			So(solved(rest), ShouldEqual, "x = "+want+";\n"+endOfSolution+"\n"+complete+"\n")
		}
		So(solved("constraint int_lt(x,k); constraint int_le(10,x); constraint int_eq(y,1); solve satisfy;"), ShouldEqual, unsatisfiable+"\n")
	})
	Convey("Bounds that are assumed allow solutions, and no proof", t, func() {
		for _, rest := range []string{"solve maximize x;", "constraint int_lin_eq([2000000000,3],[x,y],7); solve satisfy;"} {
			So(solved(rest), ShouldContainSubstring, endOfSolution)
			So(solved(rest), ShouldNotContainSubstring, complete)
		}
		So(solved("constraint int_le(3000000000,y); constraint int_times(y,y,x); solve satisfy;"), ShouldEndWith, unknown+"\n")
		So(solved("constraint int_lt(x,y); constraint int_lt(y,x); solve satisfy;", "-t", "50"), ShouldEqual, unknown+"\n")
	})
	Convey("A seed has 64 bits, with or without a sign", t, func() {
		for _, seed := range []string{"18446744073709551615", "-9223372036854775808"} {
			So(solved("solve satisfy;", "-r", seed), ShouldContainSubstring, endOfSolution)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add(small + "solve :: seq_search([int_search(p,dom_w_deg,indomain_random,complete)]) maximize x;")
	for call := range meanings {
		f.Add("var -3..3: x; var {1,5}: y; var int: z; var bool: a; var bool: b; var bool: c; constraint " + call + "; solve satisfy;")
	}
	f.Fuzz(func(t *testing.T, source string) {
		file, err := parse(source)
		if err != nil {
			return
		}
		if m, err := newModel(file); err == nil {
			ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
			defer cancel()
			_ = m.solve(ctx, settings{}, time.Now(), io.Discard) // only a panic or a hang is a fault
		}
	})
}

func TestThroughMiniZinc(t *testing.T) {
	if _, err := exec.LookPath("minizinc"); err != nil {
		t.Skip("minizinc is not on PATH")
	}
	child, folder := clitest.Command(t), t.TempDir()
	if err := os.Symlink(child.Path, filepath.Join(folder, "fzn-sator")); err != nil {
		t.Skip(err)
	}
	for model, want := range map[string]struct {
		line      string
		solutions int // or 0 for an optimum
	}{
		"queens": {"[2, 4, 6, 1, 3, 5]", 4}, "shifts": {"[2, 1, 2, 1, 1]", 6}, "tour": {"18 miles", 0}, "oven": {"ready at 6", 0},
		"team": {"{1,3}", 6},
	} {
		cmd := exec.CommandContext(t.Context(), "minizinc", "--solver", "./sator.msc", "-a", "testdata/"+model+".mzn")
		cmd.Env = append(child.Env, "PATH="+folder+string(os.PathListSeparator)+os.Getenv("PATH"))
		printed, err := cmd.CombinedOutput()
		out := string(printed)
		isRight := strings.Contains(out, want.line) && strings.Count(out, endOfSolution) == want.solutions
		if want.solutions == 0 {
			isRight = strings.Contains(out, want.line+"\n"+endOfSolution+"\n"+complete)
		}
		if err != nil || !isRight || !strings.Contains(out, complete) {
			t.Errorf("%s: %v\n%s", model, err, out)
		}
	}
}
