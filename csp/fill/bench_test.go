package fill_test

import (
	"bytes"
	"context"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/testenv"
)

func sample(name string) *grid.Grid {
	return must(grid.Parse(string(must(os.ReadFile("../../examples/crossfill/grids/" + name + ".txt")))))
}

func BenchmarkFill(b *testing.B) {
	for _, name := range []string{"daily", "themed", "sunday", "british", "barred"} {
		b.Run(name, func(b *testing.B) {
			g, f := sample(name), builtIn()
			for seed := uint64(0); b.Loop(); seed++ {
				must(f.Fill(b.Context(), g, fill.Options{Seed: seed}))
			}
		})
	}
}

func BenchmarkCount(b *testing.B) {
	g, f := must(grid.Parse("QUA...\n......\n......\n......\n......\n......")), builtIn()
	defer func(k kernel.Kernel) { kernel.Active = k }(kernel.Active)
	for _, kernel.Active = range kernel.Available() {
		b.Run(kernel.Active.Name, func(b *testing.B) {
			for b.Loop() {
				must(f.Count(b.Context(), g, fill.Options{}))
			}
		})
	}
}

func BenchmarkReadIndexAndFill(b *testing.B) {
	var text bytes.Buffer
	_ = english.List().Write(&text)
	g := sample("daily")
	for b.Loop() {
		list, _, err := wordlist.Read(bytes.NewReader(text.Bytes()), wordlist.Options{})
		must(fill.New(must(list, err)).Fill(b.Context(), g, fill.Options{}))
	}
}

// BenchmarkDraftEdit types and clears the letters of a fill, and toggles blocks.
func BenchmarkDraftEdit(b *testing.B) {
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc) / (1 << 20)
	}
	g, r := sample("daily"), rand.New(rand.NewPCG(1, 1))
	filled := must(builtIn().Fill(b.Context(), g, fill.Options{})).Grid
	must(must(builtIn().NewDraft(must(grid.New(15, 15)), fill.Options{})).Heat(b.Context()))
	heap()
	before, d := heap(), must(builtIn().NewDraft(g, fill.Options{}))
	var times []time.Duration
	for b.Loop() {
		pos, start := grid.Pos{Row: r.IntN(15), Col: r.IntN(15)}, time.Now()
		if g.At(pos).Kind == grid.Block {
			_ = d.SetBlock(pos, r.IntN(8) > 0, grid.HalfTurn)
		} else {
			_ = d.SetLetter(pos, []string{filled.At(pos).Text, "", "", "", ""}[r.IntN(5)])
		}
		must(d.Heat(b.Context()))
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
	b.ReportMetric(heap()-before, "draft-MB")
	runtime.KeepAlive(d)
}

func BenchmarkHeatAndCandidates(b *testing.B) {
	g := sample("daily")
	for name, f := range map[string]*fill.Filler{"crossword": fill.New(crossword.List()), "english": builtIn()} {
		d := must(f.NewDraft(g, fill.Options{}))
		for _, length := range []int{3, 7, 8} {
			slot := g.Slots()[slices.IndexFunc(g.Slots(), func(s grid.Slot) bool { return len(s.Cells) == length })]
			b.Run(fmt.Sprint(name, length), func(b *testing.B) {
				for b.Loop() {
					must(d.Heat(b.Context()))
					must(d.Candidates(b.Context(), slot))
				}
			})
		}
	}
}

func BenchmarkReject(b *testing.B) {
	g := sample("daily")
	d := must(fill.New(crossword.List().AtLeast(crossword.MinScore)).NewDraft(g, fill.Options{Polish: 1}))
	_ = d.Take(must(d.Suggest(b.Context(), nil, 1)))
	slots, changed := g.Slots(), 0
	for i := 0; b.Loop(); i++ {
		changed += len(must(d.Reject(b.Context(), slots[i%len(slots)], 0)).Changed)
	}
	b.ReportMetric(float64(changed)/float64(b.N), "letters/op")
}

func BenchmarkPolish(b *testing.B) {
	f, g := fill.New(crossword.List().AtLeast(crossword.MinScore)), must(grid.Parse(daily))
	for seed := uint64(0); b.Loop(); seed++ {
		must(f.Fill(b.Context(), g, fill.Options{Seed: seed, Polish: 1}))
	}
}

// BenchmarkHooks needs the corpus. Compare each line with "none".
func BenchmarkHooks(b *testing.B) {
	list, _, err := wordlist.ReadFile(testenv.Corpus(b, "bench/words/spreadthewordlist.dict.gz"), wordlist.Options{})
	f := fill.New(must(list, err).AtLeast(50))
	paths := slices.Concat(must(filepath.Glob(testenv.Corpus(b, "bench/grids/open-*"))), must(filepath.Glob(testenv.Corpus(b, "bench/grids/themeless-*"))))
	noQ := func(s *fill.State) bool { return s.Tiles(0) != alphabet.SetOf('Q'-'A') }
	for _, c := range []struct {
		name   string
		filler *fill.Filler
		opts   fill.Options
	}{
		{"none", f, fill.Options{}},
		{"constraint", f, fill.Options{Constraints: []fill.Constraint{noQ}}},
		{"next-cell", f, fill.Options{NextCell: func(*fill.State) (int, bool) { return 0, false }}},
		{"weighted", f.Weighted(func(word string, _ int) int { return int(crc32.ChecksumIEEE([]byte(word)) % 100) }), fill.Options{}},
	} {
		b.Run(c.name, func(b *testing.B) {
			logs, runs := 0.0, 0.0
			for b.Loop() {
				for _, path := range paths {
					g := must(grid.Parse(string(must(os.ReadFile(path)))))
					ctx, cancel := context.WithTimeout(b.Context(), 300*time.Millisecond)
					start := time.Now()
					_, _ = c.filler.Fill(ctx, g, c.opts) // a timeout counts as its time
					logs, runs = logs+math.Log(time.Since(start).Seconds()*1000), runs+1
					cancel()
				}
				c.opts.Seed++
			}
			b.ReportMetric(math.Exp(logs/runs), "geomean-ms")
		})
	}
}

func BenchmarkEstimate(b *testing.B) {
	f := fill.New(crossword.List())
	g := sample("daily")
	must(f.Estimate(b.Context(), g, fill.Options{})) // builds the index
	for b.Loop() {
		must(f.Estimate(b.Context(), g, fill.Options{}))
	}
}
