package sat

import (
	"errors"
	"slices"
)

// A ref is the offset of a clause in the arena or, with binaryFlag, a binary
// clause: as a reason, it then holds the clause's other literal.
type ref uint32

const (
	noReason   ref = 0
	binaryFlag ref = 1 << 31
)

// The words of a clause's header. Its literals follow, the watched two first.
const (
	sizeWord   = iota
	glueWord   // 0 for an original clause; else the fewest levels that it has spanned, or deleted
	usedWord   // the conflict in which it last took part
	searchWord // where the last search for a new watch ended
	headerSize
)

const deleted = ^lit(0)

// A watch names a clause and one of its literals, whose truth spares a visit.
type watch struct {
	blocker lit
	clause  ref
}

func (s *cdcl) lits(c ref) []lit { return s.arena[c+headerSize:][:s.arena[c+sizeWord]] }

// attach stores a clause of two or more literals. It returns it as the reason of the first.
func (s *cdcl) attach(lits []lit, glue int32) ref {
	c, reason := binaryFlag, binaryFlag|ref(lits[1])
	if len(lits) > 2 {
		if uint64(len(s.arena)+headerSize+len(lits)) >= uint64(binaryFlag) {
			s.err = errors.New("the clauses need more than the limit of 8 GiB")
			return noReason
		}
		c = ref(len(s.arena))
		s.arena = append(append(s.arena, lit(len(lits)), lit(glue), lit(s.schedule.Conflicts), 2), lits...)
		reason = c
		if glue > 0 {
			s.learned = append(s.learned, c)
		}
	}
	s.watch(lits, c)
	return reason
}

func (s *cdcl) watch(lits []lit, c ref) {
	s.watches[lits[0]] = append(s.watches[lits[0]], watch{lits[1], c})
	s.watches[lits[1]] = append(s.watches[lits[1]], watch{lits[0], c})
}

// reserve sizes the arena and the watch lists for f, in one allocation each.
func (s *cdcl) reserve(f *Formula) {
	counts, words := make([]int32, len(s.watches)), 0
	for clause := range f.Clauses() {
		if len(clause) > 2 {
			words += headerSize + len(clause)
		}
		first, second := deleted, deleted // add sorts a clause, so it watches the lowest two
		for _, l := range clause {
			first, second = min(first, internal(l)), min(second, max(first, internal(l)))
		}
		if len(clause) > 1 {
			counts[first]++
			counts[second]++
		}
	}
	s.arena = slices.Grow(s.arena, words)
	room := make([]watch, 2*f.clauses)
	for l, n := range counts {
		s.watches[l], room = room[:0:n], room[n:]
	}
}

// antecedents returns the false literals of a reason.
func (s *cdcl) antecedents(reason ref, room *[1]lit) []lit {
	if reason&binaryFlag != 0 {
		room[0] = lit(reason &^ binaryFlag)
		return room[:]
	}
	return s.lits(reason)[1:]
}
