package sat

// Learning at the first unique implication point (Marques-Silva and Sakallah,
// 1996), with recursive minimisation (Sörensson and Biere, 2009) and glue
// (Audemard and Simon, 2009).

type mark uint8

const (
	unmarked mark = iota
	inClause      // or resolved away
	removable
	needed
)

// analysis is scratch memory. All marks are clear between conflicts.
type analysis struct {
	marks   []mark // by variable
	touched []uint32
	learned []lit
	binary  [2]lit   // a binary clause in conflict
	stamps  []uint64 // by level
	stamp   uint64
}

func (a *analysis) mark(v uint32, m mark) { a.marks[v], a.touched = m, append(a.touched, v) }

func (a *analysis) clear() {
	for _, v := range a.touched {
		a.marks[v] = unmarked
	}
	a.touched = a.touched[:0]
}

// learn adds a clause that explains the conflict, goes back to where that clause
// implies its first literal, and assigns it.
func (s *cdcl) learn(conflict ref) {
	s.phases.note(s.trail[:s.levels[s.level()-1]])
	clause := s.resolve(conflict)
	glue := s.glue(clause)
	clause = s.minimize(clause)
	s.analysis.clear()
	s.analysis.learned = clause
	s.order.Decay(s.schedule.Decay())
	s.schedule.Note(glue)
	s.proof.add(clause)
	if len(clause) == 1 {
		s.backtrack(0)
		s.assign(clause[0], noReason)
		return
	}
	for i := 2; i < len(clause); i++ {
		if s.vars[clause[i].variable()].level > s.vars[clause[1].variable()].level {
			clause[1], clause[i] = clause[i], clause[1]
		}
	}
	s.backtrack(s.vars[clause[1].variable()].level)
	s.assign(clause[0], s.attach(clause, glue))
}

// resolve returns a false clause with one literal of the current level, first.
func (s *cdcl) resolve(conflict ref) []lit {
	a := &s.analysis
	clause, lits := append(a.learned[:0], 0), a.binary[:]
	if conflict != binaryFlag {
		lits = s.lits(conflict)
	}
	var room [1]lit
	for open, i, reason := 0, len(s.trail), conflict; ; lits = s.antecedents(reason, &room) {
		if reason&binaryFlag == 0 {
			s.used(reason)
		}
		for _, l := range lits {
			v := l.variable()
			if a.marks[v] != unmarked || s.vars[v].level == 0 {
				continue
			}
			a.mark(v, inClause)
			s.order.Bump(v)
			if s.vars[v].level == s.level() {
				open++
			} else {
				clause = append(clause, l)
			}
		}
		for i--; a.marks[s.trail[i].variable()] == unmarked; {
			i--
		}
		open--
		if open == 0 {
			clause[0] = s.trail[i].not()
			return clause
		}
		reason = s.vars[s.trail[i].variable()].reason
	}
}

// used keeps a learned clause from deletion for a while, and lowers its glue if it can.
func (s *cdcl) used(c ref) {
	if glue := s.arena[c+glueWord]; glue > coreGlue {
		s.arena[c+usedWord] = lit(s.schedule.Conflicts)
		s.arena[c+glueWord] = min(glue, lit(s.glue(s.lits(c))))
	}
}

// glue counts the levels of lits, and leaves them stamped.
func (s *cdcl) glue(lits []lit) (glue int32) {
	a := &s.analysis
	for len(a.stamps) <= len(s.levels) {
		a.stamps = append(a.stamps, 0)
	}
	a.stamp++
	for _, l := range lits {
		level := s.vars[l.variable()].level
		if a.stamps[level] != a.stamp {
			glue++
		}
		a.stamps[level] = a.stamp
	}
	return glue
}

// minimize drops the literals that the others imply. The clause's levels must be stamped.
func (s *cdcl) minimize(clause []lit) []lit {
	kept := clause[:1]
	for _, l := range clause[1:] {
		if !s.implied(l.variable(), 0) {
			kept = append(kept, l)
		}
	}
	return kept
}

func (s *cdcl) implied(v uint32, depth int) bool {
	const maxDepth = 1000
	a, x := &s.analysis, s.vars[v]
	if x.reason == noReason || a.stamps[x.level] != a.stamp || depth > maxDepth {
		return false
	}
	var room [1]lit
	for _, l := range s.antecedents(x.reason, &room) {
		u := l.variable()
		switch m := a.marks[u]; {
		case m == inClause || m == removable || s.vars[u].level == 0:
		case m == needed:
			return false
		case s.implied(u, depth+1):
			a.mark(u, removable)
		default:
			a.mark(u, needed)
			return false
		}
	}
	return true
}

// blameAssumptions returns a false assumption with the earlier ones that make it so.
func (s *cdcl) blameAssumptions(failed lit) []Lit {
	a := &s.analysis
	defer a.clear()
	blamed := []Lit{failed.external()}
	a.mark(failed.variable(), inClause)
	var room [1]lit
	for i := len(s.trail) - 1; len(s.levels) > 0 && i >= int(s.levels[0]); i-- {
		l := s.trail[i]
		switch reason := s.vars[l.variable()].reason; {
		case a.marks[l.variable()] == unmarked:
		case reason == noReason:
			blamed = append(blamed, l.external())
		default:
			for _, other := range s.antecedents(reason, &room) {
				a.mark(other.variable(), inClause)
			}
		}
	}
	return blamed
}
