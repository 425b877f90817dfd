// Package dp solves reduced graphs by dynamic programming over fronts. Its time depends on how
// wide a graph is, and not on how many choices multiply, so it suits what bounds are worst at:
// many strands with little between them, and many nearly equal cuts.
package dp

// Elimination treats inner vertex v as variable v-FirstInner, which is true on the sink's side,
// and each edge as a factor.

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/eliminate"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// maxWidth is the most variables of a table that is planned for.
	maxWidth = 19

	// An elimination is expected to take stepsPerPoint for each of up to usualPoints points in
	// each row, and fixedPasses over the graph however narrow it is.
	stepsPerPoint, usualPoints, fixedPasses = 2, 16, 4

	// In interdiction a row has a point at nearly every cost, which makes sums this much slower.
	denseFronts = 4
)

func variableOf(v graph.Vertex) int32 { return int32(v - graph.FirstInner) }

func vertexOf(variable int32) graph.Vertex { return graph.Vertex(variable) + graph.FirstInner }

// problemOf returns the problem of a graph that has no edge between its terminals.
func problemOf(g *graph.Graph) eliminate.Problem {
	scope := func(dst []int32, id int32) []int32 {
		e := &g.Edges[id]
		for _, v := range [...]graph.Vertex{e.U, e.V} {
			if v >= graph.FirstInner {
				dst = append(dst, variableOf(v))
			}
		}
		return dst
	}
	fill := func(t *eliminate.Table, id int32) {
		e := &g.Edges[id]
		var rows []front.Front
		switch terminal := min(e.U, e.V); terminal {
		case graph.Source:
			rows = []front.Front{front.Free, g.Leaving(e, terminal)}
		case graph.Sink:
			rows = []front.Front{g.Leaving(e, e.Other(terminal)), front.Free}
		default:
			rows = []front.Front{front.Free, g.Backward(e), g.Forward(e), front.Free}
		}
		for _, row := range rows {
			t.Append(row)
		}
	}
	return eliminate.Problem{
		Variables:   g.Vertices - int(graph.FirstInner),
		Factors:     len(g.Edges),
		AppendScope: scope,
		Fill:        fill,
	}
}

// A Plan is a way to eliminate all inner vertices of a shrunk graph.
type Plan struct {
	problem eliminate.Problem
	order   []int32

	// Steps is the work that it is expected to take.
	Steps float64
}

// NewPlan returns a plan for the cuts within a cost. It fails with [work.ErrTooLarge] if it
// finds no order of small width, or with the meter's error.
func NewPlan(g *graph.Graph, maxCost front.Cost, meter *work.Meter) (Plan, error) {
	problem := problemOf(g)
	plan, err := problem.Plan(maxWidth, meter)
	if err != nil {
		return Plan{}, err
	}
	points := plan.Rows * float64(min(maxCost, usualPoints))
	if g.Traits.Has(graph.Interdiction) {
		points *= denseFronts
	}
	steps := stepsPerPoint*points + float64(fixedPasses*work.PerEdge*len(g.Edges))
	return Plan{problem: problem, order: plan.Order, Steps: steps}, nil
}

// Solve returns the front of the graph's cuts. It fails as [eliminate.Problem.Solve] does.
func (p Plan) Solve(s eliminate.Settings) (front.Front, error) { return p.problem.Solve(p.order, s) }
