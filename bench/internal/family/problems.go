package family

import (
	"math/rand/v2"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
)

// A Variant is a problem that can be posed on any graph.
type Variant uint8

const (
	EdgeCut     Variant = iota // the paper's problem
	DirectedCut                // every edge is one-way
	CostedCut                  // each edge costs from 1 to 1000
	VertexCut                  // each vertex weighs below 2^12, with each number of bits as likely
)

// On returns the problem, whose values depend only on the size of the graph.
func (v Variant) On(g *graphcore.Frozen, t graphcore.Terminals) bicut.Problem {
	p := bicut.Problem{Graph: g, Terminals: t}
	d := drawing{Rand: rand.New(rand.NewPCG(1, 0))}
	switch v {
	case DirectedCut:
		p.OneWay = graphcore.EveryEdge
	case CostedCut:
		for range g.NumEdges() {
			p.Costs = append(p.Costs, bicut.Cost(d.between(1, 1000)))
		}
	case VertexCut:
		p.RemoveVertices = true
		for range g.NumVertices() {
			p.VertexWeights = append(p.VertexWeights, graphcore.Weight(d.logUniform(12)))
		}
	}
	return p
}
