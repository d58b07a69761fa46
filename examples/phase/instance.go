package main

import (
	"context"
	"math/rand/v2"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/sat"
	"github.com/sator-go/sator/sat/encode"
	"github.com/sator-go/sator/sat/nd"
)

// crossword draws so many different words, and encodes an open grid of them.
func (e *experiment) crossword(ctx context.Context, r *rand.Rand, words int) (*sat.Formula, nd.Part, error) {
	drawn := map[string]bool{}
	var entries []string
	for len(entries) < words {
		word := make([]alphabet.Tile, e.side)
		for i := range word {
			word[i] = alphabet.Tile(r.IntN(e.letters))
		}
		if text := alphabet.English().Decode(word); !drawn[text] {
			drawn[text], entries = true, append(entries, text)
		}
	}
	list, err := wordlist.Of(entries...)
	if err != nil {
		return nil, nd.Part{}, err
	}
	g, err := grid.New(e.side, e.side)
	if err != nil {
		return nil, nd.Part{}, err
	}
	for p := range g.Cells() {
		g.Set(p, grid.Cell{Choices: "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[:e.letters]})
	}
	c, err := encode.New(ctx, g, list, e.encoding)
	if err != nil {
		return nil, nd.Part{}, err
	}
	if e.form == "off" {
		return c.Formula(), nd.Part{}, nil
	}
	part, err := c.Corner(e.corner, e.form == "lossy")
	return c.Formula(), part, err
}

// threeSAT draws so many clauses of three different variables.
func (e *experiment) threeSAT(r *rand.Rand, clauses int) (*sat.Formula, nd.Part) {
	const paperShare = 0.3
	f := &sat.Formula{}
	vars := f.NewVars(e.variables)
	for range clauses {
		var clause [3]sat.Lit
		for i, v := range r.Perm(len(vars))[:3] {
			clause[i] = vars[v] * sat.Lit(1-2*r.IntN(2))
		}
		f.Add(clause[:]...)
	}
	return f, nd.Sample(f, paperShare, e.sample, r.Uint64())
}
