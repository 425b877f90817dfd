// Package mincut computes flows, minimum cuts and the structure of cuts in
// multigraphs, which are undirected unless a function takes one-way edges.
//
// By weight: [Lightest] finds a cut of least weight. It runs on [Network], a
// reusable maximum-flow solver with a capacity for each direction and warm
// starts.
//
// By number of edges: [UnitFlow] packs edge-disjoint paths, [Decompose] finds
// the blocks and bundles of "Flow-augmentation II: Undirected graphs", and
// [MinimumCuts], [MinimalCuts] and [ImportantCuts] enumerate cuts. These ignore
// weights, except that an uncuttable edge is in no cut and carries any flow.
//
// Of vertices: [LightestSeparator] finds a vertex cut of least weight, and
// [MinimumSeparators], [MinimalSeparators] and [ImportantSeparators] enumerate
// them by their number of vertices.
//
// A call with a context looks at it once for each flow that it computes, and once
// more for about every 2^15 arcs, edges or vertices that it visits.
//
// In costs, m stands for the number of edges plus the number of vertices, and λ
// for the fewest edges in a cut. Every function fails on a bad graph or bad
// terminals as [graphcore.Prepare] does.
package mincut
