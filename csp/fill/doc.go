// Package fill fills crossword grids from a word list.
//
// [New] makes a [Filler], which is safe to share. Ask it for one fill, varied
// fills, ever better fills, all fills or their number. A search has three
// answers: a fill, [ErrImpossible], or gave up ([ErrGaveUp] or the context's
// error). Every fill is checked against the list before it is returned.
//
// No entry appears twice. An entry given whole stays even if it is unlisted or
// repeated, and is not used again. A slot with wild cells must keep a matching
// word, but fills that differ only in such slots count as one. A cell in no
// slot gets any letter. A slot has at most 64 tiles, unless it is given whole.
//
// The cells are the variables of a [csp] search, and one propagator holds all
// slots. Each slot keeps its live words as byte columns, one for each undecided
// position. Revising a slot filters them by the cells that changed, packs the
// survivors onto a stack, and narrows the other cells to the tiles that remain.
package fill
