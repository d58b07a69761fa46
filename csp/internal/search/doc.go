// Package search finds the solutions of a model.
//
// Start at search.go, the depth-first engine, and branch.go, which makes its decisions. A run (run.go) is one
// call by a user. It shares one search out among threads (threads.go), or lets several take turns
// (optimize.go): some to prove (prover.go), and one to improve (improver.go). Those search with the
// engine of learning.go.
package search
