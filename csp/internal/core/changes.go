package core

import (
	"math"
	"math/bits"
	"slices"
)

// EachChanged visits the variables that have been narrowed since its last call with the same word, some of them more
// than once. It reads them off the trail, so a search that never calls it pays nothing. visit may narrow.
func (s *State) EachChanged(seen Words, visit func(id int32) bool) bool {
	if s.owners == nil {
		s.owners = slices.Repeat([]int32{None}, s.domainsEnd)
		for id := range s.Variables {
			if x := &s.Variables[id]; x.Width == 1 {
				s.owners[x.At] = int32(id)
			} else {
				s.owners[x.At+sizeWord] = int32(id)
			}
		}
	}
	from := int(s.Word(seen, 0))
	if from == len(s.Trail) {
		return true
	}
	for i := from; i < len(s.Trail); i++ {
		if at := s.Trail[i].at; at < len(s.owners) && s.owners[at] != None && !visit(s.owners[at]) {
			return false
		}
	}
	s.SetWord(seen, 0, uint64(len(s.Trail)+1))
	return true
}

// A sizeTree finds the first open variable with the fewest values, without a look at each. Its undoable words are a
// binary tree: a leaf has a variable's size, and any other node the less of its children's.
type sizeTree struct {
	nodes, seen Words
	leaves      int
}

func treeKey(size int) uint64 {
	if size <= 1 {
		return math.MaxUint64
	}
	return uint64(size)
}

// Fewest returns that variable, in a search that maintains arcs.
func (s *State) Fewest() (Var, bool) {
	if s.sizes == nil {
		s.sizes = s.newSizeTree()
	}
	t := s.sizes
	s.EachChanged(t.seen, func(id int32) bool {
		node, key := t.leaves+int(id), treeKey(s.Size(s.VarOf(id)))
		for ; node > 0 && s.Word(t.nodes, node) != key; node /= 2 {
			s.SetWord(t.nodes, node, key)
			key = min(key, s.Word(t.nodes, node^1))
		}
		return true
	})
	node, least := 1, s.Word(t.nodes, 1)
	for node < t.leaves {
		if node *= 2; s.Word(t.nodes, node) != least {
			node++
		}
	}
	return s.VarOf(int32(node - t.leaves)), least != math.MaxUint64
}

// newSizeTree starts from the model's domains, so that it stays right however far the search goes back.
func (s *State) newSizeTree() *sizeTree {
	t := &sizeTree{leaves: 1 << bits.Len(uint(len(s.Variables)))}
	t.nodes, t.seen = s.NewWords(2*t.leaves), s.NewWords(1)
	nodes := s.Memory[t.nodes.At:]
	for id := range t.leaves {
		if nodes[t.leaves+id] = math.MaxUint64; id < len(s.Variables) {
			nodes[t.leaves+id] = treeKey(s.Variables[id].Size)
		}
	}
	for node := t.leaves - 1; node > 0; node-- {
		nodes[node] = min(nodes[2*node], nodes[2*node+1])
	}
	return t
}
