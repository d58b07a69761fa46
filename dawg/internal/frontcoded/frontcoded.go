// Package frontcoded holds a list of the letters A to Z in a form that is small, and yet takes no parsing. Each word
// keeps only what differs from the one before. It is for the built-in lists, and is no format for users' files.
//
// A file has the numbers of words and of tiles, in 32 bits each. Then it has a byte for each word with its score, a
// byte for each with the number of tiles that it shares, and a byte for each tile that is not shared.
package frontcoded

import (
	"encoding/binary"
	"errors"
	"iter"
	"math"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/internal/joints"
)

// The byte of a tile has these flags above the tile itself.
const (
	afterSpace = 1 << (5 + iota)
	afterHyphen
	endsWord

	tileMask   = afterSpace - 1
	headerSize = 8
	maxLength  = 64
)

// A File is what [Encode] has made. It is a reader only so that wordlist.Read can take it.
type File []byte

// Read fails.
func (File) Read([]byte) (int, error) { return 0, errors.New("a front-coded list is no text") }

// Encode takes phrases of capitals, spaces and hyphens, with scores from 0 to 255. Their letters must ascend.
func Encode(phrases iter.Seq2[string, int]) (File, error) {
	var scores, shares, rests, last []byte
	tiles, lastLetters := 0, ""
	for phrase, score := range phrases {
		word, isPlain := flagged(phrase)
		letters := strings.NewReplacer(" ", "", "-", "").Replace(phrase)
		if !isPlain || letters <= lastLetters || score < 0 || score > math.MaxUint8 {
			return nil, errors.New("cannot pack " + phrase)
		}
		shared := 0
		for shared < min(len(word)-1, len(last)) && word[shared] == last[shared] {
			shared++
		}
		scores, shares = append(scores, byte(score)), append(shares, byte(shared))
		rests = append(rests, word[shared:]...)
		rests[len(rests)-1] |= endsWord
		last, lastLetters, tiles = word, letters, tiles+len(word)
	}
	header := binary.LittleEndian.AppendUint64(nil, uint64(len(scores))|uint64(tiles)<<32)
	return append(append(append(header, scores...), shares...), rests...), nil
}

func flagged(phrase string) (word []byte, isPlain bool) {
	flags := byte(0)
	for _, c := range []byte(phrase) {
		switch {
		case c == ' ':
			flags = afterSpace
		case c == '-':
			flags = afterHyphen
		case c < 'A' || c > 'Z':
			return nil, false
		default:
			word, flags = append(word, c-'A'|flags), 0
		}
	}
	return word, len(word) > 0 && len(word) <= maxLength
}

// Decode returns the columns of a list, in which word i is tiles[starts[i]:starts[i+1]].
func (f File) Decode() (tiles []alphabet.Tile, starts []uint32, scores []int32, breaks joints.Column) {
	n, size := int(binary.LittleEndian.Uint32(f)), int(binary.LittleEndian.Uint32(f[4:]))
	tiles, starts = make([]alphabet.Tile, size+maxLength), make([]uint32, n+1)
	scores = make([]int32, n)
	shares, rests := f[headerSize+n:][:n], f[headerSize+2*n:]
	var word [maxLength]alphabet.Tile
	var j joints.Set
	at, end := 0, 0
	for i, score := range f[headerSize:][:n] {
		length := uint(shares[i])
		j.Spaces, j.Hyphens = j.Spaces&(1<<(length%64)-1), j.Hyphens&(1<<(length%64)-1)
		for c := byte(0); c < endsWord; at, length = at+1, length+1 {
			c = rests[at]
			word[length%64] = alphabet.Tile(c & tileMask)
			j.Spaces |= uint64(c/afterSpace&1) << (length % 64)
			j.Hyphens |= uint64(c/afterHyphen&1) << (length % 64)
		}
		*(*[maxLength]alphabet.Tile)(tiles[end:]) = word // a copy of fixed size needs no call
		end += int(length)
		starts[i+1], scores[i] = uint32(end), int32(score)
		if j != (joints.Set{}) {
			breaks.Put(i, j, n)
		}
	}
	return tiles[:size], starts, scores, breaks
}
