package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// These are the ways in which an improver chooses the variables that stay free. Each puts those first.

func (i *improver) atRandom() {
	i.state().Random.Shuffle(len(i.vars), func(a, b int) { i.vars[a], i.vars[b] = i.vars[b], i.vars[a] })
}

// nearest orders the variables by their distance from the nearest of a few random ones.
func (i *improver) nearest(place func(k int, v core.Var) float64) {
	const mostCentres = 3
	random := i.state().Random
	var centres []float64
	for range 1 + random.IntN(mostCentres) {
		k := random.IntN(len(i.inOrder))
		centres = append(centres, place(k, i.inOrder[k]))
	}
	i.ranks = i.ranks[:0]
	for k, v := range i.inOrder {
		distance := math.Inf(1)
		for _, centre := range centres {
			distance = min(distance, math.Abs(place(k, v)-centre))
		}
		i.ranks = append(i.ranks, rank{v, distance + random.Float64()})
	}
	slices.SortFunc(i.ranks, func(a, b rank) int { return cmp.Compare(a.distance, b.distance) })
	for k, r := range i.ranks {
		i.vars[k] = r.v
	}
}

type rank struct {
	v        core.Var
	distance float64
}

// inStretches frees neighbours in the order of the model, such as the rows of a matrix.
func (i *improver) inStretches() { i.nearest(func(k int, _ core.Var) float64 { return float64(k) }) }

// byValue frees variables with like values, such as the tasks of one hour or the items in one bin.
func (i *improver) byValue() {
	i.nearest(func(_ int, v core.Var) float64 { return float64(i.current.values[v.ID]) })
}

// byLinks frees variables that are near each other in the graph of the constraints. It passes
// only through the small ones, since a large one links everything.
func (i *improver) byLinks() {
	const followed = 0.7
	s := i.state()
	i.atRandom()
	place := make([]int32, len(s.Variables)) // 1 + where a variable is in i.vars, or -1 once it is reached
	for k, v := range i.vars {
		place[v.ID] = int32(k) + 1
	}
	queue, reached := []core.Var{i.vars[0]}, []core.Var{i.vars[0]}
	place[queue[0].ID], place[i.run.objective.ID] = core.None, core.None
	for next := 0; next < len(queue) && 2*len(reached) < len(i.vars); next++ {
		for _, link := range i.links[queue[next].ID] {
			if s.Work += 2; s.Random.Float64() > followed {
				continue
			}
			for _, v := range s.Props[link].Scope {
				if place[v.ID] > 0 {
					reached = append(reached, v)
				}
				if place[v.ID] != core.None && !s.Fixed(v) {
					queue = append(queue, v)
				}
				place[v.ID] = core.None
			}
		}
	}
	i.vars = append(reached, slices.DeleteFunc(i.vars, func(v core.Var) bool { return place[v.ID] == core.None })...)
}

func linksOf(m *core.Model) [][]int32 {
	const largestScope = 12
	links := make([][]int32, len(m.Domains))
	for id, c := range m.Constraints {
		for i := 0; i < len(c.Scope) && len(c.Scope) <= largestScope; i++ {
			links[c.Scope[i].ID] = append(links[c.Scope[i].ID], int32(id))
		}
	}
	return links
}
