// Package sator is a map of the library; the code is in the packages below.
//
// Words:
//   - [github.com/sator-go/sator/dawg/alphabet] turns text into tiles and back.
//   - [github.com/sator-go/sator/dawg/wordlist] reads scored lists as people save them.
//   - [github.com/sator-go/sator/dawg/english] is the built-in list.
//   - [github.com/sator-go/sator/dawg] is a minimal automaton, with cursors and queries.
//
// Crosswords:
//   - [github.com/sator-go/sator/grid] models, checks and generates grids. Below it,
//     puz, ipuz and xd read and write puzzle files, and svg draws them.
//   - [github.com/sator-go/sator/csp/fill] fills grids, and serves editors.
//   - [github.com/sator-go/sator/csp/fill/classic] holds the published strategies.
//   - [github.com/sator-go/sator/square] finds word squares.
//
// Solvers:
//   - [github.com/sator-go/sator/csp] solves finite-domain constraint problems.
//   - [github.com/sator-go/sator/sat] decides Boolean formulas. Below it, encode turns
//     crosswords into formulas, and nd solves by decomposition.
//
// Every search takes a context, and has three answers: found, proved impossible
// (ErrImpossible), or gave up (ErrGaveUp or the context's error). Each of those two
// errors is the same value in every package. Streams are iterators whose last pair
// holds any error, and the zero value of every Options is the good default.
package sator
