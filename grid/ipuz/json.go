package ipuz

import (
	"bytes"
	"encoding/json"
	"html"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A value is JSON that is decoded only as far as it is understood.
type value = json.RawMessage

type object map[string]value

func isNull(v value) bool { return len(v) == 0 || string(v) == "null" }

// asObject returns nil for anything but an object.
func asObject(v value) (o object) {
	if len(v) == 0 || v[0] != '{' || json.Unmarshal(v, &o) != nil {
		return nil
	}
	return o
}

// asList returns nil for anything but a list.
func asList(v value) (list []value) {
	if len(v) == 0 || v[0] != '[' || json.Unmarshal(v, &list) != nil {
		return nil
	}
	return list
}

// asText returns a string, or a number as it is written but 3 for 3.0, or else "".
func asText(v value) (s string) {
	switch {
	case len(v) == 0:
	case v[0] == '"' && !bytes.ContainsRune(v, '\\'):
		return string(v[1 : len(v)-1])
	case v[0] == '"':
		_ = json.Unmarshal(v, &s) // the whole file was valid
	case v[0] == '-' || v[0] >= '0' && v[0] <= '9':
		number, err := strconv.ParseFloat(string(v), 64)
		if err == nil && math.Abs(number) < 1e9 && number == math.Trunc(number) {
			return strconv.Itoa(int(number))
		}
		return string(v)
	}
	return s
}

// encode returns v as compact JSON, leaving < and & as they are.
func encode[T string | int | object | []value | [][]value | [][2]int](v T) value {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(v) // cannot fail on these types
	return bytes.TrimSpace(out.Bytes())
}

// without returns a copy of o that lacks some keys.
func (o object) without(keys ...string) object {
	rest := object{}
	maps.Copy(rest, o)
	maps.DeleteFunc(rest, func(key string, _ value) bool { return slices.Contains(keys, key) })
	return rest
}

// tags are the elements that format text. Anything else between < and > is taken to be text.
const tags = "a|abbr|b|bdi|big|blockquote|center|cite|code|del|dfn|div|em|font|h[1-6]|" +
	"i|img|ins|kbd|li|mark|nobr|ol|p|pre|q|" +
	"s|samp|small|span|strike|strong|sub|sup|table|tbody|td|th|tr|tt|u|ul|var|wbr"

var (
	lineBreak = regexp.MustCompile(`(?i)<(br|hr)(\s[^<>]*)?/?>|` +
		`</(p|div|li|tr|h[1-6])>\s*<(p|div|li|tr|h[1-6])(\s[^<>]*)?>`)
	markup  = regexp.MustCompile(`(?i)</?(` + tags + `)(\s[^<>]*)?/?>|<!--.*?-->`)
	escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\n", "<br>")
)

// plain returns the text of a field, which the format defines as HTML.
func plain(v value) string {
	s := asText(v)
	if strings.Contains(s, "<") {
		s = markup.ReplaceAllString(lineBreak.ReplaceAllString(s, "\n"), "")
	}
	return html.UnescapeString(s)
}

// asHTML returns a field with this text. If the old one has it, that stays, with its formatting.
func asHTML(text string, old value) value {
	if !isNull(old) && plain(old) == text {
		return old
	}
	return encode(escaper.Replace(text))
}
