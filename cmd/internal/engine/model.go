package engine

import (
	"context"
	"io"

	"github.com/flowaug/cutkit/bicut/lpfile"
	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// Model returns the function that writes a question of bicut, mincut or interdict as a 0/1 program.
func (n *Network) Model(ctx context.Context, q schema.Question) (write func(io.Writer) error, err error) {
	parsed, err := n.Graph(ctx, &q)
	if err != nil {
		return nil, err
	}
	p, err := parsed.Pose(ctx, &q)
	if err != nil {
		return nil, err
	}
	budget := limits(q.Budget, &p.Items)
	options := lpfile.Options{Name: p.Name, WeightScale: p.Items.Weight.Scale, CostScale: p.Items.Cost.Scale}
	return func(w io.Writer) error {
		if q.Command == schema.Interdict {
			return lpfile.WriteInterdiction(ctx, w, interdiction(p), budget, options)
		}
		return lpfile.Write(ctx, w, cutProblem(p), budget, options)
	}, nil
}
