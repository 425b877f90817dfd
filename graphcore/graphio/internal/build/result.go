package build

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/names"
)

// A Result is what a file holds beside its graph.
type Result struct {
	Terminals graphcore.Terminals
	Format    string
	Ends      [2]string
	Weight    string
	Arcs      int
	Notes     []string

	Names names.Table
	Zones Flags // by vertex: whether no path may run through it

	// These are by edge. Positions is nil if each edge is at its id.
	Positions        []int32
	Negative, OneWay Flags
	Protected        Flags // only where the weights are capacities

	// Edges' attributes are by position, and the graph's own are their columns' defaults.
	Vertices, Edges, Graph attribute.Table

	// Generators are those in service of a MATPOWER case, if the vertices' attributes are
	// kept. GeneratorFault is why they cannot be used, which matters only if they are.
	Generators     []Generator
	GeneratorFault error

	// Merged is true if some edge's weight is the sum of several arcs'.
	Merged bool
}

// A Generator offers at most some power at a bus.
type Generator struct {
	Bus  graphcore.Vertex
	Most decimal.Number
}

// Position returns where an edge comes in the file.
func (r *Result) Position(id graphcore.EdgeID) int {
	if r.Positions == nil {
		return int(id)
	}
	return int(r.Positions[id])
}

// ClosedZones returns the zones that are no terminals, at which no path can start or end.
func (r *Result) ClosedZones(t graphcore.Terminals) Flags {
	closed := slices.Clone(r.Zones)
	for _, v := range slices.Concat(t.Source, t.Sink) {
		if v >= 0 && closed.Has(int(v)) {
			closed[v] = false
		}
	}
	return closed
}
