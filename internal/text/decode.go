package text

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const bom = "\ufeff"

// Decode returns data as UTF-8 with "\n" line ends and no byte-order mark.
// A mark decides the encoding; then named, if not nil; then the bytes themselves.
// guessed reports that bytes outside UTF-8 were taken for Windows-1252.
func Decode(data []byte, named encoding.Encoding) (text []byte, guessed bool, err error) {
	if enc := detect(data, named); enc != nil {
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return nil, false, fmt.Errorf("cannot decode the text: %w", err)
		}
	} else if !utf8.Valid(data) {
		data, guessed = fromLegacy(data), true
	}
	if at := bytes.IndexByte(data, 0); at >= 0 {
		if len(bytes.Trim(data[at:], "\x00")) > 0 {
			return nil, false, errors.New("not a text file: it holds NUL bytes")
		}
		data = data[:at]
	}
	data = bytes.TrimRight(data, "\x1a") // the DOS end-of-file mark
	// Marks also stand in the middle of files that were joined together.
	for _, swap := range [][2]string{{bom, ""}, {"\r\n", "\n"}, {"\r", "\n"}, {"\u0085", "\n"}, {"\u2028", "\n"}} {
		if bytes.Contains(data, []byte(swap[0])) {
			data = bytes.ReplaceAll(data, []byte(swap[0]), []byte(swap[1]))
		}
	}
	return data, guessed, nil
}

// detect returns nil for UTF-8 and for bytes that give no sign.
func detect(data []byte, named encoding.Encoding) encoding.Encoding {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	head := string(data[:min(len(data), 1024)])
	switch {
	case strings.HasPrefix(head, bom):
		return nil
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"), strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(head, "\xff\xfe"):
		return little
	case strings.HasPrefix(head, "\xfe\xff"):
		return big
	case named != nil:
		return named
	}
	// Without a mark, UTF-16 shows in high bytes that are control codes.
	var controls [2]int
	for i := range len(head) {
		if head[i] < '\t' {
			controls[i%2]++
		}
	}
	switch {
	case controls[1] > len(head)/4 && controls[0] <= controls[1]/4:
		return little
	case controls[0] > len(head)/4 && controls[1] <= controls[0]/4:
		return big
	}
	return nil
}

// fromLegacy decodes line by line, so that a stray byte spoils no UTF-8 line.
func fromLegacy(data []byte) []byte {
	out := make([]byte, 0, len(data)+len(data)/8)
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) {
			out = append(out, line...)
			continue
		}
		for _, b := range line {
			out = utf8.AppendRune(out, charmap.Windows1252.DecodeByte(b))
		}
	}
	return out
}

// Excerpt quotes the start of s for an error message.
func Excerpt(s string) string {
	const most = 40
	if len(s) > most {
		return fmt.Sprintf("%q...", strings.ToValidUTF8(s[:most], ""))
	}
	return fmt.Sprintf("%q", s)
}
