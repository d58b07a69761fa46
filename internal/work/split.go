package work

import (
	"cmp"
	"container/heap"
	"context"
	"fmt"
	"slices"

	"github.com/sator-go/sator/internal/outcome"
)

// MaxSplit is the most units that a search is cut into beforehand.
const MaxSplit = 1 << 20

// Split cuts the largest unit into its children until there are n. children
// returns none for a unit without results, and the unit alone if it cannot be
// cut. The result depends only on the arguments, and starts with the largest.
func Split(ctx context.Context, units []Unit, n int, children func(Unit) ([]Unit, error)) ([]Unit, error) {
	if n < 1 || n > MaxSplit {
		return nil, fmt.Errorf("cannot split into %d units: the limit is %d", n, MaxSplit)
	}
	open := unitHeap(slices.Clone(units))
	heap.Init(&open)
	var atoms []Unit
	for cuts := 0; len(open) > 0 && len(open)+len(atoms) < n && cuts < 4*n; cuts++ {
		if err := outcome.Poll(ctx); err != nil {
			return nil, err
		}
		largest, _ := heap.Pop(&open).(Unit)
		parts, err := children(largest)
		if err != nil {
			return nil, err
		}
		if len(parts) == 1 && slices.Equal(parts[0].Limits, largest.Limits) {
			atoms, parts = append(atoms, largest), nil
		}
		for _, part := range parts {
			heap.Push(&open, part)
		}
	}
	units = slices.Concat(open, atoms)
	slices.SortStableFunc(units, func(a, b Unit) int { return cmp.Compare(b.Share, a.Share) })
	return units, nil
}

type unitHeap []Unit

func (h *unitHeap) Len() int           { return len(*h) }
func (h *unitHeap) Less(i, j int) bool { return (*h)[i].Share > (*h)[j].Share }
func (h *unitHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }

func (h *unitHeap) Push(x any) {
	u, _ := x.(Unit)
	*h = append(*h, u)
}

func (h *unitHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
