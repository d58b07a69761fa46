package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/dawg/wordplay"
	"github.com/sator-go/sator/examples/internal/cli"
)

// themeQueries holds the number of operands of each query that knows phrases.
var themeQueries = map[string]int{"hides": 1, "starts": 1, "ends": 1, "add": 1, "drop": 1, "swap": 2, "respell": 1}

func findTheme(ctx context.Context, words *wordlist.List, args []string, entries int) ([]wordplay.Hit, error) {
	switch args[0] {
	case "hides":
		return wordplay.Hiding(words, args[1])
	case "starts":
		return wordplay.Starting(words, args[1])
	case "ends":
		return wordplay.Ending(words, args[1])
	case "add":
		return wordplay.Pairs(words, "", args[1])
	case "drop":
		return wordplay.Pairs(words, args[1], "")
	case "swap":
		return wordplay.Pairs(words, args[1], args[2])
	}
	return wordplay.Anagrams(ctx, words, args[1], entries)
}

// printTheme keeps the hits so far if it is interrupted.
func printTheme(
	ctx context.Context,
	env *cli.Env,
	words *wordlist.List,
	args []string,
	entries int,
	scores bool,
) error {
	done := env.Busy()
	hits, err := findTheme(ctx, words, args, entries)
	done()
	if err != nil && !cli.Stopped(err) {
		return err
	}
	if len(hits) == wordplay.MaxAnagrams && args[0] == "respell" {
		env.Warn("these are only the best %d", len(hits))
	}
	return errors.Join(err, list(context.WithoutCancel(ctx), env, lines(hits, scores)))
}

// ranked looks up the words that a query has found.
func ranked(words *wordlist.List, found iter.Seq[string]) (hits []wordplay.Hit) {
	for word := range found {
		if i, listed := words.Index(word); listed {
			hits = append(
				hits,
				wordplay.Hit{Phrase: words.Phrase(i), Length: len(words.Tiles(i)), Score: words.Score(i)},
			)
		}
	}
	slices.SortStableFunc(hits, func(a, b wordplay.Hit) int { return cmp.Compare(b.Score, a.Score) })
	return hits
}

func lines(hits []wordplay.Hit, scores bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, hit := range hits {
			line := strings.TrimPrefix(hit.From+" > "+hit.Phrase, " > ")
			if scores {
				line = fmt.Sprintf("%s\t%d\t%d", line, hit.Length, hit.Score)
			}
			if !yield(line) {
				return
			}
		}
	}
}

func printRanked(ctx context.Context, env *cli.Env, words *wordlist.List, args []string, distance int) error {
	d, err := dawg.FromList(words)
	if err != nil {
		return err
	}
	found, err := query(d, args[0], args[1], distance)
	if err != nil {
		return err
	}
	return list(ctx, env, lines(ranked(words, found), true))
}
