package compose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/wordforms"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/blocks"
	"github.com/sator-go/sator/internal/work"
)

// A grid holds about one word of a subject for each few powers of ten in its number of fills. So the race looks for the
// roomiest patterns whose slots have the words' lengths. [fill.Filler.Best] then packs the words in as prizes. Those
// that are in become given entries, and the rest is filled and reworked around them as around a theme.

// MaxSubjectWords is the most words of a subject.
const MaxSubjectWords = 5000

var subjectBudget = budget{sketches: 40, moves: 22, steps: 500, finalists: 1, reworks: 30}

const (
	subjectBonus = 17  // times the range of the scores; a word of the poorer half loses that range once
	packFailures = 500 // for each cell, in packing one pattern
)

// noteSubject spells the words of the subject.
func (b *brief) noteSubject() error {
	if len(b.Subject) == 0 {
		b.Subject = nil
		return nil
	}
	if len(b.Subject) > MaxSubjectWords || b.Style != American {
		return fmt.Errorf("a subject needs an American grid, and has up to %d words", MaxSubjectWords)
	}
	b.subjectLengths = make([]int, max(b.Rows, b.Cols)+1)
	seen := map[string]bool{}
	for _, text := range b.Subject {
		word, err := b.abc.Encode(plainText(text))
		if err != nil || len(word) < blocks.Shortest || len(word) >= len(b.subjectLengths) || seen[b.abc.Decode(word)] {
			word = nil
		}
		seen[b.abc.Decode(word)] = true
		b.subject = append(b.subject, b.abc.Decode(word))
		b.subjectLengths[len(word)]++
	}
	if b.subjectLengths[0] == len(b.Subject) {
		return errors.New("no word of the subject fits: each needs three letters or more of the list's alphabet")
	}
	return nil
}

// subjectSlots counts the slots that the words could have, if the crossings allowed it.
func (p pattern) subjectSlots() (count int) {
	var slots [MaxSide + 1]int
	for _, r := range p.Runs {
		if slots[r.Length]++; slots[r.Length] <= p.site.brief.subjectLengths[r.Length] {
			count++
		}
	}
	return count
}

func (c *constructor) joinSubject() {
	keys := map[string]bool{}
	for _, word := range c.brief.subject {
		if tiles, _ := c.brief.abc.Encode(word); word != "" { // it has been encoded before
			keys[lexicon.Key(tiles)], c.own[word] = true, true
		}
	}
	spread := int(max(c.scale.High-c.scale.Low, 1))
	c.packer = c.filler.Favoring(func(word []alphabet.Tile, score int) int {
		if keys[lexicon.Key(word)] {
			return subjectBonus * spread
		}
		if int64(score) <= c.scale.Median {
			return -spread
		}
		return 0
	})
}

// isBetter puts the number of the subject's words before the measure.
func (c *constructor) isBetter(a, b *candidate) bool {
	placed := func(x *candidate) (n int) {
		for _, e := range x.result.Entries {
			if slices.Contains(c.brief.subject, e.Word) {
				n++
			}
		}
		return n
	}
	return cmp.Or(cmp.Compare(placed(a), placed(b)), cmp.Compare(a.measure, b.measure)) > 0
}

// packEach packs some patterns, and offers the fills.
func (c *constructor) packEach(ctx context.Context, patterns []rating) error {
	for batch := range slices.Chunk(patterns, c.opts.Threads) {
		c.tried += len(batch)
		packed, err := work.InParallel(len(batch), c.seeds, func(i int, r *rand.Rand) (*candidate, error) {
			filled, err := c.pack(ctx, batch[i].pattern, r)
			return c.withoutShared(ctx, filled, err, r)
		})
		if err := cmp.Or(c.offer(packed), err); err != nil {
			return err
		}
	}
	return nil
}

// pack uses no poor word beside the subject's, or it would buy one more of those with a corner of junk.
func (c *constructor) pack(ctx context.Context, p pattern, r *rand.Rand) (*candidate, error) {
	search := c.search(anyScore, int64(packFailures*len(p.Blocks)), r)
	words := slices.DeleteFunc(slices.Clone(c.brief.subject), func(word string) bool { return word == "" })
	search.Preferred = append(words, search.Preferred...)
	least, allow := int(c.scale.Median), search.Allow
	search.Allow = func(s grid.Slot, word string, score int) bool {
		return (score >= least || c.own[word]) && (allow == nil || allow(s, word, score))
	}
	best, err := c.packInto(ctx, p, p.grid(), search)
	if err == nil {
		best, err = c.repackShared(ctx, p, best, search)
	}
	if err != nil {
		return nil, err
	}
	if best.Grid == nil {
		search = c.search(anyScore, c.maxFailures, r)
		search.Polish = c.opts.Fill.Polish
		return c.fill(ctx, p, p.grid(), search)
	}
	return c.fillAround(ctx, p, best, r)
}

// packInto completes g, which is a pattern with some letters of a fill or none. The result is zero if it cannot.
func (c *constructor) packInto(ctx context.Context, p pattern, g *grid.Grid, search fill.Options) (fill.Result, error) {
	var best fill.Result
	for result, err := range c.packer.Best(ctx, g, search) {
		if err != nil && !hasNoFill(err) {
			return best, err
		}
		best = result
	}
	if best.Grid == nil {
		return best, nil
	}
	loose := *c.judge
	loose.opts.Fill.Preferred = search.Preferred
	best, _ = loose.check(context.WithoutCancel(ctx), p.grid(), best.Grid)
	return best, nil
}

// repackShared bans a word that comes twice, and packs ever more around it anew. That must happen before the subject's
// words are given entries, which may leave it no other.
func (c *constructor) repackShared(
	ctx context.Context, p pattern, packed fill.Result, search fill.Options,
) (fill.Result, error) {
	const widest, share = 8, 16
	search.MaxFailures /= share
	for reach := 1; reach <= widest && ctx.Err() == nil; reach++ {
		shared := c.relatedPairs(packed.Entries, p.site, wordforms.Shared)
		if len(shared) == 0 {
			break
		}
		twice := c.yielding(packed.Entries, shared[0], reach%2)
		search.Banned = append(slices.Clip(search.Banned), twice.Word)
		freed := p.site.Near(p.site.numbers(twice.Slot.Cells), reach)
		next, err := c.packInto(ctx, p, p.keeping(packed.Grid, freed), search)
		if err != nil {
			return packed, err
		}
		if next.Grid != nil {
			packed = next
		}
	}
	return packed, nil
}

// fillAround makes given entries of the subject's words in a fill, and returns the better of that fill and a new one.
func (c *constructor) fillAround(ctx context.Context, p pattern, packed fill.Result, r *rand.Rand) (*candidate, error) {
	s := p.site.clone()
	for _, e := range packed.Entries {
		if i := slices.Index(c.brief.subject, e.Word); i >= 0 && !e.Given {
			t := theme{Theme: Theme{Text: c.brief.Subject[i], Down: e.Slot.Direction == grid.Down}}
			for _, pos := range e.Slot.Cells {
				t.cells = append(t.cells, packed.Grid.At(pos).Text)
			}
			s.place(t, e.Slot.Cells[0]) // it lies there already
		}
	}
	p = pattern{blocks.New(s.Frame, slices.Clone(p.Blocks)), s}
	search := c.search(anyScore, c.maxFailures, r)
	kept, err := c.fill(context.WithoutCancel(ctx), p, packed.Grid, search)
	if err != nil || ctx.Err() != nil {
		return kept, cmp.Or(err, ctx.Err())
	}
	search.Polish = c.opts.Fill.Polish
	polished, err := c.fill(ctx, p, p.grid(), search)
	if kept == nil || polished != nil && c.isBetter(polished, kept) {
		return polished, err
	}
	return kept, err
}
