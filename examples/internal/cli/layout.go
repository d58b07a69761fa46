package cli

import (
	"cmp"
	"errors"
	"flag"
	"strconv"
	"strings"

	"github.com/sator-go/sator/dawg/wordlist"
)

// layoutFlags adds -separator, -columns and -header, which answer the questions of a reader.
func layoutFlags(flags *flag.FlagSet, l *wordlist.Layout) {
	flags.StringVar(&l.Separator, "separator", "",
		"`SIGN` between the fields of a list: any text, tab, space, line or none (default: from the lines)")
	flags.Func("columns", "the columns `WORDS,OTHER` of the words and of their clues or scores, counted from 1",
		func(value string) error {
			word, other, _ := strings.Cut(value, ",")
			var wordErr, otherErr error
			l.WordColumn, wordErr = strconv.Atoi(word)
			l.OtherColumn, otherErr = strconv.Atoi(cmp.Or(other, "0"))
			if wordErr != nil || otherErr != nil || l.WordColumn < 1 {
				return errors.New("give one or two numbers, such as 2,4")
			}
			return nil
		})
	flags.Func("header", "`yes` or no: whether a list's first row names its columns (default: from that row)",
		func(value string) error {
			l.Header = map[string]wordlist.Header{"yes": wordlist.WithHeader, "no": wordlist.NoHeader}[value]
			if l.Header == wordlist.AnyHeader {
				return errors.New("it must be yes or no")
			}
			return nil
		})
}
