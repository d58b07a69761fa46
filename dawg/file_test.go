package dawg_test

import (
	"encoding/binary"
	"hash/crc32"
	"maps"
	"os"
	"slices"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg"
)

func resealed(file []byte) []byte {
	body := file[:max(0, len(file)-4)]
	return binary.LittleEndian.AppendUint32(slices.Clone(body), crc32.Checksum(body, crc32.MakeTable(crc32.Castagnoli)))
}

// usable reports whether an automaton that loaded is consistent.
func usable(d *dawg.DAWG) bool {
	seen := 0
	for word := range d.All() {
		if d.Score(seen); d.Word(seen) != word {
			return false
		}
		if seen++; seen == 1000 {
			return true
		}
	}
	return seen == d.Len()
}

func TestFile(t *testing.T) {
	golden := must(os.ReadFile("testdata/v1.dawg"))
	Convey("A file of format 1 loads whole", t, func() {
		d := must(dawg.Load(golden))
		So(maps.Collect(must(d.List()).All()), ShouldResemble, map[string]int{"BAER": 60, "BAEREN": 40, "HAUS": 50, "MAUS": -1})
		So(d.Has("Bär"), ShouldBeTrue)
		So(d.Bytes(), ShouldResemble, golden)
		So(d.Stats().Bytes, ShouldEqual, len(golden))
	})
	Convey("A newer file says so", t, func() {
		newer := slices.Clone(golden)
		newer[len(dawg.Magic)]++
		_, err := dawg.Load(resealed(newer))
		So(err.Error(), ShouldContainSubstring, "format 2")
	})
	for at := range golden {
		if _, err := dawg.Load(golden[:at]); err == nil {
			t.Fatalf("cut at %d, it loads", at)
		}
		for bit := range 8 {
			damaged := slices.Clone(golden)
			damaged[at] ^= 1 << bit
			if _, err := dawg.Load(damaged); err == nil {
				t.Fatalf("damaged at %d, it loads", at)
			}
			if d, err := dawg.Load(resealed(damaged)); err == nil && !usable(d) {
				t.Fatalf("malformed at %d, it misbehaves", at)
			}
		}
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(must(os.ReadFile("testdata/v1.dawg")))
	f.Fuzz(func(t *testing.T, file []byte) {
		if d, err := dawg.Load(resealed(file)); err == nil && !usable(d) {
			t.Fatal("it loads and misbehaves")
		}
	})
}

func FuzzMatch(f *testing.F) {
	f.Add("c[^a-e]*?")
	d := must(dawg.New("cat", "cot", "coat"))
	f.Fuzz(func(t *testing.T, pattern string) {
		if words, err := d.Match(pattern); err == nil && !slices.IsSorted(slices.Collect(words)) {
			t.Fatal("out of order")
		}
	})
}
