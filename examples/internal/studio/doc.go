// Package studio is the operations of a crossword editor, as JSON in and JSON out. The editor's server and the
// WebAssembly binding both serve them.
//
// Each works on one [Document], which has its own history and lists. operations.go names them all, and each has its own
// types of request and reply. Documents may share [Preferences] and a [Shelf].
package studio
