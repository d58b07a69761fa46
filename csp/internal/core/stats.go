package core

// Stats count the work of a search.
type Stats struct {
	Nodes     int64 // values tried
	Failures  int64 // dead ends, each causing a backtrack
	Jumps     int64 // levels skipped by backjumping
	Revisions int64 // propagator runs
	Restarts  int64
	Solutions int64
}

// Add adds the counters of another search.
func (s *Stats) Add(other Stats) {
	s.Nodes += other.Nodes
	s.Failures += other.Failures
	s.Jumps += other.Jumps
	s.Revisions += other.Revisions
	s.Restarts += other.Restarts
	s.Solutions += other.Solutions
}

// Since returns what has been counted since an earlier time.
func (s Stats) Since(earlier Stats) Stats {
	return Stats{
		s.Nodes - earlier.Nodes, s.Failures - earlier.Failures, s.Jumps - earlier.Jumps,
		s.Revisions - earlier.Revisions, s.Restarts - earlier.Restarts, s.Solutions - earlier.Solutions,
	}
}
