package problem

import (
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/improve"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
)

// preferredBonus is what a preferred word adds to its score.
const preferredBonus = 100

// Best passes ever better fills to emit, until that gives an error, ctx ends or the last is proved to be the best.
func (p *Problem) Best(ctx context.Context, emit func(improve.Progress) error) error {
	first, err := p.onAllThreads(ctx)
	if err != nil {
		return err
	}
	task, err := p.taskFor(ctx, first, p.Options.Objective, nil)
	if err != nil { // time ran out while the words were being valued
		return emit(improve.Progress{Fill: first, Worth: p.worthOf(first), Bound: math.MaxInt64})
	}
	err = improve.Best(ctx, task, p.Options.Threads, emit)
	if timeRanOut := ctx.Err() != nil; timeRanOut {
		err = nil // the best fill so far is the answer
	}
	return err
}

// worthOf adds up the entries of one fill, without valuing any other word.
func (p *Problem) worthOf(fill []alphabet.Tile) (worth int64) {
	_ = p.Check(fill, func(e Entry) { // the caller hears of any fault when it checks the fill
		isPreferred := func(w rules.WantedWord) bool {
			return !w.Required && p.Layout.Alphabet.Decode(w.Tiles) == e.Word
		}
		switch {
		case e.Given:
		case p.Options.Objective != nil:
			worth += int64(p.Options.Objective(e))
		case slices.ContainsFunc(p.wanted, isPreferred):
			worth += int64(e.Score) + preferredBonus
		default:
			worth += int64(e.Score)
		}
	})
	return worth
}

// Polish returns a fill that is at least as good as first. If ctx ends, it is the best so far.
func (p *Problem) Polish(ctx context.Context, first []alphabet.Tile) ([]alphabet.Tile, error) {
	words := p.tables.usual
	isFlat := !p.Graph.Scored() && !words.IsWeighted() && !words.HasBonuses()
	if p.Options.Polish <= 0 || isFlat && !improve.SharesWords(&p.Graph, words.List, first) {
		return first, nil
	}
	tiles, scale := first, words.Scale
	if scale.Low == scale.High && words.HasBonuses() {
		scale.Low -= lexicon.FlatRange
	}
	byPenalty := func(score int64) int64 { return -improve.Penalty(scale, score) }
	task, err := p.taskFor(ctx, first, nil, byPenalty)
	if err == nil {
		tiles, err = improve.Polish(ctx, task, p.Options.Polish)
	}
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	return tiles, nil
}

// taskFor values the words of each slot that counts: by an objective or, if that is nil, by their scores.
func (p *Problem) taskFor(
	ctx context.Context, first []alphabet.Tile, objective func(Entry) int, shape func(int64) int64,
) (improve.Task, error) {
	task := improve.Task{Plan: p.Plan(branch.OneFill), Fill: first, List: p.tables.usual.List}
	task.Valuations = make([]*improve.Valuation, len(p.Graph.Slots))
	task.IsFill = func(tiles []alphabet.Tile) bool {
		return p.Check(tiles, nil) == nil && p.MeetsConstraints(board.SetsOf(tiles))
	}
	shared := map[*lexicon.Table]*improve.Valuation{}
	for slot, s := range p.Graph.Slots {
		if err := outcome.Poll(ctx); err != nil {
			return task, err
		}
		switch {
		case s.Words == nil || s.Partial:
			continue
		case objective != nil:
			shared[s.Words] = improve.NewValuation(&p.Graph, slot, func(id int) int64 {
				word := p.Word(slot, id)
				return int64(objective(Entry{Slot: p.Layout.Slots[slot].Slot, Word: word.Text, Score: word.Score}))
			}, shape)
		case shared[s.Words] == nil:
			shared[s.Words] = improve.NewValuation(&p.Graph, slot, p.scoreWithBonus(s.Lexicon, len(s.Cells)), shape)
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
		worth := int64(lex.Scores[id])
		if lex.Bonuses != nil {
			worth += int64(lex.Bonuses[id])
		}
		if len(preferred) > 0 && preferred[lexicon.Key(lex.Word(room, id))] {
			worth += preferredBonus
		}
		return worth
	}
}
