// Package worths says what the tiles that a player keeps are worth.
package worths
