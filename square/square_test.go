package square_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
	"github.com/sator-go/sator/square"
)

func Example() {
	list, _ := wordlist.Of("sator", "arepo", "tenet", "opera", "rotas")
	given, _ := grid.Parse("S")
	problem, _ := square.New(list, square.Spec{Rows: 5, Kind: square.Symmetric | square.Reversible, Given: given})
	result, _ := problem.Solve(context.Background(), square.Options{})
	fmt.Println(result)
	// Output:
	// SATOR
	// AREPO
	// TENET
	// OPERA
	// ROTAS
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func scoreOf(word string) int { return int(word[0]+3*word[len(word)-1]+word[len(word)/2]) % 7 }

func listOf(words []string) *wordlist.List {
	return must(wordlist.New(alphabet.English(), func(yield func(string, int) bool) {
		for _, word := range words {
			yield(word, scoreOf(word))
		}
	}))
}

func reversed(word string) string {
	letters := []byte(word)
	slices.Reverse(letters)
	return string(letters)
}

// A plain case states the rules on strings.
type plain struct {
	spec         square.Spec
	across, down []string
	given        string // a pattern for the top row
}

func transposed(rows []string) []string {
	columns := make([]string, len(rows[0]))
	for _, row := range rows {
		for i := range row {
			columns[i] += row[i : i+1]
		}
	}
	return columns
}

// lowest returns the lowest score of a square, or -1 if it is none.
func (c plain) lowest(rows []string) int {
	kind, columns, n := c.spec.Kind, transposed(rows), len(rows)
	entries, diagonals := slices.Concat(rows, columns), map[square.Kind]string{}
	for i, row := range rows {
		if kind&square.Symmetric != 0 && row != columns[i] || kind&square.AntiSymmetric != 0 && row != reversed(columns[n-1-i]) {
			return -1
		}
		if n == len(columns) {
			diagonals[square.Diagonal] += row[i : i+1]
			diagonals[square.AntiDiagonal] += columns[i][n-1-i : n-i]
		}
	}
	for which, word := range diagonals {
		if kind&which != 0 {
			entries = append(entries, word)
		}
	}
	score := 99
	for i, word := range entries {
		list := c.across
		if i >= n && i < n+len(columns) {
			list = c.down
		}
		if !slices.Contains(list, word) || kind&square.Reversible != 0 && !slices.Contains(list, reversed(word)) ||
			kind&square.Double != 0 && slices.Index(entries, word) < i || !strings.HasPrefix(rows[0], c.given) {
			return -1
		}
		score = min(score, scoreOf(word))
	}
	return score
}

func (c plain) brute(rows []string) (squares []string) {
	if len(rows) < c.spec.Rows {
		for _, word := range c.across {
			if len(word) == c.spec.Cols {
				squares = append(squares, c.brute(append(rows, word))...)
			}
		}
		return squares
	}
	image := transposed(rows)
	if c.lowest(rows) < 0 ||
		c.spec.Kind&square.Double != 0 && len(image) == len(rows) && slices.Compare(image, rows) < 0 && c.lowest(image) >= 0 {
		return nil
	}
	return []string{strings.Join(rows, "\n")}
}

func randomCase(seed uint64) plain {
	r := rand.New(rand.NewPCG(seed, 6))
	c := plain{spec: square.Spec{Rows: 1 + r.IntN(4), Kind: square.Kind(r.IntN(64) & r.IntN(64) & r.IntN(64)), Memory: 400 << r.IntN(12)}}
	if c.spec.Cols = c.spec.Rows; r.IntN(5) == 0 {
		c.spec.Cols, c.spec.Kind = 1+r.IntN(4), c.spec.Kind&(square.Double|square.Reversible)
	}
	if r.IntN(4) == 0 {
		c.spec.Kind = c.spec.Kind&^square.Symmetric | square.Double
	}
	draw := func() []string { return filltest.Words(r, 3-c.spec.Rows/4, 14, c.spec.Rows, c.spec.Cols) }
	c.across = draw()
	if c.down = c.across; r.IntN(5) == 0 {
		c.down = draw()
		c.spec.Down = listOf(c.down)
	}
	if r.IntN(4) == 0 && min(c.spec.Rows, c.spec.Cols) > 2 {
		c.given = "A"
		c.spec.Given = must(grid.Parse("A"))
	}
	return c
}

// An impatient context ends after its error has been asked for so many times.
type impatient struct {
	context.Context
	asks int
}

func (c *impatient) Err() error {
	if c.asks--; c.asks < 0 {
		return context.Canceled
	}
	return nil
}

func byUnits(ctx context.Context, p *square.Problem, n int) (squares []string) {
	units := must(p.Split(ctx, "", n))
	for round := 0; len(units) > 0; round++ {
		_, rest, err := p.Run(&impatient{ctx, round % 25}, units[0], func(r square.Result) bool {
			squares = append(squares, r.String())
			return true
		})
		units = append(units[1:], must(rest, err)...)
	}
	slices.Sort(squares)
	return squares
}

func (c plain) agrees(ctx context.Context, p *square.Problem, want []string, n int) error {
	var scores, wantScores []int
	for _, s := range want {
		wantScores = append(wantScores, -c.lowest(strings.Fields(s)))
	}
	slices.Sort(wantScores)
	best, _ := p.Top(ctx, n, square.Options{Seed: uint64(n % 2)})
	for _, r := range best {
		scores = append(scores, -r.Score)
	}
	var stats square.Stats
	got, count := byUnits(ctx, p, n), must(p.Count(ctx, square.Options{Threads: n % 3, Stats: &stats}))
	if stats.Solutions != count {
		return fmt.Errorf("the counters say %d squares, and Count %d", stats.Solutions, count)
	}
	if err := limitedRunAgrees(ctx, p, want, n); err != nil {
		return err
	}
	if !slices.Equal(got, want) || int(count) != len(want) || !slices.Equal(scores, wantScores[:min(n, len(want))]) {
		return fmt.Errorf("%d squares, count %d, want %d; best %v of %v", len(got), count, len(want), scores, wantScores)
	}
	return nil
}

// limitedRunAgrees checks that a seeded search with a limit finds all squares, or some and gives up.
func limitedRunAgrees(ctx context.Context, p *square.Problem, want []string, n int) error {
	missing := slices.Clone(want)
	for r, err := range p.All(ctx, square.Options{Seed: uint64(n), MaxFailures: int64(n * n * n)}) {
		at := slices.Index(missing, r.String())
		if errors.Is(err, square.ErrGaveUp) {
			return nil
		} else if at < 0 {
			return fmt.Errorf("unexpected square %q, error %w", r, err)
		}
		missing = slices.Delete(missing, at, at+1)
	}
	if len(missing) > 0 {
		return fmt.Errorf("a search with a limit ended without %d squares", len(missing))
	}
	return nil
}

func TestEveryKindAndMethodAgainstBruteForce(t *testing.T) {
	for seed := range uint64(testenv.Seeds(400)) {
		c := randomCase(seed)
		c.spec.TempDir = t.TempDir()
		want := c.brute(nil)
		for c.spec.Method = range square.Meet + 1 {
			p, err := square.New(listOf(c.across), c.spec)
			if err == nil {
				err = c.agrees(t.Context(), p, want, 1+int(seed%9))
			} else if c.spec.Method == square.Meet || strings.Contains(err.Error(), "cannot be double") {
				continue
			}
			if left, _ := os.ReadDir(c.spec.TempDir); err != nil || len(left) > 0 {
				t.Fatalf("seed %d, %v, %v: %v; %d files left", seed, c.spec.Kind, c.spec.Method, err, len(left))
			}
		}
	}
}

func TestSquares(t *testing.T) {
	ctx, common := t.Context(), english.List().AtLeast(90)
	Convey("A walk that is paused often finds what propagation does", t, func() {
		want := byUnits(ctx, must(square.New(common, square.Spec{Rows: 4, Kind: square.Symmetric})), 1)
		So(len(want), ShouldBeGreaterThan, 500)
		So(slices.Equal(byUnits(ctx, must(square.New(common, square.Spec{Rows: 4, Kind: square.Symmetric, Method: square.TopDown})), 1), want), ShouldBeTrue)
	})
	Convey("Meet, which narrows a long list between its walks, counts what propagation does", t, func() {
		for _, spec := range []square.Spec{{Rows: 4}, {Rows: 3, Kind: square.Double}, {Rows: 3, Kind: square.AntiDiagonal}, {Rows: 3, Cols: 4}, {Rows: 3, Kind: square.Diagonal}} {
			want := must(must(square.New(common, spec)).Count(ctx, square.Options{}))
			So(want, ShouldBeGreaterThan, 0)
			spec.Method = square.Meet
			So(must(must(square.New(common, spec)).Count(ctx, square.Options{Threads: 2})), ShouldEqual, want)
		}
	})
	Convey("Every method gives up at its limit", t, func() {
		for method := range square.Meet + 1 {
			var stats square.Stats
			_, err := must(square.New(common, square.Spec{Rows: 5, Method: method})).Count(ctx, square.Options{MaxFailures: 50, Stats: &stats})
			So(errors.Is(err, square.ErrGaveUp), ShouldBeTrue)
			So(stats.Failures, ShouldBeBetweenOrEqual, 50, 200)
		}
	})
	Convey("Seeds give different squares, and each repeats its own", t, func() {
		p, seen := must(square.New(common, square.Spec{Rows: 4, Kind: square.Symmetric})), map[string]bool{}
		for seed := range uint64(20) {
			first := must(p.Solve(ctx, square.Options{Seed: seed})).String()
			So(must(p.Solve(ctx, square.Options{Seed: seed})).String(), ShouldEqual, first)
			seen[first] = true
		}
		So(len(seen), ShouldBeGreaterThan, 15)
	})
	Convey("The estimates are near the truth", t, func() {
		p := must(square.New(common, square.Spec{Rows: 3, Kind: square.Symmetric}))
		count := float64(must(p.Count(ctx, square.Options{})))
		So(p.Estimate().Squares, ShouldBeBetween, count/3, count*3)
		So(must(p.Forecast(ctx)).Squares, ShouldBeBetween, count/3, count*3)
		So(must(square.New(common, square.Spec{Rows: 10, Kind: square.Symmetric})).Estimate().Long, ShouldAlmostEqual, 248_000, 500)
	})
	Convey("A given word stands though unlisted", t, func() {
		p := must(square.New(listOf([]string{"ZB", "BA"}), square.Spec{Rows: 2, Kind: square.Symmetric, Given: must(grid.Parse("QZ"))}))
		So(must(p.Solve(ctx, square.Options{})).String(), ShouldEqual, "QZ\nZB")
	})
	Convey("Bad specs and failed spills are errors", t, func() {
		_, err := square.New(listOf([]string{"AB", "ABCD"}), square.Spec{Rows: 3})
		So(err.Error(), ShouldEqual, "the list has no word of 3 letters, only of 2, 4")
		_, err = square.New(common, square.Spec{Rows: 3, Cols: 4, Kind: square.Diagonal})
		So(err.Error(), ShouldContainSubstring, "needs a square")
		p := must(square.New(common, square.Spec{Rows: 3, Method: square.Meet, Memory: 100, TempDir: filepath.Join(t.TempDir(), "gone")}))
		_, err = p.Count(ctx, square.Options{})
		So(errors.Is(err, os.ErrNotExist), ShouldBeTrue)
	})
}

func TestKnownCounts(t *testing.T) {
	list, _, err := wordlist.ReadFile(testenv.Corpus(t, "bench/words/words.txt.gz"), wordlist.Options{})
	for spec, want := range map[square.Spec]int64{
		{Rows: 4, Kind: square.Symmetric}: 279_776, {Rows: 6, Kind: square.Symmetric}: 5253, {Rows: 7, Kind: square.Symmetric}: 6,
	} {
		if got := must(must(square.New(must(list, err), spec)).Count(t.Context(), square.Options{})); got != want {
			t.Errorf("%d, %v: %d squares, want %d", spec.Rows, spec.Kind, got, want)
		}
	}
}
