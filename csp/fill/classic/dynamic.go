package classic

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill"
)

// DynamicBacktracking (Ginsberg, 1993) takes back only the word to blame for a
// dead end, and keeps the words placed after it. That is no depth-first search,
// so it has a loop of its own. It remembers the fills that it has yielded.
type DynamicBacktracking struct{}

// String returns "dynamic-backtracking".
func (DynamicBacktracking) String() string { return "dynamic-backtracking" }

// An elimination rules a word out of a slot while the slots to blame keep their words.
type elimination struct {
	word  int
	blame []int
}

type dynamicRun struct {
	*index
	words      []int // of each slot, or -1
	order      []int // the slots that have words, oldest first
	eliminated [][]elimination
	room       wordSet
	rand       *rand.Rand
}

// All implements [Strategy].
func (DynamicBacktracking) All(ctx context.Context, p *fill.Problem, opts Options) iter.Seq2[fill.Result, error] {
	return func(yield func(fill.Result, error) bool) {
		x, err := newIndex(ctx, p)
		if err == nil {
			r := &dynamicRun{
				index: x, words: slices.Repeat([]int{-1}, len(x.slots)),
				eliminated: make([][]elimination, len(x.slots)),
				rand:       rand.New(rand.NewPCG(opts.Seed, 1)),
			}
			err = r.run(ctx, opts, newEmitter(x, yield))
		}
		if err != nil {
			yield(fill.Result{}, err)
		}
	}
}

func (r *dynamicRun) run(ctx context.Context, opts Options, out *emitter) error {
	stats := opts.Stats
	if stats == nil {
		stats = new(fill.Stats)
	}
	*stats, out.seen = fill.Stats{}, map[string]bool{}
	for csp.Poll(ctx) == nil {
		slot, count := r.tightest()
		var blame []int
		switch {
		case slot < 0:
			for slot, word := range r.words {
				r.write(out.tiles, slot, word)
			}
			stats.Solutions++
			if !out.emit() {
				return nil
			}
			blame = slices.Clone(r.order)
		case count > 0:
			stats.Nodes++
			r.words[slot], r.order = nth(r.available(slot), r.rand.IntN(count)), append(r.order, slot)
			continue
		default:
			stats.Failures++
			blame = r.explain(slot)
		}
		if len(blame) == 0 {
			return nil
		}
		if opts.MaxFailures > 0 && stats.Failures >= opts.MaxFailures {
			return fmt.Errorf("%w after %d failures", fill.ErrGaveUp, stats.Failures)
		}
		stats.Jumps += int64(r.retract(blame))
	}
	return ctx.Err()
}

func (r *dynamicRun) placed(slot int) int { return r.words[slot] }

func (r *dynamicRun) available(slot int) wordSet {
	r.room = r.fitting(r.room, slot, r.placed)
	for _, e := range r.eliminated[slot] {
		r.room.remove(e.word)
	}
	for _, rival := range r.rivals[slot] {
		if word, ok := r.heldBy(rival, slot); ok {
			r.room.remove(word)
		}
	}
	return r.room
}

func (r *dynamicRun) heldBy(rival, slot int) (word int, ok bool) {
	if r.words[rival] < 0 {
		return 0, false
	}
	return r.sameWord(rival, r.words[rival], slot)
}

// tightest returns the empty slot with the fewest words and their number, or -1.
func (r *dynamicRun) tightest() (best, fewest int) {
	best, fewest = -1, math.MaxInt
	for slot := 0; slot < len(r.words) && fewest > 0; slot++ {
		if r.words[slot] < 0 {
			if count := r.available(slot).count(); count < fewest {
				best, fewest = slot, count
			}
		}
	}
	return best, fewest
}

// explain returns the slots whose words leave a slot none.
func (r *dynamicRun) explain(slot int) (blame []int) {
	for _, c := range r.crossings[slot] {
		if r.words[c.other.slot] >= 0 {
			blame = append(blame, c.other.slot)
		}
	}
	r.room = r.fitting(r.room, slot, r.placed)
	for _, rival := range r.rivals[slot] {
		if word, ok := r.heldBy(rival, slot); ok && r.room.has(word) {
			blame = append(blame, rival)
		}
	}
	for _, e := range r.eliminated[slot] {
		if r.room.has(e.word) {
			blame = append(blame, e.blame...)
		}
	}
	slices.Sort(blame)
	return slices.Compact(blame)
}

// retract takes back the latest word to blame, and returns how many later ones stay.
func (r *dynamicRun) retract(blame []int) int {
	at := len(r.order) - 1
	for !slices.Contains(blame, r.order[at]) {
		at--
	}
	culprit := r.order[at]
	r.order = slices.Delete(r.order, at, at+1)
	for slot := range r.eliminated {
		blamesCulprit := func(e elimination) bool { return slices.Contains(e.blame, culprit) }
		r.eliminated[slot] = slices.DeleteFunc(r.eliminated[slot], blamesCulprit)
	}
	others := slices.DeleteFunc(blame, func(slot int) bool { return slot == culprit })
	r.eliminated[culprit] = append(r.eliminated[culprit], elimination{r.words[culprit], others})
	r.words[culprit] = -1
	return len(r.order) - at
}

func nth(s wordSet, n int) int {
	w := 0
	for ; bits.OnesCount64(s[w]) <= n; w++ {
		n -= bits.OnesCount64(s[w])
	}
	word := s[w]
	for range n {
		word &= word - 1
	}
	return w<<6 + bits.TrailingZeros64(word)
}
