// Package notation reads and writes the pieces that the texts of a game are made of: tiles, squares and settings.
package notation
