package check

import (
	"fmt"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
)

// Items say what a file's edges or vertices weigh and cost, as its reader found.
type Items struct {
	Vertices      bool
	VertexWeights []graphcore.Weight // by vertex
	Costs         []graphcore.Weight // by edge or vertex; nil if there are none
	Protected     []bool             // likewise, where that is apart from the weight

	WeightScale, CostScale decimal.Scale
}

// A Tally is what a solution truly has.
type Tally struct {
	Size int

	// Weights sum to its weight or its flow, and Costs to its cost, if HasCosts.
	Weights, Costs []string
	HasCosts       bool
}

// TallyOf returns that of some items with weights and no costs.
func TallyOf(weights []string, err error) (Tally, error) {
	return Tally{Size: len(weights), Weights: weights}, err
}

// count adds the edge or vertex with an id to a tally, and compares any cost that the answer
// gives it.
func (it Items) count(t *Tally, id int, what string, stated schema.Number) error {
	t.Size++
	if id < len(it.Protected) && it.Protected[id] {
		return fmt.Errorf("%s is protected", what)
	}
	if it.Costs == nil {
		return nil
	}
	cost := it.CostScale.Format(it.Costs[id])
	t.Costs = append(t.Costs, cost)
	if stated != "" && !equal(cost, stated) {
		return fmt.Errorf("%s costs %s, which the answer has otherwise", what, cost)
	}
	return nil
}
