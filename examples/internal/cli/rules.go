package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
)

// Rules are the flags that say which fills are acceptable.
type Rules struct {
	Repeats                            bool
	Ban, Require, Prefer, SharedExcept []string
	SharedRun                          int
}

// RuleFlags adds -repeats, -ban, -require, -prefer, -shared-run and -shared-except.
func RuleFlags(flags *flag.FlagSet) *Rules {
	r := &Rules{}
	words := func(name string, into *[]string, usage string) {
		flags.Func(name, usage+", parted by commas", func(value string) error {
			*into = append(*into, strings.FieldsFunc(value, func(c rune) bool { return c == ',' })...)
			return nil
		})
	}
	flags.BoolVar(&r.Repeats, "repeats", false, "let an entry appear twice, and entries share a word")
	words("ban", &r.Ban, "never use these `WORDS`")
	words("require", &r.Require, "use all these `WORDS`")
	words("prefer", &r.Prefer, "use these `WORDS` where they fit")
	words("shared-except", &r.SharedExcept, "with -shared-run: allow the runs in these `WORDS`")
	flags.Func("shared-run", "let no two entries share `N` letters in a row", func(value string) error {
		r.SharedRun, _ = strconv.Atoi(value)
		if r.SharedRun < 2 {
			return errors.New("want 2 or more")
		}
		return nil
	})
	return r
}

// PolishFlag adds -polish, the value of [fill.Options.Polish].
func PolishFlag(flags *flag.FlagSet) *int {
	effort := 1
	polishHelp := "spend `N` times the usual work on mending the worst entries of a fill; 0 skips that (default 1)"
	flags.Func("polish", polishHelp, func(value string) (err error) {
		effort, err = strconv.Atoi(value)
		if err != nil || effort < 0 {
			return errors.New("want 0 or more")
		}
		return nil
	})
	return &effort
}

// Verdict returns a fill's mean score and its few weakest entries, for the user to -ban.
func Verdict(r fill.Result) string {
	const few = 5
	chosen := slices.DeleteFunc(slices.Clone(r.Entries), func(e fill.Entry) bool { return e.Given })
	if len(chosen) == 0 {
		return "every entry was given"
	}
	slices.SortStableFunc(chosen, func(a, b fill.Entry) int { return cmp.Compare(a.Score, b.Score) })
	verdict := fmt.Sprintf("mean score %.1f", r.MeanScore())
	if r.Optimal {
		verdict += ", proved optimal"
	}
	var weakest []string
	for _, e := range chosen[:min(few, len(chosen))] {
		if e.Score < chosen[len(chosen)-1].Score {
			weakest = append(weakest, fmt.Sprintf("%s %d", e.Word, e.Score))
		}
	}
	if weakest != nil {
		verdict += "; weakest " + strings.Join(weakest, ", ")
	}
	return verdict
}

// SharedWords returns what a summary says of the entries that have a word twice, unless both were given.
func SharedWords(filler *fill.Filler, r fill.Result) string {
	isChosen := func(s grid.Slot) bool {
		return slices.ContainsFunc(
			r.Entries,
			func(e fill.Entry) bool { return !e.Given && e.Slot.String() == s.String() },
		)
	}
	var pairs []string
	for _, pair := range filler.SharedWords(r.Grid) {
		if isChosen(pair[0]) || isChosen(pair[1]) {
			pairs = append(pairs, r.Grid.Pattern(pair[0])+" and "+r.Grid.Pattern(pair[1]))
		}
	}
	if pairs == nil {
		return ""
	}
	return "; a word comes twice in " + strings.Join(pairs, ", ")
}

// Options returns the rules for a filler.
func (r *Rules) Options() fill.Options {
	return fill.Options{
		AllowRepeats: r.Repeats, Banned: r.Ban, Required: r.Require, Preferred: r.Prefer,
		SharedRun: r.SharedRun, SharedExcept: r.SharedExcept,
	}
}

// BeyondRepeats reports whether any rule is set that only the default engine follows.
func (r *Rules) BeyondRepeats() bool { return len(r.Ban)+len(r.Require)+len(r.Prefer)+r.SharedRun > 0 }

// Identity returns what a checkpoint of a fill must match.
func (r *Rules) Identity(list *wordlist.List, g *grid.Grid) Identity {
	shape := g.String()
	for _, s := range g.Slots() {
		if s.Direction == grid.Free {
			shape += fmt.Sprint("\n", s.Cells)
		}
	}
	return Identity{Digest(list), shape, fmt.Sprintf("repeats=%t ban=%v require=%v prefer=%v shared-run=%d%v",
		r.Repeats, r.Ban, r.Require, r.Prefer, r.SharedRun, r.SharedExcept)}
}

// FormatFill returns the printed form of fills.
func FormatFill(asJSON bool) func(fill.Result) string {
	if !asJSON {
		return fill.Result.String
	}
	type entry struct {
		Slot  string `json:"slot"`
		Word  string `json:"word"`
		Score int    `json:"score"`
		Given bool   `json:"given"`
	}
	return func(r fill.Result) string {
		entries := make([]entry, len(r.Entries))
		for i, e := range r.Entries {
			entries[i] = entry{e.Slot.String(), e.Word, e.Score, e.Given}
		}
		line, _ := json.Marshal(struct {
			Grid      []string `json:"grid"`
			Entries   []entry  `json:"entries"`
			MeanScore float64  `json:"meanScore"`
			Optimal   bool     `json:"optimal,omitempty"`
		}{strings.Split(r.String(), "\n"), entries, r.MeanScore(), r.Optimal}) // cannot fail on these types
		return string(line)
	}
}
