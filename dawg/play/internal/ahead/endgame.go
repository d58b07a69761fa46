package ahead

import (
	"cmp"
	"context"
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
	"github.com/sator-go/sator/internal/outcome"
)

// An endgame is searched by alpha-beta with deepening, null windows and a table of positions. A value is what the side
// to move gains on the other from there on. At the horizon, static moves play the game out.
//
// Two passes in a row end the game here. If the rules want more, each side faces the same choice again, so the value is
// the same.

type endgame struct {
	Judge
	ctx      context.Context
	board    *lanes.Board
	racks    [2]lanes.Rack // that of the side to move is first
	key      uint64        // of the board
	table    table
	plies    [][]option // the moves at each depth
	killers  []uint64   // the keys of the moves that last refuted a line, by depth
	threats  []*threats // by depth
	ply      int
	workLeft int64
	isCut    bool // work or time has run out, and the values on the way up mean nothing
}

// An option is a move, or a pass if that has no tiles.
type option struct {
	move  lanes.Move
	key   uint64
	order int
}

// A value is proved if it rests on no playout.
type value struct {
	gain     int
	isProved bool
}

const (
	infinity    = 1 << 30 // which leaves room for a score in 32 bits
	provingWork = 100_000 // which proves most endgames
	allPasses   = 2
	endless     = provedDepth - 1 // as a depth
	favourStep  = infinity / 4
	refutes     = 3 * favourStep
)

func (j Judge) solve(ctx context.Context, p *Position, opts Options, emit func(Analysis) bool) {
	const leastWork = 10 // for a first answer
	e := &endgame{
		Judge: j, ctx: ctx, board: p.Board.Clone(), racks: [2]lanes.Rack{p.Rack.With(lanes.Rack{}), p.Unseen()},
		table: newTable(opts.Work), workLeft: max(opts.Work, leastWork),
	}
	passesLeft := max(1, p.Board.Game.Rules.PassesLeft(2, len(p.Board.Filled), p.Idle, p.Passes))
	passes := min(passesLeft, allPasses)
	options := slices.Clone(e.options())
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(b.order, a.order) })
	for depth, isProved := 1, false; !isProved && !e.isCut; depth++ {
		best, found := e.searchRoot(options, depth, passes)
		if !found {
			return
		}
		a := Analysis{Gain: best.gain, IsProved: best.isProved, Line: []match.Turn{turnOf(&options[0].move)}}
		if !opts.IsForChoice {
			a.Line = e.line(options[0], best, passes)
		}
		a.Turns = []Advice{knownAdvice(p, a.Line[0], best.gain)}
		if opts.Also != nil {
			asked := best
			if !isSame(p, opts.Also, &a.Line[0]) {
				// The position keeps its value with fewer passes, but a poor pass does not.
				asked = e.try(new(optionOf(&opts.Also.Move)), depth, -infinity, infinity, min(passesLeft, allPasses+1))
			}
			if e.isCut && depth > 1 {
				return
			}
			a.Asked, a.IsProved = knownAdvice(p, *opts.Also, asked.gain), best.isProved && asked.isProved
		}
		if isProved = a.IsProved; !emit(a) {
			return
		}
		if isProved && !opts.IsForChoice && opts.Also == nil {
			e.workLeft = min(e.workLeft, max(opts.Work-e.workLeft, pruningWork))
			e.rank(p, a, options[1:], min(passesLeft, allPasses+1), emit)
		}
		if depth == 1 && !isProved && e.workLeft > pruningWork {
			e.prune()
		}
		if depth == 2 && e.workLeft > provingWork { // further depths cost more than their order saves
			depth = endless - 1
		}
	}
}

// rank adds the runners-up to a proved analysis, for as long as it can prove their values too.
func (e *endgame) rank(p *Position, a Analysis, rest []option, passes int, emit func(Analysis) bool) {
	const mostRanked = 8
	for ; len(rest) > 0 && len(a.Turns) < mostRanked; rest = rest[1:] {
		next, _ := e.searchRoot(rest, endless, passes)
		if !next.isProved {
			return
		}
		if a.Turns = append(slices.Clip(a.Turns), knownAdvice(p, turnOf(&rest[0].move), next.gain)); !emit(a) {
			return
		}
	}
}

// searchRoot sorts the options by what they have shown. If it is cut short, the first of them is the best so far.
func (e *endgame) searchRoot(options []option, depth, passes int) (best value, found bool) {
	best = value{-infinity, true}
	for i := range options {
		var v value
		if i == 0 || !e.hasRunOut() {
			v = e.scout(&options[i], i, depth, best.gain, infinity, passes)
		}
		if e.isCut {
			best.isProved = false
			break
		}
		options[i].order, best.isProved = min(v.gain, best.gain-1), best.isProved && v.isProved
		if v.gain > best.gain {
			best.gain, options[i].order, found = v.gain, v.gain, true
			first := options[i]
			copy(options[1:], options[:i])
			options[0] = first
		}
	}
	if !e.isCut {
		slices.SortStableFunc(options[1:], func(a, b option) int { return cmp.Compare(b.order, a.order) })
	}
	return best, found
}

func (e *endgame) hasRunOut() bool {
	e.isCut = e.isCut || e.workLeft <= 0 || outcome.Poll(e.ctx) != nil
	return e.isCut
}

// scout first asks of any option but the first only whether it beats alpha.
func (e *endgame) scout(o *option, place, depth, alpha, beta, passes int) value {
	if place > 0 && alpha+1 < beta && depth > 1 {
		if v := e.try(o, depth, alpha, alpha+1, passes); v.gain <= alpha || v.gain >= beta {
			return v
		}
	}
	return e.try(o, depth, alpha, beta, passes)
}

// try returns the value of an option, or a bound beyond alpha or beta.
func (e *endgame) try(o *option, depth, alpha, beta, passes int) value {
	if gain, isLast := e.lastGain(o, passes); isLast {
		return value{gain, true}
	}
	score := o.move.Score
	if o.move.Length > 0 {
		depth, passes = depth-1, allPasses+1
	} else if len(e.plies[e.ply]) > 1 { // a forced pass costs no depth
		depth--
	}
	e.make(o)
	v := e.search(depth, max(score-beta, -infinity), min(score-alpha, infinity), passes-1)
	e.unmake(o)
	return value{score - v.gain, v.isProved}
}

// lastGain returns what an option gains if it ends the game.
func (e *endgame) lastGain(o *option, passes int) (gain int, isLast bool) {
	g := e.board.Game
	if o.move.Length == 0 {
		return g.PointsOf(e.racks[1]) - g.PointsOf(e.racks[0]), passes == 1
	}
	return o.move.Score + 2*g.PointsOf(e.racks[1]), o.move.Len() == e.racks[0].Len()
}

func (e *endgame) search(depth, alpha, beta, passes int) value {
	key := e.positionKey(passes)
	known := e.table.find(key)
	if v, settles := known.settle(depth, alpha, beta); settles {
		return v
	}
	if depth <= 0 {
		gain := e.playOut(passes, nil)
		e.table.keep(slot{key: key, gain: int32(gain), bound: exact})
		return value{gain, false}
	}
	if e.hasRunOut() {
		return value{}
	}
	options := e.options()
	e.favour(options, known.move, beta, passes)
	best, floor := value{-infinity, true}, alpha
	if pickNext(options).order < refutes {
		options, best.gain = e.sift(options, alpha, passes)
	}
	var bestKey uint64
	for i := range options {
		o := pickNext(options[i:])
		v := e.scout(o, i, depth, alpha, beta, passes)
		if e.isCut {
			return value{}
		}
		if best.isProved = best.isProved && v.isProved; v.gain > best.gain {
			best.gain, bestKey, alpha = v.gain, o.key, max(alpha, v.gain)
		}
		if v.gain >= beta {
			best, e.killers[e.ply] = v, o.key
			break
		}
	}
	e.table.keep(slotOf(key, bestKey, best, depth, floor, beta))
	return best
}

// favour puts first an end that refutes the line, then the best move of an earlier search, and then the killer.
func (e *endgame) favour(options []option, earlier uint64, beta, passes int) {
	for i := range options {
		o := &options[i]
		if gain, isLast := e.lastGain(o, passes); isLast && gain >= beta {
			o.order = refutes + max(gain, 0)
		} else if o.key == earlier {
			o.order += 2 * favourStep
		} else if o.key == e.killers[e.ply] {
			o.order += favourStep
		}
	}
}

// pickNext brings the best to the front. That beats sorting, since most lists end at their first.
func pickNext(options []option) *option {
	best := 0
	for i := range options {
		if options[i].order > options[best].order {
			best = i
		}
	}
	options[0], options[best] = options[best], options[0]
	return &options[0]
}

// line returns an option of some value, and the best play after it as the table and then static moves have it.
func (e *endgame) line(o option, v value, passes int) []match.Turn {
	line := []match.Turn{turnOf(&o.move)}
	if _, isLast := e.lastGain(&o, passes); isLast {
		return line
	}
	if passes--; o.move.Length > 0 {
		passes = allPasses
	}
	e.make(&o)
	defer e.unmake(&o)
	if v.gain = o.move.Score - v.gain; v.isProved {
		e.search(endless, v.gain-1, v.gain+1, passes) // the table may have lost its move
	}
	known := e.table.find(e.positionKey(passes))
	for _, next := range e.options() {
		if next.key == known.move {
			return append(line, e.line(next, v, passes)...)
		}
	}
	e.playOut(passes, &line)
	return line
}

func turnOf(m *lanes.Move) match.Turn {
	if m.Length == 0 {
		return match.Turn{Kind: match.Passed}
	}
	return match.Turn{Kind: match.Played, Move: *m}
}
