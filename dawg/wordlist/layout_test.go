package wordlist_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"
	"golang.org/x/text/encoding/unicode"

	"github.com/sator-go/sator/dawg/wordlist"
)

func cluesOf(file string, opts wordlist.ClueOptions) (string, error) {
	entries, _, err := wordlist.ReadClues(strings.NewReader(file), opts)
	var lines []string
	for _, e := range entries {
		lines = append(lines, e.Word+"="+e.Clue)
	}
	return strings.Join(lines, "|"), err
}

func TestListsAsPeopleKeepThem(t *testing.T) {
	const anki = "#separator:tab\n#html:true\n#tags column:3\n"
	for file, want := range map[string]string{
		"Point of no return: where turning back ends\nHead wind: it blows against you":   "Point of no return=where turning back ends|Head wind=it blows against you",
		"a cold fish###one who shows no feeling\na big shot###someone who matters a lot": "a cold fish=one who shows no feeling|a big shot=someone who matters a lot",
		"calm (adj): not upset\nWe stay calm.\n\nshy (adj): timid\nHe is shy: very shy.": "calm=not upset|shy=timid",
		"calm: not upset\nExample: We stay calm.\nshy: timid\nExample: He is shy.":       "calm=not upset|shy=timid",
		"Deutsch;Français\nHund;chien\nKatze;chat":                                       "Hund=chien|Katze=chat",
		"Hund: dog\nKatze: cat\nMaus: mouse":                                             "Hund=dog|Katze=cat|Maus=mouse",
		"no,italian,pos,english\n1,bello,\"adj, n\",fine\n2,cane,n,dog":                  "bello=fine|cane=dog",
		"#separator:tab\nL2.01\tfjord\t(n)\ta narrow inlet\nL2.02\tbog\t(n)\twet ground": "fjord=a narrow inlet|bog=wet ground",
		anki + "\"# of sides that a square has\"\tfour\t\nThe shape of a ball\tround\t":  "four=# of sides that a square has|round=The shape of a ball",
		anki + "word\tmeaning\t\nfig\t\tfood":                                            "word=meaning|fig=",
		anki + "{{c1::Oslo::city}} is in {{c2::<b>Norway</b>}}\t\t":                      "Oslo=___ is in Norway|Norway=Oslo is in ___",
		"fig\tSweet; full of seeds;lime\tGreen and sour;":                                "fig=Sweet; full of seeds|lime=Green and sour",
		"fig,Sweet, and full of seeds\nlime,\"Sour\" and green\nyam,A root":              `fig=Sweet, and full of seeds|lime="Sour" and green|yam=A root`,
		"| Trees |\n|--|--|\n| oak | bears acorns |":                                     "oak=bears acorns",
		"你好\tnǐ hǎo\thello\n谢谢\txiè xie\tthanks":                                         "你好=hello|谢谢=thanks",
	} {
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(file)
		for _, saved := range []string{file, "\ufeff" + strings.ReplaceAll(file, "\n", "\r\n") + "\r\n\r\n", wide} {
			if got, err := cluesOf(saved, wordlist.ClueOptions{}); got != want {
				t.Errorf("%q is read as %q: %v", saved, got, err)
			}
		}
	}
}

func TestWhatTheUserSays(t *testing.T) {
	const unclear = "go,went,andare\nsee,saw,vedere\neat,ate,mangiare"
	Convey("A doubt is a question that shows the rows and the flag", t, func() {
		_, err := cluesOf(unclear, wordlist.ClueOptions{})
		So(err, ShouldWrap, wordlist.ErrUnclear)
		So(err.Error(), ShouldContainSubstring, `1: "go" 2: "went" 3: "andare"`)
		So(err.Error(), ShouldContainSubstring, "-columns")
	})
	Convey("The answer wins over all that the file says", t, func() {
		type layout = wordlist.Layout
		for _, c := range []struct {
			file, want string
			opts       wordlist.ClueOptions
		}{
			{unclear, "vedere=see|mangiare=eat", wordlist.ClueOptions{Layout: layout{WordColumn: 3, OtherColumn: 1, Header: wordlist.WithHeader}}},
			{"word,clue\ncat,pet", "word=clue|cat=pet", wordlist.ClueOptions{Layout: layout{Header: wordlist.NoHeader}}},
			{"word,clue\ncat,pet", "pet=cat", wordlist.ClueOptions{Order: wordlist.ClueFirst}},
			{"cat is my: pet\ndog is my: pal", "cat=my: pet|dog=my: pal", wordlist.ClueOptions{Layout: layout{Separator: " is "}}},
			{"chat\ncat\nchien\ndog", "chat=cat|chien=dog", wordlist.ClueOptions{Layout: layout{Separator: "line"}}},
			{"\xbf\xf3\xb3w: gad", "żółw=gad", wordlist.ClueOptions{Encoding: "windows-1250"}},
		} {
			got, err := cluesOf(c.file, c.opts)
			So(err, ShouldBeNil)
			So(got, ShouldEqual, c.want)
		}
		got, _ := listing("x/cat/7/60\ny/dog/8/70", wordlist.Options{Layout: layout{Separator: "/", WordColumn: 2, OtherColumn: 4}})
		So(got, ShouldEqual, "CAT 60, DOG 70")
	})
}

func TestOddFiles(t *testing.T) {
	Convey("Bytes that are no UTF-8 are an error with their line", t, func() {
		got, _ := listing("cat\r\ncaf\xe9\r\n", wordlist.Options{})
		So(got, ShouldStartWith, "line 2 ")
		So(got, ShouldContainSubstring, "-encoding windows-1252")
	})
	Convey("A quoted note may run over several lines", t, func() {
		got, _ := listing("word,score,note\nyak,60,\"an ox\nsee gnu\n\"\nelk,70,deer\n", wordlist.Options{})
		So(got, ShouldEqual, "YAK 60, ELK 70")
	})
	Convey("A few signs too many cost only the words with the rarest", t, func() {
		var content strings.Builder
		for r := 'ぁ'; r < 'ぁ'+64; r++ {
			fmt.Fprintf(&content, "%c%[1]c\n%[1]c%[1]c%[1]c\n", r)
		}
		_, report := listing(content.String()+"ぁン\n", wordlist.Options{})
		So([]int{report.TooRare, report.Skipped}, ShouldResemble, []int{1, 1})
		So(report.Notes()[0], ShouldContainSubstring, "1 words")
	})
}

func BenchmarkALongLine(b *testing.B) {
	for _, sign := range []string{"(", `"`, "*", "<", "a,", "{{c1::"} {
		b.Run(sign, func(b *testing.B) {
			for file := strings.Repeat(sign, 500_000/len(sign)); b.Loop(); {
				_, _ = cluesOf(file, wordlist.ClueOptions{})
			}
		})
	}
}
