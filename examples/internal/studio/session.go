package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"sync"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

// shownCandidates is as many as anyone scrolls through.
const shownCandidates = 150

// A session is the puzzle being edited. The draft holds its grid, and does its own locking.
type session struct {
	filler *fill.Filler
	polish int

	mu               sync.Mutex
	current, earlier document // undo goes back over opening a file
}

type document struct {
	puzzle *grid.Puzzle
	draft  *fill.Draft
}

func (s *session) replace(p *grid.Puzzle) error {
	draft, err := s.filler.NewDraft(p.Grid, fill.Options{Polish: s.polish})
	if err == nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.current, s.earlier = document{p, draft}, s.current
	}
	return err
}

// now returns a copy of the puzzle as it stands, and its draft.
func (s *session) now() (*grid.Puzzle, *fill.Draft) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.current.puzzle.With(s.current.draft.Grid()), s.current.draft
}

// A request is what the page sends; each action uses some of it.
type request struct {
	Action, Text string
	At           grid.Pos
	Slot         grid.Slot
	Region       []grid.Pos
}

func decode(r *http.Request) (q request, err error) {
	body, err := io.ReadAll(r.Body) // to its end, or the server would not notice the page leaving
	if err == nil {
		err = json.Unmarshal(body, &q)
	}
	return q, err
}

func (s *session) state(w http.ResponseWriter, r *http.Request) error {
	return s.reply(w, r, outcome{})
}

func (s *session) reply(w http.ResponseWriter, r *http.Request, o outcome) error {
	puzzle, draft := s.now()
	heat, err := draft.Heat(r.Context())
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(w).Encode(newView(puzzle, heat, s.filler.List().Alphabet(), o))
}

func (s *session) edit(w http.ResponseWriter, r *http.Request) error {
	q, err := decode(r)
	if err == nil {
		err = s.apply(q)
	}
	if err != nil {
		return err
	}
	return s.state(w, r)
}

func (s *session) apply(q request) error {
	if q.Action == "new" {
		g, err := grid.New(q.At.Row, q.At.Col)
		if err != nil {
			return err
		}
		return s.replace(&grid.Puzzle{Grid: g})
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	switch puzzle, draft := s.current.puzzle, s.current.draft; q.Action {
	case "letter":
		return draft.SetLetter(q.At, q.Text)
	case "entry":
		return draft.SetEntry(q.Slot, q.Text)
	case "ban":
		return draft.Ban(q.Text)
	case "block":
		symmetry, err := grid.ParseSymmetry(q.Text)
		if err != nil {
			return err
		}
		return draft.SetBlock(q.At, draft.Grid().At(q.At).Kind != grid.Block, symmetry)
	case "undo":
		if !draft.Undo() && s.earlier.draft != nil {
			s.current, s.earlier = s.earlier, document{}
		}
	case "clue":
		puzzle.SetClue(q.Slot, q.Text)
	case "title":
		puzzle.Title = q.Text
	case "author":
		puzzle.Author = q.Text
	default:
		return fmt.Errorf("unknown action %q", q.Action)
	}
	return nil
}

// candidates streams lines of JSON: first the ranked words, then each that is verified.
// It ends with the request's context, so when the page moves on, the search stops.
func (s *session) candidates(w http.ResponseWriter, r *http.Request) error {
	q, err := decode(r)
	if err != nil {
		return err
	}
	_, draft := s.now()
	ranked, err := draft.Candidates(r.Context(), q.Slot)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/x-ndjson")
	send := func(news candidateNews) bool {
		return json.NewEncoder(w).Encode(news) == nil && http.NewResponseController(w).Flush() == nil
	}
	send(candidateNews{Total: len(ranked), Ranked: ranked[:min(len(ranked), shownCandidates)]})
	verified := 0
	for candidate, err := range draft.Verified(r.Context(), q.Slot) {
		verified++
		if err != nil || verified > shownCandidates || !send(candidateNews{Verified: candidate.Word}) {
			return nil // the page has moved on, or has enough
		}
	}
	send(candidateNews{Complete: true})
	return nil
}

// fill fills the region, or all if there is none, or else says why it cannot.
func (s *session) fill(w http.ResponseWriter, r *http.Request) error {
	q, err := decode(r)
	if err != nil {
		return err
	}
	before, draft := s.now()
	if len(q.Region) == 0 {
		for pos := range before.Grid.Cells() {
			q.Region = append(q.Region, pos)
		}
	}
	filled, err := draft.FillRegion(r.Context(), q.Region, rand.Uint64())
	if errors.Is(err, fill.ErrImpossible) {
		reason, err := draft.Explain(r.Context())
		if err != nil {
			return err
		}
		return s.reply(w, r, outcome{Message: "No fill: the marked slots cannot be filled together.", Unfillable: reason.Slots, Blamed: reason.Givens})
	}
	if err == nil {
		err = draft.Edit(func(g *grid.Grid) error {
			if g.String() != before.Grid.String() {
				return fill.ErrEdited
			}
			*g = *filled
			return nil
		})
	}
	if err != nil {
		return err
	}
	return s.reply(w, r, outcome{Message: "Filled."})
}

func (s *session) open(w http.ResponseWriter, r *http.Request) error {
	puzzle, report, err := puzzlefile.Read(r.Body)
	if err == nil {
		err = s.replace(puzzle)
	}
	if err != nil {
		return err
	}
	return s.reply(w, r, outcome{Message: "Opened.", Warnings: report.Warnings})
}

func (s *session) save(w http.ResponseWriter, r *http.Request) error {
	puzzle, _ := s.now()
	format, _, err := puzzlefile.FormatOf("." + r.FormValue("format"))
	if err != nil {
		return err
	}
	var file bytes.Buffer
	report, err := puzzlefile.Write(&file, format, puzzle)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(w).Encode(download{file.Bytes(), report.Warnings})
}
