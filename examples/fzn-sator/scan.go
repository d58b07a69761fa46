package main

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A scanner cuts FlatZinc into tokens: names, numbers, strings and signs. At the end or after a fault, the token is "".
type scanner struct {
	rest  string
	token string
	line  int
	err   error
}

// fail keeps the first fault, and ends the input.
func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf("line %d: %s", s.line, fmt.Sprintf(format, args...))
	}
	s.rest, s.token = "", ""
}

// next returns the token, and moves on to the one after it.
func (s *scanner) next() string {
	token := s.token
	s.skipSpace()
	size := tokenSize(s.rest)
	s.token, s.rest = s.rest[:size], s.rest[size:]
	return token
}

func (s *scanner) skipSpace() {
	for s.rest != "" {
		switch s.rest[0] {
		case '\n':
			s.line++
		case ' ', '\t', '\r':
		case '%':
			if end := strings.IndexAny(s.rest, "\r\n"); end >= 0 {
				s.rest = s.rest[end:]
				continue
			}
			s.rest = ""
			return
		default:
			return
		}
		s.rest = s.rest[1:]
	}
}

func tokenSize(text string) int {
	switch {
	case text == "":
		return 0
	case strings.HasPrefix(text, "::"), strings.HasPrefix(text, ".."):
		return 2
	case text[0] == '"':
		return stringSize(text)
	case !isWordByte(text[0]) && text[0] != '-':
		_, size := utf8.DecodeRuneInString(text)
		return size
	}
	size := 1
	for size < len(text) && (isWordByte(text[size]) || continuesFloat(text, size)) {
		size++
	}
	return size
}

func stringSize(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(text)
}

func continuesFloat(text string, at int) bool {
	if !isNumber(text) || at+1 == len(text) || !isDigit(text[at+1]) {
		return false
	}
	isSign, afterE := text[at] == '-' || text[at] == '+', text[at-1] == 'e' || text[at-1] == 'E'
	return text[at] == '.' || isSign && afterE
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isWordByte(b byte) bool {
	return isDigit(b) || b == '_' || 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z'
}

func isNumber(token string) bool { return token != "" && (isDigit(token[0]) || token[0] == '-') }

// accept moves past a token if it is the next, and reports whether it was.
func (s *scanner) accept(token string) bool {
	if s.token != token {
		return false
	}
	s.next()
	return true
}

func (s *scanner) expect(token string) {
	if !s.accept(token) {
		s.unexpected(strconv.Quote(token))
	}
}

func (s *scanner) unexpected(wanted string) {
	if s.token == "" {
		s.fail("the file ends where %s should come", wanted)
	} else {
		s.fail("found %.40q where %s should come", s.token, wanted)
	}
}
