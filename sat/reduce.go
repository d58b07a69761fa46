package sat

import (
	"cmp"
	"math"
	"slices"
)

// Learned clauses of low glue stay for good, or while they are used. Of the rest,
// each reduction drops the half with the highest product of glue and idle time.
const (
	coreGlue    = 2
	middleGlue  = 5
	reduceEvery = 300 // conflicts, times the root of the number of reductions
)

func (s *cdcl) reduce() {
	p := &s.schedule
	p.reductions++
	period := int64(reduceEvery * math.Sqrt(float64(p.reductions)))
	p.reduceAt = p.Conflicts + period
	idle := func(c ref) int64 { return int64(lit(p.Conflicts) - s.arena[c+usedWord]) }
	var candidates []ref
	for _, c := range s.learned {
		glue := s.arena[c+glueWord]
		if glue > coreGlue && (glue > middleGlue || idle(c) > 4*period) && !s.isReason(c) {
			candidates = append(candidates, c)
		}
	}
	cost := func(c ref) int64 { return (idle(c) + period/8) * int64(s.arena[c+glueWord]) }
	slices.SortStableFunc(candidates, func(a, b ref) int { return cmp.Compare(cost(b), cost(a)) })
	for _, c := range candidates[:len(candidates)/2] {
		s.proof.delete(s.lits(c))
		s.arena[c+glueWord] = deleted
	}
	s.compact()
}

func (s *cdcl) isReason(c ref) bool {
	first := s.arena[c+headerSize]
	return s.values[first] == isTrue && s.vars[first.variable()].reason == c
}

// compact closes the gaps in the arena. Only clauses from the first learned one
// on can move, so only the lists that watch those are read.
func (s *cdcl) compact() {
	if len(s.learned) == 0 {
		return
	}
	start, end := s.learned[0], ref(len(s.arena))
	next := func(c ref) ref { return c + headerSize + ref(s.arena[c+sizeWord]) }
	for c := start; c < end; c = next(c) {
		for _, l := range s.lits(c)[:2] {
			if v := l.variable(); s.analysis.marks[v] == unmarked {
				s.analysis.mark(v, inClause)
			}
		}
	}
	for _, v := range s.analysis.touched {
		for l := 2 * v; l <= 2*v+1; l++ {
			isDropped := func(w watch) bool { return w.clause >= start && w.clause != binaryFlag }
			s.watches[l] = slices.DeleteFunc(s.watches[l], isDropped)
		}
	}
	s.analysis.clear()
	to := start
	s.learned = s.learned[:0]
	var after ref
	for c := start; c < end; c = after {
		after = next(c)
		if s.arena[c+glueWord] == deleted {
			continue
		}
		if s.isReason(c) {
			s.vars[s.arena[c+headerSize].variable()].reason = to
		}
		copy(s.arena[to:], s.arena[c:after])
		s.watch(s.lits(to), to)
		if s.arena[to+glueWord] > 0 {
			s.learned = append(s.learned, to)
		}
		to += after - c
	}
	s.arena = s.arena[:to]
}
