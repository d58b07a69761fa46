// Package lanes is the board, with the moves and racks that lie on it.
//
// Start at lanes.go, which says how the squares are laid out and keeps their cross-checks. board.go places and
// takes back moves, check.go judges what a player has laid, and text.go reads and writes moves and racks.
package lanes
