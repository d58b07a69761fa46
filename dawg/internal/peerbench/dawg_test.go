package peerbench

import (
	"bytes"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/blevesearch/vellum"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// insane returns the lower-case ASCII words of Debian's wamerican-insane, sorted.
func insane(t testing.TB) []string {
	data, err := os.ReadFile("/usr/share/dict/american-english-insane")
	if err != nil {
		t.Skip("wamerican-insane is not installed")
	}
	words := regexp.MustCompile(`(?m)^[a-z]+$`).FindAllString(string(data), -1)
	slices.Sort(words)
	return words
}

func buildDAWG(words []string) *dawg.DAWG {
	abc := alphabet.English()
	b, tiles := dawg.NewBuilder(abc), []alphabet.Tile(nil)
	for _, word := range words {
		tiles = must(abc.Append(tiles[:0], word))
		must(0, b.Add(tiles, wordlist.DefaultScore))
	}
	return must(b.Finish())
}

func buildVellum(words []string) []byte {
	var file bytes.Buffer
	b, key := must(vellum.New(&file, nil)), []byte(nil)
	for _, word := range words {
		key = append(key[:0], word...)
		must(0, b.Insert(key, 0))
	}
	must(0, b.Close())
	return file.Bytes()
}

func TestKnownSize(t *testing.T) {
	words := insane(t)
	if len(words) != 429_982 {
		t.Skip("this is not version 2020.12.07 of the list")
	}
	if stats := buildDAWG(words).Stats(); stats.States != 168_569 || stats.Edges != 393_385 || stats.Bytes > 1_680_000 {
		t.Fatalf("%+v", stats)
	}
}

func BenchmarkBuild(b *testing.B) {
	words := insane(b)
	for name, build := range map[string]func() int{
		"dawg": func() int { return len(buildDAWG(words).Bytes()) }, "vellum": func() int { return len(buildVellum(words)) },
	} {
		b.Run(name, func(b *testing.B) {
			size := 0
			for b.Loop() {
				size = build()
			}
			b.ReportMetric(float64(size), "bytes")
		})
	}
}

func BenchmarkLoad(b *testing.B) {
	file := buildDAWG(insane(b)).Bytes()
	for b.Loop() {
		must(dawg.Load(file))
	}
}

func BenchmarkLookUp(b *testing.B) {
	words := insane(b)
	d, set := buildDAWG(words), map[string]bool{}
	reader, key := must(must(vellum.Load(buildVellum(words))).Reader()), []byte(nil)
	for _, word := range words {
		set[word] = true
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	for i, word := range words {
		words[i] = string([]byte(word)) // a query is not the stored key itself
	}
	for name, has := range map[string]func(string) bool{
		"dawg": d.Has, "map": func(word string) bool { return set[word] },
		"vellum": func(word string) bool {
			key = append(key[:0], word...)
			_, found, _ := reader.Get(key)
			return found
		},
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				if !has(words[i%len(words)]) {
					b.Fatal("a word is missing")
				}
			}
		})
	}
}
