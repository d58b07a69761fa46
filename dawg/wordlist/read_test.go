package wordlist_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"
	"golang.org/x/text/encoding/unicode"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

func Example() {
	list, report, _ := wordlist.Read(strings.NewReader("word,score\nice cream,60\ncafé\nC++,10\n"), wordlist.Options{})
	_ = list.Write(os.Stdout)
	fmt.Println(report.First[0])
	// Output:
	// ICECREAM;60
	// CAFE;50
	// line 4: "C++": "+" is not in the alphabet
}

func read(content string, opts wordlist.Options) (map[string]int, wordlist.Report, error) {
	list, report, err := wordlist.Read(strings.NewReader(content), opts)
	if err != nil {
		return nil, report, err
	}
	return maps.Collect(list.All()), report, nil
}

func zipped(content string) string {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	_, _ = z.Write([]byte(content))
	_ = z.Close()
	return b.String()
}

func TestRead(t *testing.T) {
	const clean = "CAFE;60\nITSON;50\n"
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		s, _ := unicode.UTF16(order, mark).NewEncoder().String(clean)
		return s
	}
	Convey("A list reads the same however it was saved", t, func() {
		for _, saved := range []string{
			clean, "café;60\r\nit's on", "\ufeffcafe\u0301,60\rit’s-on\r", "café\t60\nit’s on\t50\tclue; more",
			"Word;Score\n\"cafe\";\"60\";x\n\n# note\n// note\nitson;;x\n", "\"CAFE;60\"\n\"ITSON;50\"",
			"score,entry\n60,cafe\n50,itson\n", "cafe;1\nitson ; 50.0\ncafe;60 # later wins\n;;\n",
			"cafe 1\nits on 50\ncafe 60\n", zipped(clean), zipped("CAFE;60\n") + zipped("ITSON\n"),
			utf16(unicode.LittleEndian, unicode.UseBOM), utf16(unicode.BigEndian, unicode.UseBOM),
		} {
			words, report, err := read(saved, wordlist.Options{})
			So(err, ShouldBeNil)
			So(words, ShouldResemble, map[string]int{"CAFE": 60, "ITSON": 50})
			So(report.Skipped, ShouldEqual, 0)
		}
	})
	Convey("Other scripts, digits and encodings work", t, func() {
		words, _, _ := read("cat\nЙод;7\ncatch 22\n", wordlist.Options{})
		So(words, ShouldResemble, map[string]int{"CAT": 50, "ЙОД": 7, "CATCH22": 50})
		words, _, _ = read("\xe4\xe0\n", wordlist.Options{Encoding: "windows-1251"})
		So(words, ShouldContainKey, "ДА")
	})
	Convey("Skipped lines are counted and the first are named", t, func() {
		_, report, err := read("cat\ndog;many\n"+strings.Repeat("a", 65)+"\n"+strings.Repeat("да\n", 9), wordlist.Options{Alphabet: alphabet.English()})
		So(err, ShouldBeNil)
		So(report.Skipped, ShouldEqual, 11)
		So(report.First, ShouldHaveLength, 5)
		So(report.First[0].String(), ShouldEqual, `line 2: "dog;many": the score "many" is not a number`)
	})
	Convey("A list without words is an error that says why", t, func() {
		for content, why := range map[string]string{"": "empty", "?!\n": "line 1", "a\x00\x00b c d e f": "not a text file", zipped(clean)[:20]: "gzip"} {
			_, _, err := read(content, wordlist.Options{})
			So(err.Error(), ShouldContainSubstring, why)
		}
	})
}

func TestMerge(t *testing.T) {
	Convey("The later score wins, across alphabets", t, func() {
		a, _ := wordlist.Of("cat", "dog")
		b, _ := wordlist.New(nil, maps.All(map[string]int{"dog": 1, "r2d2": 70}))
		merged, err := wordlist.Merge(a, b)
		So(err, ShouldBeNil)
		So(maps.Collect(merged.AtLeast(2).All()), ShouldResemble, map[string]int{"CAT": 50, "R2D2": 70})
		i, ok := merged.Index("Dog")
		So(ok, ShouldBeTrue)
		So(merged.Score(i), ShouldEqual, 1)
	})
	Convey("No word changes its spelling", t, func() {
		spanish, _ := alphabet.Named("spanish")
		a, _ := wordlist.Of("ano")
		b, _ := wordlist.New(spanish, maps.All(map[string]int{"año": 1}))
		merged, _ := wordlist.Merge(a, b)
		So(maps.Collect(merged.All()), ShouldResemble, map[string]int{"ANO": 50, "AÑO": 1})
	})
}

func FuzzRead(f *testing.F) {
	f.Add("word;score\n\"a b\";5\nда,7\n")
	f.Fuzz(func(t *testing.T, content string) {
		list, _, err := wordlist.Read(strings.NewReader(content), wordlist.Options{})
		for i := 0; err == nil && i < list.Len(); i++ {
			if at, ok := list.IndexTiles(list.Tiles(i)); !ok || at != i || list.Word(i) == "" {
				t.Fatalf("word %d is lost", i)
			}
		}
	})
}

func ExampleList_Phrase() {
	list, _, _ := wordlist.Read(strings.NewReader("sea lion;60\nJack-in-the-box;70\n"), wordlist.Options{})
	for i := range list.Len() {
		fmt.Println(list.Word(i), wordlist.Enumeration(list.Phrase(i)))
	}
	// Output:
	// SEALION 3,4
	// JACKINTHEBOX 4-2-3-3
}

func TestPhrases(t *testing.T) {
	Convey("Breaks outlive repeats, filters and merges", t, func() {
		first, _, err := wordlist.Read(strings.NewReader("cat;40\ncat;41\nICE CREAM;60\ndog;55\nit's a go!;70\n"), wordlist.Options{})
		So(err, ShouldBeNil)
		plain, _ := wordlist.Of("icecream", "hot dog")
		spanish, _ := wordlist.New(nil, maps.All(map[string]int{"señor mío": 50}))
		for _, lists := range [][]*wordlist.List{{first, plain}, {first, plain, spanish}} {
			merged, err := wordlist.Merge(lists...)
			So(err, ShouldBeNil)
			kept := merged.AtLeast(50)
			var phrases []string
			for i := range 4 {
				phrases = append(phrases, kept.Phrase(i))
			}
			So(phrases, ShouldResemble, []string{"ICE CREAM", "DOG", "ITS A GO", "HOT DOG"})
		}
	})
}
