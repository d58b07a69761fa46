package lists

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
)

// A numberStyle says how a file writes its scores. Its zero value takes both a
// point and a comma for the decimal sign, unless a number has several.
type numberStyle struct {
	thousands   byte // the sign that groups digits, or 0
	splitGroups bool // the separator does, so that 23,135 looks like two fields
	shares      bool // the numbers are mostly below 1, and must be scaled
}

var (
	commaGroups = rows.Lazily(`^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)
	pointGroups = rows.Lazily(`^[1-9]\d{0,2}(\.\d{3})+(,\d+)?$`)
	otherGroups = rows.Lazily(`^[1-9]\d{0,2}([ '’_\x{a0}\x{202f}\x{2009}]\d{3})+([.,]\d+)?$`)
)

func isGroup(s string) bool { return len(s) == 3 && rows.IsDigits(s) }

func isNumber(s string) bool {
	_, ok := numberStyle{}.parse(s)
	return ok
}

// parse reads a number, up to any further separator.
func (style numberStyle) parse(s string) (value float64, ok bool) {
	if rows.IsDigits(s) {
		value, err := strconv.ParseFloat(s, 64)
		return value, err == nil
	}
	if end := strings.IndexAny(s, ";\t"); end >= 0 {
		s = s[:end]
	}
	s = strings.Replace(strings.TrimRight(width.Narrow.String(s), ", %)"), "−", "-", 1)
	if s == "" || !strings.ContainsAny(s[:1], "0123456789+-.") || strings.ContainsAny(s, "xXnN") {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(style.ungrouped(s), ",", ".", 1), 64)
	return value, err == nil
}

// ungrouped returns a number without the signs between its thousands.
func (style numberStyle) ungrouped(s string) string {
	several := strings.Count(s, ",")+strings.Count(s, ".") > 1
	switch {
	case (style.thousands == ',' || several) && commaGroups().MatchString(s):
		return strings.ReplaceAll(s, ",", "")
	case (style.thousands == '.' || several) && pointGroups().MatchString(s):
		return strings.ReplaceAll(s, ".", "")
	case otherGroups().MatchString(s):
		return strings.Map(func(r rune) rune {
			if strings.ContainsRune("0123456789.,", r) {
				return r
			}
			return -1
		}, s)
	}
	return s
}

// studyNumbers sets the style of the scores from the sample.
func (l *Layout) studyNumbers() {
	if l.word == 0 && l.score == 1 && hasSplitGroups(l.texts(), l.separator) {
		l.numbers.splitGroups, l.after = true, min(l.after, 1)
	}
	fields := l.scores()
	l.numbers.thousands = thousandsSign(fields)
	values := l.numbers.parseAll(fields)
	fractions := 0
	for _, value := range values {
		if value > 0 && value < 1 {
			fractions++
		}
	}
	percent := func(s string) bool { return strings.HasSuffix(s, "%") }
	l.numbers.shares = fractions > 0 && (2*fractions >= len(values) || rows.Share(fields, percent) > 0.5)
	const fewestCounts, leastCount = 20, 1000
	isFrequencies := len(values) >= fewestCounts && descends(values) && (values[0] > leastCount || l.numbers.shares)
	l.Counts = l.Counts || isFrequencies
}

func (style numberStyle) parseAll(fields []string) (values []float64) {
	for _, content := range fields {
		if value, ok := style.parse(content); ok {
			values = append(values, value)
		}
	}
	return values
}

func descends(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if values[i] > values[i-1] {
			return false
		}
	}
	return true
}

// thousandsSign tells 1,200 from 1,2. A point is a decimal point unless the numbers say otherwise.
func thousandsSign(fields []string) byte {
	having := func(sign string) []string {
		return slices.DeleteFunc(slices.Clone(fields), func(s string) bool { return !strings.Contains(s, sign) })
	}
	commas, points := having(","), having(".")
	if len(commas) > 0 && rows.Share(commas, commaGroups().MatchString) == 1 {
		return ','
	}
	twice := slices.ContainsFunc(points, func(s string) bool { return strings.Count(s, ".") > 1 })
	ordered := descends(numberStyle{thousands: '.'}.parseAll(fields)) && !descends(numberStyle{}.parseAll(fields))
	if len(points) > 0 && rows.Share(points, pointGroups().MatchString) == 1 && (twice || ordered) {
		return '.'
	}
	return 0
}

// hasSplitGroups recognises "the,23,135" and "the 23 135" among lines such as
// "cat,120": the number of fields varies, and each further one has three digits.
func hasSplitGroups(lines []string, separator string) bool {
	if separator != "," && separator != " " {
		return false
	}
	lengths, several := map[int]bool{}, 0
	for _, line := range lines {
		fields := strings.Split(line, separator)
		first := slices.IndexFunc(fields, rows.IsDigits)
		if first < 1 {
			continue
		}
		groups := fields[first+1:]
		if len(fields[first]) > 3 || len(groups) > 0 && rows.Share(groups, isGroup) < 1 {
			return false
		}
		lengths[len(groups)] = true
		several += min(1, len(groups))
	}
	return len(lengths) > 1 && several >= max(2, len(lines)/5)
}

// NearLimit is where a number may have to give way to larger ones, of which a list has at most 30 million.
const NearLimit = math.MaxInt32 - 30_000_000

// ScaleInOrder gives each number a score of 32 bits, and a larger one a higher score.
// Shares become parts in a billion, or in fewer if they would not fit. Other numbers
// keep their value where they can, and the rest queue up below the limit.
func ScaleInOrder(numbers []float64, shares bool) map[float64]int {
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	factor := 1.0
	if shares {
		factor = 1e9
		for factor > 1 && numbers[len(numbers)-1]*factor > NearLimit {
			factor /= 10
		}
	}
	scores := make([]int64, len(numbers))
	for i, number := range numbers {
		scores[i] = int64(min(max(math.Round(number*factor), math.MinInt32), math.MaxInt32))
		if i > 0 && shares {
			scores[i] = max(scores[i], scores[i-1]+1)
		}
	}
	scale := make(map[float64]int, len(numbers))
	above := int64(math.MaxInt32) + 1
	for i, number := range slices.Backward(numbers) {
		above = min(scores[i], above-1)
		scale[number] = int(above)
	}
	return scale
}
