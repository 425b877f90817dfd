// Package csp finds the best assignment of an almost satisfiable formula: the
// lightest way to violate at most k of its constraints.
//
// Build a [Formula], or read one with package cspio, and call [Solve] or [Front].
// Both are exact for every formula. [Classify] says which kind of problem a formula
// is, and [ReduceToCut], [Compress] and [Relax] are the reductions to cuts, each
// with its way back to an assignment. [Cover] and [Sample] follow the first two with
// flow augmentation. docs/formulas.md has their arguments, and says which guarantee
// holds for which class.
package csp
