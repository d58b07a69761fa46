// Package moves finds the moves of a rack on a board.
//
// Start at generate.go, the walk that lists every move; blanks.go then places the blanks. top.go finds the
// best move without listing the others, from the parts of the rack (parts.go) and an index of anagrams.
package moves
