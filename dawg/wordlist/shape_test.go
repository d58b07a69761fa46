package wordlist_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// listing returns the entries of a list in its own order, as "CAT 50, DOG 60".
func listing(content string, opts wordlist.Options) (string, wordlist.Report) {
	list, report, err := wordlist.Read(strings.NewReader(content), opts)
	if err != nil {
		return err.Error(), report
	}
	var entries []string
	for word, score := range list.All() {
		entries = append(entries, fmt.Sprint(word, " ", score))
	}
	return strings.Join(entries, ", "), report
}

func TestShapes(t *testing.T) {
	const counted, bare = "OWL 23135, ELK 1200, YAK 120", "OWL 50, ELK 50, YAK 50"
	cases := []struct {
		shape         wordlist.Shape
		want, content string
	}{
		{wordlist.WordCount, counted, "owl 23135\nelk 1200\nyak 120\n"},
		{wordlist.WordCount, counted, "owl    23,135\nelk     1,200\nyak       120\n"},
		{wordlist.WordCount, counted, "owl 23 135\nelk 1 200\nyak 120\n"},
		{wordlist.WordCount, counted, "owl: 23135\nelk: 1200\nyak: 120\n"},
		{wordlist.WordCount, counted, "owl|23135\nelk|1200\nyak|120\n"},
		{wordlist.WordCount, counted, "owl = 23135\nelk = 1200\nyak = 120\n"},
		{wordlist.WordCount, counted, "owl 23135 0.9\nelk 1200 0.05\nyak 120 0.005\n"},
		{wordlist.WordCount, counted, "1. owl 23135\n2. elk 1200\n3. yak 120\n"},
		{wordlist.WordCount, counted, "owl;Hooter;23135\nelk;Wapiti;1200\nyak;Gab;120\n"},
		{wordlist.WordCount, "OWL 60, ELK 50, YAK 40", "// mine\nOWL 60 # good\nELK\nYAK 40\n"},
		{wordlist.WordCount, "ICECREAM 70, YAK 40, ROUTE66 60", "Route 66 60\nice cream 70\nyak 40\n"},
		{wordlist.CountWord, counted, "  23135 owl\n   1200 elk\n    120 yak\n"},
		{wordlist.CountWord, counted, "23135\towl\n1200\telk\n120\tyak\n"},
		{wordlist.CountWord, counted, "1,owl,23135\n2,elk,1200\n3,yak,120\n"},
		{wordlist.CountWord, counted, "1 23135 owl\n2 1200 elk\n3 120 yak\n"},
		{wordlist.CountWord, bare, "1. owl\n2. elk\n3. yak\n"},
		{wordlist.Plain, counted, "word,count\nowl,\"23,135\"\nelk,\"1,200\"\nyak,120\n"},
		{wordlist.Plain, counted, "owl,23,135\nelk,1,200\nyak,120\n"},
		{wordlist.Plain, counted, "owl;23.135\nelk;1.200\nyak;120\n"},
		{wordlist.Plain, counted, "owl\t23'135\nelk\t1\u00a0200\nyak\t\t120\n"},
		{wordlist.Plain, "OWL 51, ELK 60, YAK 7", "owl;50,5\nelk;60,25\nyak;7.125\n"},
		{wordlist.Plain, "STLOUIS 50, WHATMEWORRY 50, ATT 50, ISEE 50, ROUTE66 50", "St. Louis\nWhat, me worry?\nAT&T\nRoute 66\nI see!\n"},
		{wordlist.Plain, "WHATMEWORRY 70, OHNO 60, ACDC 55", "What, me worry?;70\n\"Oh, no!\";60\nAC/DC;55\n"},
		{wordlist.Plain, "WHATMEWORRY 70, OHNO 60", "What, me worry?,70\n\"Oh, no!\",60\n"},
		{wordlist.Plain, "ICECREAM 50, OWL 50, ELK 50", "ice cream\nowl\nelk\n"},
		{wordlist.Plain, "WORD 50, COUNT 50, OWL 50", "word\ncount\nowl\n"},
		{wordlist.Table, counted, "word count\nowl 23135\nelk 1200\nyak 120\n"},
		{wordlist.Table, counted, "Rank,Count,Word\n1,23135,owl\n2,1200,elk\n3,120,yak\n"},
		{wordlist.Table, counted, "word,length,frequency\nowl,3,23135\nelk,3,1200\nyak,3,120\n"},
		{wordlist.Table, counted, "rank word pos freq\n1 owl n 23135\n2 elk n 1200\n3 yak v 120\n"},
		{wordlist.Table, counted, "\tword\tFREQcount\n0\towl\t23135\n1\telk\t1200\n2\tyak\t120\n"},
		{wordlist.Table, bare, "clue,answer\nHooter,OWL\nWapiti,ELK\n\"Gab, gab\",YAK\n"},
		{wordlist.Lexicon, bare, "OWL a bird, mostly\nELK# a deer, large\nYAK to chatter\n"},
		{wordlist.Lexicon, bare, "OWL\ta bird [n -S]\nELK\ta deer; a moose [n -S]\nYAK\tto chatter [v -ED, -ING]\n"},
		{wordlist.Lexicon, bare, "OWL,Hooter\nELK,Wapiti\nYAK,\"Gab, gab\"\n"},
		{wordlist.Lexicon, bare, "owl - a bird\nelk - a deer\nyak - to chatter\n"},
		{wordlist.Lexicon, bare, "owl (n) bird\nelk (n) deer\nyak (v) chatter\n"},
		{wordlist.Hunspell, bare, "3\n\tA comment\nowl/SM\nelk po:noun\nyak/S\tst:yak\n"},
	}
	Convey("Each shape is recognised and read", t, func() {
		for _, c := range cases {
			got, report := listing(c.content, wordlist.Options{})
			SoMsg(c.content, got, ShouldEqual, c.want)
			SoMsg(c.content, report.Shape, ShouldEqual, c.shape)
			SoMsg(c.content, report.Skipped, ShouldEqual, 0)
		}
	})
	Convey("Naming the shape that was recognised changes nothing", t, func() {
		for _, c := range cases {
			got, _ := listing(c.content, wordlist.Options{Shape: c.shape})
			SoMsg(c.content, got, ShouldEqual, c.want)
		}
	})
	Convey("A title is left out and reported", t, func() {
		for _, content := range []string{
			"Club Words 2019\n\nOWL\nELK\nYAK\n", "Club Words 2019\nOWL\nELK\nYAK\n", "Club Words 2019\n=====\nowl 50\nelk 50\nyak 50\n",
			"Club Words 2019,,\n,,\nword,note,score\nowl,,50\nelk,,50\nyak,,50\n", "Club Words 2019\nby the committee\n\nowl;50\nelk;50\nyak;50\n",
		} {
			got, report := listing(content, wordlist.Options{})
			SoMsg(content, got, ShouldEqual, bare)
			So(report.Title, ShouldEqual, "Club Words 2019")
		}
	})
}

func TestDoubtfulShapes(t *testing.T) {
	const content = "Route 66\nCatch 22\nice cream\n"
	Convey("Where two shapes are likely, the report names both, and an option decides", t, func() {
		got, report := listing(content, wordlist.Options{})
		So(got, ShouldEqual, "ICECREAM 50, ROUTE66 50, CATCH22 50")
		So(report.Notes()[0], ShouldContainSubstring, "read as plain")
		So(report.Notes()[0], ShouldContainSubstring, "may be word-count")
		got, _ = listing(content, wordlist.Options{Shape: wordlist.WordCount})
		So(got, ShouldEqual, "ROUTE 66, CATCH 22, ICECREAM 50")
		got, _ = listing("Route 66\nCatch 22\n", wordlist.Options{Shape: wordlist.Phrases})
		So(got, ShouldEqual, "ROUTE66 50, CATCH22 50")
		got, _ = listing(content, wordlist.Options{Shape: "round"})
		So(got, ShouldContainSubstring, "unknown shape")
	})
}

func TestScaling(t *testing.T) {
	Convey("Huge counts keep their order, and those that fit keep their value", t, func() {
		got, report := listing("owl 23135851162\nelk 13151942776\nyak 46839855\n", wordlist.Options{})
		So(got, ShouldEqual, fmt.Sprintf("OWL %d, ELK %d, YAK 46839855", math.MaxInt32, math.MaxInt32-1))
		So(report.Scaled, ShouldBeTrue)
	})
	Convey("Shares become parts in a billion, and never tie", t, func() {
		got, report := listing("owl,0.002\nelk,2e-12\nyak,1e-12\n", wordlist.Options{})
		So(got, ShouldEqual, "OWL 2000000, ELK 1, YAK 0")
		So(report.Scaled, ShouldBeTrue)
	})
	Convey("A rare spelling of a word does not replace its count", t, func() {
		got, _ := listing("word,count\nthe,5000\nThe,3\n", wordlist.Options{})
		So(got, ShouldEqual, "THE 5000")
	})
}

func TestOtherContent(t *testing.T) {
	Convey("A compiled list is named for what it is", t, func() {
		compiled, err := os.ReadFile("../testdata/v1.dawg")
		So(err, ShouldBeNil)
		got, _ := listing(string(compiled), wordlist.Options{})
		So(got, ShouldContainSubstring, "compiled word list")
	})
	Convey("Hebrew points are no tiles, and a final letter is the plain one", t, func() {
		got, _ := listing("שָׁלוֹם\nשלום\n", wordlist.Options{})
		So(got, ShouldEqual, "שלומ 50")
	})
	Convey("The advice on too many signs can be followed", t, func() {
		var content string
		for r := 'ぁ'; r < 'ぁ'+70; r++ {
			content += string(r) + "あ\n"
		}
		advice, _ := listing(content, wordlist.Options{})
		abc, err := alphabet.Named(advice[strings.LastIndex(advice, " ")+1:])
		So(err, ShouldBeNil)
		_, report := listing(content, wordlist.Options{Alphabet: abc})
		So(report.Skipped, ShouldEqual, 6)
	})
}
