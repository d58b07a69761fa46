package cli

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"slices"
	"sync"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/atomicfile"
	"github.com/sator-go/sator/internal/text"
)

// docs/formats.md describes the file.
const (
	checkpointMagic   = "sator-checkpoint"
	checkpointVersion = 1
	maxCheckpoint     = 256 << 20
)

// An Identity says which search a checkpoint belongs to.
type Identity struct {
	Words   string `json:"words"`
	Grid    string `json:"grid"`
	Options string `json:"options"`
}

// Digest identifies the words of lists and their alphabet, in whatever order they were read.
func Digest(lists ...*wordlist.List) string {
	hash := sha256.New()
	for _, list := range lists {
		var sum [sha256.Size]byte
		for word := range list.All() {
			for i, b := range sha256.Sum256([]byte(word)) {
				sum[i] ^= b
			}
		}
		fmt.Fprintf(hash, "%q %d %x\n", list.Alphabet().Spec().Tiles, list.Len(), sum)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}

// A checkpoint is a search between two slices of work.
type checkpoint struct {
	Identity
	Count   int64    `json:"count"`
	Written int64    `json:"written"` // bytes of results
	Total   float64  `json:"total"`   // the share of the whole search that this run set out to do
	Units   []string `json:"units"`
}

func (c *checkpoint) encode() ([]byte, error) {
	body, err := json.MarshalIndent(c, "", " ")
	body = append(body, '\n')
	header := fmt.Appendf(nil, "%s %d %08x\n", checkpointMagic, checkpointVersion, crc32.ChecksumIEEE(body))
	return append(header, body...), err
}

func (c *checkpoint) save(path string) error {
	data, err := c.encode()
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(path, data)
}

// A saver writes checkpoints while the search goes on, since a busy disk can take seconds to sync.
type saver struct {
	path    string
	out     *output
	writing sync.WaitGroup
	err     error
}

// begin starts to save c, once the save before it has succeeded.
func (v *saver) begin(c checkpoint) error {
	if err := v.wait(); err != nil {
		return err
	}
	c.Written, c.Units = v.out.size, slices.Clone(c.Units)
	v.writing.Go(func() {
		v.err = v.out.sync()
		if v.err == nil { // results first: a checkpoint counts only what the disk holds
			v.err = c.save(v.path)
		}
	})
	return nil
}

func (v *saver) wait() error {
	v.writing.Wait()
	return v.err
}

func decodeCheckpoint(data []byte) (*checkpoint, error) {
	head, body, _ := bytes.Cut(data, []byte{'\n'})
	var version int
	var sum uint32
	if _, err := fmt.Sscanf(string(head), checkpointMagic+" %d %x", &version, &sum); err != nil {
		return nil, errors.New("not a checkpoint, or damaged in its first line")
	}
	if version != checkpointVersion {
		return nil, fmt.Errorf("the checkpoint has format %d, and this release reads format %d",
			version, checkpointVersion)
	}
	c := &checkpoint{}
	if crc32.ChecksumIEEE(body) != sum || json.Unmarshal(body, c) != nil || c.Count < 0 || c.Written < 0 {
		return nil, errors.New("the checkpoint is truncated or damaged")
	}
	return c, nil
}

// loadCheckpoint returns the checkpoint of the search id, and whether there is such a file.
func loadCheckpoint(path string, id Identity) (c *checkpoint, exists bool, err error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, false, nil
	} else if err != nil {
		return nil, false, err
	}
	defer file.Close()
	data, err := text.ReadAll(file, maxCheckpoint)
	if err == nil {
		c, err = decodeCheckpoint(data)
	}
	switch {
	case err != nil:
	case c.Words != id.Words:
		err = errors.New("the checkpoint is for another word list")
	case c.Grid != id.Grid:
		err = errors.New("the checkpoint is for another grid")
	case c.Options != id.Options:
		err = fmt.Errorf("the checkpoint is for other options: %q, not %q", c.Options, id.Options)
	}
	if err != nil {
		return nil, true, fmt.Errorf("%s: %w", path, err)
	}
	return c, true, nil
}
