// Package outcome holds the two errors that every solver shares, so that one
// errors.Is test serves them all.
package outcome

import "errors"

var (
	// ErrImpossible means that a search proved there is no solution.
	ErrImpossible = errors.New("no solution exists")
	// ErrGaveUp means that a search stopped without an answer.
	ErrGaveUp = errors.New("gave up")
)
