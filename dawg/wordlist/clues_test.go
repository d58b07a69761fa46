package wordlist_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/wordlist"
)

func ExampleReadClues() {
	file := "Pets\n\n1. cat (noun) - It purrs\n2. guinea pig: No pig, and not from Guinea\n3. dog\n"
	entries, report, _ := wordlist.ReadClues(strings.NewReader(file), wordlist.ClueOptions{})
	for _, e := range entries {
		fmt.Printf("%s|%s\n", e.Word, e.Clue)
	}
	fmt.Println(report.Title, report.Warnings)
	// Output:
	// cat|It purrs
	// guinea pig|No pig, and not from Guinea
	// dog|
	// Pets [line 5: "dog" has no clue]
}

func readClues(file string, order wordlist.Order) (string, wordlist.ClueReport) {
	entries, report, _ := wordlist.ReadClues(strings.NewReader(file), wordlist.ClueOptions{Order: order})
	var lines []string
	for _, e := range entries {
		lines = append(lines, e.Word+"|"+e.Clue)
	}
	return strings.Join(lines, "\n"), report
}

// In a layout, W stands for the word, C for the clue, Q for it in quotes, and N for a running number.
var layouts = []string{
	"W: C", "W:C", "W : C", "W - C", "W- C", "W -C", "W – C", "W—C", "W -- C", "W = C", "W=C", "W\tC", "W\t\tC", "W;C", "W; C", "W|C",
	"W | C", "W,C", "W, C", "W,Q", "W/C", "W / C", "W -> C", "W → C", "W ..... C", "W    C", "W C", "W (C)", "W-C", "W. C",
	"N. W - C", "N) W: C", "(N) W = C", "N W - C", "N.W: C", "N - W - C", "N: W: C", "N\tW\tC", "N.\tW\tC", "N,W,Q", "#N W: C", "N. W C",
	"• W - C", "•\tW: C", "- W: C", "* W – C", "-W: C", "- [ ] W: C", "- **W**: C", "N. **W** - C", "**W:** C", "<b>W</b>: C",
	"W (noun): C", "W (n.) - C", "W (n) C", "W [noun]: C", "W, n. - C", "W n. C", "W: (noun) C", "W - noun - C", "W\tnoun\tC", "W: n. C",
	"W (noun, pl.): C", "W /wɜːd/: C", "W (5): C", "W,Q,N", "W;Q;unit one", "W\tC\tunit one", "\"W\",Q", "W,Q,,", "W\tC\t", ",W,Q",
	"C: W", "C - W", "C\tW", "Q,W", "N. C = W", "C (W)", "C; W",
	"W\nC", "W\nC\n", "N. W\nC", "W\n  C", "W\n- C", "W\n: C\n", "W:\nC", "C\nW", "N. C\nW\n", "Q: C\nA: W\n", "Word: W\nClue: C",
	"| W | C |", "W: C\n", "\x1b[31mW\x1b[0m: C",
}

var pets = [][2]string{
	{"cat", "Pet that purrs"}, {"guinea pig", "No pig, and not from Guinea"}, {"dog", "Our #1 friend"},
	{"parrot", `It says "hello"`}, {"goldfish", "Long-lived swimmer"}, {"rat", "Rodent"}, {"hamster", "It runs in a ____"},
}

func TestCluesReadAlikeInAnyLayout(t *testing.T) {
	var want []string
	for _, pet := range pets {
		want = append(want, pet[0]+"|"+pet[1])
	}
	for _, layout := range layouts {
		body := ""
		for i, pet := range pets {
			quoted := `"` + strings.ReplaceAll(pet[1], `"`, `""`) + `"`
			body += strings.NewReplacer("Q:", "Q:", "Word", "Word", "Clue", "Clue", "W", pet[0], "C", pet[1], "Q", quoted,
				"N", fmt.Sprint(i+8)).Replace(layout) + "\n"
		}
		for top, title := range map[string]string{"": "", "```csv\n": "", "Our Pets\n\n": "Our Pets", "Unit 3: Pets\nName: _____\n\n": "Unit 3: Pets"} {
			got, report := readClues(top+body, wordlist.AnyOrder)
			if got != strings.Join(want, "\n") || report.Title != title || report.Warnings != nil {
				t.Errorf("%q under %q is read as %+v:\n%s", layout, top, report, got)
			}
		}
	}
}

func TestReadClues(t *testing.T) {
	Convey("Short lists read right, as programs and people write them", t, func() {
		for _, file := range []string{
			"cat Small pet\ndog Loyal pet", "CAT Small pet\nDOG Loyal pet", "Small pet: cat\nLoyal pet: dog", "cat - Small pet\ndog: Loyal pet",
			"\ufeffcat: Small pet\r\n\r\ndog: Loyal pet", "Pets\ncat: Small pet\ndog: Loyal pet", "# pets\ncat;Small pet\ndog;Loyal pet\n;\n",
			"Term\tDefinition\ncat\tSmall pet\ndog\tLoyal pet", "Word: Clue\ncat: Small pet\ndog: Loyal pet",
			"Question - Answer\nSmall pet - cat\nLoyal pet - dog", "No.,Hint,Unit,Vocabulary word\n1,Small pet,A,cat\n2,Loyal pet,B,dog",
			"Pets,,\n,,\nWord,Clue,Unit\ncat,Small pet,3\ndog,Loyal pet,4", "sep=;\ncat;Small pet\ndog;Loyal pet",
			"cat,\"Small\npet\"\ndog,Loyal pet", "cat,Small pet;dog,Loyal pet;", "cat\tSmall pet;dog\tLoyal pet",
			"# Pets\n\n| Animal | About it |\n|:--|---|\n| **cat** | Small pet |\n| dog | Loyal *pet* |",
			"#separator:tab\n#html:true\n#guid column:1\n#deck column:2\nx1\tPets\tcat\t<i>Small</i>&nbsp;pet[sound:a.mp3]\nx2\tPets\tdog\tLoyal<br>pet",
			"#separator:Semicolon\ncat;Small&nbsp;pet\ndog;Loyal pet", "Across\n1. cat - Small pet\n\nDown\n2. dog - Loyal pet",
			"1. cat - Small\n   pet\n2. dog - Loyal pet", "a) cat: Small pet\nb) dog: Loyal pet", "Small pet CAT\nLoyal pet DOG",
		} {
			got, _ := readClues(file, wordlist.AnyOrder)
			So(file+"\n"+strings.ToLower(got), ShouldEqual, file+"\ncat|small pet\ndog|loyal pet")
		}
	})
	Convey("What only looks like a header, a marker or a sign is kept", t, func() {
		for file, want := range map[string]string{
			"word: A unit of language\nclue: A hint":   "word|A unit of language\nclue|A hint",
			"7 up: A drink\ncola: Another\ntea: Hot":   "7 up|A drink\ncola|Another\ntea|Hot",
			"T-shirt: Top - short\nyo-yo: Toy: 2 < 3":  "T-shirt|Top - short\nyo-yo|Toy: 2 < 3",
			"ice cream\nNew York\nyo-yo\ncat":          "ice cream|\nNew York|\nyo-yo|\ncat|",
			"ice cream: Dessert\napple pie: Pudding":   "ice cream|Dessert\napple pie|Pudding",
			"cat: Pet\n\ndog: Friend\nrat: Rodent":     "cat|Pet\ndog|Friend\nrat|Rodent",
			"Word,Clue\ncat,Small, soft pet\ndog,Pet,": "cat|Small, soft pet\ndog|Pet",
			"What purrs? cat\nWhat barks? dog":         "cat|What purrs?\ndog|What barks?",
		} {
			got, _ := readClues(file, wordlist.AnyOrder)
			So(got, ShouldEqual, want)
		}
	})
	Convey("The user can settle the order", t, func() {
		got, report := readClues("le chat: cat\nle chien: dog", wordlist.WordFirst)
		So(got, ShouldEqual, "le chat|cat\nle chien|dog")
		So(report.Layout, ShouldEqual, `a word, then ":" and its clue`)
	})
	Convey("A doubtful line gets a warning", t, func() {
		_, report := readClues("cat: Pet\ndog\nIt runs in a wheel: hamster\nrat: Rodent\n: Lost\nhen: Bird", wordlist.AnyOrder)
		So(report.Warnings, ShouldResemble, []string{
			`line 2: left out "dog": it has no separator`, `line 5: left out ": Lost": it has no separator`,
			`line 3: the answer "It runs in a wheel" looks like a sentence`,
		})
	})
	Convey("A list without words is an error", t, func() {
		_, _, err := wordlist.ReadClues(strings.NewReader("# none\n"), wordlist.ClueOptions{})
		So(err, ShouldBeError)
	})
	Convey("Read takes the words of the same lists", t, func() {
		for _, file := range []string{"1. cat - Pet\n2. dog - Friend", "• cat\n• dog", "|Word|Clue|\n|-|-|\n|cat|Pet|\n|dog|Pal|"} {
			list, _, err := wordlist.Read(strings.NewReader(file), wordlist.Options{})
			So(err, ShouldBeNil)
			So(slices.Sorted(maps.Keys(maps.Collect(list.All()))), ShouldResemble, []string{"CAT", "DOG"})
		}
	})
	Convey("An enumeration counts the letters between spaces and hyphens", t, func() {
		for phrase, want := range map[string]string{"cat": "3", " ice  cream ": "3,5", "T-shirt": "1-5", "it's a no-no!": "3,1,2-2"} {
			So(wordlist.Enumeration(phrase), ShouldEqual, want)
		}
	})
}

func FuzzReadClues(f *testing.F) {
	f.Add("word,clue\n\"a\",\"b,\nc\"\nTEA@1,2\tA drink")
	f.Add("Pets\n\n1. cat (n.) - Pet\n   more\n|a|b|\n|-|-|")
	f.Add("#separator:tab\ncat\nSmall pet\n\ndog\nBig pet")
	f.Fuzz(func(t *testing.T, file string) {
		entries, _, _ := wordlist.ReadClues(strings.NewReader(file), wordlist.ClueOptions{})
		for i, e := range entries {
			if e.Word == "" || strings.Contains(e.Word+e.Clue, "\n") || i > 0 && e.Line < entries[i-1].Line {
				t.Fatalf("entry %d is %+v", i, e)
			}
		}
	})
}
