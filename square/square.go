// Package square finds word squares and rectangles: one, all, their number, or the best.
//
// Describe them in a [Spec], and [New] returns a [Problem] to search. A search has
// three answers: a square, [ErrImpossible], or gave up ([ErrGaveUp] or the context's error).
//
// Cells that a symmetry makes equal are one variable, and each entry is a line of
// variables. Every [Method] searches that same model, and gives the same squares.
package square

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/outcome"
)

var (
	// ErrImpossible means that the search proved there is no square.
	ErrImpossible = outcome.ErrImpossible
	// ErrGaveUp means that the search reached a limit before an answer.
	ErrGaveUp = outcome.ErrGaveUp
)

// MaxSize is the longest side, well past any square known in any language.
const MaxSize = 32

// A Kind is a set of conditions on a square, combined with |.
type Kind uint8

// Any is no condition: rows and columns are words, repeats and transposes included.
const Any Kind = 0

// The conditions.
const (
	// Symmetric squares read the same across and down.
	Symmetric Kind = 1 << iota
	// Double squares have no entry twice. A square and its transpose come once.
	Double
	// AntiSymmetric squares are their own mirror image in the rising diagonal.
	AntiSymmetric
	// Reversible squares have entries that are also words backwards.
	Reversible
	// Diagonal squares have a word from the top left to the bottom right.
	Diagonal
	// AntiDiagonal squares have a word from the bottom left to the top right.
	AntiDiagonal
)

var kindNames = []string{"symmetric", "double", "antisymmetric", "reversible", "diagonal", "antidiagonal"}

// String returns the names of the conditions, joined by commas, or "any".
func (k Kind) String() string {
	var names []string
	for i, name := range kindNames {
		if k>>i&1 != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "any"
	}
	return strings.Join(names, ",")
}

// ParseKind is the inverse of [Kind.String]. It also takes "diagonals" for both.
func ParseKind(text string) (k Kind, err error) {
	names := strings.ToLower(strings.NewReplacer("+", ",", "-", "", " ", "").Replace(text))
	for name := range strings.SplitSeq(names, ",") {
		switch i := slices.Index(kindNames, name); {
		case i >= 0:
			k |= 1 << i
		case name == "diagonals":
			k |= Diagonal | AntiDiagonal
		case name != "any":
			return 0, fmt.Errorf("unknown kind %q: combine any, %s and diagonals with commas",
				name, strings.Join(kindNames, ", "))
		}
	}
	return k, nil
}

// A Spec describes the squares to find.
type Spec struct {
	Rows int
	Cols int // 0 means as many as Rows
	Kind Kind
	// Given, if set, holds letters and choices for the top-left cells. An entry
	// given whole stands even if it is unlisted.
	Given *grid.Grid
	// Down, if set, is the list for the down entries, in the same alphabet.
	Down *wordlist.List

	// Method is the way to search.
	Method Method
	// Memory is the bytes of parts that [Meet] holds on each thread before it spills
	// them to files in TempDir. 0 means 128 MiB, and "" the system's folder.
	Memory  int
	TempDir string
}

func (s *Spec) check(list *wordlist.List) error {
	switch {
	case list == nil:
		return errors.New("no word list")
	case min(s.Rows, s.Cols) < 1 || max(s.Rows, s.Cols) > MaxSize:
		return fmt.Errorf("a size of %dx%d: each side must be 1 to %d", s.Rows, s.Cols, MaxSize)
	case s.Kind >= 1<<len(kindNames) || s.Method > Meet:
		return errors.New("unknown kind or method")
	case s.Rows != s.Cols && s.Kind&^(Double|Reversible) != 0:
		return fmt.Errorf("the kind %v needs a square, not %dx%d", s.Kind&^(Double|Reversible), s.Rows, s.Cols)
	case s.Kind&Symmetric != 0 && s.Kind&Double != 0:
		return errors.New("a symmetric square has every entry twice, so it cannot be double")
	case s.Given != nil && (s.Given.Rows() > s.Rows || s.Given.Cols() > s.Cols):
		return fmt.Errorf("the given letters take %dx%d cells, more than %dx%d",
			s.Given.Rows(), s.Given.Cols(), s.Rows, s.Cols)
	case s.Down != nil && !s.Down.Alphabet().Equal(list.Alphabet()):
		return errors.New("the list for the down entries is in another alphabet")
	case s.Method == Meet && (s.Kind&(Symmetric|AntiSymmetric) != 0 || s.Rows < 3):
		return fmt.Errorf("the method %v needs at least 3 rows and a kind without symmetry", Meet)
	}
	return nil
}

// A Method is a way to search.
type Method uint8

// The methods.
const (
	// Propagate uses package fill. It is the fastest wherever a search takes long.
	Propagate Method = iota
	// TopDown walks an automaton for each row and column, cell by cell, looking ahead.
	TopDown
	// BottomUp is TopDown from the last cell, on the reversed words.
	BottomUp
	// Meet lists bottom and top parts that overlap, and matches them by sorting.
	Meet
)

var methodNames = []string{"propagate", "top-down", "bottom-up", "meet"}

// String returns the name that [ParseMethod] reads.
func (m Method) String() string { return methodNames[min(m, Meet)] }

// ParseMethod returns the method with a name.
func ParseMethod(name string) (Method, error) {
	if i := slices.Index(methodNames, name); i >= 0 {
		return Method(i), nil
	}
	return 0, fmt.Errorf("unknown method %q: choose from %s", name, strings.Join(methodNames, ", "))
}

// A Result is one square.
type Result struct {
	Grid         *grid.Grid
	Across, Down []string
	Score        int // the lowest of the entries that were not given, diagonals included
}

// String returns the square, a row to a line.
func (r Result) String() string {
	if r.Grid == nil {
		return ""
	}
	return r.Grid.String()
}

// A LengthError reports a list without words of the length needed. It is an [ErrImpossible].
type LengthError struct {
	Length  int
	Lengths []int // that the list has
}

// Error names the lengths.
func (e *LengthError) Error() string {
	if len(e.Lengths) == 0 {
		return "the list has no words"
	}
	return fmt.Sprintf("the list has no word of %d letters, only of %s", e.Length,
		strings.ReplaceAll(strings.Trim(fmt.Sprint(e.Lengths), "[]"), " ", ", "))
}

// Unwrap returns [ErrImpossible].
func (e *LengthError) Unwrap() error { return ErrImpossible }
