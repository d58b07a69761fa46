package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"strings"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/square"
)

// Square holds the flags that describe word squares.
type Square struct {
	spec   square.Spec
	kind   string
	given  string
	down   []string
	memory int
}

// SquareFlags adds -size, -kind, -given, -down, -engine and -memory.
func SquareFlags(flags *flag.FlagSet) *Square {
	s := &Square{}
	flags.Func("size", "side `N` of the square, or ROWSxCOLS", func(value string) error {
		return parseSize(value, &s.spec.Rows, &s.spec.Cols, square.MaxSize)
	})
	flags.StringVar(&s.kind, "kind", "", "`KIND`: symmetric, double, any, antisymmetric, reversible, "+
		"diagonal, antidiagonal or diagonals; "+
		"combine them with commas (default symmetric; for a rectangle, any)")
	flags.StringVar(&s.given, "given", "", "the first `ROWS`, parted by /, such as HEART/E..[AO].")
	flags.Func("down", "word list `FILE` for the down entries; repeat it to merge", func(path string) error {
		s.down = append(s.down, path)
		return nil
	})
	engineHelp := "`NAME` of the method: propagate, top-down, bottom-up or meet (default propagate)"
	flags.Func("engine", engineHelp, func(name string) (err error) {
		s.spec.Method, err = square.ParseMethod(name)
		return err
	})
	flags.IntVar(&s.memory, "memory", 128, "with -engine meet: spill to disk past `MIB` for each thread")
	return s
}

// Spec loads the lists and returns what the flags describe.
func (s *Square) Spec(env *Env, words *Words) (list *wordlist.List, spec square.Spec, err error) {
	const mostMemory = 2047
	spec = s.spec
	if spec.Rows == 0 || s.memory < 1 || s.memory > mostMemory {
		return nil, spec, fmt.Errorf("give a -size, and a -memory from 1 to %d; -h lists the flags", mostMemory)
	}
	spec.Memory = s.memory << 20
	if s.kind == "" && spec.Rows == spec.Cols {
		spec.Kind = square.Symmetric
	} else if spec.Kind, err = square.ParseKind(cmp.Or(s.kind, "any")); err != nil {
		return nil, spec, err
	}
	if s.given != "" {
		if spec.Given, err = grid.Parse(strings.ReplaceAll(s.given, "/", "\n")); err != nil {
			return nil, spec, fmt.Errorf("-given: %w", err)
		}
	}
	list, err = words.List(env)
	if err != nil || s.down == nil {
		return list, spec, err
	}
	downWords := *words
	downWords.paths = s.down
	if spec.Down, err = downWords.List(env); err != nil {
		return nil, spec, err
	}
	both, err := wordlist.Merge(list, spec.Down) // for an alphabet that holds them both
	if err != nil {
		return nil, spec, err
	}
	list, acrossErr := listIn(list, both.Alphabet())
	spec.Down, err = listIn(spec.Down, both.Alphabet())
	return list, spec, errors.Join(acrossErr, err)
}

// Problem returns the search that the flags describe, and its identity for a checkpoint.
func (s *Square) Problem(env *Env, words *Words) (*square.Problem, func() Identity, error) {
	list, spec, err := s.Spec(env, words)
	if err != nil {
		return nil, nil, err
	}
	problem, err := square.New(list, spec)
	return problem, func() Identity {
		return Identity{
			Words:   Digest(list, cmp.Or(spec.Down, list)),
			Grid:    fmt.Sprintf("%dx%d %s", spec.Rows, spec.Cols, s.given),
			Options: fmt.Sprintf("kind=%v engine=%v", spec.Kind, spec.Method),
		}
	}, err
}

// FormatSquare returns the printed form of squares.
func FormatSquare(asJSON bool) func(square.Result) string {
	if !asJSON {
		return square.Result.String
	}
	return func(r square.Result) string {
		line, _ := json.Marshal(struct {
			Across []string `json:"across"`
			Down   []string `json:"down"`
			Score  int      `json:"score"`
		}{r.Across, r.Down, r.Score}) // cannot fail on strings and numbers
		return string(line)
	}
}
