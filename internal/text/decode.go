package text

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const bom = "\ufeff"

// ErrEncoding is the cause of an error about bytes that are not valid in their encoding.
var ErrEncoding = errors.New("save the file as UTF-8")

// Decode returns data as UTF-8 with "\n" line ends. A byte-order mark decides
// the encoding; then named, if not nil; and otherwise it is UTF-8.
func Decode(data []byte, named encoding.Encoding) ([]byte, error) {
	isDecoded := named == nil && utf8.Valid(data) // and then a large list is not copied
	if !isDecoded {
		var err error
		decoder := unicode.BOMOverride(cmp.Or(named, encoding.Nop).NewDecoder())
		if data, _, err = transform.Bytes(decoder, data); err != nil {
			return nil, fmt.Errorf("cannot decode the text: %w", err)
		}
	}
	data = bytes.TrimRight(data, "\x00\x1a") // padding, and the DOS end-of-file mark
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, fmt.Errorf("not a text file, or UTF-16 without its mark: it holds NUL bytes: %w", ErrEncoding)
	}
	// Marks also stand in the middle of files that were joined together.
	for _, swap := range [][2]string{{bom, ""}, {"\r\n", "\n"}, {"\r", "\n"}, {"\u0085", "\n"}, {"\u2028", "\n"}} {
		if bytes.Contains(data, []byte(swap[0])) {
			data = bytes.ReplaceAll(data, []byte(swap[0]), []byte(swap[1]))
		}
	}
	// A decoder writes U+FFFD for what it cannot read, and IndexRune finds that as well as bytes that are no UTF-8.
	if !isDecoded && (named != nil || !utf8.Valid(data)) {
		if at := bytes.IndexRune(data, utf8.RuneError); at >= 0 {
			line := 1 + bytes.Count(data[:at], []byte{'\n'})
			return nil, fmt.Errorf("line %d has bytes that are not valid in the file's encoding: %w", line, ErrEncoding)
		}
	}
	return data, nil
}

// DecodeOwn is like [Decode] for a format with an encoding of its own, for which many programs write UTF-8 instead.
func DecodeOwn(data []byte, own encoding.Encoding) ([]byte, error) {
	if utf8.Valid(data) {
		own = nil
	}
	return Decode(data, own)
}

// Excerpt quotes the start of s for an error message.
func Excerpt(s string) string {
	const most = 40
	if len(s) > most {
		return fmt.Sprintf("%q...", strings.ToValidUTF8(s[:most], ""))
	}
	return fmt.Sprintf("%q", s)
}
