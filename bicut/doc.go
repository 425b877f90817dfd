// Package bicut solves Bi-objective Cut: find a cut that has few edges and
// little weight.
//
// [Solve] finds the lightest cut of at most k edges, or the smallest cut within
// a weight. [Front] finds every best trade-off between the two. Both are exact.
// They are Lagrangian branch and bound, with reductions and dynamic programming.
//
// A [Problem] asks the same of a directed or mixed graph, for a cut of vertices,
// or with a cost of its own for each edge or vertex in the place of the count.
// Package interdict asks which few of them leave the least flow, and package lpfile
// writes any of these as an integer program.
//
// [Cover] and [Sample] take the way of "Flow-augmentation II: Undirected graphs",
// whose Corollary 1.2 is this problem. The first is exact too, and the second
// proves no optimum. They are for those who study flow augmentation.
//
// The problem is NP-hard. For a budget of k undirected edges, the exact methods
// take 2^O(k log k)·n²m at worst, and far less on the graphs that occur in
// practice. With one-way edges, vertices or costs they have no such bound.
// docs/solver.md has the method and the argument.
package bicut
