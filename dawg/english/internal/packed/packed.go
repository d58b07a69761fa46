// Package packed writes the files that the built-in lists embed.
package packed

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"maps"
	"slices"

	"github.com/sator-go/sator/internal/atomicfile"
)

// Write saves scored words as sorted WORD;SCORE lines in gzip.
func Write(path string, scores map[string]int) error {
	var packed bytes.Buffer
	z, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	if err != nil {
		return err
	}
	for _, word := range slices.Sorted(maps.Keys(scores)) {
		fmt.Fprintf(z, "%s;%d\n", word, scores[word])
	}
	if err := z.Close(); err != nil {
		return err
	}
	return atomicfile.WriteFile(path, packed.Bytes())
}
