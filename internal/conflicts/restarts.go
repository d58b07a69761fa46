package conflicts

// A search alternates between two modes (Oh, 2015). Focused, it restarts whenever what it learns gets worse, which
// suits proofs. Stable, it restarts seldom, which suits finding solutions.
const (
	firstMode    = 1000 // conflicts
	stableShare  = 2    // stable conflicts for each focused one
	focusedDecay = 0.92
	stableDecay  = 0.96
	stableUnit   = 256 // conflicts between restarts, times Luby's sequence
)

// Restarts say when a search starts over. Make them with [NewRestarts].
type Restarts struct {
	Conflicts int64
	IsStable  bool

	switches, switchAt int64
	fastGlue, slowGlue float64
	restartAt          int64
	lubyU, lubyV       int64
}

// NewRestarts begins in the focused mode.
func NewRestarts() Restarts { return Restarts{switchAt: firstMode, lubyU: 1, lubyV: 1} }

// Decay returns the factor for [Order.Decay] that suits the mode.
func (p *Restarts) Decay() float64 {
	if p.IsStable {
		return stableDecay
	}
	return focusedDecay
}

// Note counts a conflict. Its glue is the number of levels in what was learned.
func (p *Restarts) Note(glue int32) {
	const fastWindow, slowWindow = 32, 8192
	p.Conflicts++
	p.fastGlue += (float64(glue) - p.fastGlue) / float64(min(p.Conflicts, fastWindow))
	p.slowGlue += (float64(glue) - p.slowGlue) / float64(min(p.Conflicts, slowWindow))
}

// IsDue reports whether to restart now and, if so, plans the next time.
func (p *Restarts) IsDue() bool {
	const margin, leastRun = 1.1, 4
	switch {
	case p.Conflicts >= p.switchAt:
		p.switches++
		length := firstMode * (1 + p.switches/2) * (1 + p.switches/2)
		p.IsStable = !p.IsStable
		if p.IsStable {
			length *= stableShare
		}
		p.switchAt, p.lubyU, p.lubyV = p.Conflicts+length, 1, 1
	case p.Conflicts < p.restartAt || !p.IsStable && p.fastGlue <= margin*p.slowGlue:
		return false
	case p.lubyU&-p.lubyU == p.lubyV: // Knuth's reluctant doubling
		p.lubyU, p.lubyV = p.lubyU+1, 1
	default:
		p.lubyV *= 2
	}
	p.restartAt = p.Conflicts + leastRun
	if p.IsStable {
		p.restartAt = p.Conflicts + stableUnit*p.lubyV
	}
	return true
}
