package square

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"time"

	"github.com/sator-go/sator/internal/outcome"
)

// A Forecast is what sampling says about a full search on one thread.
type Forecast struct {
	Seconds float64
	Error   float64 // the standard error of Seconds
	Squares float64 // noisy where squares are rare
	Samples int
}

// Forecast samples the search until ctx ends, so give it a deadline; a few seconds
// will do. Each sample follows random units down to one that finishes quickly,
// and scales its time by the odds of reaching it (Knuth, 1975).
func (p *Problem) Forecast(ctx context.Context) (Forecast, error) {
	const enough = 10_000
	s := sampler{Problem: p, rand: rand.New(rand.NewPCG(1, 1)), parts: map[Unit][]Unit{}}
	var f Forecast
	var sum, sumOfSquares, found float64
	for f.Samples < enough && (f.Samples == 0 || len(s.parts) > 0) {
		seconds, squares, err := s.sample(ctx, f.Seconds)
		if f.Samples > 0 && err != nil && errors.Is(err, ctx.Err()) {
			break
		}
		if err != nil {
			return Forecast{}, err
		}
		sum += seconds
		sumOfSquares += seconds * seconds
		found += squares
		f.Samples++
		n := float64(f.Samples)
		f.Seconds, f.Squares = sum/n, found/n
		f.Error = math.Sqrt(max(0, sumOfSquares/n-f.Seconds*f.Seconds) / n)
	}
	return f, nil
}

type sampler struct {
	*Problem
	rand  *rand.Rand
	parts map[Unit][]Unit // of the units that are taken to be long
}

// sample follows one path. With expected, the seconds of the whole search so far as known, it
// does not try the units that should take far too long, which leaves time for more samples.
func (s *sampler) sample(ctx context.Context, expected float64) (seconds, squares float64, err error) {
	const farTooLong = 4
	unit, odds := Unit(""), 1.0
	for patience := 20 * time.Millisecond; outcome.Poll(ctx) == nil; {
		parts, known := s.parts[unit]
		if !known {
			start := time.Now()
			if parts, err = s.Split(ctx, unit, 2); err != nil {
				return 0, 0, err
			}
			splitting := time.Since(start)
			if len(parts) < 2 || expected/odds < farTooLong*patience.Seconds() {
				took, count, finished, err := s.try(ctx, unit, patience)
				if unit != "" {
					// Running a unit starts by narrowing the whole lists to it, as splitting it does. A full search
					// does not.
					took = max(0, took-splitting)
				}
				if finished || err != nil {
					return odds * took.Seconds(), odds * float64(count), err
				}
			}
			if len(parts) < 2 {
				patience *= 2
				continue
			}
			s.parts[unit] = parts
		}
		var chance float64
		unit, chance = s.pick(parts)
		odds /= chance
	}
	return 0, 0, ctx.Err()
}

// try runs a unit for a limited time.
func (s *sampler) try(
	ctx context.Context, unit Unit, limit time.Duration,
) (took time.Duration, count int64, finished bool, err error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	start := time.Now()
	count, rest, err := s.Run(ctx, unit, nil)
	return time.Since(start), count, len(rest) == 0, err
}

// pick draws a unit, and returns the chance that it had. Small units take longer than their
// shares say, and drawing them that rarely would let one sample outweigh all the others.
func (s *sampler) pick(parts []Unit) (unit Unit, chance float64) {
	weight := func(u Unit) float64 { return math.Sqrt(u.Share()) }
	total := 0.0
	for _, part := range parts {
		total += weight(part)
	}
	left := s.rand.Float64() * total
	for _, unit = range parts {
		if left -= weight(unit); left < 0 {
			break
		}
	}
	return unit, weight(unit) / total
}
