// Package rules describes a game, checks that description, and reads it from a file.
package rules
