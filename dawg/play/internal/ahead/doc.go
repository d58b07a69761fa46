// Package ahead judges the turns of a position: at a glance (static.go), by playing out random deals (simulate.go),
// or by a search to the end (endgame.go). It sees a [Position] and never a match, so it cannot peek.
package ahead
