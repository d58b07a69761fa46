package sat

import "unsafe"

// Unit propagation with two watched literals (Moskewicz and others, 2001). It is
// most of the solver's time, so it alone indexes without bounds checks. Every
// index is a literal or an offset that the solver itself has stored.

func at[T any, I lit | ref | int](base *T, i I) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(base), uintptr(i)*unsafe.Sizeof(*base)))
}

// propagate assigns what the trail implies, and returns a clause that turned
// false, or noReason. A binary one is left in analysis.binary. The literal that
// a clause implies stands first in it.
func (s *cdcl) propagate() ref {
	conflict, from := noReason, s.head
	for conflict == noReason && s.head < len(s.trail) {
		s.head++
		conflict = s.visit(s.trail[s.head-1].not())
	}
	s.stats.Revisions += int64(s.head - from)
	return conflict
}

// visit looks at the clauses that watch a literal that has turned false.
func (s *cdcl) visit(falsified lit) ref {
	values, list := &s.values[0], s.watches[falsified]
	s.schedule.ticks += 1 + int64(len(list))
	kept, conflict := 0, noReason
	for i := 0; i < len(list); i++ {
		w := list[i]
		*at(&list[0], kept) = w
		kept++
		value := *at(values, w.blocker)
		if value == isTrue {
			continue
		}
		implied, reason := w.blocker, binaryFlag|ref(falsified)
		if w.clause != binaryFlag {
			header := at(&s.arena[0], w.clause)
			lits := at(header, headerSize)
			implied, reason = *lits^*at(lits, 1)^falsified, w.clause
			at(&list[0], kept-1).blocker = implied
			value = *at(values, implied)
			if value == isTrue {
				continue
			}
			*lits = implied
			// Going on where the last search ended keeps long clauses linear (Gent, 2013).
			size, start := *at(header, sizeWord), *at(header, searchWord)
			k := start
			for k < size && *at(values, *at(lits, k)) == isFalse {
				k++
			}
			if k == size {
				for k = 2; k < start && *at(values, *at(lits, k)) == isFalse; {
					k++
				}
				if k == start {
					k = 0
				}
			}
			if k != 0 {
				other := *at(lits, k)
				*at(header, searchWord), *at(lits, 1), *at(lits, k) = k, other, falsified
				s.watches[other] = append(s.watches[other], watch{implied, w.clause})
				kept--
				continue
			}
			*at(lits, 1) = falsified
		}
		if value == isFalse {
			conflict, s.analysis.binary = w.clause, [2]lit{falsified, implied}
			kept += copy(list[kept:], list[i+1:])
			break
		}
		s.assign(implied, reason)
	}
	s.watches[falsified] = s.watches[falsified][:kept]
	return conflict
}
