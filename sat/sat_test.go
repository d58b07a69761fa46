package sat_test

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/sat"
	"github.com/sator-go/sator/sat/internal/drat"
)

func Example() {
	var f sat.Formula
	tea, coffee, milk := f.NewVar(), f.NewVar(), f.NewVar()
	f.ExactlyOne(tea, coffee)
	f.Add(-coffee, milk)
	model, err := sat.CDCL(&f).Solve(context.Background(), sat.Options{Assume: []sat.Lit{-milk}})
	fmt.Println(model.Value(tea), err)
	// Output: true <nil>
}

func randomLits(r *rand.Rand, n, vars int) []sat.Lit {
	lits := make([]sat.Lit, n)
	for i := range lits {
		lits[i] = sat.Lit((1 + r.IntN(vars)) * (1 - 2*r.IntN(2)))
	}
	return lits
}

func ints(lits []sat.Lit, sign int) (out []int) {
	for _, l := range lits {
		out = append(out, sign*int(l))
	}
	return out
}

// brute returns the models as bitsets, projected onto mask.
func brute(vars int, clauses [][]int, assume []sat.Lit, mask int) (models []int) {
	for m := range 1 << vars {
		isFalse := func(l int) bool { return (m>>(max(l, -l)-1)&1 == 1) != (l > 0) }
		broken := func(clause []int) bool { return !slices.ContainsFunc(clause, func(l int) bool { return !isFalse(l) }) }
		if !slices.ContainsFunc(clauses, broken) && !slices.ContainsFunc(ints(assume, 1), isFalse) {
			models = append(models, m&mask)
		}
	}
	slices.Sort(models)
	return slices.Compact(models)
}

func asBits(model sat.Solution, vars int) (m int) {
	for v := range vars {
		if model.Value(sat.Lit(v + 1)) {
			m |= 1 << v
		}
	}
	return m
}

// A session is a solver beside what it has been told.
type session struct {
	solver  sat.Solver
	vars    int
	clauses [][]int
	proof   strings.Builder
}

func (s *session) solve(ctx context.Context, assume []sat.Lit) error {
	model, err := s.solver.Solve(ctx, sat.Options{Assume: assume, Proof: &s.proof})
	if err == nil && slices.Contains(brute(s.vars, s.clauses, assume, -1), asBits(model, s.vars)) {
		return nil
	}
	var failed []sat.Lit
	if blame, ok := errors.AsType[*sat.AssumptionError](err); ok {
		failed = blame.Failed
	}
	stray := slices.ContainsFunc(failed, func(l sat.Lit) bool { return !slices.Contains(assume, l) })
	if !errors.Is(err, sat.ErrImpossible) || stray || len(brute(s.vars, s.clauses, failed, -1)) > 0 {
		return fmt.Errorf("wrong answer: %w", err)
	}
	return drat.Check(s.clauses, s.proof.String(), ints(failed, -1))
}

func (s *session) all(ctx context.Context, assume, project []sat.Lit) error {
	mask := 0
	for _, l := range project {
		mask |= 1 << (l.Var() - 1)
	}
	if len(project) == 0 {
		mask, project = -1, nil
	}
	var got []int
	for model, err := range s.solver.All(ctx, sat.Options{Assume: assume, Project: project}) {
		if got = append(got, asBits(model, s.vars)&mask); err != nil {
			return err
		}
	}
	if slices.Sort(got); !slices.Equal(got, brute(s.vars, s.clauses, assume, mask)) {
		return fmt.Errorf("wrong models %v", got)
	}
	if count, err := s.solver.Count(ctx, sat.Options{Assume: assume, Project: project}); err != nil || count != int64(len(got)) {
		return errors.Join(fmt.Errorf("counted %d models, not %d", count, len(got)), err)
	}
	return nil
}

func TestRandomCallsAgainstBruteForce(t *testing.T) {
	for seed := range uint64(1200) {
		r := rand.New(rand.NewPCG(seed, 4))
		var f sat.Formula
		s := &session{vars: len(f.NewVars(1 + r.IntN(8)))}
		s.solver = []sat.Method{sat.CDCL, sat.CDCL, sat.DPLL}[seed%3](&f)
		for step := range 45 {
			var err error
			switch r.IntN(8) {
			case 0:
				err = s.solve(t.Context(), randomLits(r, r.IntN(4), s.vars))
			case 1:
				err = s.all(t.Context(), randomLits(r, r.IntN(2), s.vars), randomLits(r, r.IntN(4), s.vars))
			default:
				clause := randomLits(r, min(r.IntN(400), r.IntN(20)+1, 2+r.IntN(4)), s.vars)
				err, s.clauses = s.solver.Add(clause...), append(s.clauses, ints(clause, 1))
			}
			if err != nil {
				t.Fatalf("seed %d, step %d: %v", seed, step, err)
			}
		}
	}
}

// These take enough conflicts to restart, reduce and rephase.
func TestHarderFormulasHaveModelsOrProofs(t *testing.T) {
	conflicts := int64(0)
	for seed := range uint64(8) {
		r := rand.New(rand.NewPCG(seed, 5))
		var f sat.Formula
		var clauses [][]int
		for range 680 {
			clause := randomLits(r, 3, 160)
			f.Add(clause...)
			clauses = append(clauses, ints(clause, 1))
		}
		var proof strings.Builder
		var stats sat.Stats
		model, err := sat.CDCL(&f).Solve(t.Context(), sat.Options{Proof: &proof, Stats: &stats})
		if conflicts = max(conflicts, stats.Failures); errors.Is(err, sat.ErrImpossible) {
			err = drat.Check(clauses, proof.String(), nil)
		} else if slices.ContainsFunc(slices.Collect(f.Clauses()), func(c []sat.Lit) bool { return !slices.ContainsFunc(c, model.Value) }) {
			err = errors.New("not a model")
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
	if conflicts < 2000 {
		t.Fatalf("only %d conflicts", conflicts)
	}
}

func TestLocalSearch(t *testing.T) {
	Convey("Local search finds every model, and then gives up", t, func() {
		var f sat.Formula
		f.ExactlyOne(f.NewVars(4)...)
		for _, method := range []sat.Method{sat.WalkSAT, sat.GSAT} {
			var found []int
			var last error
			for model, err := range method(&f).All(t.Context(), sat.Options{MaxFailures: 5000}) {
				if last = err; err == nil {
					found = append(found, asBits(model, 4))
				}
			}
			So(slices.Sorted(slices.Values(found)), ShouldResemble, []int{1, 2, 4, 8})
			So(last, ShouldWrap, sat.ErrGaveUp)
		}
	})
}

func TestAtMost(t *testing.T) {
	Convey("At most k of n has exactly the right models", t, func() {
		for _, c := range [][2]int{{0, 3}, {1, 1}, {1, 5}, {2, 3}, {2, 7}, {3, 8}, {9, 4}, {-1, 2}} {
			var f sat.Formula
			f.AtMost(c[0], f.NewVars(c[1])...)
			var got, want []int
			for model, err := range sat.CDCL(&f).All(t.Context(), sat.Options{}) {
				if err != nil {
					t.Fatal(err)
				}
				got = append(got, asBits(model, c[1]))
			}
			for m := range 1 << c[1] {
				if bits.OnesCount(uint(m)) <= c[0] {
					want = append(want, m)
				}
			}
			So(slices.Sorted(slices.Values(got)), ShouldResemble, want)
		}
		var f sat.Formula
		f.ExactlyOne(f.NewVars(50)...)
		count := 0
		for _, err := range sat.CDCL(&f).All(t.Context(), sat.Options{}) {
			if err != nil {
				t.Fatal(err)
			}
			count++
		}
		So(count, ShouldEqual, 50)
	})
}

func written(f *sat.Formula) string {
	var out strings.Builder
	_ = f.Write(&out)
	return out.String()
}

func TestDIMACS(t *testing.T) {
	const clean = "p cnf 3 2\n1 -2 0\n3 0\n"
	Convey("A file reads the same however it was saved", t, func() {
		for _, saved := range []string{clean, "\ufeffc hi\r\np  cnf 3\t2\r\n1\r\nc mid\r\n -2 0 3 0 c end", clean + "%\n0\n"} {
			f, report, err := sat.Read(strings.NewReader(saved))
			So(err, ShouldBeNil)
			So(report.Warnings, ShouldBeEmpty)
			So(written(f), ShouldEqual, clean)
		}
	})
	Convey("A fault names its line", t, func() {
		for saved, why := range map[string]string{
			"p cnf 1 1\n1 2x 0":   `line 2: "2x" is not a literal`,
			"p cnf 1 1\n1 0\n1\n": "line 3: the last clause has no closing 0",
			"p cnf 9999999999 1":  "line 1: the header claims",
			"\n-99999999999 0":    "line 2: the literal",
			"p wcnf 1 1":          "not a header",
		} {
			_, _, err := sat.Read(strings.NewReader(saved))
			So(err.Error(), ShouldContainSubstring, why)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add("c x\np cnf 3 2\n1 -2 0 3 0\n%")
	f.Fuzz(func(t *testing.T, content string) {
		if f, _, err := sat.Read(strings.NewReader(content)); err == nil {
			if again, _, err := sat.Read(strings.NewReader(written(f))); err != nil || written(again) != written(f) {
				t.Fatalf("it does not read back: %v", err)
			}
		}
	})
}

func TestAnAssumptionIsNoPartOfLaterSearches(t *testing.T) {
	Convey("A variable that only a search has named does not double the count", t, func() {
		var f sat.Formula
		f.Add(1, 2)
		for _, method := range []sat.Method{sat.CDCL, sat.DPLL} {
			solver := method(&f)
			_, err := solver.Solve(t.Context(), sat.Options{Assume: []sat.Lit{3}})
			So(err, ShouldBeNil)
			count, err := solver.Count(t.Context(), sat.Options{})
			So(err, ShouldBeNil)
			So(count, ShouldEqual, 3)
		}
	})
}
