package main

import (
	"context"

	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/examples/internal/bridge"
)

// These are the types of games-types.d.ts.
type (
	adviceView struct {
		Turn         choiceView
		Chance, Lead float64
	}
	analysisView struct {
		Turns  []adviceView
		Line   []choiceView
		Gain   int
		Proved bool
	}
	verdictView struct {
		Number      int
		Taken, Best adviceView
		Proved      bool
	}
)

func (q request) analysisOptions() play.AnalysisOptions {
	return play.AnalysisOptions{Work: q.Analysis.Work, Seed: q.Analysis.Seed}
}

func (t *table) analyze(ctx context.Context, c bridge.Call, q request) error {
	p, err := t.game.ParseCGP(q.Text)
	if err != nil {
		return err
	}
	for a, err := range p.Analyze(ctx, q.analysisOptions()) {
		if err != nil {
			return err
		}
		view := analysisView{Gain: a.Gain, Proved: a.Proved}
		for _, advice := range a.Turns {
			view.Turns = append(view.Turns, t.viewAdvice(advice))
		}
		for _, turn := range a.Line {
			view.Line = append(view.Line, t.viewChoice(turn))
		}
		if err := bridge.Send(c, view); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (t *table) review(ctx context.Context, c bridge.Call, m *play.Match, q request) error {
	for v, err := range m.Review(ctx, q.analysisOptions()) {
		if err == nil {
			err = bridge.Send(c, verdictView{v.Number, t.viewAdvice(v.Taken), t.viewAdvice(v.Best), v.Proved})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (t *table) viewAdvice(a play.Advice) adviceView {
	return adviceView{t.viewChoice(a.Turn), a.Chance, a.Lead}
}
