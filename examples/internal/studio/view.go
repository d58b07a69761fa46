package main

import (
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// These types are the JSON that page/editor.js reads.

type view struct {
	outcome
	Title, Author string
	Cells         [][]cellView
	Slots         []slotView
	Viable        bool
}

type outcome struct {
	Message    string
	Warnings   []string
	Unfillable []grid.Slot
	Blamed     []grid.Pos
}

type cellView struct {
	grid.Cell
	Number  int
	Letters []string // still possible, if it is empty
}

type slotView struct {
	grid.Slot
	Name, Pattern, Clue string
	Candidates          int
}

type candidateNews struct {
	Total    int
	Ranked   []fill.Candidate
	Verified string
	Complete bool
}

type download struct {
	File     []byte
	Warnings []string
}

func newView(p *grid.Puzzle, heat fill.Heat, abc *alphabet.Alphabet, o outcome) view {
	v := view{outcome: o, Title: p.Title, Author: p.Author, Viable: heat.Viable, Cells: make([][]cellView, p.Grid.Rows()), Slots: []slotView{}}
	numbers := p.Grid.Numbers()
	for pos, cell := range p.Grid.Cells() {
		cell.Text = strings.ToUpper(cell.Text)
		c := cellView{cell, numbers[pos], []string{}}
		for t := range heat.Letters[pos].All() {
			c.Letters = append(c.Letters, abc.Letter(t))
		}
		v.Cells[pos.Row] = append(v.Cells[pos.Row], c)
	}
	for _, h := range heat.Slots {
		v.Slots = append(v.Slots, slotView{h.Slot, h.Slot.String(), p.Grid.Pattern(h.Slot), p.Clue(h.Slot), h.Candidates})
	}
	return v
}
