package wordlist

import (
	"regexp"
	"sync"
)

// An expression is compiled when it is first needed. Compiling them all would add a tenth to the time of an easy fill.
type expression func() *regexp.Regexp

func lazily(pattern string) expression {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
