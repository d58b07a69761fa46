// Package testenv tells tests how much to try, and where the benchmark corpus is.
package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

// Corpus returns the path of a file in the benchmark corpus, or skips the test if SATOR_CORPUS names none.
func Corpus(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("SATOR_CORPUS")
	if root == "" {
		t.Skip("SATOR_CORPUS is not set")
	}
	return filepath.Join(root, name)
}

// Seeds returns how many random cases to try: n, or a fifth of that with -short.
func Seeds(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}
