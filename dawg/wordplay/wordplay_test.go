package wordplay_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/dawg/wordplay"
	"github.com/sator-go/sator/internal/filltest"
)

func Example() {
	list, _ := wordlist.Of("the arts", "heart", "ear drum")
	hits, _ := wordplay.Hiding(list, "ear")
	fmt.Println(hits[0].Phrase, hits[0].Length, len(hits))
	// Output: THE ARTS 7 1
}

func phrases(hits []wordplay.Hit, err error) (all []string) {
	for _, hit := range hits {
		all = append(all, strings.TrimPrefix(hit.From+">"+hit.Phrase, ">"))
	}
	So(err, ShouldBeNil)
	return all
}

func TestQueries(t *testing.T) {
	list, _ := wordlist.New(nil, maps.All(map[string]int{
		"cat nap": 60, "cat burglar": 70, "catalog": 90, "fat cat": 50, "bobcat": 50, "cat": 50, "cart": 40, "bat": 50, "magic atlas": 30,
	}))
	Convey("Phrases are found by their words, the best first", t, func() {
		So(phrases(wordplay.Starting(list, "cat")), ShouldResemble, []string{"CAT BURGLAR", "CAT NAP"})
		So(phrases(wordplay.Ending(list, "cat")), ShouldResemble, []string{"FAT CAT"})
		So(phrases(wordplay.Hiding(list, "cat")), ShouldResemble, []string{"MAGIC ATLAS"})
		So(phrases(wordplay.Hiding(list, "catnap")), ShouldBeEmpty)
	})
	Convey("Pairs differ by letters that are added, dropped or swapped", t, func() {
		So(phrases(wordplay.Pairs(list, "", "r")), ShouldResemble, []string{"CAT>CART"})
		So(phrases(wordplay.Pairs(list, "bob", "")), ShouldResemble, []string{"BOBCAT>CAT"})
		So(phrases(wordplay.Pairs(list, "c", "b")), ShouldResemble, []string{"CAT>BAT"})
	})
}

func TestAnagramsAgainstBruteForce(t *testing.T) {
	sorted := func(parts []string) string { return strings.Join(slices.Sorted(slices.Values(parts)), " ") }
	letters := func(text string) string { return sorted(strings.Split(text, "")) }
	for seed := range uint64(30) {
		words := filltest.Words(rand.New(rand.NewPCG(seed, 0)), 3, 4, 1, 2, 3, 4)
		list, _ := wordlist.Of(words...)
		text, want := words[seed%4]+words[len(words)-1], map[string]bool{}
		for _, a := range words {
			for _, b := range append(words, "") {
				for _, c := range append(words, "") {
					if letters(a+b+c) == letters(text) {
						want[sorted(strings.Fields(a+" "+b+" "+c))] = true
					}
				}
			}
		}
		hits, err := wordplay.Anagrams(t.Context(), list, text, 3)
		isWrong := func(hit wordplay.Hit) bool { return !want[sorted(strings.Fields(hit.Phrase))] }
		if err != nil || len(hits) != len(want) || slices.ContainsFunc(hits, isWrong) {
			t.Fatalf("seed %d: %v, want %v: %v", seed, hits, want, err)
		}
	}
}
