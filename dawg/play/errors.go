package play

import (
	"errors"
	"fmt"
	"strings"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
)

// A SquareError is a fault of a move at one square.
type SquareError struct {
	Row, Col int
	Cause    string
}

// Error names the square, as in H8, and the cause.
func (e *SquareError) Error() string { return (*lanes.SquareError)(e).Error() }

// A WordError reports a move that is legal but for words that the dictionary lacks.
type WordError struct {
	// Words has the move's own word first, if that is one of them.
	Words []string
}

// Error names the words.
func (e *WordError) Error() string { return (*lanes.WordError)(e).Error() }

// ErrOver refuses a turn after the end of a match.
var ErrOver = errors.New("the match is over")

// publicError puts this package's errors in place of those of its layers.
func publicError(err error) error {
	var cause error
	if e, ok := errors.AsType[*lanes.SquareError](err); ok {
		cause = (*SquareError)(e)
	} else if e, ok := errors.AsType[*lanes.WordError](err); ok {
		cause = (*WordError)(e)
	} else if errors.Is(err, match.ErrOver) {
		cause = ErrOver
	} else {
		return err
	}
	if where := strings.TrimSuffix(err.Error(), cause.Error()); where != "" {
		return fmt.Errorf("%s%w", where, cause)
	}
	return cause
}
