// Boggle prints the words and the score of a board, in which Q is the face QU: boggle PERS LATG SINE TERS.
package main

import (
	"flag"
	"fmt"
	"math/bits"
	"os"
	"slices"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/wordfile"
	"github.com/sator-go/sator/dawg/wordlist"
)

var points = [...]int{3: 1, 4: 1, 5: 2, 6: 3, 7: 5, 8: 11} // by a word's length

// A board numbers its cells eight to a row, so that a set of them is one uint64.
type board struct {
	words *dawg.DAWG
	tiles [64]alphabet.Tile
	qu    []alphabet.Tile
	found []int  // the words' numbers
	seen  []bool // by number
	score int
}

// visit goes on with a word through the next cells, and from each through the free cells around it.
func (b *board) visit(c dawg.Cursor, word []alphabet.Tile, next, free uint64) {
	if c.Final() && len(word) >= 3 {
		if number, _ := b.words.IndexTiles(word); !b.seen[number] {
			b.seen[number], b.found = true, append(b.found, number)
			b.score += points[min(len(word), 8)]
		}
	}
	var fitting uint64 // gathered without a branch, which would be a guess
	for wanted := uint64(c.Next()); next != 0; next &= next - 1 {
		cell := bits.TrailingZeros64(next) & 63
		fitting |= (wanted >> (b.tiles[cell] & 63) & 1) << cell
	}
	for ; fitting != 0; fitting &= fitting - 1 {
		cell := bits.TrailingZeros64(fitting) & 63
		after, _ := c.Step(b.tiles[cell])
		longer := append(word, b.tiles[cell])
		if len(b.qu) == 2 && b.tiles[cell] == b.qu[0] {
			after, longer = c.Follow(b.qu), append(word, b.qu...)
		}
		inRow, rest := uint64(7)<<cell>>1, free&^(1<<cell)
		b.visit(after, longer, (inRow<<8|inRow|inRow>>8)&rest, rest)
	}
}

// solve lays the rows, and finds their words and their score.
func (b *board) solve(rows []string) error {
	for _, number := range b.found {
		b.seen[number] = false
	}
	b.found, b.score = b.found[:0], 0
	b.qu, _ = b.words.Alphabet().Encode("QU") // none, in an alphabet without them
	var cells uint64
	for row, letters := range rows {
		tiles, err := b.words.Alphabet().Encode(letters)
		if err != nil || row >= 7 || len(tiles) > 7 {
			return fmt.Errorf("row %d: a board has up to 7 rows of up to 7 letters of the list", row+1)
		}
		copy(b.tiles[8*row:], tiles)
		cells |= (1<<len(tiles) - 1) << (8 * row)
	}
	b.visit(b.words.Root(), make([]alphabet.Tile, 0, 2*wordlist.MaxLength), cells, cells)
	return nil
}

func load(path string) (*dawg.DAWG, error) {
	if path == "@game" {
		return game.DAWG(), nil
	}
	list, _, err := wordfile.ReadFile(path, wordfile.Options{})
	if err != nil {
		return nil, err
	}
	return list.DAWG()
}

func main() {
	path := flag.String("words", "@game", "word list `FILE`")
	flag.Parse()
	words, err := load(*path)
	check(err)
	b := board{words: words, seen: make([]bool, words.Len())}
	check(b.solve(flag.Args()))
	for _, number := range slices.Sorted(slices.Values(b.found)) {
		fmt.Println(words.Word(number))
	}
	fmt.Println("score", b.score)
}

func check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "boggle:", err)
		os.Exit(2)
	}
}
