// Package fill fills crossword grids from a word list.
//
// [New] makes a [Filler], which is safe to share. Ask it for one fill, varied
// fills, ever better fills, all fills, their number or an [Estimate] of it. A search has three
// answers: a fill, [ErrImpossible], or gave up ([ErrGaveUp] or the context's
// error). Every fill is checked against the list before it is returned.
//
// No entry appears twice. An entry given whole stays even if it is unlisted or
// repeated, and is not used again. A slot with wild cells must keep a matching
// word, but fills that differ only in such slots count as one. A cell in no
// slot gets any letter. A slot has at most 64 tiles, unless it is given whole.
//
// This package is the API. The work is done in internal packages, each of which
// imports only those below it:
//
//	improve     better fills: objectives, bounds, regions
//	census      how many fills there are, by beliefs and a short search
//	portfolio   first fills, by several searches that share the work
//	beam        beam search on beliefs
//	branch      what to try next, for one fill or for every fill
//	belief      how likely each word and tile is
//	rules       required words and shared runs
//	board       the propagator: cells, live words, undo
//	lexicon     words by length, as byte columns
package fill
