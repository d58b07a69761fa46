// Package improve makes better fills from a first one: it frees a region of the fill, refills it,
// and repeats (large neighbourhood search: Shaw, 1998). There are three kinds of move:
//
//   - beams.go refills the whole grid, or a large region, by a beam on tilted beliefs (tilt.go);
//   - refill.go finds the best fill of a small region by branch and bound (bound.go);
//   - prize.go packs a few words of outstanding worth into a large one, and fills in around them.
//
// A walker makes the last two, and at times takes a worse fill, as in simulated annealing.
// A record keeps the best fill, and takes over each region in which a move beats it.
// [Best] goes on until it is stopped or has a proof. [Polish] does a fixed amount of work.
//
// worker.go shares one thread's work among the moves. prover.go lowers the bound on any fill, by the prices of
// relax.go and by searching the whole grid.
//
// A word has a score in its list. Its worth is what the caller's objective makes of that, and its value is the worth
// as the search counts it, which for [Polish] is a penalty. A fill's total is the sum of its values. A prize is a word
// of outstanding value, and its gain is how far it stands out.
package improve
