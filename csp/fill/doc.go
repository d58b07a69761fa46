// Package fill fills crossword grids from a word list.
//
// [New] makes a [Filler], which is safe to share. A search has three answers: a fill, [ErrImpossible],
// or gave up ([ErrGaveUp] or the context's error). Every fill is checked against the list before it is returned.
//
// # What to call
//
//   - [Filler.Fill] gives one fill, which [Options.Polish] makes fit to print.
//   - [Filler.Best] gives ever better fills, and [Filler.Varied] ones that differ widely.
//   - [Filler.All] and [Filler.Count] go through every fill.
//   - [Filler.Estimate] says in milliseconds about how many there are, and [Filler.EstimateGood] how many are good.
//   - [Filler.Explain] says why there is none.
//   - [Filler.NewDraft] and [Filler.Restore] give a [Draft], which is a grid in an editor.
//   - [Filler.Prepare] gives a [Problem], for an engine of your own or for a long search in [Unit]s.
//
// An editor wants [Draft.Suggest]: it writes in pencil, keeps the pencil elsewhere, and works while another corner
// is stuck. [Draft.Fill] and [Draft.FillRegion] ignore the pencil, need the whole grid to have a fill, and only return
// it or a part of it. A [Version] lets you take such a result safely.
//
// # Steering a search
//
// To leave words out, use Banned, MinScore, Words or Allow of [Options], which cost the search nothing. To prefer some,
// use [Filler.Weighted], or Objective for Best. For a condition on several entries, write a [Rule], which names the
// slots that it reads. A [Constraint] is a rule that reads them all, so it is called more often, and a failure
// says less. NextCell, NextSlot and OrderWords take over the order of the search. All these hooks see a [State].
//
// # What counts as a fill
//
// No entry appears twice. An entry given whole stays even if it is unlisted or
// repeated, and is not used again. A slot with wild cells must keep a matching
// word, but fills that differ only in such slots count as one. A cell in no
// slot gets any letter. A slot has at most 64 tiles, unless it is given whole.
//
// # The layers
//
// This package is the API. The work is done in internal packages, each of which
// imports only those below it:
//
//	drafting    an editor's state and queries
//	problem     a grid made ready: each slot's words, parts, explanations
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
