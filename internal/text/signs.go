package text

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Signs returns what a reader sees as the letters and digits of a text, in upper case. A letter
// keeps its marks, and a syllable of Korean or of an Indian script is one sign.
func Signs(text string) (signs []string) {
	const viramaClass, joiner, nonJoiner = 9, '\u200d', '\u200c'
	isOpen, joins := false, false // the last rune is part of a sign; it is one that ties the next consonant to that
	for _, r := range norm.NFC.String(strings.ToUpper(norm.NFKC.String(text))) {
		switch {
		case r == joiner || r == 'ـ': // the second only stretches an Arabic word
			continue
		case isOpen && (unicode.IsMark(r) || joins && unicode.IsLetter(r)):
			signs[len(signs)-1] += string(r)
		case unicode.In(r, unicode.L, unicode.Nd):
			signs, isOpen = append(signs, string(PlainForm(r))), true
		default:
			isOpen = isOpen && r == nonJoiner
		}
		// Tamil and Thai write their virama, and the next consonant stands alone.
		joins = r > unicode.MaxLatin1 && norm.NFC.PropertiesString(string(r)).CCC() == viramaClass &&
			!unicode.In(r, unicode.Tamil, unicode.Thai, unicode.Sinhala)
	}
	return signs
}

// PlainForm returns the letter that a grid has for one of Hebrew's final letters, and any other as it is.
func PlainForm(r rune) rune {
	if strings.ContainsRune("ךםןףץ", r) {
		return r + 1
	}
	return r
}

// RunsLeftward reports whether most letters of a text are of a script that is written from right to left.
func RunsLeftward(text string) bool {
	lead := 0
	for _, r := range text {
		if unicode.In(r, unicode.Hebrew, unicode.Arabic, unicode.Syriac, unicode.Thaana) {
			lead++
		} else if unicode.IsLetter(r) {
			lead--
		}
	}
	return lead > 0
}
