package fill

import (
	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/grid"
)

var (
	// ErrImpossible means that the search proved there is no fill.
	ErrImpossible = csp.ErrImpossible
	// ErrGaveUp means that the search reached a limit before an answer.
	ErrGaveUp = csp.ErrGaveUp
)

// Stats count the work of a search.
type Stats = csp.Stats

// Options steer a search. The zero value is the fastest general choice.
type Options struct {
	// Seed chooses among the fills. On one thread, the same seed gives the same
	// fill on every machine.
	Seed uint64
	// AllowRepeats lets an entry appear more than once.
	AllowRepeats bool
	// Threads is the number of goroutines to search on; 0 means 1. Fill races
	// them, Best improves on all of them, and All and Count share the work, unless
	// MaxFailures is set. Hooks must then be safe to call concurrently.
	Threads int
	// MaxFailures, if positive, ends the search with [ErrGaveUp] after so many dead ends.
	MaxFailures int64
	// Stats, if set, receives the counters whenever the search returns or yields.
	Stats *Stats
	// Polish, if positive, makes Fill improve its fill before it returns: the worst
	// entries first, and without a word twice (see [Filler.SharedWords]) where it can. It is
	// the amount of work, and 1 is some tenths of a second's for a 15x15 grid. If all words
	// score the same, it only parts such pairs. If the context ends meanwhile, the fill
	// is returned as it stands.
	Polish int

	// Banned words are not used, unless the grid gives them whole.
	Banned []string
	// Required words are all in the fill, and Preferred ones where that comes
	// easily. Neither need be listed.
	Required, Preferred []string
	// MinScore, if set, returns the least score for the words of a slot.
	MinScore func(grid.Slot) int
	// SharedRun, if positive, forbids two entries to have so many letters in a row
	// in common, as EATUP and EATUPON have five. Two given entries may.
	SharedRun int
	// SharedExcept lists text whose runs entries may share all the same, such as "TION".
	SharedExcept []string
	// Objective, if set, gives the worth of an entry to [Filler.Best], which maximises
	// their sum. Otherwise that is its score, and 100 more if it is preferred. A
	// worth beyond 2⁶¹ divided by the number of slots is cut to that, and then no fill is called optimal.
	Objective func(Entry) int

	// Words, if set, gives a slot a list of its own, in the same alphabet. It
	// returns nil for the usual list.
	Words func(grid.Slot) *Filler
	// Allow, if set, vetoes words. It is asked about each word that fits a slot
	// before the search starts, and never about an entry given whole.
	Allow func(slot grid.Slot, word string, score int) bool

	// NextCell, if set, chooses an undecided cell to branch on, or reports false
	// to leave the choice to the filler.
	NextCell func(*State) (cell int, ok bool)
	// NextSlot is like NextCell for a slot with several candidates, which are
	// then tried word by word. It is asked first.
	NextSlot func(*State) (slot int, ok bool)
	// OrderWords, if set, rearranges a slot's candidates, given best score first,
	// into the order to try them. Without NextSlot, the slot with the fewest is next.
	// Trying whole words is many times slower than trying tiles: see [Filler.Weighted].
	OrderWords func(s *State, slot int, words []Word)
	// Constraints are further rules for a fill. A nil one is no rule.
	Constraints []Constraint
	// Rules are constraints that say which slots they read.
	Rules []Rule

	// AnyText lets a cell hold what the list's alphabet cannot spell, which is otherwise an error. A digit then reads
	// as its English name, so that the 2 of CATCH22 crosses NE2RK. Any other such text fits every word.
	AnyText bool
}

func (o *Options) byWords() bool { return o.NextSlot != nil || o.OrderWords != nil }

// lowered returns the options in the terms of package problem.
func (o Options) lowered() problem.Options {
	l := problem.Options{
		Seed: o.Seed, AllowRepeats: o.AllowRepeats, Threads: o.Threads, MaxFailures: o.MaxFailures, Stats: o.Stats,
		Polish: o.Polish, Banned: o.Banned, Required: o.Required, Preferred: o.Preferred, MinScore: o.MinScore,
		SharedRun: o.SharedRun, SharedExcept: o.SharedExcept, Allow: o.Allow, AnyText: o.AnyText,
	}
	if o.Objective != nil {
		l.Objective = func(e problem.Entry) int { return o.Objective(Entry(e)) }
	}
	if o.Words != nil {
		l.Words = func(s grid.Slot) *lexicon.Index {
			if own := o.Words(s); own != nil {
				return own.words()
			}
			return nil
		}
	}
	rules := o.allRules()
	l.Constrained = rules != nil
	if l.Constrained || o.NextCell != nil || o.byWords() {
		l.Hooks = func(p *problem.Problem) *branch.Hooks { return newHooks(&Problem{p}, &o, rules) }
	}
	return l
}

// allRules returns the constraints and the rules, as rules.
func (o *Options) allRules() (rules []Rule) {
	for _, holds := range o.Constraints {
		if holds != nil {
			rules = append(rules, Rule{Holds: holds})
		}
	}
	for _, rule := range o.Rules {
		if rule.Holds != nil {
			rules = append(rules, rule)
		}
	}
	return rules
}
