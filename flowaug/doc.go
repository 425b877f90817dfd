// Package flowaug implements undirected flow augmentation, from "Flow-augmentation
// II: Undirected graphs" by Kim, Kratsch, Pilipczuk and Wahlström.
//
// An augmentation adds links, which are edges that cannot be cut, so that an
// unknown cut of at most k edges becomes a minimum cut. A problem about cuts of
// at most k edges then becomes one about minimum cuts, which have far more
// structure. There are three methods behind the interface [Method]:
//
//   - [Cover] is deterministic: every minimal cut becomes minimum in some member.
//   - [Tuned] gives the same by chance, in time polynomial in k for a sample.
//   - [Paper] is the paper's Theorem 3.7 in full, for all eligible cuts. Its
//     chance of success is far smaller.
//
// [Augmentation.Lightest] finds the lightest minimum cut of an augmentation.
// [Inspect] gives the paper's predicates for a known cut, and [Measure] a
// method's rate of success on it.
//
// Weights play no part in augmenting, unless [Cover.MaxWeight] is set, but an
// uncuttable edge acts as a link. Each terminal set acts as one vertex. In
// costs, m stands for the number of edges plus the number of vertices.
package flowaug
