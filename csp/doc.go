// Package csp solves finite-domain constraint problems.
//
// Make a [Model], add variables, [Model.Post] constraints, and ask for one
// solution, all, their number, or the best. [Options] switch the methods of
// the one search engine; a heuristic is a plain function, and a constraint of
// your own is a [Propagator].
//
// A search has three answers: a solution, [ErrImpossible], or gave up
// ([ErrGaveUp] or the context's error).
//
// This package holds the types and their docs. The work is in its folder internal, from the
// top down: search, propagators and core. To read the code, start at the overview of core.
package csp
