// Package multiway finds cuts among many groups of vertices.
//
// Multiway Cut asks for the lightest set of at most k edges that leaves no path between two groups. With
// [Problem.Connected], each group must also stay in one piece, as in the controlled islanding of a power
// grid. Both are NP-hard, and for the second so is finding any cut at all. The answers are exact, for one
// budget or for the whole front of cost against weight.
//
// Budgets, cuts and statuses are those of package [bicut]. docs/multiway.md describes the default
// method, and docs/multiway-cover.md the one by flow augmentation, with its proof.
package multiway
