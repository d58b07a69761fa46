package main

import (
	"cmp"
	"slices"
)

// A set is ranges of integers that neither overlap nor touch, in ascending order.
type set []span

type span struct{ lo, hi int }

func rangeOf(lo, hi int) set {
	if lo > hi {
		return set{}
	}
	return set{{lo, hi}}
}

func setOf(values []int) set {
	s := set{}
	for _, value := range slices.Compact(slices.Sorted(slices.Values(values))) {
		if last := len(s) - 1; last >= 0 && s[last].hi+1 == value {
			s[last].hi = value
		} else {
			s = append(s, span{value, value})
		}
	}
	return s
}

// from returns the place of the first range that does not end below a value.
func (s set) from(value int) int {
	i, _ := slices.BinarySearchFunc(s, value, func(r span, value int) int { return cmp.Compare(r.hi, value) })
	return i
}

func (s set) has(value int) bool {
	i := s.from(value)
	return i < len(s) && s[i].lo <= value
}

func (s set) intersect(other set) set {
	both := set{}
	for _, a := range s {
		for _, b := range other[other.from(a.lo):] {
			if b.lo > a.hi {
				break
			}
			both = append(both, span{max(a.lo, b.lo), min(a.hi, b.hi)})
		}
	}
	return both
}

// size is a float, since it may not fit an int.
func (s set) size() (size float64) {
	for _, r := range s {
		size += float64(r.hi) - float64(r.lo) + 1
	}
	return size
}

func (s set) values() (values []int) {
	for _, r := range s {
		for offset := range r.hi - r.lo + 1 {
			values = append(values, r.lo+offset)
		}
	}
	return values
}
