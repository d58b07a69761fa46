package square

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/sator-go/sator/dawg/wordlist"
)

// Top returns the k squares whose lowest score is highest, best first, or all if
// there are fewer. With an error, it returns the best so far.
//
// It searches the best words first, and takes in more only while it lacks squares.
func (p *Problem) Top(ctx context.Context, k int, opts Options) (best []Result, err error) {
	if k < 1 {
		return nil, fmt.Errorf("cannot find the best %d squares", k)
	}
	e := newEffort(opts)
	defer e.publish()
	for _, band := range p.bands() {
		narrowed, err := p.atLeast(band.low)
		if err != nil {
			return best, err
		}
		for result, err := range narrowed.all(ctx, e) {
			if err != nil {
				return best, err
			}
			if result.Score > band.high {
				continue // found in an earlier round
			}
			afterEquals := func(r Result, score int) int { return cmp.Or(cmp.Compare(score, r.Score), -1) }
			at, _ := slices.BinarySearchFunc(best, result.Score, afterEquals)
			best = slices.Insert(best, at, result)
			best = best[:min(len(best), k)]
			if len(best) == k && best[k-1].Score == band.high {
				return best, nil
			}
		}
		if len(best) == k {
			break
		}
	}
	if best == nil {
		return nil, ErrImpossible
	}
	return best, nil
}

// A band is the scores that one round of Top takes in.
type band struct{ high, low int }

// bands grows the vocabulary by a quarter each time, so the earlier rounds together cost less than the last.
func (p *Problem) bands() (bands []band) {
	var scores []int
	for i, l := range p.lines {
		if !l.given && !slices.ContainsFunc(p.lines[:i], func(other line) bool { return other.words == l.words }) {
			for w := range l.words.Len() {
				scores = append(scores, l.words.Score(w))
			}
		}
	}
	slices.SortFunc(scores, func(a, b int) int { return cmp.Compare(b, a) })
	for from, to := 0, 0; from < len(scores); from = to {
		for to = min(len(scores), from+from/4+1); to < len(scores) && scores[to] == scores[to-1]; {
			to++
		}
		bands = append(bands, band{scores[from], scores[to-1]})
	}
	if bands == nil { // every entry is given
		return []band{{}}
	}
	return bands
}

// atLeast returns the problem with only the words that score so much.
func (p *Problem) atLeast(score int) (narrowed *Problem, err error) {
	q, kept := *p, map[*wordlist.List]*wordlist.List{}
	q.lines, q.unnarrowed = slices.Clone(p.lines), p
	for i, l := range q.lines {
		if kept[l.words] == nil {
			kept[l.words] = l.words.AtLeast(score)
		}
		q.lines[i].words = kept[l.words]
	}
	q.engine, err = newEngine(&q)
	return &q, err
}
