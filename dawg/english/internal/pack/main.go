// Pack makes words.bin, which a built-in list embeds, from words.txt.gz in the current folder.
package main

import (
	"flag"
	"log"

	"github.com/sator-go/sator/dawg/english/internal/packed"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/atomicfile"
)

func main() {
	hasPhrases := flag.Bool("phrases", false, "keep the breaks of phrases, and make no automaton")
	flag.Parse()
	list, _, err := wordlist.ReadFile("words.txt.gz", wordlist.Options{})
	if err != nil {
		log.Fatal(err)
	}
	pack := packed.Dictionary
	if *hasPhrases {
		pack = packed.Phrases
	}
	file, err := pack(list)
	if err == nil {
		err = atomicfile.WriteFile("words.bin", file)
	}
	if err != nil {
		log.Fatal(err)
	}
}
