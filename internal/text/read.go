// Package text turns files as people save them into plain UTF-8.
package text

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// gzipStart includes the method, since a .puz file starts with a checksum that can be any two bytes.
const gzipStart = "\x1f\x8b\x08"

// ReadAll returns the bytes of r, gunzipped if need be. It refuses more than
// limit bytes, where it can before allocating for them.
func ReadAll(r io.Reader, limit int) ([]byte, error) {
	if r == nil {
		return nil, errors.New("no reader")
	}
	if h, ok := r.(held); ok && len(h.data) <= limit {
		return h.data, nil
	}
	size := int64(0)
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	if size > int64(limit) {
		return nil, tooLarge(limit)
	}
	buf := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := buf.ReadFrom(io.LimitReader(r, int64(limit)+1)); err != nil {
		return nil, err
	}
	if buf.Len() > limit {
		return nil, tooLarge(limit)
	}
	if bytes.HasPrefix(buf.Bytes(), []byte(gzipStart)) {
		return gunzip(buf.Bytes(), limit)
	}
	return buf.Bytes(), nil
}

type held struct {
	io.Reader
	data []byte
}

// Held returns a reader of what ReadAll has returned, which ReadAll will not copy again.
func Held(data []byte) io.Reader { return held{bytes.NewReader(data), data} }

func tooLarge(limit int) error {
	return fmt.Errorf("larger than the limit of %d MiB", limit>>20)
}

// gunzip keeps only as much as a plausible file would hold. Anything larger is
// measured first, so a small file cannot claim memory and then be refused.
func gunzip(packed []byte, limit int) ([]byte, error) {
	const plausibleRatio = 20
	claimed := int64(0)
	if len(packed) >= 4 {
		claimed = int64(binary.LittleEndian.Uint32(packed[len(packed)-4:]))
	}
	room := min(claimed, plausibleRatio*int64(len(packed)), int64(limit))
	for {
		data, total, err := inflate(packed, room, int64(limit))
		switch {
		case err != nil:
			return nil, fmt.Errorf("damaged or truncated gzip data: %w", err)
		case total > int64(limit):
			return nil, fmt.Errorf("after gunzip, %w", tooLarge(limit))
		case total <= room:
			return data, nil
		}
		room = total
	}
}

// inflate returns the first room bytes and the total size, counted to just past limit.
func inflate(packed []byte, room, limit int64) ([]byte, int64, error) {
	z, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, 0, err
	}
	buf := bytes.NewBuffer(make([]byte, 0, room+bytes.MinRead))
	kept, err := buf.ReadFrom(io.LimitReader(z, room))
	if err != nil {
		return nil, 0, err
	}
	rest, err := io.CopyN(io.Discard, z, limit-kept+1)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return buf.Bytes(), kept + rest, err
}
