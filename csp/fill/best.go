package fill

import (
	"context"
	"errors"
	"iter"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/improve"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/outcome"
)

// preferredBonus is what a preferred word adds to its score.
const preferredBonus = 100

var errStopped = errors.New("the caller wants no more")

// Best yields ever better fills of g until ctx ends: by default, with ever higher
// sums of scores. Once it has a fill, running out of time is no error. If it proves
// that none is better, it yields the last again with Optimal set, and ends.
// For an impossible grid it yields nothing.
//
// It refills the surroundings of poor entries by branch and bound, and widens
// them while that finds nothing. Threads serve only to find the first fill.
func (f *Filler) Best(ctx context.Context, g *grid.Grid, opts Options) iter.Seq2[Result, error] {
	return f.stream(ctx, g, opts, func(p *Problem, yield func(Result, error) bool) {
		err := p.best(ctx, func(r Result) bool { return yield(r, nil) })
		if err != nil && !errors.Is(err, ErrImpossible) && !errors.Is(err, errStopped) {
			yield(Result{}, err)
		}
	})
}

func (p *Problem) best(ctx context.Context, emit func(Result) bool) error {
	best, err := p.fill(ctx)
	if err != nil {
		return err
	}
	if !emit(best) {
		return errStopped
	}
	task, err := p.taskFor(ctx, best, p.opts.Objective)
	if err == nil {
		best.Optimal, err = improve.Best(ctx, task, func(tiles []alphabet.Tile) (err error) {
			best, err = p.result(tiles)
			if err == nil && !emit(best) {
				return errStopped
			}
			return err
		})
	}
	if best.Optimal {
		emit(best)
	}
	if ctx.Err() != nil {
		return nil
	}
	return err
}

// polish returns a fill that is at least as good as first. If ctx ends, it is the best so far.
func (p *Problem) polish(ctx context.Context, first Result) (Result, error) {
	if p.opts.Polish <= 0 || !p.graph.Scored() {
		return first, nil
	}
	tiles := first.tiles
	task, err := p.taskFor(ctx, first, nil)
	if err == nil {
		mapped := map[*improve.Valuation]bool{nil: true}
		for _, v := range task.Valuations {
			if !mapped[v] {
				v.Map(func(score int64) int64 { return -improve.Penalty(p.tables.usual.Scale, score) })
			}
			mapped[v] = true
		}
		tiles, err = improve.Polish(ctx, task, p.opts.Polish)
	}
	if err != nil && ctx.Err() == nil {
		return Result{}, err
	}
	return p.result(tiles)
}

// taskFor values the words of each slot that counts: by an objective or, if that is nil, by their scores.
func (p *Problem) taskFor(ctx context.Context, first Result, objective func(Entry) int) (improve.Task, error) {
	task := improve.Task{Plan: p.plan(branch.OneFill), Fill: first.tiles, Valuations: make([]*improve.Valuation, len(p.graph.Slots))}
	shared := map[*lexicon.Table]*improve.Valuation{}
	for slot, s := range p.graph.Slots {
		if err := outcome.Poll(ctx); err != nil {
			return task, err
		}
		switch {
		case s.Words == nil || s.Partial:
			continue
		case objective != nil:
			shared[s.Words] = improve.NewValuation(&p.graph, slot, func(id int) int64 {
				word := p.word(slot, id)
				return int64(objective(Entry{Slot: p.layout.Slots[slot].Slot, Word: word.Text, Score: word.Score}))
			})
		case shared[s.Words] == nil:
			shared[s.Words] = improve.NewValuation(&p.graph, slot, p.scoreWithBonus(s.Lexicon, len(s.Cells)))
		}
		task.Valuations[slot] = shared[s.Words]
	}
	return task, nil
}

// scoreWithBonus returns the usual worth of the words of one length.
func (p *Problem) scoreWithBonus(lex *lexicon.Lexicon, length int) func(id int) int64 {
	preferred := map[string]bool{}
	for _, w := range p.wanted {
		if !w.Required && len(w.Tiles) == length {
			preferred[lexicon.Key(w.Tiles)] = true
		}
	}
	room := make([]alphabet.Tile, 0, length)
	return func(id int) int64 {
		if len(preferred) > 0 && preferred[lexicon.Key(lex.Word(room, id))] {
			return int64(lex.Scores[id]) + preferredBonus
		}
		return int64(lex.Scores[id])
	}
}
