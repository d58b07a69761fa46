// Package match is a game in play: its players, bag and turns, and its record in GCG.
package match
