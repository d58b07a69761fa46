package sat

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/sator-go/sator/internal/text"
)

// MaxBytes is the largest DIMACS file, before and after gunzip.
const MaxBytes = 1 << 30

// A Report says what was odd about a file that could be read all the same.
type Report struct {
	Warnings []string
}

// Read reads a formula in DIMACS form. Clauses may span or share lines, comments
// may stand anywhere, and a line with % ends the formula. Errors name the line.
func Read(r io.Reader) (*Formula, Report, error) {
	data, err := text.ReadAll(r, MaxBytes)
	if err == nil {
		data, err = text.Decode(data, charmap.ISO8859_1) // the format is ASCII, and a comment may hold any bytes
	}
	if err != nil {
		return nil, Report{}, err
	}
	p := &dimacsParser{rest: data, line: 1, vars: -1}
	p.formula.lits = make([]Lit, 0, len(data)/4)
	if err := p.parse(); err != nil {
		return nil, Report{}, fmt.Errorf("line %d: %w", p.line, err)
	}
	f := p.formula // a copy, which keeps no hold on the text
	var report Report
	switch {
	case p.vars < 0 && f.clauses == 0:
		report.Warnings = append(report.Warnings, "the file has neither a header nor clauses")
	case p.vars < 0:
		report.Warnings = append(report.Warnings, `the header "p cnf" is missing`)
	case f.vars > p.vars || int64(f.clauses) != p.clauses:
		report.Warnings = append(report.Warnings, fmt.Sprintf(
			"the header says %d variables and %d clauses, but the file has %d and %d",
			p.vars, p.clauses, f.vars, f.clauses))
	}
	f.vars = max(f.vars, p.vars)
	return &f, report, nil
}

type dimacsParser struct {
	rest    []byte
	line    int
	formula Formula
	vars    int // as the header says, or -1
	clauses int64
}

func (p *dimacsParser) parse() error {
	f, openSince := &p.formula, 0
	for len(p.rest) > 0 && p.rest[0] != '%' {
		switch c := p.rest[0]; c {
		case '\n':
			p.line++
			fallthrough
		case ' ', '\t', '\f', '\v':
			p.rest = p.rest[1:]
		case 'c', 'C':
			p.restOfLine()
		case 'p', 'P':
			if err := p.header(p.restOfLine()); err != nil {
				return err
			}
		default:
			if p.skipSpace() {
				continue
			}
			l, err := p.literal()
			if err != nil {
				return err
			}
			f.lits, f.vars, openSince = append(f.lits, l), max(f.vars, int(l.Var())), p.line
			if l == 0 {
				f.clauses, openSince = f.clauses+1, 0
			}
		}
	}
	if openSince > 0 {
		p.line = openSince
		return errors.New("the last clause has no closing 0: the file may be cut off")
	}
	return nil
}

// skipSpace passes a no-break space, which comes with text copied from a page.
func (p *dimacsParser) skipSpace() (skipped bool) {
	if p.rest[0] >= 0x80 {
		p.rest, skipped = bytes.CutPrefix(p.rest, []byte("\u00a0"))
	}
	return skipped
}

func (p *dimacsParser) restOfLine() []byte {
	line, _, _ := bytes.Cut(p.rest, []byte{'\n'})
	p.rest = p.rest[len(line):]
	return line
}

func (p *dimacsParser) header(line []byte) error {
	fields := append(strings.Fields(strings.ToLower(string(line[:min(len(line), 200)]))), "", "", "", "")
	vars, varsErr := strconv.ParseUint(fields[2], 10, 63)
	clauses, clausesErr := strconv.ParseUint(fields[3], 10, 63)
	switch {
	case p.vars >= 0:
		return errors.New("a second header")
	case vars > MaxVars:
		return fmt.Errorf("the header claims %s variables, and the limit is %d", fields[2], MaxVars)
	case fields[0] != "p" || fields[1] != "cnf" || varsErr != nil || clausesErr != nil,
		fields[4] != "" && fields[4][0] != 'c':
		return fmt.Errorf(`%s is not a header of the form "p cnf VARIABLES CLAUSES"`, text.Excerpt(string(line)))
	}
	p.vars, p.clauses = int(vars), int64(clauses)
	return nil
}

func (p *dimacsParser) literal() (Lit, error) {
	at, sign, value := 0, Lit(1), Lit(0)
	switch p.rest[0] {
	case '-':
		at, sign = 1, -1
	case '+':
		at = 1
	}
	digits := at
	for ; at < len(p.rest) && p.rest[at]-'0' <= 9; at++ {
		value = min(value*10+Lit(p.rest[at]-'0'), MaxVars+1)
	}
	ends := at == len(p.rest) || p.rest[at] <= ' ' || bytes.HasPrefix(p.rest[at:], []byte("\u00a0"))
	if at > digits && ends && value <= MaxVars && (value > 0 || sign > 0) {
		p.rest = p.rest[at:]
		return sign * value, nil
	}
	token, _, _ := strings.Cut(strings.Join(strings.Fields(string(p.rest[:min(len(p.rest), 60)])), " "), " ")
	if value > MaxVars && ends {
		return 0, fmt.Errorf("the literal %s is past the limit of %d variables", text.Excerpt(token), MaxVars)
	}
	return 0, fmt.Errorf("%s is not a literal", text.Excerpt(token))
}

// Write writes f in DIMACS form.
func (f *Formula) Write(w io.Writer) error {
	if w == nil {
		return errors.New("no writer")
	}
	if f.err != nil {
		return f.err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "p cnf %d %d\n", f.vars, f.clauses)
	for _, l := range f.lits {
		separator := byte(' ')
		if l == 0 {
			separator = '\n'
		}
		if _, err := out.Write(append(strconv.AppendInt(out.AvailableBuffer(), int64(l), 10), separator)); err != nil {
			return err
		}
	}
	return out.Flush()
}
