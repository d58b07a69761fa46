package main

import (
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestEntries(t *testing.T) {
	Convey("Words and clues read alike however they are saved", t, func() {
		for _, text := range []string{
			"apple\tRed, or green\nice cream\tCold treat\n",
			"\ufeffapple: Red, or green\r\n\r\nice cream: Cold treat",
			"Word,Clue\napple,\"Red, or green\"\nice cream,Cold treat\n,\n",
			"clue;answer\nRed, or green;apple\nCold treat;ice cream\n",
			"# fruit\napple - Red, or green\nice cream - Cold treat\n",
		} {
			entries, err := readEntries(strings.NewReader(text))
			So(err, ShouldBeNil)
			So(entries, ShouldHaveLength, 2)
			So([]string{entries[0].word, entries[0].clue, entries[1].word, entries[1].clue, entries[1].enumeration()},
				ShouldResemble, []string{"apple", "Red, or green", "ice cream", "Cold treat", "3,5"})
		}
	})
	Convey("With -only, the clues are in the puzzle and a word left out is named", t, func() {
		words, output := clitest.File(t, "words.txt", "apple;Red fruit\nzzz;Snore\npear;Green fruit\n"), clitest.File(t, "out.ipuz", "")
		outcome := clitest.Run(t, run, "", "-only", words, "-o", output)
		So(outcome.Err, ShouldContainSubstring, `not placed: "zzz", on line 2`)
		So(clitest.Content(t, output), ShouldContainSubstring, "Red fruit")
		So(clitest.Content(t, output), ShouldContainSubstring, "Green fruit")
	})
}

func FuzzEntries(f *testing.F) {
	f.Add("word,clue\n\"a\",\"b, c\"\nTEA@1,2\tA drink")
	f.Fuzz(func(t *testing.T, text string) {
		entries, _ := readEntries(strings.NewReader(text))
		for i, e := range entries {
			if i > 0 && e.line <= entries[i-1].line {
				t.Fatalf("line %d follows line %d", e.line, entries[i-1].line)
			}
			if theme := parseTheme(e.word); !strings.HasPrefix(e.word, theme.Text) {
				t.Fatalf("%q became %q", e.word, theme.Text)
			}
		}
	})
}
