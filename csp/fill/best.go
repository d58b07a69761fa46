package fill

import (
	"context"
	"errors"
	"iter"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/improve"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/rules"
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
// Each result has its Worth, and a Bound on the worth of any fill. A few words that are worth
// far more than the rest, such as Preferred ones, are placed first, and the grid is built around them.
// It uses all Threads.
func (f *Filler) Best(ctx context.Context, g *grid.Grid, opts Options) iter.Seq2[Result, error] {
	return f.stream(ctx, g, opts, func(p *Problem, yield func(Result, error) bool) {
		err := p.best(ctx, func(r Result) bool { return yield(r, nil) })
		if err != nil && !errors.Is(err, ErrImpossible) && !errors.Is(err, errStopped) {
			yield(Result{}, err)
		}
	})
}

func (p *Problem) best(ctx context.Context, emit func(Result) bool) error {
	first, err := p.fill(ctx)
	if err != nil {
		return err
	}
	task, err := p.taskFor(ctx, first, p.opts.Objective, nil)
	if err != nil { // time ran out while the words were being valued
		first.Worth, first.Bound = p.worthOf(first), math.MaxInt64
		emit(first)
		return nil //nolint:nilerr // there is a fill
	}
	err = improve.Best(ctx, task, p.opts.Threads, func(progress improve.Progress) error {
		result, err := p.result(progress.Fill)
		if err != nil {
			return err
		}
		result.Worth, result.Bound, result.Optimal = progress.Worth, progress.Bound, progress.Optimal
		if !emit(result) {
			return errStopped
		}
		return nil
	})
	if timeRanOut := ctx.Err() != nil; timeRanOut {
		err = nil // the best fill so far is the answer
	}
	return err
}

// worthOf adds up the entries of one fill, without valuing any other word.
func (p *Problem) worthOf(r Result) (worth int64) {
	for _, e := range r.Entries {
		isPreferred := func(w rules.WantedWord) bool { return !w.Required && p.layout.Alphabet.Decode(w.Tiles) == e.Word }
		switch {
		case e.Given:
		case p.opts.Objective != nil:
			worth += int64(p.opts.Objective(e))
		case slices.ContainsFunc(p.wanted, isPreferred):
			worth += int64(e.Score) + preferredBonus
		default:
			worth += int64(e.Score)
		}
	}
	return worth
}

// polish returns a fill that is at least as good as first. If ctx ends, it is the best so far.
func (p *Problem) polish(ctx context.Context, first Result) (Result, error) {
	if p.opts.Polish <= 0 || !p.graph.Scored() && !p.tables.usual.IsWeighted() {
		return first, nil
	}
	tiles := first.tiles
	task, err := p.taskFor(ctx, first, nil, func(score int64) int64 { return -improve.Penalty(p.tables.usual.Scale, score) })
	if err == nil {
		tiles, err = improve.Polish(ctx, task, p.opts.Polish)
	}
	if err != nil && ctx.Err() == nil {
		return Result{}, err
	}
	return p.result(tiles)
}

// taskFor values the words of each slot that counts: by an objective or, if that is nil, by their scores.
func (p *Problem) taskFor(ctx context.Context, first Result, objective func(Entry) int, shape func(int64) int64) (improve.Task, error) {
	task := improve.Task{Plan: p.plan(branch.OneFill), Fill: first.tiles, Valuations: make([]*improve.Valuation, len(p.graph.Slots))}
	task.List = p.tables.usual.List
	task.IsFill = func(tiles []alphabet.Tile) bool {
		_, err := p.entries(tiles)
		sets := board.SetsOf(tiles)
		return err == nil && p.checkRules(sets) == nil && p.meetsConstraints(sets)
	}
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
			}, shape)
		case shared[s.Words] == nil:
			shared[s.Words] = improve.NewValuation(&p.graph, slot, p.scoreWithBonus(s.Lexicon, len(s.Cells)), shape)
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
