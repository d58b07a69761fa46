package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sator-go/sator/examples/internal/studio"
)

const side = 3

// content is what undo brings back.
type content struct {
	letters [side][side]string
	clues   [side]string // across
	title   string
}

// A modelDraft is what one draft must hold.
type modelDraft struct {
	content
	past, future []modelStep
	field        string // that was last typed in
	lists        []string
	isKept       bool
}

type modelStep struct {
	content
	word     string
	isBanned bool
}

// A model is what the editor must hold, and two pages that work on it.
type model struct {
	client
	*rand.Rand
	folder string
	drafts map[string]*modelDraft
	names  []string // of those, the oldest first
	pages  [2]studio.View
	banned map[string]bool
	lists  []string // of a new puzzle
}

func (d *modelDraft) note(before modelStep, field string) {
	if field == "" || field != d.field {
		d.past = append(d.past, before)
	}
	d.future, d.field = nil, field
}

func (m *model) newDraft() studio.View {
	var v studio.View
	d := &modelDraft{lists: m.lists}
	if m.IntN(2) == 0 {
		v = m.view("/desk/new", object{"Rows": side, "Cols": side})
	} else {
		v, d.letters[0][0], d.isKept = m.open("Q..\n...\n..."), "Q", true
	}
	m.drafts[v.Name], m.names = d, append(m.names, v.Name)
	return v
}

func (m *model) typeIn(name string) studio.View {
	d := m.drafts[name]
	before, row, col, text := d.content, m.IntN(side), m.IntN(side), []string{"", "A", "B", "7"}[m.IntN(4)]
	operation, field, request := "letter", "", object{"At": object{"Row": row, "Col": col}, "Letters": text}
	switch m.IntN(3) {
	case 0:
		d.letters[row][col] = text
	case 1:
		d.title, operation, field, request = text, "title", "title", object{"Title": text}
	case 2:
		d.clues[row], operation, field = text, "clue", fmt.Sprint(row)
		request = object{"Name": []string{"1", "4", "5"}[row] + " Across", "Clue": text}
	}
	if d.content == before {
		return m.on(name, "state", nil)
	}
	d.note(modelStep{content: before}, field)
	d.isKept = true
	return m.on(name, operation, request)
}

func (m *model) toggleBan(name string) studio.View {
	d, word := m.drafts[name], []string{"AB", "CD"}[m.IntN(2)]
	d.note(modelStep{d.content, word, m.banned[word]}, "")
	d.isKept, m.banned[word] = true, !m.banned[word]
	return m.on(name, map[bool]string{true: "ban", false: "forget"}[m.banned[word]], object{"Word": word})
}

func (m *model) travel(name, operation string) studio.View {
	d := m.drafts[name]
	from, to := &d.past, &d.future
	if operation == "redo" {
		from, to = to, from
	}
	if last := len(*from) - 1; last >= 0 {
		next, now := (*from)[last], modelStep{content: d.content}
		if next.word != "" && m.banned[next.word] != next.isBanned {
			now.word, now.isBanned, m.banned[next.word] = next.word, m.banned[next.word], next.isBanned
		}
		*from, *to, d.content, d.field = (*from)[:last], append(*to, now), next.content, ""
	}
	return m.on(name, operation, nil)
}

func (m *model) addList(name string) studio.View {
	d, word := m.drafts[name], []string{"XAB", "YAB", "ZAB"}[m.IntN(3)]
	d.lists = append(slices.DeleteFunc(slices.Clone(d.lists), func(other string) bool { return other == word }), word)
	d.isKept, m.lists = true, d.lists
	return m.on(name, "addList", object{"Name": word, "File": []byte(word)})
}

// restart forgets the histories, and the drafts that were never edited, unless a page brings its copy.
func (m *model) restart() {
	m.client = start(m.T, m.folder, fewWords)
	for _, page := range m.pages {
		m.view("/desk/restore", object{"Name": page.Name, "Backup": page.Backup})
		m.drafts[page.Name].isKept = true
	}
	m.names = slices.DeleteFunc(m.names, func(name string) bool { return !m.drafts[name].isKept })
	for _, d := range m.drafts {
		d.past, d.future, d.field = nil, nil, ""
	}
}

func (m *model) act(name string) studio.View {
	switch chance := m.IntN(100); {
	case chance < 40:
		return m.typeIn(name)
	case chance < 65:
		return m.travel(name, "undo")
	case chance < 75:
		return m.travel(name, "redo")
	case chance < 83:
		return m.toggleBan(name)
	case chance < 86:
		return m.addList(name)
	case chance < 90:
		return m.newDraft()
	case chance < 97:
		return m.on(m.names[m.IntN(len(m.names))], "state", nil)
	}
	m.restart()
	return m.on(name, "state", nil)
}

func (m *model) check(v studio.View) {
	m.Helper()
	got, want := modelDraft{content: content{title: v.Title}}, m.drafts[v.Name]
	for row, cells := range v.Cells {
		got.clues[row] = v.Slots[row].Clue
		for col, cell := range cells {
			got.letters[row][col] = cell.Text
		}
	}
	for _, l := range v.Lists[1:] {
		got.lists = append(got.lists, l.Name)
	}
	banned := map[string]bool{"AB": false, "CD": false}
	for _, c := range v.OwnWords {
		banned[c.Word] = c.Banned
	}
	if got.content != want.content || !slices.Equal(got.lists, want.lists) || !maps.Equal(banned, m.banned) ||
		v.Words != fewWords.Len()+len(want.lists) || v.Unsaved+strings.Join(v.Warnings, "") != "" {
		m.Fatalf("it has %q, lists %v and bans %v; want %q, %v and %v; %s %v",
			got.content, got.lists, banned, want.content, want.lists, m.banned, v.Unsaved, v.Warnings)
	}
}

func TestRandomWorkAgainstAModel(t *testing.T) {
	for seed := range uint64(8) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			m := &model{Rand: rand.New(rand.NewPCG(seed, 0)), folder: t.TempDir(), drafts: map[string]*modelDraft{}}
			m.client, m.banned = start(t, m.folder, fewWords), map[string]bool{"AB": false, "CD": false}
			m.pages = [2]studio.View{m.newDraft(), m.newDraft()}
			for range 300 {
				page := &m.pages[m.IntN(2)]
				*page = m.act(page.Name)
				m.check(*page)
			}
			m.restart()
			if listed := slices.Sorted(slices.Values(m.client.drafts())); !slices.Equal(listed, slices.Sorted(slices.Values(m.names))) {
				t.Fatalf("it lists %d drafts of %d", len(listed), len(m.names))
			}
			for _, name := range m.names {
				m.check(m.on(name, "state", nil))
			}
		})
	}
}
