package play

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/wordlist"
)

type moveJSON struct {
	Row, Col int
	Down     bool
	Score    int
	Word     string   `json:",omitempty"`
	Tiles    []int    `json:",omitempty"`
	Placed   []int    `json:",omitempty"`
	Blanks   []int    `json:",omitempty"`
	Alphabet []string `json:",omitempty"`
}

// MarshalJSON writes the exported fields, the Word, its Tiles, and the places in it that are Placed by the move or hold
// Blanks. Unless that is English, it adds the Alphabet that numbers the tiles.
func (m Move) MarshalJSON() ([]byte, error) {
	j := moveJSON{Row: m.Row, Col: m.Col, Down: m.Down, Score: m.Score, Word: m.Word()}
	for i, t := range m.Tiles() {
		j.Tiles = append(j.Tiles, int(t))
		if m.word.Placed.Has(i) {
			j.Placed = append(j.Placed, i)
		}
		if m.word.Blanks.Has(i) {
			j.Blanks = append(j.Blanks, i)
		}
	}
	if abc := m.word.Alphabet; abc != nil && !abc.Equal(alphabet.English()) {
		j.Alphabet = convert(slices.Collect(abc.All().All()), abc.Letter)
	}
	return json.Marshal(j)
}

// UnmarshalJSON reads what MarshalJSON writes. The move can be played, and is checked then like any other.
func (m *Move) UnmarshalJSON(data []byte) (err error) {
	var j moveJSON
	if err := json.Unmarshal(data, &j); err != nil {
		return err
	}
	word := lanes.Spelling{Length: len(j.Tiles)}
	if j.Alphabet != nil {
		word.Alphabet, err = alphabet.New(alphabet.Spec{Tiles: j.Alphabet, DottedI: slices.Contains(j.Alphabet, "İ")})
	} else if word.Length > 0 {
		word.Alphabet = alphabet.English()
	}
	if err != nil {
		return err
	}
	for i, t := range j.Tiles {
		if i >= wordlist.MaxLength || t < 0 || t >= word.Alphabet.Len() {
			return errors.New("the move is too long, or has a tile that its alphabet lacks")
		}
		word.Letters[i] = alphabet.Tile(t)
		if slices.Contains(j.Placed, i) {
			word.Placed |= 1 << i
		}
		if slices.Contains(j.Blanks, i) {
			word.Blanks |= 1 << i
		}
	}
	*m = Move{j.Row, j.Col, j.Down, j.Score, word}
	return nil
}
