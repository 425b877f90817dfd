package engine

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/flowaug/cutkit/bicut/lpfile"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	multiwaylp "github.com/flowaug/cutkit/multiway/lpfile"
)

// Model returns the function that writes a question of bicut, mincut, multiway or interdict as a 0/1
// program, and any notes on it.
func (n *Network) Model(ctx context.Context, q schema.Question) (write func(io.Writer) error, notes []schema.Note, err error) {
	parsed, err := n.Graph(ctx, &q)
	if err != nil {
		return nil, nil, err
	}
	p, err := parsed.Pose(ctx, &q)
	if err != nil {
		return nil, nil, err
	}
	budget := limits(q.Budget, &p.Items)
	options := lpfile.Options{Name: p.Name, WeightScale: p.Items.Weight.Scale, CostScale: p.Items.Cost.Scale}
	return func(w io.Writer) error {
		switch q.Command {
		case schema.Interdict:
			return lpfile.WriteInterdiction(ctx, w, interdiction(p), budget, options)
		case schema.Multiway:
			return multiwaylp.Write(ctx, w, multiwayProblem(p, &q), budget, options)
		}
		return lpfile.Write(ctx, w, cutProblem(p), budget, options)
	}, toleranceNotes(p), nil
}

func toleranceNotes(p *network.Problem) []schema.Note {
	weights := slices.Concat(p.Items.VertexWeights, p.Supply, p.Demand)
	for _, g := range p.Generators {
		weights = append(weights, g.Supply)
	}
	if p.Items.VertexWeights == nil {
		for _, e := range p.Graph.Edges() {
			weights = append(weights, e.Weight)
		}
	}
	return slices.Concat(toleranceNote("weights", weights, p.Items.Weight.Scale), toleranceNote("costs", p.Items.Costs, p.Items.Cost.Scale))
}

// toleranceNote tells of numbers by which two solutions may differ too little for a MIP solver.
func toleranceNote(what string, amounts []graphcore.Weight, scale decimal.Scale) []schema.Note {
	const (
		tolerance = 1e-6 // the usual one on a row, and on a variable that is to be whole
		hugeFloat = 1e15 // near the last that is exact
	)
	var step, largest graphcore.Weight
	for _, amount := range amounts {
		largest = max(largest, amount)
		for amount > 0 {
			step, amount = amount, step%amount
		}
	}
	unit := math.Pow10(-int(scale))
	if step == 0 || float64(step) > tolerance*float64(largest) && float64(step)*unit > tolerance && float64(largest)*unit < hugeFloat {
		return nil
	}
	message := fmt.Sprintf("the model's %s reach %s in steps of %s, which a MIP solver's tolerances can hide, so its answer may be off",
		what, scale.Format(largest), scale.Format(step))
	return schema.Notes(schema.ToleranceNote, message)
}
