package work

import (
	"math/rand/v2"
	"sync"
)

// InParallel runs n tries side by side, each with random numbers of its own, and returns the results in order.
func InParallel[R any](n int, seeds *rand.Rand, try func(i int, r *rand.Rand) (R, error)) ([]R, error) {
	results, errs := make([]R, n), make([]error, n)
	var wg sync.WaitGroup
	for i := range n {
		r := rand.New(rand.NewPCG(seeds.Uint64(), 18))
		if i == n-1 {
			results[i], errs[i] = try(i, r)
		} else {
			wg.Go(func() { results[i], errs[i] = try(i, r) })
		}
	}
	wg.Wait()
	for _, err := range errs {
		if err != nil {
			return results, err
		}
	}
	return results, nil
}
