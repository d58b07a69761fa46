// Package reading holds what a caller in JavaScript or a page says of a list's file.
package reading

import "github.com/sator-go/sator/dawg/wordlist"

// Options are the fields that answer a reader's questions.
type Options struct {
	Encoding, Separator string
	Columns             []int
	Header              *bool
	Order               string // "word" or "clue"
}

// Layout returns the separator, the columns and the header in the terms of package wordlist.
func (o Options) Layout() wordlist.Layout {
	columns := append(o.Columns, 0, 0)
	layout := wordlist.Layout{Separator: o.Separator, WordColumn: columns[0], OtherColumn: columns[1]}
	if o.Header != nil {
		layout.Header = map[bool]wordlist.Header{true: wordlist.WithHeader, false: wordlist.NoHeader}[*o.Header]
	}
	return layout
}

// ClueOptions returns all of them, for a list with clues.
func (o Options) ClueOptions() wordlist.ClueOptions {
	order := map[string]wordlist.Order{"word": wordlist.WordFirst, "clue": wordlist.ClueFirst}[o.Order]
	return wordlist.ClueOptions{Encoding: o.Encoding, Order: order, Layout: o.Layout()}
}
