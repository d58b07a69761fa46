package kwg_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"log"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/kwg"
	"github.com/sator-go/sator/internal/filltest"
)

const final, last = 0x800000, 0x400000

func file(nodes ...uint32) []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, nodes)
	return data
}

// trie appends the lists of the paths, in which @ is the separator, and returns the index of the first.
func trie(nodes *[]uint32, paths []string) uint32 {
	tails := map[byte][]string{}
	for _, path := range paths {
		if path != "" {
			tails[path[0]] = append(tails[path[0]], path[1:])
		}
	}
	if len(tails) == 0 {
		return 0
	}
	var list []uint32
	for _, letter := range slices.Sorted(maps.Keys(tails)) {
		n := uint32(letter-'@')<<24 | trie(nodes, tails[letter])
		if slices.Contains(tails[letter], "") {
			n |= final
		}
		list = append(list, n)
	}
	list[len(list)-1] |= last
	*nodes = append(*nodes, list...)
	return uint32(len(*nodes) - len(list))
}

func encode(forwards, gaddag []string) []byte {
	var paths []string
	for _, word := range gaddag {
		for cut := 1; cut <= len(word); cut++ {
			start := []byte(word[:cut])
			slices.Reverse(start)
			paths = append(paths, strings.TrimSuffix(string(start)+"@"+word[cut:], "@"))
		}
	}
	nodes := make([]uint32, 2)
	roots := []uint32{last | trie(&nodes, forwards), last | trie(&nodes, paths)}
	copy(nodes, roots)
	return file(nodes...)
}

func read(data []byte) ([]string, error) {
	d, err := kwg.Read(bytes.NewReader(data), nil)
	if err != nil {
		return nil, err
	}
	return slices.Collect(d.All()), nil
}

func Example() {
	spanish, _ := alphabet.New(alphabet.Spec{Tiles: []string{"A", "B", "C", "CH", "D", "E"}})
	data := []byte{2, 0, 0x40, 0, 0, 0, 0x40, 0, 3, 0, 0x40, 4, 0, 0, 0xc0, 6}
	words, err := kwg.Read(bytes.NewReader(data), spanish)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Collect(words.All()))
	// Output: [CHE]
}

func TestRead(t *testing.T) {
	Convey("A DAWG, a GADDAG or both give the words", t, func() {
		for seed := range uint64(20) {
			words := slices.Compact(slices.Sorted(slices.Values(filltest.Words(rand.New(rand.NewPCG(seed, 0)), 4, 20, 1, 2, 5))))
			for _, data := range [][]byte{encode(words, words), encode(words, nil), encode(nil, words)} {
				got, err := read(data)
				So(err, ShouldBeNil)
				So(got, ShouldResemble, words)
			}
		}
	})
	Convey("No cut and no flipped bit changes the words without an error", t, func() {
		words := []string{"AB", "BAD", "BADE", "CAB"}
		data := encode(words, words)
		for size := range data {
			_, err := read(data[:size])
			So(err, ShouldNotBeNil)
		}
		for bit := range 8 * len(data) {
			damaged := slices.Clone(data)
			damaged[bit/8] ^= 1 << (bit % 8)
			if got, err := read(damaged); err == nil {
				So(got, ShouldResemble, words)
			}
		}
	})
	Convey("Errors name the node and the cause", t, func() {
		huge := []uint32{last | 2, last}
		for next := uint32(4); next < 100; next += 2 {
			huge = append(huge, 1<<24|next, 2<<24|last|next)
		}
		for cause, data := range map[string][]byte{
			"node 2 is in a cycle":   file(last|2, last, 1<<24|final|last|2),
			"node 2 has tile 27":     file(last|2, last, 27<<24|final|last),
			"node 2 leads to no":     file(last|2, last, 1<<24|last),
			"node 3 is out of order": file(last|2, last, 1<<24|final, 1<<24|final|last),
			"more than the limit":    file(append(huge, 1<<24|final|last)...),
			"different words":        encode([]string{"AB"}, []string{"BA"}),
			"not a .kwg file":        []byte("CAT\nDOG\n"),
		} {
			_, err := read(data)
			So(fmt.Sprint(err), ShouldContainSubstring, cause)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add(encode([]string{"AB", "BAD"}, []string{"AB", "BAD"}))
	f.Add(encode([]string{"AB", "BAD"}, nil))
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := kwg.Read(bytes.NewReader(data), nil)
		if err == nil && d.Len() > 0 && !d.Has(d.Word(d.Len()-1)) {
			t.Fatal("the last word is missing")
		}
	})
}
