package wordfile_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordfile"
	"github.com/sator-go/sator/dawg/wordlist"
)

func Example() {
	words, report, _ := wordfile.Read(strings.NewReader("cat;60\ndog;5O\n"), wordfile.Options{})
	automaton, _ := words.DAWG()
	fmt.Println(report.Kind, automaton.Has("cat"))
	fmt.Println(strings.Join(report.Warnings, "\n"))
	// Output:
	// text true
	// skipped 1 of its lines
	// line 2: "dog;5O": the score "5O" is not a number
}

// These hold the word AT. The .kwg has no GADDAG, so its node 1 is the A.
const (
	asKWG  = "\x01\x00\x40\x00" + "\x02\x00\x40\x01" + "\x00\x00\xc0\x14"
	asKBWG = "\x40\x01\x00\x00" + "\x41\x02\x00\x00" + "\xd4\x00\x00\x00"
)

func compiled() string {
	list, _ := wordlist.Of("at")
	d, _ := wordfile.Of(list).DAWG()
	return string(d.Bytes())
}

func gzipped(content string) string {
	var out bytes.Buffer
	z := gzip.NewWriter(&out)
	_, _ = z.Write([]byte(content))
	_ = z.Close()
	return out.String()
}

func TestRead(t *testing.T) {
	Convey("Every kind opens by its content, gzipped or not", t, func() {
		for content, kind := range map[string]wordfile.Kind{
			"at\n": wordfile.Text, "\xff\xfea\x00t\x00\r\x00\n\x00": wordfile.Text, compiled(): wordfile.Compiled, asKWG: wordfile.KWG,
		} {
			for _, file := range []string{content, gzipped(content)} {
				words, report, err := wordfile.Read(strings.NewReader(file), wordfile.Options{})
				So(err, ShouldBeNil)
				So(report.Kind, ShouldEqual, kind)
				list, _ := words.List()
				automaton, _ := words.DAWG()
				So(list.Len(), ShouldEqual, 1)
				So(automaton.Has("at"), ShouldBeTrue)
			}
		}
	})
	Convey("A relative of .kwg is named for what it is", t, func() {
		for _, c := range [][3]string{{asKBWG, "", ".kbwg"}, {asKBWG, "a.kwg", ".kbwg"}, {asKWG, "A.KAD.gz", ".kad"}, {"abc", "a.kwg", ".kwg"}} {
			_, _, err := wordfile.Read(strings.NewReader(c[0]), wordfile.Options{Name: c[1]})
			So(err.Error(), ShouldContainSubstring, "a "+c[2]+" file")
		}
	})
	Convey("A compiled list is spelled anew in another alphabet, with a warning", t, func() {
		abc, _ := alphabet.Named("spanish")
		words, report, err := wordfile.Read(strings.NewReader(compiled()), wordfile.Options{Options: wordlist.Options{Alphabet: abc}})
		So(err, ShouldBeNil)
		So(words.Alphabet().Len(), ShouldEqual, 27)
		So(report.Warnings, ShouldHaveLength, 1)
	})
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"at;5", compiled(), asKWG, asKBWG, gzipped(asKWG)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, file string) {
		words, _, err := wordfile.Read(strings.NewReader(file), wordfile.Options{})
		if _, dawgErr := words.DAWG(); err == nil && dawgErr != nil {
			t.Fatal(dawgErr)
		}
	})
}

func TestALanguageMeansTheGamesOrder(t *testing.T) {
	var file []byte // the one word of the tiles 23, 29, 3 and 1
	for _, node := range []uint32{1<<22 | 2, 1 << 22, 23<<24 | 1<<22 | 3, 29<<24 | 1<<22 | 4, 3<<24 | 1<<22 | 5, 1<<24 | 3<<22} {
		file = binary.LittleEndian.AppendUint32(file, node)
	}
	Convey("A Polish .kwg file is read in the order of the Polish game, which the report names", t, func() {
		polish, err := alphabet.Named("polish")
		So(err, ShouldBeNil)
		words, report, err := wordfile.Read(bytes.NewReader(file), wordfile.Options{Options: wordlist.Options{Alphabet: polish}})
		So(err, ShouldBeNil)
		d, _ := words.DAWG()
		So(d.Word(0), ShouldEqual, "RYBA")
		So(report.Warnings[0], ShouldContainSubstring, "A Ą B C Ć")
	})
}
