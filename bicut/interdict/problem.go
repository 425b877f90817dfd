package interdict

import (
	"context"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
)

// Unlimited is a capacity, a supply, a demand or a flow that has no limit. It is a marker
// and not a large number: test for it with ==, and keep it out of arithmetic.
const Unlimited = graphcore.Uncuttable

// A Problem is a network, and what may be removed from it. It needs a graph, and either
// terminals or supplies and demands. The other fields combine freely.
type Problem struct {
	// Graph has the capacities as its weights. An edge that is [Unlimited] can be
	// removed like any other. Vertices have no capacity.
	Graph graphcore.Graph

	// Terminals are where the flow starts and ends. They are never removed.
	Terminals graphcore.Terminals

	// Supply and Demand take the place of terminals. They have what each vertex offers
	// and what it wants, by id. The flow is then the demand that is served, a vertex's own
	// included. Any vertex can be removed, and then neither offers nor gets anything.
	// Together with the capacities, they may sum to 2^62.
	Supply, Demand []graphcore.Weight

	// Generators offer more, beside Supply, and can be removed as edges are. They need Supply and Demand,
	// and do not go with RemoveVertices. In Costs and Protected they come after the edges.
	Generators []Generator

	// OneWay reports whether an edge leads only from U to V. If it is nil, the graph
	// is undirected.
	OneWay func(graphcore.EdgeID) bool

	// RemoveVertices makes plans of vertices, and not of edges.
	RemoveVertices bool

	// Costs has the cost of removing each edge by id, or with RemoveVertices each vertex.
	// They may be 0, and may sum to 2^62. A cost of [graphcore.Uncuttable] protects. If
	// Costs is nil, each costs 1, and the cost of a plan is its size.
	Costs []bicut.Cost

	// Protected marks by id the edges, or with RemoveVertices the vertices, that cannot
	// be removed. A protected edge keeps its capacity. It may be nil.
	Protected []bool
}

// A Generator is a supply that can fail. A vertex may have several.
type Generator = struct {
	At     graphcore.Vertex
	Supply graphcore.Weight
}

// Solve returns the plan within the budget that leaves the least flow, and of those the
// cheapest. A budget's limit on weight is one on the flow that is left. With that limit
// alone, the best plan is the cheapest, and of those the one that leaves the least. Putting
// back any one item of a plan leaves more flow, unless ctx ends just as the plan is proved. Solve
// uses all cores.
//
// When ctx ends it returns the best plan so far, with a status that says so and no error. Once
// the flow before is known, that is at least a greedy plan from that flow, with a bound.
// Plans still need their flows computed. So the search stops short of a deadline, by up to twice
// the time of the first flow or a twentieth of the whole, whichever is more. If ctx is cancelled
// instead, the call may go on for that long. A plan whose flow is not known by then is left out,
// but for the best, which may take about one flow more. Nothing runs on after the call returns.
//
// It fails as [graphcore.Prepare] does, and with the same errors for bad supplies and
// demands. It fails with [graphcore.ErrGraphSize] if a slice has the wrong length, or with
// [bicut.ErrNegativeCost], [bicut.ErrCostOverflow] or [bicut.ErrArgument].
func (p Problem) Solve(ctx context.Context, b bicut.Budget) (Answer, error) {
	return new(Solver).Solve(ctx, p, b)
}

// Front returns one plan for each pair of cost and flow, within the budget, that no other
// plan beats in one without losing in the other. Otherwise it is like [Problem.Solve].
func (p Problem) Front(ctx context.Context, b bicut.Budget) (FrontAnswer, error) {
	return new(Solver).Front(ctx, p, b)
}
