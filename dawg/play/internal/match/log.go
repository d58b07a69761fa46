package match

import "slices"

// An entry is the last turn of a record, and nil is the empty record. The standings of a match share their earlier
// entries, so that each costs the same however long the match is.
type entry struct {
	Turn
	previous *entry
	count    int
}

func (e *entry) len() int {
	if e == nil {
		return 0
	}
	return e.count
}

func (e *entry) with(t Turn) *entry { return &entry{t, e, e.len() + 1} }

// cut returns the record of the first n turns.
func (e *entry) cut(n int) *entry {
	for e.len() > n {
		e = e.previous
	}
	return e
}

// since returns the turns after the first n.
func (e *entry) since(n int) (turns []Turn) {
	for ; e.len() > n; e = e.previous {
		turns = append(turns, e.Turn)
	}
	slices.Reverse(turns)
	return turns
}

// shared returns the number of first turns that two records have in common.
func (e *entry) shared(other *entry) int {
	e, other = e.cut(other.len()), other.cut(e.len())
	for e != other {
		e, other = e.previous, other.previous
	}
	return e.len()
}

// goTo changes the record, and the board with it.
func (m *Match) goTo(record *entry) {
	shared := m.last.shared(record)
	for _, t := range slices.Backward(m.last.since(shared)) {
		m.layOrLift(t, Withdrawn)
	}
	for _, t := range record.since(shared) {
		m.layOrLift(t, Played)
	}
	m.last = record
}

// layOrLift puts the move of a turn of one kind on the board, and takes that of the other kind off.
func (m *Match) layOrLift(t Turn, laid TurnKind) {
	switch t.Kind {
	case laid:
		_ = m.Board.Place(t.Move) // it has lain there before
	case Played, Withdrawn:
		m.Board.TakeBack()
	}
}
