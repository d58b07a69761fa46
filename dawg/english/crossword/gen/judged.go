package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/sator-go/sator/dawg/english/internal/taste"
)

// addJudgements applies the files that were written for this list. In each, a
// heading such as [60] gives the score of the lines below it. A line in entries/
// is one entry as it is spelled; a line in scores/ is several, parted by spaces.
func addJudgements(list entries, folder string, judge *taste.Judge) error {
	written := entries{}
	err := readScoredLines(folder+"/entries", func(line string, score int) {
		if isPrintable(line, judge) {
			written.raise(line, score)
		}
	})
	if err != nil {
		return err
	}
	for _, e := range written {
		list.raise(e.spelling, e.score)
	}
	return readScoredLines(folder+"/scores", func(line string, score int) {
		for word := range strings.FieldsSeq(line) {
			// A judge sees bare letters, and can miss a reading that entries/ spells out.
			if spelled := written[letters(word)].score; score > worthless && spelled > score {
				list.rescore(word, (spelled+score)/10*5)
			} else {
				list.rescore(word, score)
			}
		}
	})
}

// readScoredLines passes on the lines of the text files in a folder, in the order of their names.
func readScoredLines(folder string, take func(line string, score int)) error {
	paths, err := filepath.Glob(folder + "/*.txt")
	if err != nil {
		return err
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		score := -1
		for i, line := range strings.Split(string(data), "\n") {
			line = strings.TrimSpace(line)
			switch {
			case line == "" || line[0] == '#':
			case line[0] == '[':
				if score, err = strconv.Atoi(strings.Trim(line, "[]")); err != nil {
					return fmt.Errorf("%s:%d: the heading %s is no score", path, i+1, line)
				}
			case score < 0:
				return fmt.Errorf("%s:%d: an entry before the first score", path, i+1)
			default:
				take(line, score)
			}
		}
	}
	return nil
}
