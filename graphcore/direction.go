package graphcore

// EveryEdge is true of all edges. Where a function asks which edges lead only from U
// to V, give it this for a directed graph.
func EveryEdge(EdgeID) bool { return true }
