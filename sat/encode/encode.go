// Package encode turns a crossword into a formula, and its models into fills.
//
// Fills follow the rules of package fill: no entry twice, given entries stay, and
// a slot with wild cells keeps a matching word. That package is far faster; this
// one is for comparing solvers and encodings, and for exporting hard formulas.
package encode

import (
	"context"
	"errors"
	"fmt"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/sat"
)

// An Encoding is a choice of variables.
type Encoding uint8

// The encodings.
const (
	// Letter has a variable for each cell and letter. For each prefix of a slot's
	// words, a clause lists the letters that can follow (Lu, Rosenthal and Shaffer).
	Letter Encoding = iota
	// Word also has a variable for each slot and word, tied to its letters.
	Word
	// Log numbers the letters of each crossing cell in binary, and forbids the gaps
	// between a slot's words (Pigden and King). Unchecked cells have no variables,
	// so a repeat that involves one is ruled out in decoding, not in the formula.
	Log
)

// MaxClauses is the largest encoding. Solving one of that size takes about 4 GB.
const MaxClauses = 20_000_000

// Options choose the encoding. The zero value is [Letter] without repeats.
type Options struct {
	Encoding     Encoding
	AllowRepeats bool
}

// A Crossword is an encoded grid and list. It is immutable.
type Crossword struct {
	opts    Options
	layout  *layout.Layout
	list    *wordlist.List
	cells   []cell
	slots   []slot
	formula *sat.Formula
}

type cell struct {
	tiles  alphabet.Set
	places int       // positions of slots that run through it
	vars   []sat.Lit // one for each tile or, in the log encoding, each bit
}

// New encodes g. It refuses an encoding of more than [MaxClauses] before building it.
func New(ctx context.Context, g *grid.Grid, list *wordlist.List, opts Options) (*Crossword, error) {
	if list == nil {
		return nil, errors.New("no word list")
	}
	if opts.Encoding > Log {
		return nil, fmt.Errorf("unknown encoding %d", opts.Encoding)
	}
	l, err := layout.New(g, list.Alphabet())
	if err != nil {
		return nil, err
	}
	c := &Crossword{opts: opts, layout: l, list: list}
	if err := c.findWords(ctx); err != nil {
		return nil, err
	}
	if err := c.build(ctx, &builder{}); err != nil {
		return nil, err
	}
	c.formula = &sat.Formula{}
	if err := c.build(ctx, &builder{formula: c.formula}); err != nil {
		return nil, err
	}
	return c, c.formula.Err()
}

// Formula returns the clauses, in a formula that the caller may add to.
func (c *Crossword) Formula() *sat.Formula { return c.formula.Clone() }

// A builder adds clauses to a formula or, without one, only counts them.
type builder struct {
	formula *sat.Formula
	clauses int64
}

func (b *builder) add(clause ...sat.Lit) {
	b.clauses++
	if b.formula != nil {
		b.formula.Add(clause...)
	}
}

func (b *builder) newVars(n int) []sat.Lit {
	if b.formula == nil {
		return make([]sat.Lit, n)
	}
	return b.formula.NewVars(n)
}

func (b *builder) atMostOne(lits []sat.Lit) {
	const pairwise = 32 // as in sat.Formula
	if n := int64(len(lits)); n <= pairwise {
		b.clauses += n * (n - 1) / 2
	} else {
		b.clauses += 4 * n
	}
	if b.formula != nil {
		b.formula.AtMostOne(lits...)
	}
}

func (c *Crossword) build(ctx context.Context, b *builder) error {
	for i := range c.cells {
		if c.opts.Encoding == Log {
			c.logCell(b, &c.cells[i])
		} else {
			c.cells[i].vars = b.newVars(c.cells[i].tiles.Len())
			letterCell(b, &c.cells[i])
		}
	}
	uses := map[string][]sat.Lit{} // in the word encoding, each word's variables
	for i := range c.slots {
		switch s := &c.slots[i]; c.opts.Encoding {
		case Word:
			c.wordSlot(b, s, uses)
		case Log:
			c.logSlot(b, s)
			c.forbidRepeats(b, s, c.slots[:i])
		default:
			c.letterSlot(b, s.cells, s.keys, nil)
			c.forbidRepeats(b, s, c.slots[:i])
		}
		if b.clauses > MaxClauses {
			return tooLarge(b.clauses * int64(len(c.slots)) / int64(i+1))
		}
		if err := outcome.Poll(ctx); err != nil {
			return err
		}
	}
	useOnce(b, uses)
	if b.clauses > MaxClauses {
		return tooLarge(b.clauses)
	}
	return nil
}

func tooLarge(clauses int64) error {
	return fmt.Errorf("the encoding would have about %d million clauses, and the limit is %d million: "+
		"use fewer words or a smaller grid",
		(clauses+999_999)/1_000_000, MaxClauses/1_000_000)
}
