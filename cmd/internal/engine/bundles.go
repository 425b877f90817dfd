package engine

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/mincut"
)

func (a *asking) bundles(ctx context.Context) (schema.Report, error) {
	p := a.problem
	var d *mincut.Decomposition
	err := network.Promptly(ctx, func() (err error) {
		d, err = mincut.Decompose(ctx, p.Graph, p.Terminals, unlimited)
		return err
	})
	a.endSearch()
	if errors.Is(err, mincut.ErrInseparable) {
		return infeasible(a.whyInseparable(err)), nil
	}
	if err != nil {
		return nil, err
	}
	answer := &schema.Decomposition{Flow: d.Flow}
	for _, block := range d.Blocks {
		answer.Blocks = append(answer.Blocks, p.Names(block.Vertices))
	}
	for _, b := range d.Bundles {
		bundle := schema.Bundle{Connected: b.Connected, Left: p.Names(b.Left), Right: p.Names(b.Right), Cut: []int{}}
		for block := b.First; block <= b.Last; block++ {
			bundle.Blocks = append(bundle.Blocks, block)
		}
		for _, id := range b.Cut {
			bundle.Cut = append(bundle.Cut, p.Position(id))
		}
		answer.Bundles = append(answer.Bundles, bundle)
	}
	if !a.options.Shown {
		return answer, nil
	}
	paths, err := mincut.UnitFlow(context.WithoutCancel(ctx), p.Graph, p.Terminals, d.Flow)
	for _, path := range paths {
		a.result.Paths = append(a.result.Paths, path.Edges)
	}
	return answer, err
}
