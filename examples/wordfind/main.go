// Wordfind looks words up in a list, and compiles lists to automata.
package main

import (
	"bufio"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/internal/atomicfile"
)

const usage = "[flags] stats | has WORD | match PATTERN | prefix START | anagram RACK | subanagram RACK | " +
	"near WORD | compile OUT\n\n" +
	"For themes, in @crossword by default: hides WORD | starts WORD | ends WORD | add LETTERS | drop LETTERS |\n" +
	"swap OUT IN | respell TEXT, which finds anagrams of several words"

var queries = []string{"has", "match", "prefix", "anagram", "subanagram", "near", "compile"}

func main() { cli.Main("wordfind", run) }

func run(ctx context.Context, env *cli.Env) error {
	flags := env.Flags(usage)
	words := cli.WordFlags(flags)
	distance := flags.Int("distance", 1, "with near: allow `N` edits")
	bare := flags.Bool("no-scores", false, "with compile and stats: leave the scores out")
	scores := flags.Bool("scores", false, "show each hit as a phrase with its length and score, the best first")
	entries := flags.Int("entries", 2, "with respell: use up to `N` entries")
	rules := cli.GameRulesFlag(flags)
	args, err := env.Parse(flags)
	if err != nil {
		return err
	}
	isTheme := len(args) > 1 && themeQueries[args[0]] == len(args)-1
	if !isTheme && !slices.Equal(args, []string{"stats"}) && (len(args) != 2 || !slices.Contains(queries, args[0])) {
		return fmt.Errorf("usage: %s %s", env.Name, usage)
	}
	if _, err := words.GameRules(env, *rules); err != nil {
		return err
	}
	if isTheme || *scores && args[0] != "stats" && args[0] != "compile" {
		if isTheme {
			words.ForFills()
		}
		phrases, err := words.List(env)
		if err != nil {
			return err
		}
		if isTheme {
			return printTheme(ctx, env, phrases, args, *entries, *scores)
		}
		return printRanked(ctx, env, phrases, args, *distance)
	}
	done := env.Busy()
	only := ""
	if args[0] == "has" {
		only = args[1]
	}
	d, err := words.DAWGFor(env, only)
	done()
	if err != nil {
		return err
	}
	if *bare {
		d = d.WithoutScores()
	}
	switch args[0] {
	case "stats":
		s := d.Stats()
		_, err := fmt.Fprintf(env.Stdout, "words %d\nstates %d\nedges %d\nbytes %d\n",
			s.Words, s.States, s.Edges, s.Bytes)
		return err
	case "compile":
		if args[1] == "-" {
			_, err := env.Stdout.Write(d.Bytes())
			return err
		}
		if err := words.Spare(args[1]); err != nil {
			return err
		}
		return atomicfile.WriteFile(args[1], d.Bytes())
	}
	found, err := query(d, args[0], args[1], *distance)
	if err != nil {
		return err
	}
	return list(ctx, env, found)
}

func query(d *dawg.DAWG, kind, text string, distance int) (iter.Seq[string], error) {
	if strings.HasSuffix(kind, "anagram") && strings.Contains(text, ",") {
		return queryTiles(d, kind, strings.Split(text, ","))
	}
	switch kind {
	case "has":
		return d.Near(text, 0), nil
	case "prefix":
		return d.Prefix(text), nil
	case "anagram":
		return d.Anagrams(text), checkRack(d, text)
	case "subanagram":
		return d.SubAnagrams(text), checkRack(d, text)
	case "near":
		return d.Near(text, distance), nil
	}
	return d.Match(text)
}

// queryTiles takes a rack that is given tile by tile, so that I,J is not the Dutch IJ.
func queryTiles(d *dawg.DAWG, kind string, parts []string) (iter.Seq[string], error) {
	var rack []alphabet.Tile
	blanks := 0
	for _, part := range parts {
		blanks += strings.Count(part, "?")
		var err error
		rack, err = d.Alphabet().Append(rack, strings.ReplaceAll(part, "?", ""))
		if err != nil {
			return nil, fmt.Errorf("rack: %w", err)
		}
	}
	found := d.SubAnagramTiles(rack, blanks)
	if kind == "anagram" {
		found = d.AnagramTiles(rack, blanks)
	}
	return func(yield func(string) bool) {
		for word := range found {
			if !yield(d.Alphabet().Decode(word)) {
				return
			}
		}
	}, nil
}

// checkRack refuses a character that is no letter in any alphabet, and no blank.
func checkRack(d *dawg.DAWG, rack string) error {
	for _, r := range rack {
		_, unknown := d.Alphabet().Encode(string(r))
		if unknown != nil && !unicode.In(r, unicode.L, unicode.M) && !strings.ContainsRune("?._·", r) {
			return fmt.Errorf("the rack has %q, which is no letter: write a blank as ?", r)
		}
	}
	return nil
}

// list prints words. Like grep, it exits 1 if there are none.
func list(ctx context.Context, env *cli.Env, words iter.Seq[string]) error {
	out := bufio.NewWriter(env.Stdout)
	var status error = cli.Exit(cli.Impossible)
	for word := range words {
		status = ctx.Err()
		if status != nil {
			break
		}
		if _, err := out.WriteString(word + "\n"); err != nil {
			return err
		}
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return status
}
