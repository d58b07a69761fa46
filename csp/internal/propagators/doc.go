// Package propagators has the built-in constraints, one in each file. Package csp says what each means.
//
// A constructor keeps the slices of variables that it is given. What all searches share is built once, when
// the constraint is posted, and what one search changes is built in its New.
//
// Beside each propagator stands its explainer. That proves a step anew from the domains alone, and reports false
// if it cannot, as when a variable is in the scope twice.
package propagators
