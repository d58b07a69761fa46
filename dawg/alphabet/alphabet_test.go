package alphabet_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/alphabet"
)

func Example() {
	dutch, _ := alphabet.Named("dutch")
	tiles, _ := dutch.Encode("IJs-café")
	fmt.Println(len(tiles), dutch.Letter(tiles[0]), dutch.Decode(tiles))
	// Output: 6 IJ IJSCAFE
}

func spell(a *alphabet.Alphabet, text string) string {
	tiles, err := a.Encode(text)
	if err != nil {
		return err.Error()
	}
	var letters []string
	for _, t := range tiles {
		letters = append(letters, a.Letter(t))
	}
	return strings.Join(letters, " ")
}

// The test's zero-width space, which is dropped, sends a text down the slow path.
func TestRunesReadAloneAsTheyDoInAText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	letters := []rune("aijlcIJhñíĳßłżéÉıİάςйёךאַ\u0301\u0308´·-1")
	for _, name := range alphabet.Names() {
		abc, _ := alphabet.Named(name)
		for range 5000 {
			text := ""
			for range 1 + random.IntN(3) {
				text += string([]rune{letters[random.IntN(len(letters))], random.Int32N(0x700)}[random.IntN(8)/7])
			}
			fast, fastError := abc.Encode(text)
			slow, slowError := abc.Encode("\u200b" + text)
			if !slices.Equal(fast, slow) || (fastError == nil) != (slowError == nil) {
				t.Fatalf("%s reads %q as %v, and not %v", name, text, fast, slow)
			}
		}
	}
}

func TestNamed(t *testing.T) {
	Convey("Each named alphabet follows its custom", t, func() {
		for _, c := range [][3]string{
			{"english", "l’Œu-f é", "L O E U F E"},
			{"english", "a1", `"1" is not in the english alphabet`},
			{"spanish", "añó", "A Ñ O"},
			{"spanish", "an\u0303o", "A Ñ O"},
			{"german", "Äßẞu\u0308é", "A E S S S S U E E"},
			{"french", "çà", "C A"},
			{"dutch", "ĳIJiJ", "IJ IJ IJ"},
			{"polish", "żółwqé", "Ż Ó Ł W Q E"},
			{"swedish", "åäöé", "Å Ä Ö E"},
			{"turkish", "iıIİâ", "İ I I İ A"},
			{"greek", "όςΐ", "Ο Σ Ι"},
			{"russian", "ёи\u0306и\u0301", "Е Й И"},
		} {
			a, err := alphabet.Named(c[0])
			So(err, ShouldBeNil)
			So(spell(a, c[1]), ShouldEqual, c[2])
		}
	})
	Convey("Every name gives an alphabet that its spec rebuilds", t, func() {
		for _, name := range alphabet.Names() {
			a, _ := alphabet.Named(name)
			b, err := alphabet.New(a.Spec())
			So(err, ShouldBeNil)
			So(a.Equal(b), ShouldBeTrue)
			So(a.All().Len(), ShouldEqual, a.Len())
		}
		_, err := alphabet.Named("klingon")
		So(err.Error(), ShouldContainSubstring, "english")
	})
}

func TestOwnAlphabets(t *testing.T) {
	Convey("An inferred alphabet drops Latin accents and keeps other letters", t, func() {
		a, err := alphabet.Infer(slices.Values([]string{"йод", "иод"}))
		So(err, ShouldBeNil)
		So(spell(a, "ЙИ"), ShouldEqual, "Й И")
		a, _ = alphabet.Infer(slices.Values([]string{"café 4"}))
		So(spell(a, "zé4"), ShouldEqual, "Z E 4")
	})
	Convey("The longest tile wins", t, func() {
		a, _ := alphabet.New(alphabet.Spec{Tiles: []string{"c", "ch", "h", "l", "ll"}})
		So(spell(a, "chlllc"), ShouldEqual, "CH LL L C")
	})
	Convey("A bad definition is refused", t, func() {
		for _, tiles := range [][]string{nil, {"a", "A"}, {""}, {"a b"}, make([]string, 65)} {
			_, err := alphabet.New(alphabet.Spec{Tiles: tiles})
			So(err, ShouldNotBeNil)
		}
	})
}

func FuzzEncode(f *testing.F) {
	f.Add("Ærø's ĳ", uint8(0))
	names := alphabet.Names()
	f.Fuzz(func(t *testing.T, text string, which uint8) {
		a, _ := alphabet.Named(names[int(which)%len(names)])
		if tiles, err := a.Encode(text); err == nil {
			if again, err := a.Encode(a.Decode(tiles)); err != nil || a.Decode(again) != a.Decode(tiles) {
				t.Fatalf("%q does not read back: %v", a.Decode(tiles), err)
			}
		}
	})
}
