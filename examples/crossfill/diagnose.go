package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// diagnose adds to an error where the trouble lies.
func (j *job) diagnose(ctx context.Context, err error) error {
	_, named := errors.AsType[*fill.SlotError](err)
	if errors.Is(err, fill.ErrImpossible) && !named && !j.search.Divided() {
		if reason := j.reason(ctx); len(reason.Slots) > 0 {
			return fmt.Errorf("%w\n%s", err, j.describe(reason))
		}
	}
	if search, ok := errors.AsType[*fill.SearchError](err); ok && len(search.Hardest) > 0 {
		j.env.Warn("the slots that failed most:\n%s", j.list(search.Hardest))
	}
	return err
}

// reason spends only a moment unless asked, since a reason costs several searches.
func (j *job) reason(ctx context.Context) fill.Reason {
	if !j.explain {
		moment := 100 * time.Millisecond
		if j.env.Terminal {
			moment = time.Second
		}
		limited, cancel := context.WithTimeout(ctx, moment)
		defer cancel()
		ctx = limited
	}
	defer j.env.Busy()()
	reason, _ := j.filler.Explain(ctx, j.puzzle.Grid, j.opts) // without one, the verdict stands alone
	return reason
}

func (j *job) describe(reason fill.Reason) string {
	text := "these slots cannot be filled together:\n" + j.list(reason.Slots)
	var letters []string
	for _, pos := range reason.Givens {
		letter := j.puzzle.Grid.Pattern(grid.Slot{Cells: []grid.Pos{pos}})
		letters = append(letters, fmt.Sprintf("%s at %v", letter, pos))
	}
	if letters != nil {
		text += "\nwith the given letters " + strings.Join(letters, "; ")
	}
	if !reason.Minimal {
		text += "\n-explain may find fewer"
	}
	return text + "\n-repair offers changes"
}

func (j *job) list(slots []grid.Slot) string {
	lines := make([]string, len(slots))
	for i, s := range slots {
		lines[i] = fmt.Sprintf("  %v (%v): %s", s, s.Cells[0], j.puzzle.Grid.Pattern(s))
	}
	return strings.Join(lines, "\n")
}
