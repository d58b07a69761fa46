// Package conflicts steers a search that learns from its conflicts: which variable to decide, and when to start over.
// The solvers of packages sat and csp share it.
package conflicts
