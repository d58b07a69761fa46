package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/work"
	"github.com/sator-go/sator/square"
)

// formatVersion is that of jobs, tasks and records. docs/formats.md describes them.
const formatVersion = 1

// A job is all that a worker needs. It is stored as JSON, under a hash of that.
type job struct {
	Version int    `json:"version"`
	Words   []byte `json:"words"` // a compiled list
	Count   bool   `json:"count"`
	JSON    bool   `json:"json"`

	Grid  string       `json:"grid,omitempty"` // for a square, its given letters
	Free  [][]grid.Pos `json:"free,omitempty"`
	Rules cli.Rules    `json:"rules,omitzero"`

	Rows   int    `json:"rows,omitempty"` // set for a square
	Cols   int    `json:"cols,omitempty"`
	Kind   string `json:"kind,omitempty"`
	Method string `json:"method,omitempty"`
	Down   []byte `json:"down,omitempty"`
}

func compile(list *wordlist.List) ([]byte, error) {
	if list == nil {
		return nil, nil
	}
	d, err := dawg.FromList(list)
	if err != nil {
		return nil, err
	}
	return d.Bytes(), nil
}

func expand(compiled []byte) (*wordlist.List, error) {
	d, err := dawg.Load(compiled)
	if err != nil {
		return nil, err
	}
	return d.List()
}

// A search is a job ready to run, with its results as text.
type search struct {
	run     work.Runner[fill.Unit, string]
	split   func(context.Context, fill.Unit, int) ([]fill.Unit, error)
	counted bool
}

func asSearch[R any](j *job, p cli.Job[fill.Unit, R], format func(R) string) *search {
	run := func(ctx context.Context, unit fill.Unit, emit func(string) bool) (int64, []fill.Unit, error) {
		if emit == nil {
			return p.Run(ctx, unit, nil)
		}
		return p.Run(ctx, unit, func(result R) bool { return emit(format(result)) })
	}
	return &search{run, p.Split, j.Count}
}

func (j *job) prepare(ctx context.Context) (*search, error) {
	if j.Version != formatVersion {
		return nil, fmt.Errorf("the job has format %d, and this release reads format %d", j.Version, formatVersion)
	}
	list, err := expand(j.Words)
	var g *grid.Grid
	if err == nil && j.Grid != "" {
		g, err = grid.Parse(j.Grid)
	}
	for i := 0; err == nil && g != nil && i < len(j.Free); i++ {
		err = g.AddSlot(j.Free[i]...)
	}
	if err != nil {
		return nil, err
	}
	if j.Rows > 0 {
		return j.prepareSquare(list, g)
	}
	p, err := fill.New(list).Prepare(ctx, g, j.Rules.Options())
	return asSearch(j, p, cli.FormatFill(j.JSON)), err
}

func (j *job) prepareSquare(list *wordlist.List, given *grid.Grid) (*search, error) {
	spec := square.Spec{Rows: j.Rows, Cols: j.Cols, Given: given}
	var errs [3]error
	spec.Kind, errs[0] = square.ParseKind(j.Kind)
	spec.Method, errs[1] = square.ParseMethod(j.Method)
	if j.Down != nil {
		spec.Down, errs[2] = expand(j.Down)
	}
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	p, err := square.New(list, spec)
	return asSearch(j, p, cli.FormatSquare(j.JSON)), err
}
