package core

// A Fact says that a variable is at least, at most, just or not the value with some number.
//
// Each meaning has one form: "is" and "is not" are only for the inner values of a variable that has bits.
type Fact struct {
	at   int    // the value's number; for "at most" its negative, so that a greater one always says more
	code uint32 // the variable's number, above two bits for the kind
}

// The kinds of fact. The first two also name the sides of a domain.
const (
	lower = iota
	upper
	is
	isNot
)

// signs turn a value's number into the form in which a side keeps it, and back.
var signs = [2]int{lower: 1, upper: -1}

func factOf(id int32, kind uint32, at int) Fact { return Fact{at, uint32(id)<<2 | kind} }

func (f Fact) id() int32     { return int32(f.code >> 2) }
func (f Fact) kind() uint32  { return f.code & 3 }
func (f Fact) isBound() bool { return f.code&2 == 0 }

// Not returns the opposite.
func (f Fact) Not() Fact {
	if f.isBound() {
		f.at = 1 - f.at
	}
	f.code ^= 1
	return f
}

// AtLeast returns the fact that v is at least a value.
func (s *State) AtLeast(v Var, value int64) Fact {
	x := &s.Variables[v.ID]
	switch {
	case value <= int64(x.Base):
		return factOf(v.ID, lower, 0)
	case value > int64(x.Value(x.Size-1)):
		return factOf(v.ID, lower, x.Size)
	}
	i, _ := x.Find(int(value))
	return factOf(v.ID, lower, i)
}

// AtMost returns the fact that v is at most a value.
func (s *State) AtMost(v Var, value int64) Fact {
	if x := &s.Variables[v.ID]; value >= int64(x.Value(x.Size-1)) {
		return factOf(v.ID, lower, 0)
	}
	return s.AtLeast(v, value+1).Not()
}

// Is returns the fact that v, which is no interval, has a value.
func (s *State) Is(v Var, value int) Fact {
	if i, ok := s.Variables[v.ID].Find(value); ok {
		return s.isNumber(v.ID, i)
	}
	return factOf(v.ID, lower, 0).Not()
}

func (s *State) isNumber(id int32, i int) Fact {
	switch i {
	case 0:
		return factOf(id, upper, 0)
	case s.Variables[id].Size - 1:
		return factOf(id, lower, i)
	}
	return factOf(id, is, i)
}

// StepOf turns a fact that some values of its variable meet, and others do not, into a step.
func (s *State) StepOf(f Fact) Step {
	relation := [...]Relation{lower: AtLeast, upper: AtMost, is: Equal, isNot: Unequal}[f.kind()]
	return Step{Var: s.VarOf(f.id()), Value: s.Variables[f.id()].Value(max(f.at, -f.at)), Relation: relation}
}

// holdsIn reports whether all values that a memory has left meet a fact.
func (l *Learner) holdsIn(memory []uint64, f Fact) bool {
	least := l.leastAt + 2*int(f.code>>2)
	switch f.kind() {
	case is:
		return int(memory[least]) == f.at && int(memory[least+1]) == -f.at
	case isNot:
		return memory[int(l.bitsAt[f.code>>2])+f.at>>6]>>(f.at&63)&1 == 0
	}
	return int(memory[least+int(f.code&1)]) >= f.at
}

func (l *Learner) holds(f Fact) bool { return l.holdsIn(l.state.Memory, f) }

// isGiven reports whether a fact holds before any decision.
func (l *Learner) isGiven(f Fact) bool { return l.holdsIn(l.root, f) }
