// Package play is the board, the racks and the moves of Scrabble-like games, in any alphabet.
//
// [New] joins a dictionary and [Rules] into a [Game]. Its [Board] lists the legal moves of a
// [Rack] with their scores, picks the best, checks a player's move, and places and takes back
// moves. A [Match] is a whole game in play, with its players, bag and record, and a [Bot] takes turns in one.
//
// Moves are found in the [dawg.DAWG] itself, so there is no second lexicon to build or store.
// One walk of the words that the rack can start serves the whole board: it carries the set of
// squares where the word so far fits, as bits. A game that is asked for many best moves also
// builds an index of anagrams, of a few megabytes, which finds those sooner.
//
// This package holds the types and their docs. The work is in its folder internal, from the top down: bot,
// match, worths, moves and lanes. Beside them are the rules and the notation. Start reading at lanes.
package play
