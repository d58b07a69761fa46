// Package sator is a map of the library; the code is in the packages below.
//
// Words:
//   - [github.com/sator-go/sator/dawg/alphabet] turns text into tiles and back.
//   - [github.com/sator-go/sator/dawg/wordlist] reads scored lists as people save them.
//   - [github.com/sator-go/sator/dawg/english] is the built-in dictionary. Below it,
//     crossword is the list for fills, and game the one for games.
//   - [github.com/sator-go/sator/dawg] is a minimal automaton, with cursors and queries.
//   - [github.com/sator-go/sator/dawg/wordplay] finds the entries of a theme.
//   - [github.com/sator-go/sator/dawg/play] is the board and the moves of Scrabble-like
//     games, and [github.com/sator-go/sator/dawg/kwg] reads their lexicon files.
//
// Crosswords:
//   - [github.com/sator-go/sator/grid] models, checks and generates grids. Below it,
//     puzzlefile opens and saves the formats of puz, ipuz, jpz and xd, and svg and sheet draw them.
//   - [github.com/sator-go/sator/csp/fill] fills grids, and serves editors.
//   - [github.com/sator-go/sator/csp/fill/compose] makes patterns and fills together.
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
