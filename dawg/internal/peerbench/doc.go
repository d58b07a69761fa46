// Package peerbench measures dawg beside blevesearch/vellum and a Go map. It is a
// module of its own, so that the library does not depend on them.
package peerbench
