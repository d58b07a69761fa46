package drafting

import (
	"errors"

	"github.com/sator-go/sator/csp"
)

// Nobody knows beforehand which of several searches are the quick ones. So each gets a
// few failures, and those that give up get ever more, once the others have had their turn.
const retryGrowth = 8

// A trial searches for some item within a number of failures. It returns nil or [csp.ErrImpossible] if that decides
// the item.
type trial[T any] func(item T, maxFailures int64) error

// tryEach returns the items that a trial gives up on. Any other fault ends it.
func tryEach[T any](items []T, maxFailures int64, try trial[T]) (undecided []T, err error) {
	for _, item := range items {
		switch err := try(item, maxFailures); {
		case err == nil, errors.Is(err, csp.ErrImpossible):
		case errors.Is(err, csp.ErrGaveUp) && !errors.Is(err, ErrEdited):
			undecided = append(undecided, item)
		default:
			return nil, err
		}
	}
	return undecided, nil
}

// retry goes on until all items are decided, or gives up at the most failures, if that is positive.
func retry[T any](items []T, first, most int64, try trial[T]) (err error) {
	for limit := first; err == nil && len(items) > 0; limit *= retryGrowth {
		if most > 0 {
			limit = min(limit, most)
		}
		if items, err = tryEach(items, limit, try); len(items) > 0 && limit == most {
			return csp.ErrGaveUp
		}
	}
	return err
}
