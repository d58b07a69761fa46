package encode

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/sat"
)

// All yields every fill once, using a solver made by method, or else CDCL. If the search gives
// up, the last pair holds the error. opts apply to each call of the solver.
func (c *Crossword) All(ctx context.Context, method sat.Method, opts sat.Options) iter.Seq2[*grid.Grid, error] {
	if method == nil {
		method = sat.CDCL
	}
	return func(yield func(*grid.Grid, error) bool) {
		solver := method(c.formula)
		for more := true; more; {
			model, err := solver.Solve(ctx, opts)
			var d *decoder
			if err == nil {
				d, err = c.newDecoder(model)
			}
			if err == nil {
				d.expand(ctx, 0, func(g *grid.Grid) bool {
					more = yield(g, nil)
					return more
				})
				err = cmp.Or(outcome.Poll(ctx), solver.Add(d.blocking()...))
			}
			if err != nil {
				if more && !errors.Is(err, sat.ErrImpossible) {
					yield(nil, err)
				}
				return
			}
		}
	}
}

// Decode yields the fills that a model stands for: one, or in the log encoding one
// for each way to fill the unchecked cells, which may be none. It fails if the
// model spells no word in some slot.
func (c *Crossword) Decode(model sat.Solution) (iter.Seq[*grid.Grid], error) {
	d, err := c.newDecoder(model)
	if err != nil {
		return nil, err
	}
	return func(yield func(*grid.Grid) bool) { d.expand(context.Background(), 0, yield) }, nil
}

// Project returns the variables that tell fills apart, for [sat.Options].
func (c *Crossword) Project() []sat.Lit {
	vars := []sat.Lit{}
	for at, x := range c.cells {
		if c.layout.Cells[at].Counted {
			vars = append(vars, x.vars...)
		}
	}
	return vars
}

type decoder struct {
	*Crossword
	tiles   []alphabet.Tile
	matches [][]string // of each slot, the words that agree with the model
	used    map[string]bool
	crowded []int // slots that have fewer words between them than they need
}

func (c *Crossword) newDecoder(model sat.Solution) (*decoder, error) {
	if c.layout == nil {
		return nil, errors.New("the crossword did not come from New")
	}
	d := &decoder{Crossword: c, used: map[string]bool{}}
	for i := range c.cells {
		d.tiles = append(d.tiles, c.tileOf(&c.cells[i], model))
	}
	for i := range c.slots {
		s := &c.slots[i]
		var prefix []byte
		for _, at := range s.cells {
			prefix = append(prefix, byte(d.tiles[at]))
		}
		var words []string
		from, _ := slices.BinarySearch(s.keys, string(prefix))
		for ; from < len(s.keys) && strings.HasPrefix(s.keys[from], string(prefix)); from++ {
			words = append(words, s.word(s.keys[from]))
		}
		if len(words) == 0 {
			return nil, fmt.Errorf("the model spells no word in %v", s.Slot.Slot)
		}
		if s.Partial {
			words = words[:1]
		}
		d.matches = append(d.matches, words)
	}
	d.findCrowded()
	return d, nil
}

func (c *Crossword) tileOf(x *cell, model sat.Solution) alphabet.Tile {
	for t := range x.tiles.All() {
		if !slices.ContainsFunc(c.appendNot(nil, x, t), model.Value) {
			return t
		}
	}
	return alphabet.MaxTiles
}

// findCrowded matches slots to different words. If that fails, the slots that the
// attempt reached are the reason.
func (d *decoder) findCrowded() {
	holder := map[string]int{}
	var place func(i int) bool
	place = func(i int) bool {
		d.crowded = append(d.crowded, i)
		for _, word := range d.matches[i] {
			if other, held := holder[word]; !held || !slices.Contains(d.crowded, other) && place(other) {
				holder[word] = i
				return true
			}
		}
		return false
	}
	for i := range d.slots {
		if d.slots[i].distinct && !place(i) {
			return
		}
		d.crowded = nil
	}
}

// expand yields each choice of words for the slots from i on, and reports whether to go on.
func (d *decoder) expand(ctx context.Context, i int, yield func(*grid.Grid) bool) bool {
	if d.crowded != nil || outcome.Poll(ctx) != nil {
		return outcome.Poll(ctx) == nil
	}
	if i == len(d.slots) {
		return yield(d.layout.Render(d.tiles))
	}
	s := &d.slots[i]
	for _, word := range d.matches[i] {
		if s.distinct && d.used[word] {
			continue
		}
		for position, at := range s.Cells {
			if at != layout.Wild {
				d.tiles[at] = alphabet.Tile(word[position])
			}
		}
		was := d.used[word]
		d.used[word] = was || s.distinct
		more := d.expand(ctx, i+1, yield)
		d.used[word] = was
		if !more {
			return false
		}
	}
	return true
}

// blocking returns a clause that rules out this model's fills or, if it has none, the reason.
func (d *decoder) blocking() (clause []sat.Lit) {
	for at := range d.cells {
		blamed := slices.ContainsFunc(d.crowded, func(i int) bool { return slices.Contains(d.slots[i].cells, at) })
		if blamed || d.crowded == nil && d.layout.Cells[at].Counted {
			clause = d.appendNot(clause, &d.cells[at], d.tiles[at])
		}
	}
	return clause
}
