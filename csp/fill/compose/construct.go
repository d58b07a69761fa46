package compose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/work"
)

// A Puzzle is a filled grid, which still needs its clues.
type Puzzle struct {
	// Fill has the grid and its entries. The themes and the other given entries are marked as Given.
	Fill    fill.Result
	Measure float64
	// Enumerations has the lengths of the words in each of those entries, such as "3,6".
	// The breaks are those of its theme or of the list.
	Enumerations []string
	// Subject has the slot of each word of [Spec.Subject], in that order. That of a word which is not in has no cells.
	Subject []grid.Slot
	// Notes tell the user of what could not be as asked, such as theme entries that cannot pair.
	Notes []string
}

// Construct yields ever better puzzles for a spec, from the filler's words.
//
// It draws many patterns around the themes, and moves their blocks where the filler's estimate is
// tightest. Then it fills the best, and moves blocks where the fill is worst. No puzzle has a word twice
// (see [fill.Filler.SharedWords]), but in two entries that the user gave, or if repeats are allowed. If it finds no
// fill, the error is [fill.ErrGaveUp] or the context's. Any other error is a spec that cannot be met.
func Construct(ctx context.Context, filler *fill.Filler, spec Spec, opts Options) iter.Seq2[Puzzle, error] {
	return stream(ctx, func(emit func(Puzzle) error) error {
		c, err := newConstructor(filler, spec, opts, emit)
		if err != nil {
			return err
		}
		return c.run(ctx)
	})
}

// A budget is the work of one unit of effort.
type budget struct {
	sketches  int // patterns that enter a race
	moves     int // for each cell of a sketch
	steps     int // that they climb in each stage of the race
	finalists int // whose fills are polished
	reworks   int
}

// A themeless has far more patterns to choose from, and they differ more.
var (
	themedBudget    = budget{sketches: 24, moves: 16, steps: 80, finalists: 2, reworks: 7}
	themelessBudget = budget{sketches: 30, moves: 22, steps: 110, finalists: 3, reworks: 12}
)

const usualCells, mostCaution = 225, 4

// budgetFor lets a large themeless try fewer patterns. Each takes longer there, and its corners are good or bad apart
// from each other, so the patterns differ less on the whole.
func budgetFor(b *brief) budget {
	const cellsPerReworks = 200
	cells, chosen := b.Rows*b.Cols, themedBudget
	if b.Subject != nil {
		chosen = subjectBudget
	} else if b.isThemeless() {
		chosen = themelessBudget
		scaled := func(n, fromCells int) int { return max(1, n*fromCells/max(cells, fromCells)) }
		chosen.sketches, chosen.finalists = scaled(chosen.sketches, usualCells), scaled(chosen.finalists, usualCells)
		chosen.steps = scaled(chosen.steps, 2*usualCells)
		return chosen
	}
	chosen.reworks *= max(1, cells/cellsPerReworks)
	return chosen
}

// firstCaution is higher for a large themeless, where a few steps cannot find and mend all the hard corners.
func firstCaution(b *brief) float64 {
	if !b.isThemeless() {
		return 1
	}
	return min(max(float64(b.Rows*b.Cols)/usualCells, 1), mostCaution)
}

type constructor struct {
	*judge
	brief  *brief
	pinned *site
	budget budget
	seeds  *rand.Rand
	emit   func(Puzzle) error

	best      *candidate
	tried     int // patterns that have been searched for a fill
	strict    strictness
	packer    *fill.Filler // for a subject
	shape     shape        // or nil
	hadShared bool         // some fill was dropped for a word that it had twice
	// caution says how much it counts that a pattern looks hard. It rises while none fills.
	caution     float64
	maxFailures int64
}

func newConstructor(filler *fill.Filler, spec Spec, opts Options, emit func(Puzzle) error) (*constructor, error) {
	const firstFailures = 4000
	if filler == nil {
		return nil, errors.New("no filler")
	}
	b, err := newBrief(spec, filler.List().Alphabet(), opts.Fill.Required)
	if err != nil {
		return nil, err
	}
	pinned, err := b.pinnedSite()
	if err != nil {
		return nil, err
	}
	if filler.List().Len() == 0 {
		return nil, errors.New("the list has no words")
	}
	c := &constructor{
		judge: newJudge(filler, opts), brief: b, pinned: pinned, budget: budgetFor(b),
		seeds: rand.New(rand.NewPCG(opts.Seed, 1)), emit: emit, caution: firstCaution(b), maxFailures: firstFailures,
	}
	c.shape = b.drawShape(rand.New(rand.NewPCG(opts.Seed, 2)))
	c.joinSeries(b)
	if b.Subject != nil {
		c.joinSubject()
	}
	return c, nil
}

func (c *constructor) run(ctx context.Context) error {
	for race := 0; race < c.opts.Effort || c.best == nil; race++ {
		finalists, err := c.race(ctx)
		if err != nil {
			return err
		}
		if c.brief.Subject != nil {
			err = c.packEach(ctx, finalists)
		} else {
			err = c.fillEach(ctx, finalists, c.opts.Fill.Polish)
		}
		if err != nil {
			return err
		}
		if c.best == nil && !c.askLess(race, len(finalists) > 0) {
			return c.giveUp()
		}
	}
	return c.reworkBest(ctx)
}

// askLess eases the terms after a race without a fill, and reports false if it is time to give up.
func (c *constructor) askLess(race int, hadPatterns bool) bool {
	const racesPerStrictness, mostRaces = 3, 12
	if !hadPatterns && c.shape == nil && race > 0 {
		c.brief.mayRepeat = true
	}
	if !hadPatterns || race > 0 {
		c.shape = nil
	}
	if !hadPatterns || race%racesPerStrictness == racesPerStrictness-1 {
		c.strict = min(c.strict+1, anywhere)
	}
	if hadPatterns {
		c.caution = min(c.caution*1.5, mostCaution)
		c.maxFailures += c.maxFailures / 2
	}
	return race+1 < mostRaces+c.opts.Effort
}

func (c *constructor) giveUp() error {
	if c.hadShared {
		return fmt.Errorf(
			"%w: every fill that was found has a word twice; allowing repeats would take one",
			fill.ErrGaveUp,
		)
	}
	if c.tried > 0 {
		return fmt.Errorf("%w: none of %d patterns has a fill from this list", fill.ErrGaveUp, c.tried)
	}
	b := c.brief
	around := fmt.Sprintf("%d theme entries", len(b.themes)+len(b.seeds))
	if len(b.required) > 0 {
		around += " with slots for the required words"
	}
	return fmt.Errorf("%w: found no %dx%d pattern of at most %d words and %d blocks with %v symmetry around %s",
		fill.ErrGaveUp, b.Rows, b.Cols, b.MaxWords, b.MaxBlocks, b.Symmetry, around)
}

// fillEach fills some patterns, and offers the fills.
func (c *constructor) fillEach(ctx context.Context, patterns []rating, polish int) error {
	const fewShared = 8
	for batch := range slices.Chunk(patterns, c.opts.Threads) {
		c.tried += len(batch)
		filled, err := work.InParallel(len(batch), c.seeds, func(i int, r *rand.Rand) (*candidate, error) {
			search := c.search(anyScore, c.maxFailures, r)
			search.Polish = polish
			filled, err := c.fill(ctx, batch[i].pattern, batch[i].pattern.grid(), search)
			if polish == 0 && filled != nil && len(filled.shared) > fewShared { // polish will take them out sooner
				return filled, err
			}
			return c.withoutShared(ctx, filled, err, r)
		})
		if err := cmp.Or(c.offer(filled), err); err != nil {
			return err
		}
	}
	return nil
}

func (c *constructor) reworkBest(ctx context.Context) error {
	rounds := c.budget.reworks * c.opts.Effort
	for round := 0; round < rounds || round < 2*rounds && len(c.best.related) > 0; round += c.opts.Threads {
		reworked, err := work.InParallel(c.opts.Threads, c.seeds, func(_ int, r *rand.Rand) (*candidate, error) {
			return c.rework(ctx, c.best, c.caution, 0, r)
		})
		if err := cmp.Or(c.offer(reworked), err); err != nil {
			return err
		}
	}
	return nil
}

// offer passes on each candidate that is the best so far. Some may be nil.
func (c *constructor) offer(candidates []*candidate) error {
	for _, next := range candidates {
		if next == nil || len(next.shared) > 0 {
			c.hadShared = c.hadShared || next != nil
			continue
		}
		if c.best == nil || c.isBetter(next, c.best) {
			c.best = next
			if err := c.emit(c.puzzleOf(next)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *constructor) puzzleOf(best *candidate) Puzzle {
	s := best.pattern.site
	puzzle := Puzzle{Fill: best.result, Measure: best.measure}
	puzzle.Fill.Grid = s.show(best.result.Grid)
	puzzle.Notes = append(c.brief.notes(), c.brief.notesOn(best.pattern)...)
	for _, e := range best.result.Entries {
		puzzle.Enumerations = append(puzzle.Enumerations, wordlist.Enumeration(s.phraseOf(e, c.filler.List())))
	}
	for _, word := range c.brief.subject {
		var slot grid.Slot
		if i := slices.IndexFunc(best.result.Entries, func(e fill.Entry) bool { return e.Word == word }); i >= 0 {
			slot = best.result.Entries[i].Slot
		}
		puzzle.Subject = append(puzzle.Subject, slot)
	}
	return puzzle
}
