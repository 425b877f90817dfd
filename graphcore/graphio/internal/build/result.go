package build

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/names"
	"github.com/flowaug/cutkit/graphcore/internal/account"
)

// A Result is what a file holds beside its graph.
type Result struct {
	Terminals graphcore.Terminals
	Format    string
	Ends      [2]string
	Weight    string
	Arcs      int
	Direction string // as in graphio
	account.Account

	Names names.Table
	Zones Flags // by vertex: whether no path may run through it

	// These are by edge. Positions is nil if each edge is at its id.
	Positions        []int32
	Negative, OneWay Flags
	Protected        Flags // only where the weights are capacities

	// Edges' attributes are by position, and the graph's own are their columns' defaults.
	Vertices, Edges, Graph attribute.Table

	// Grid is nil unless the file is a power grid.
	Grid *Grid

	// Merged is how many arcs had their weight added to another's.
	Merged int
}

// A Grid is what a power grid has beside its buses and branches.
type Grid struct {
	// Generators are those in service, if the vertices' attributes are kept.
	Generators []Generator

	// Outputs are those of all generators in service, at the file's own dispatch. OutputFault is why they
	// cannot be used, which matters only if they are.
	Outputs     []Output
	OutputFault error

	// Isolated buses are out of service, with all that is at them.
	Isolated Flags

	// Fault is why the supplies and demands cannot be used, which matters only if they are.
	Fault error
}

// A Generator offers at most some power at a bus.
type Generator struct {
	Row  int // from 0, among all of the file's
	Bus  graphcore.Vertex
	Most decimal.Number
}

// An Output is the power that a generator puts in at a bus, or if negative takes out.
type Output struct {
	Bus   graphcore.Vertex
	Power decimal.Number
}

// Position returns where an edge comes in the file.
func (r *Result) Position(id graphcore.EdgeID) int {
	if r.Positions == nil {
		return int(id)
	}
	return int(r.Positions[id])
}

// Renumber records that some of so many edges are gone. It changes no slice that r had.
func (r *Result) Renumber(edges int, gone Flags) {
	positions := make([]int32, edges)
	for id := range positions {
		positions[id] = int32(r.Position(graphcore.EdgeID(id)))
	}
	r.Positions = Remaining(positions, gone)
	r.Negative = Remaining(slices.Clone(r.Negative), gone)
	r.OneWay = Remaining(slices.Clone(r.OneWay), gone)
	r.Protected = Remaining(slices.Clone(r.Protected), gone)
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
