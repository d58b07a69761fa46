package main

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/classic"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/atomicfile"
	"github.com/sator-go/sator/sat"
	"github.com/sator-go/sator/sat/encode"
	"github.com/sator-go/sator/sat/nd"
)

const (
	fastEngine = "fast"
	ndCorner   = 3 // as in the paper
)

var encodings = map[string]encode.Encoding{
	"sat-letter": encode.Letter, "sat-word": encode.Word, "sat-log": encode.Log, "nd": encode.Letter,
}

func knownEngine(name string) bool {
	_, encoded := encodings[name]
	_, err := classic.Named(name)
	return name == fastEngine || encoded || err == nil
}

func engineHelp() string {
	var b strings.Builder
	b.WriteString(`fast        the default
sat-letter  SAT, with a variable for each cell and letter
sat-word    SAT, with a variable for each slot and word
sat-log     SAT, with the letters of crossing cells in binary
nd          SAT, on groups of fills of the top-left corner

The published strategies: words-SLOT-PICK goes word by word, and may give up; letters-*
goes letter by letter; slots-* adds AC-3, forward checking, dynamic order, backjumping,
restarts or the least constraining value; split halves sets of letters.

`)
	for _, s := range classic.Strategies() {
		fmt.Fprintln(&b, s)
	}
	return b.String()
}

func (j *job) otherEngine(ctx context.Context, p *fill.Problem) iter.Seq2[fill.Result, error] {
	if s, err := classic.Named(j.engine); err == nil {
		return s.All(ctx, p, classic.Options{Seed: j.opts.Seed})
	}
	return func(yield func(fill.Result, error) bool) {
		c, err := j.encode(ctx)
		if err != nil {
			yield(fill.Result{}, err)
			return
		}
		grids := c.All(ctx, sat.CDCL, sat.Options{Seed: j.opts.Seed})
		if j.engine == "nd" {
			grids = byCorner(ctx, c)
		}
		for g, err := range grids {
			var result fill.Result
			if err == nil {
				result, err = p.Check(g)
			}
			if !yield(result, err) {
				return
			}
		}
	}
}

func (j *job) encode(ctx context.Context) (*encode.Crossword, error) {
	opts := encode.Options{Encoding: encodings[j.engine], AllowRepeats: j.opts.AllowRepeats}
	return encode.New(ctx, j.puzzle.Grid, j.filler.List(), opts)
}

func byCorner(ctx context.Context, c *encode.Crossword) iter.Seq2[*grid.Grid, error] {
	return func(yield func(*grid.Grid, error) bool) {
		corner, err := c.Corner(ndCorner, false)
		if err != nil {
			yield(nil, err)
			return
		}
		for model, err := range nd.All(ctx, c.Formula(), corner, nd.Options{Project: c.Project()}) {
			var grids iter.Seq[*grid.Grid]
			if err == nil {
				grids, err = c.Decode(model)
			}
			if err != nil {
				yield(nil, err)
				return
			}
			for g := range grids {
				if !yield(g, nil) {
					return
				}
			}
		}
	}
}

// export writes the formula instead of solving it.
func (j *job) export(ctx context.Context) error {
	c, err := j.encode(ctx)
	if err != nil {
		return err
	}
	var out bytes.Buffer
	if err := c.Formula().Write(&out); err != nil {
		return err
	}
	return atomicfile.WriteFile(j.search.Output, out.Bytes())
}
