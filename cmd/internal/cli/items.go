package cli

// What a solution is made of: edges or vertices, each with a weight and a cost.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/spf13/cobra"
)

// itemFlags are --remove, --vertex-weight and --cost.
type itemFlags struct {
	remove       choice
	vertexWeight string
	cost         string
}

func (f *itemFlags) removesVertices() bool { return f.remove.value == "vertices" }

func (f *itemFlags) addRemove(cmd *cobra.Command) {
	f.remove = choice{"edges", []string{"edges", "vertices"}}
	f.remove.register(cmd, "remove", "what a solution is made of; terminals are never removed")
}

func (f *itemFlags) addVertexWeight(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.vertexWeight, "vertex-weight", "", "the `COLUMN` or attribute with the vertices' weights (default: weight, or 1 if they have none)")
}

func (f *itemFlags) addCost(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.cost, "cost", "", "the `COLUMN` or attribute with what removing each edge or vertex costs, in place of 1")
}

// addProblemFlags adds all that a cut's problem may have.
func (g *graphFlags) addProblemFlags(cmd *cobra.Command) {
	g.items.addRemove(cmd)
	g.items.addVertexWeight(cmd)
	g.items.addCost(cmd)
}

// refuseProblemFlags has the command say why it takes none of those.
func (g *graphFlags) refuseProblemFlags(cmd *cobra.Command, why string) {
	refuseFlags(cmd, why, "remove", "vertex-weight", "cost", "max-cost")
	g.whyUndirected = why
}

// adaptToItems has the graph read with what the items need.
func (g *graphFlags) adaptToItems(o *graphio.Options) error {
	if !g.items.removesVertices() {
		o.Cost = g.items.cost
		if g.items.vertexWeight != "" {
			return usageError("--vertex-weight goes with --remove vertices")
		}
		return nil
	}
	switch {
	case len(g.protect) > 0:
		return usageError("--protect takes ids of edges, and here none is removed; --protected names an attribute of the vertices")
	case o.Capacities && g.items.vertexWeight != "":
		return usageError("--vertex-weight has no use here, as vertices have no capacity; --cost says what removing one costs")
	}
	o.VertexAttributes = true
	o.Protected = ""
	if !o.Capacities && !g.writesWeights {
		o.Unit = true // the edges' weights play no part, so no fault in them should stop the run
	}
	return nil
}

// items are the edges or the vertices of a file, as things to remove.
type items struct {
	vertices bool

	vertexWeights graphcore.VertexWeights
	costs         []graphcore.Weight // nil if each costs 1
	protected     []bool             // by id; nil if there are none, or if they are edges whose weights say so

	weightScale, costScale decimal.Scale
	rounded                bool

	// needed are the attributes that every vertex must have, but for the terminals.
	needed []graphio.Amounts
}

func (a *app) readItems(file *graphio.File, g *graphFlags) (*items, error) {
	it := &items{weightScale: file.Scale, rounded: file.Rounded}
	if !g.items.removesVertices() {
		it.costs = file.Costs
		it.costScale = file.CostScale
		if g.items.cost != "" && it.costs == nil {
			it.costs = []graphcore.Weight{}
		}
		if g.options.Capacities {
			it.protectEdges(file)
		}
		return it, nil
	}

	it.vertices = true
	if g.options.Protected != "" {
		vertices, err := file.ProtectedVertices(g.options.Protected)
		if err != nil {
			return nil, fmt.Errorf("--protected: %w", err)
		}
		for _, v := range vertices {
			it.protect(int(v), file.Graph.NumVertices())
		}
	}
	if g.items.cost != "" {
		costs, err := file.VertexCosts(g.items.cost)
		if err != nil {
			return nil, fmt.Errorf("--cost: %w", err)
		}
		it.costs = costs.Values
		it.costScale = costs.Scale
		a.need(it, costs, "costs")
	}
	if g.options.Capacities {
		return it, nil
	}
	return it, a.readVertexWeights(it, file, g)
}

func (it *items) protectEdges(file *graphio.File) {
	for id := range file.Graph.Edges() {
		if file.IsProtected(id) {
			it.protect(int(id), file.Graph.NumEdges())
		}
	}
}

// protect marks one of so many items.
func (it *items) protect(id, count int) {
	if it.protected == nil {
		it.protected = make([]bool, count)
	}
	it.protected[id] = true
}

func (a *app) noteRounding(what string, scale decimal.Scale) {
	a.note(fmt.Sprintf("the %s have too many digits to add exactly, and were rounded to %d decimal places", what, scale))
}

func (a *app) need(it *items, amounts graphio.Amounts, what string) {
	it.needed = append(it.needed, amounts)
	if amounts.Rounded {
		it.rounded = true
		a.noteRounding("vertices' "+what, amounts.Scale)
	}
}

func (a *app) readVertexWeights(it *items, file *graphio.File, g *graphFlags) error {
	it.weightScale = 0
	it.vertexWeights = slices.Repeat([]graphcore.Weight{1}, file.Graph.NumVertices())
	if !g.options.Unit {
		weights, err := file.VertexWeights(cmp.Or(g.items.vertexWeight, "weight"))
		switch {
		case err == nil:
			it.vertexWeights = weights.Values
			it.weightScale = weights.Scale
			a.need(it, weights, "weights")
		case g.items.vertexWeight != "" || !errors.Is(err, graphio.ErrUnknownAttribute):
			return err
		default:
			a.noteUnweightedVertices(file, g)
		}
	}
	for v, protected := range it.protected {
		if protected {
			it.vertexWeights[v] = graphcore.Uncuttable
		}
	}
	return nil
}

func (a *app) noteUnweightedVertices(file *graphio.File, g *graphFlags) {
	others := slices.DeleteFunc(file.VertexAttributes(), func(name string) bool {
		return strings.EqualFold(name, g.items.cost) || strings.EqualFold(name, g.options.Protected)
	})
	if len(others) > 0 {
		a.note("every vertex weighs 1; --vertex-weight can name one of " + abridged(others, 2*maxListed))
	}
}

// check fails if a vertex that could be removed lacks a value.
func (it *items) check(t graphcore.Terminals) error {
	for _, amounts := range it.needed {
		if err := amounts.Check(t); err != nil {
			return err
		}
	}
	return nil
}

func (it *items) noun() string {
	if it.vertices {
		return "vertex"
	}
	return "edge"
}

func (it *items) hasCosts() bool { return it.costs != nil }

func (it *items) weight(w graphcore.Weight) schema.Number {
	return schema.Number(it.weightScale.Format(w))
}

// cost returns a cost for an answer, which has none if each item costs 1.
func (it *items) cost(c graphcore.Weight) schema.Number {
	if !it.hasCosts() {
		return ""
	}
	return schema.Number(it.costScale.Format(c))
}

// costOf returns the cost of the edge or vertex with an id.
func (it *items) costOf(id int) graphcore.Weight {
	if !it.hasCosts() {
		return 1
	}
	return it.costs[id]
}
