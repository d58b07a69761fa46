package rows

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// A startTest reports whether a line starts a row, given the number of lines that the row before it has so far.
type startTest func(ln *line, size int) bool

// findRows chooses the separator and, where the lines come in regular groups, what starts a row.
func (l *Layout) findRows(lines []line, opts Options) {
	named := l.Separator
	if named.Name == none || named.Name == nextLine {
		l.Separator = Separator{}
	}
	if len(lines) == 0 || named.Name != "" && named.Name != nextLine {
		return
	}
	l.Marked = Share(lines, func(ln line) bool { return ln.marked }) >= Most
	mayBePhrases := opts.MayBePhrases && !l.Marked
	if l.findLabels(lines) {
		return
	}
	listed := lines
	if l.Marked {
		listed = slices.DeleteFunc(slices.Clone(lines), func(ln line) bool { return !ln.marked })
	}
	if named.Name == "" {
		l.Separator = agreedSign(textsOf(listed), mayBePhrases)
	}
	// A sign in most lines may still be one that the clues have, below words without it.
	isEverywhere := Share(lines, func(ln line) bool { return l.Separator.places(ln.text) != nil }) >= NearlyAll
	if isEverywhere || l.findGroups(lines, named.Name == nextLine, opts.MayBePhrases) || l.Separator.Name != "" {
		return
	}
	if !opts.MayBePhrases && l.findHeadwords(lines) {
		return
	}
	l.Separator = agreedSpace(textsOf(lines[min(1, len(lines)/4):]), mayBePhrases) // the first may be a title
}

func textsOf(lines []line) []string {
	texts := make([]string, len(lines))
	for i, ln := range lines {
		texts[i] = ln.text
	}
	return texts
}

// findGroups looks for lines that make one row. Either the first line of each group has a separator, and
// the others are examples, or each line is a field.
func (l *Layout) findGroups(lines []line, isNamed, mayBePhrases bool) bool {
	for skipped := range min(2, len(lines)-2) { // a title
		if skipped > 0 && !lines[1].afterGap && !lines[1].marked {
			break
		}
		lines := lines[skipped:]
		isFirstMarked := lines[0].marked
		for kind, starts := range []startTest{
			func(ln *line, _ int) bool { return ln.afterGap },
			func(ln *line, _ int) bool { return ln.marked == isFirstMarked },
			func(ln *line, _ int) bool { return !ln.indented },
			func(_ *line, size int) bool { return size == 2 },
		} {
			heads, seconds, isRegular := headsOf(lines, starts)
			if !isRegular || skipped == 0 && len(lines) > 2 && lines[1].afterGap {
				continue
			}
			sign, isFound := l.partGroups(heads, seconds, kind == 3, mayBePhrases)
			if isNamed {
				sign = Separator{}
			} else if !isFound {
				continue
			}
			l.starts, l.Separator, l.Grouped, l.Marked = starts, sign, sign.Name == "", isFirstMarked
			if skipped > 0 {
				l.body = lines[0].number
			}
			return true
		}
	}
	return false
}

// partGroups returns the separator in the first lines of some groups, which is none if each line
// is a field. It reports false if they are no true groups. Every list can be cut in bare pairs.
func (l *Layout) partGroups(heads, seconds []string, areBarePairs, mayBePhrases bool) (Separator, bool) {
	sign := agreedSign(heads, true)
	switch hasSign := func(text string) bool { return sign.places(text) != nil }; {
	case sign.Name != "" && sign.Name != "," && (l.Separator.Name == "" || l.Separator.Name == sign.Name):
		return sign, !areBarePairs || Share(seconds, hasSign) < 0.5
	case l.Separator.Name != "" &&
		Share(heads, func(text string) bool { return l.Separator.places(text) != nil }) >= Most &&
		Share(seconds, func(text string) bool { return l.Separator.places(text) != nil }) >= 1-Most:
		return sign, false
	}
	return Separator{}, !areBarePairs && !mayBePhrases || takeTurns(heads, seconds) ||
		!mayBePhrases && differInLetters(heads, seconds)
}

// differInLetters reports whether only one side of many pairs has accents or another script, as in two languages.
func differInLetters(heads, seconds []string) bool {
	const fewest, often, seldom = 10, 0.2, 0.05
	isForeign := func(text string) bool {
		return strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) })
	}
	a, b := Share(heads, isForeign), Share(seconds, isForeign)
	return len(heads) >= fewest && max(a, b) >= often && min(a, b) <= seldom
}

// headsOf returns the first and the second line of each group that has both, and whether the groups are regular.
func headsOf(lines []line, starts startTest) (heads, seconds []string, isRegular bool) {
	const longest = 6
	var sizes []int
	for i := range lines {
		if i == 0 || starts(&lines[i], sizes[len(sizes)-1]) {
			sizes = append(sizes, 0)
		}
		if sizes[len(sizes)-1]++; sizes[len(sizes)-1] == 2 {
			heads, seconds = append(heads, lines[i-1].text), append(seconds, lines[i].text)
		}
	}
	return heads, seconds, len(heads) > 1 &&
		Share(sizes, func(size int) bool { return size > 1 && size <= longest }) >= NearlyAll
}

// takeTurns reports whether one line of nearly every pair is the wordier, or the one with a capital.
func takeTurns(heads, seconds []string) bool {
	var leads []int
	total := 0
	for i, head := range heads {
		lead := Words(seconds[i]) - Words(head)
		if lead == 0 && IsCapitalised(head) != IsCapitalised(seconds[i]) {
			if lead = 1; IsCapitalised(head) {
				lead = -1
			}
		}
		leads, total = append(leads, lead), total+lead
	}
	const clearLead = 1.5 // words
	isClear := float64(max(total, -total)) >= clearLead*float64(len(leads))
	return isClear && Share(leads, func(lead int) bool { return lead*total > 0 }) >= NearlyAll
}

// labelOf returns what a line such as "Definition: a small pet" starts with, in lower case.
func labelOf(text string) (label, rest string) {
	const longest = 25
	label, rest, found := strings.Cut(text, ":")
	if !found || len(label) > longest {
		return "", text
	}
	return strings.ToLower(strings.Trim(label, `"' {`+"\t")), strings.TrimSpace(rest)
}

// findLabels looks for lines that say what they hold. The labels then serve as a header.
func (l *Layout) findLabels(lines []line) bool {
	const often = 0.1
	counts := map[string]int{}
	for _, ln := range lines {
		label, _ := labelOf(ln.text)
		counts[label]++
	}
	for _, ln := range lines {
		label, _ := labelOf(ln.text)
		isRepeated := counts[label] > 2 || counts[label] == 2 && IsName(label)
		if label != "" && isRepeated && float64(counts[label]) >= often*float64(len(lines)) &&
			!slices.Contains(l.labels, label) {
			l.labels = append(l.labels, label)
		}
	}
	if l.labels == nil {
		return false
	}
	var plain []string
	for i := range lines {
		if l.cutLabel(&lines[i]); lines[i].label == "" {
			plain = append(plain, lines[i].text)
		}
	}
	first := l.labels[0]
	l.Grouped, l.Header = true, l.labels
	l.starts = func(ln *line, _ int) bool { return ln.label == first || ln.label == "" && ln.afterGap }
	if 3*len(plain) < 2*counts[first] { // so the first label starts a row
		return true
	}
	l.starts = func(ln *line, _ int) bool { return ln.label == "" }
	l.labels = append([]string{""}, l.labels...)
	l.Header = l.labels
	if l.Separator = agreedSign(plain, true); l.Separator.Name != "" {
		l.Grouped, l.Header = false, nil
	}
	return true
}

func (l *Layout) cutLabel(ln *line) {
	if l.labels == nil {
		return
	}
	if label, rest := labelOf(ln.text); label != "" && slices.Contains(l.labels, label) {
		ln.label, ln.text = label, unquoted(strings.TrimSuffix(rest, ","))
	}
}

// findHeadwords looks for groups that nothing sets apart but their first lines, each of a word, a sign and its clue.
func (l *Layout) findHeadwords(lines []line) bool {
	const fewest, fewWords = 5, 2
	isHead := func(sign Separator, text string) bool {
		places := sign.places(text)
		return len(places) > 0 && Words(text[:places[0].from]) <= fewWords
	}
	heads := slices.DeleteFunc(
		textsOf(lines),
		func(text string) bool { return !isHead(Separator{Name: anySign}, text) },
	)
	sign := agreedSign(heads, true)
	starts := func(ln *line, _ int) bool { return isHead(sign, ln.text) }
	if _, _, isRegular := headsOf(lines, starts); !isRegular || len(heads) < fewest || sign.Name == "" {
		return false
	}
	l.Separator, l.starts = sign, starts
	l.body = lines[slices.IndexFunc(lines, func(ln line) bool { return starts(&ln, 0) })].number
	return true
}

// findHeadings looks for a glossary in Markdown, whose words are headings with their definitions below them.
func (l *Layout) findHeadings() bool {
	const fewest, mostLines, shortest = 4, 6, 4 // headings; lines for each; words in a definition
	if l.isTable || l.IsAnki || !bytes.Contains(l.data[:min(len(l.data), 1000)], []byte("# ")) {
		return false
	}
	l.hasHeadwords = true
	lines := l.sample()
	var definitions []string
	for i := 1; i < len(lines); i++ {
		if lines[i-1].isHeadword && !lines[i].isHeadword {
			definitions = append(definitions, l.withoutMarkup(lines[i].raw))
		}
	}
	isWordy := Share(definitions, func(text string) bool { return Words(text) >= shortest }) >= NearlyAll
	sign := agreedSign(definitions, true)
	l.hasHeadwords = len(definitions) >= max(fewest, len(lines)/mostLines) && isWordy &&
		(sign.Name == "" || sign.Name == ",")
	if l.hasHeadwords {
		l.Grouped, l.markers = true, []marker{bullet, number}
		l.starts = func(ln *line, _ int) bool { return ln.isHeadword }
		l.body = lines[slices.IndexFunc(lines, func(ln line) bool { return ln.isHeadword })].number
	}
	return l.hasHeadwords
}
