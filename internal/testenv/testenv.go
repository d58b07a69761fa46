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

// Seeds returns how many random cases to try: a fifth of n, or all n if SATOR_LONG is set and -short is not.
func Seeds(n int) int {
	if os.Getenv("SATOR_LONG") == "" || testing.Short() {
		return n / 5
	}
	return n
}
