package square

import (
	"context"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/work"
)

// A collector turns an engine's assignments in one part into squares, with the transposes that it left out.
type collector struct {
	*Problem
	emit    func(Result) bool
	count   int64
	stopped bool
	err     error
}

func (c *collector) collect(ctx context.Context, part work.Unit, spending *meter) ([]work.Unit, error) {
	if worth := c.squaresPerAssignment(part); c.emit == nil && worth > 0 {
		count, rest, err := c.engine.run(ctx, part, spending, nil)
		c.count = count * worth
		return rest, err
	}
	m, halved := c.mirrorOf(part)
	_, rest, err := c.engine.run(ctx, part, spending, func(tiles []alphabet.Tile) bool {
		mirrored := halved && tiles[m.low] != tiles[m.high]
		switch {
		case c.spec.Kind&Double == 0:
			return c.take(tiles) && (!mirrored || c.take(c.transposed(tiles)))
		case c.standsForItself(tiles):
			return c.take(tiles)
		}
		return !mirrored || c.take(c.transposed(tiles))
	})
	if c.err != nil {
		return nil, c.err
	}
	return rest, err
}

// squaresPerAssignment returns how many squares each assignment in a part stands for, or 0 if that varies.
func (c *collector) squaresPerAssignment(part work.Unit) int64 {
	m, halved := c.mirrorOf(part)
	sets, double := c.sets(part), c.spec.Kind&Double != 0
	allMirrored := halved && sets[m.low]&sets[m.high] == 0
	noneMirrored := !halved || (sets[m.low]|sets[m.high]).Len() == 1
	switch {
	case allMirrored && !double:
		return 2
	case allMirrored, noneMirrored && !double:
		return 1
	}
	return 0
}

func (c *collector) take(tiles []alphabet.Tile) bool {
	c.count++
	if c.emit != nil {
		var result Result
		result, c.err = c.result(tiles)
		c.stopped = c.err != nil || !c.emit(result)
	}
	return !c.stopped
}
