package compose

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/internal/history"
	"github.com/sator-go/sator/csp/fill/internal/scores"
	"github.com/sator-go/sator/csp/fill/internal/wordforms"
	"github.com/sator-go/sator/grid"
)

// A judge fills patterns, and checks and measures the fills. It is immutable.
type judge struct {
	filler     *fill.Filler
	opts       Options
	estimating fill.Options
	scale      scores.Scale
	counter    *wordCounter    // of the better half of the list
	own        map[string]bool // the words that the user has asked for
	past       history.Uses
	likesRare  bool // letters
}

func newJudge(filler *fill.Filler, opts Options) *judge {
	opts = opts.withDefaults()
	scale := scores.Of(filler.List())
	own := map[string]bool{}
	for _, word := range opts.Fill.Required {
		if tiles, err := filler.List().Alphabet().Encode(word); err == nil {
			own[filler.List().Alphabet().Decode(tiles)] = true
		}
	}
	return &judge{
		own:    own,
		filler: filler, opts: opts, estimating: estimateOptions(opts.Fill), scale: scale,
		counter: newWordCounter(filler.List(), int(scale.Median)),
	}
}

// A candidate is a filled pattern.
type candidate struct {
	pattern pattern
	result  fill.Result
	related [][2]int // pairs of its entries
	shared  [][2]int // those among them that have a word twice, which no puzzle may
	measure float64
}

// anyScore is a least score that every word has.
const anyScore = math.MinInt

// search returns the options of a search without polish, among the words that score so much.
func (j *judge) search(minScore int, maxFailures int64, r *rand.Rand) fill.Options {
	opts := j.opts.Fill
	opts.Seed, opts.MaxFailures, opts.Polish = r.Uint64(), maxFailures, 0
	return j.atLeast(minScore, opts)
}

func (j *judge) atLeast(minScore int, opts fill.Options) fill.Options {
	if int64(minScore) <= j.scale.Low {
		return opts
	}
	own := opts.MinScore
	opts.MinScore = func(s grid.Slot) int {
		if own != nil {
			return max(minScore, own(s))
		}
		return minScore
	}
	return opts
}

// fill fills g, which is a pattern with its site's letters and perhaps more. It returns nil if it finds no fill.
func (j *judge) fill(ctx context.Context, p pattern, g *grid.Grid, search fill.Options) (*candidate, error) {
	result, err := j.filler.Fill(ctx, g, search)
	if hasNoFill(err) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	result, valid := j.check(context.WithoutCancel(ctx), p.grid(), result.Grid)
	if !valid || j.hasStrayEntry(p, result) {
		return nil, nil
	}
	c := &candidate{pattern: p, result: result, related: j.relatedPairs(result.Entries, p.site, wordforms.Pairs)}
	c.shared = j.relatedPairs(result.Entries, p.site, wordforms.Shared)
	c.measure = j.measure(&p, result, c.related)
	return c, nil
}

// check holds a fill against the rules. Letters that a search was given are spared those,
// but the letters that were only kept from an earlier fill must not be.
func (j *judge) check(ctx context.Context, given, filled *grid.Grid) (fill.Result, bool) {
	opts := j.opts.Fill
	opts.Allow = nil // Prepare would ask it about every word
	problem, err := j.filler.Prepare(ctx, given, opts)
	if err != nil {
		return fill.Result{}, false
	}
	result, err := problem.Check(filled)
	isVetoed := func(e fill.Entry) bool {
		return !e.Given && j.opts.Fill.Allow != nil && !j.opts.Fill.Allow(e.Slot, e.Word, e.Score)
	}
	return result, err == nil && !slices.ContainsFunc(result.Entries, isVetoed)
}

// hasStrayEntry reports whether blocks have cut an entry out of given letters that is no word, or a repeat.
func (j *judge) hasStrayEntry(p pattern, result fill.Result) bool {
	uses := map[string]int{}
	for _, e := range result.Entries {
		uses[e.Word]++
	}
	return slices.ContainsFunc(result.Entries, func(e fill.Entry) bool {
		if !e.Given || e.Slot.Direction == grid.Free || p.site.isGiven(p.site.runOf(e.Slot)) {
			return false
		}
		_, listed := j.filler.List().Index(e.Word)
		return !listed || uses[e.Word] > 1 && !j.opts.Fill.AllowRepeats
	})
}

// measure is the user's measure or the usual one. Without a pattern, that counts only the entries.
func (j *judge) measure(p *pattern, result fill.Result, related [][2]int) float64 {
	if j.opts.Measure != nil {
		return j.opts.Measure(result)
	}
	cost := entriesCost(result.Entries, related, j.scale) + j.seriesCost(result)
	if p != nil {
		flow, _ := p.flowCost(math.Inf(1))
		cost += p.looks().cost(p.site.brief) + flow
	}
	return -cost
}
