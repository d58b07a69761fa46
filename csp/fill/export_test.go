package fill

import (
	"context"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/portfolio"
)

// HelpersFirst returns some different fills from a portfolio in which the whole
// search has no head start and a small share, and says how many the other searches found.
func (p *Problem) HelpersFirst(ctx context.Context, most int) (results []Result, byHelpers int, err error) {
	s, err := portfolio.Start(p.inner.Plan(branch.OneFill), portfolio.Thread{Index: 1, Count: 2})
	if err != nil {
		return nil, 0, err
	}
	defer s.Close()
	s.HeadStart = 0
	for len(results) < most {
		before := s.Whole.Stats().Solutions
		tiles, err := s.Next(ctx)
		if tiles == nil {
			return results, byHelpers, err
		}
		if s.Whole.Stats().Solutions == before {
			byHelpers++
		}
		result, err := p.result(tiles)
		if err != nil {
			return results, byHelpers, err
		}
		results = append(results, result)
	}
	return results, byHelpers, nil
}
