package drafting

import (
	"context"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
)

// undoCells bounds a draft's history: about 900 edits of a 15x15 grid, in 10 to 20 MB.
const undoCells = 200_000

// A version is a draft before or after one edit.
type version struct {
	page   page
	word   string          // the key of a word that the edit changed, if any
	change *lexicon.Change // of that word; nil leaves it as the list has it
}

// swap makes v the draft's version, ends the running queries, and returns the version that it replaced.
func (d *Draft) swap(v version) version {
	replaced := version{page: d.page, word: v.word}
	d.page = v.page
	if v.word != "" {
		replaced.change = d.setChange(v.word, v.change)
	}
	d.notify()
	d.edited, d.notify = context.WithCancel(context.Background())
	return replaced
}

// advance makes an edit.
func (d *Draft) advance(v version) {
	d.past, d.future = append(d.past, d.swap(v)), nil
	cells := max(1, d.page.ink.Rows()*d.page.ink.Cols())
	most := max(20, undoCells/cells)
	if len(d.past) > most {
		d.past = slices.Delete(d.past, 0, len(d.past)-most)
	}
}

// Undo takes back the last edit, and reports whether there was one.
func (d *Draft) Undo() bool { return d.travel(&d.past, &d.future) }

// Redo makes the edit that was last taken back, and reports whether there was one.
// After any other edit, there is none.
func (d *Draft) Redo() bool { return d.travel(&d.future, &d.past) }

func (d *Draft) travel(from, to *[]version) bool {
	d.lock()
	defer d.mu.Unlock()
	last := len(*from) - 1
	if last < 0 {
		return false
	}
	*to = append(*to, d.swap((*from)[last]))
	*from = (*from)[:last]
	return true
}
