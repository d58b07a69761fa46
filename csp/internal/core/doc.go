// Package core holds a model, and the state of one search of it: the domains, the trail and the queue of propagators.
//
// All that a search can undo lies in one array of words: a bit for each value of each variable, and what
// propagators reserve with [State.NewWords]. A trail of overwritten words restores it. An interval has only
// its two bounds there.
//
// Start at state.go for that memory. Every narrowing passes through domain.go, which wakes the propagators of
// propagate.go. A state that learns from its failures also keeps what learn.go describes. Package csp says what each
// name that it shows to users promises.
package core
