package fill

import (
	"errors"
	"fmt"

	"github.com/sator-go/sator/csp/fill/internal/drafting"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/grid"
)

// A SlotError reports a slot that no word fits. It is an [ErrImpossible].
type SlotError struct {
	Slot    grid.Slot
	Pattern string
}

// Error names the slot and its pattern.
func (e *SlotError) Error() string {
	if len(e.Slot.Cells) == 0 {
		return "no word fits a slot"
	}
	return fmt.Sprintf("no word fits %v (%v): %s", e.Slot, e.Slot.Cells[0], e.Pattern)
}

// Unwrap returns [ErrImpossible].
func (e *SlotError) Unwrap() error { return ErrImpossible }

// A SearchError is a search for a fill that ended without one.
type SearchError struct {
	Err     error       // [ErrImpossible], [ErrGaveUp] or the context's error
	Hardest []grid.Slot // the few slots that failed most, worst first
}

// Error returns the message of Err.
func (e *SearchError) Error() string { return fmt.Sprint(e.Err) }

// Unwrap returns Err.
func (e *SearchError) Unwrap() error { return e.Err }

var (
	errUnprepared = errors.New("the problem did not come from Prepare")
	errStopped    = errors.New("the caller wants no more")
)

// exported turns the errors of the layers below into those of this package.
func exported(err error) error {
	if errors.Is(err, drafting.ErrEdited) {
		return ErrEdited
	}
	if unfit, found := errors.AsType[*problem.UnfitError](err); found {
		return (*SlotError)(unfit)
	}
	if search, found := errors.AsType[*problem.SearchError](err); found {
		return (*SearchError)(search)
	}
	return err
}
