// Package plans ranks the plans of interdiction, and finds what to protect from them.
//
// The search of one best plan may drop whatever is dominated, and so cannot list the rest. This one drops only what
// a bound shows to leave too much. It is a Lagrangian branch and bound whose nodes share one flow, and
// it visits every plan below a threshold in which each item matters. docs/solver.md has the method.
package plans
