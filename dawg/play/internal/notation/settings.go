package notation

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"

	"github.com/sator-go/sator/internal/text"
)

// ReadLines returns those of a text of up to 1 MiB, in UTF-8 or in the encoding that its format has, which may be nil.
func ReadLines(r io.Reader, own encoding.Encoding) ([]string, error) {
	const maxFileBytes = 1 << 20
	data, err := text.ReadAll(r, maxFileBytes)
	if err == nil {
		data, err = text.DecodeOwn(data, own)
	}
	return strings.Split(string(data), "\n"), err
}

// ReadSettings passes on the name and the other fields of each line, and returns how many there were.
func ReadSettings(r io.Reader, set func(name string, fields []string) error) (settings int, err error) {
	lines, err := ReadLines(r, nil)
	if err != nil {
		return 0, err
	}
	for i, line := range lines {
		line, _, _ = strings.Cut(line, "#")
		fields := strings.FieldsFunc(line, partsFields)
		if len(fields) == 0 {
			continue
		}
		if err := set(strings.ToLower(fields[0]), fields[1:]); err != nil {
			return 0, fmt.Errorf("line %d: %w", i+1, err)
		}
		settings++
	}
	return settings, nil
}

// CheckVersion reads the fields of a line that gives a file's version.
func CheckVersion(what string, fields []string, known int) error {
	var version int
	if err := ParseNumbers(fields, 1, &version); err != nil {
		return err
	}
	if version > known {
		return fmt.Errorf("the %s have format %d, and this release reads format %d", what, version, known)
	}
	return nil
}

// partsFields lets a spreadsheet's export read like typed text.
func partsFields(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;:="`, r) }

// ParseNumbers reads a whole number from each field.
func ParseNumbers(fields []string, least int, numbers ...*int) error {
	if len(fields) != len(numbers) {
		return fmt.Errorf("found %d numbers in place of %d", len(fields), len(numbers))
	}
	for i, field := range fields {
		n, err := strconv.Atoi(field)
		if err != nil || n < least || n > MaxNumber {
			return fmt.Errorf("%s is no whole number from %d to %d", text.Excerpt(field), least, MaxNumber)
		}
		*numbers[i] = n
	}
	return nil
}
