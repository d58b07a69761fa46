package rows

import (
	"slices"
	"strings"
)

var (
	formLine = Lazily(`(?i)^(?:(?:name|date|class|period|score|nom|nombre|fecha|datum)\s*:?\s*_{3,}\W*)+$`)
	heading  = Lazily(`(?i)^(?:(?:across|down)(?: clues)?:?$|(?:title|topic|theme): |` +
		`(?:unit|week|lesson|chapter|part|section|list|grade|year|module|topic|day) \d+(?:$|\s*[^\w\s]|\s+\D))`)
	titleLabel = Lazily(`(?i)^(?:title|topic|theme):\s*`)
)

// isHeading reports whether a line of a study list is plainly no entry.
func isHeading(ln *line) bool {
	mayBe := strings.ContainsAny(ln.text, " :") || len(ln.text) <= len("across")
	isField := strings.ContainsAny(strings.Trim(ln.text, fieldEnds), "\t;|") || strings.Contains(ln.text, `,"`) ||
		strings.Count(ln.text, ",") > strings.Count(ln.text, ", ") && !strings.HasSuffix(ln.text, ",")
	return !ln.marked && mayBe && !isField && (heading().MatchString(ln.text) || formLine().MatchString(ln.text))
}

// cutHeadings returns the lines without those that would blur what the others agree on.
func (l *Layout) cutHeadings(lines []line) []line {
	hasText := func(ln line) bool { return strings.ContainsAny(ln.text, " :") }
	if Share(lines, hasText) < 0.4 || Share(lines, func(ln line) bool { return isHeading(&ln) }) > 0.5 {
		return lines
	}
	l.hasHeadings = true
	var kept []line
	afterHeading := false
	for i, ln := range lines {
		if !isHeading(&ln) {
			ln.afterGap, afterHeading = ln.afterGap || afterHeading, false
			kept = append(kept, ln)
			continue
		}
		afterHeading = true
		if i == 0 && !strings.HasPrefix(strings.ToLower(ln.text), "across") && !formLine().MatchString(ln.text) {
			l.setTitle(ln)
		}
	}
	return kept
}

func (l *Layout) setTitle(ln line) {
	if l.Title == "" {
		l.Title = titleLabel().ReplaceAllString(tidy(strings.Trim(ln.text, fieldEnds+`":`)), "")
		l.titleLine = ln.number
	}
}

// cutTitle takes off the lines at the top that are unlike the list below them.
func (l *Layout) cutTitle(lines []line, opts Options) []line {
	const mostLines = 5
	end := 0
	switch {
	case l.Grouped && l.labels != nil:
		end = slices.IndexFunc(lines, func(ln line) bool { return ln.label != "" })
		if l.labels[0] == "" {
			end--
		}
	case l.starts != nil && l.labels == nil:
		end = slices.IndexFunc(lines, func(ln line) bool { return ln.number >= l.body })
	default:
		for end = min(mostLines, len(lines)-2); end > 0 && !l.isTitle(lines[:end], lines[end:], opts); {
			end--
		}
	}
	if end <= 0 {
		return lines
	}
	l.setTitle(lines[0])
	return lines[end:]
}

// isTitle asks for two signs where a line without a separator may be an entry, since a phrase may well head a list
// of words.
func (l *Layout) isTitle(top, body []line, opts Options) bool {
	parts := func(ln line) []string {
		return slices.DeleteFunc(l.Separator.split(ln.text), func(field string) bool { return field == "" })
	}
	isParted := func(ln line) bool { return len(parts(ln)) > 1 }
	isMarked, hasGap := func(ln line) bool { return ln.marked }, body[0].afterGap
	if l.Separator.IsSpace() || l.Separator.Name == aStop {
		isParted = func(ln line) bool {
			return len(parts(ln)) > 1 && (ln.marked || !hasGap || ln.number >= body[0].number)
		}
	}
	switch {
	case slices.ContainsFunc(top, isMarked):
		return false
	case l.Marked && body[0].marked && (hasGap || !slices.ContainsFunc(top, isParted)):
		return true
	case slices.ContainsFunc(top, isParted):
		return false
	case l.Separator.Name != "" && !isParted(body[0]):
		return false
	case l.Separator.Name != "" && (!opts.MayBePhrases || isHeader(parts(body[0]), nil)):
		return true
	}
	const allButFew = 0.95
	return l.isUnlike(top, body, Share(body, isParted) >= allButFew, opts)
}

// isUnlike compares the lines at the top with those of a list, whose rows may be parted.
func (l *Layout) isUnlike(top, body []line, parted bool, opts Options) bool {
	const allButFew = 0.95
	hasGap := body[0].afterGap
	entry := func(ln line) string { return strings.Trim(l.Separator.split(ln.text)[0], "0123456789 .,") }
	isPhrase := func(ln line) bool { return strings.Contains(ln.text, " ") || strings.HasSuffix(ln.text, ":") }
	if !isPhrase(top[0]) && (opts.MayBePhrases || !hasGap) || !hasGap && Share(top, isPhrase) < 1 {
		return false
	}
	oneWords := Share(body, func(ln line) bool { return !strings.Contains(entry(ln), " ") }) >= allButFew
	isMixed := IsCapitalised(top[0].text) && !IsUpper(top[0].text)
	otherCase := isMixed && Share(body, func(ln line) bool { return IsUpper(entry(ln)) }) >= allButFew
	if hasGap {
		isOnlyGap := !slices.ContainsFunc(body[1:], func(ln line) bool { return ln.afterGap })
		return isPhrase(top[0]) && (oneWords || parted || otherCase) || !opts.MayBePhrases && isOnlyGap && len(top) == 1
	}
	return otherCase && (oneWords || parted) || oneWords && parted && isMixed
}
