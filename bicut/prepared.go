package bicut

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/bicut/internal/local"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

// A Prepared is a [Problem] without its terminals, checked and indexed for many
// questions. One whose cuts are small and near the terminals then touches only
// their surroundings, and a few paths between them. It is safe to share between
// goroutines.
type Prepared struct {
	model *model.Model
	index *local.Index
}

// Prepare returns the problem ready for any terminals. It takes no note of those
// that the problem has. The slices of p must not change while the result is in use.
//
// It takes O(n+m), about as long as one minimum cut. It fails with the context's
// error, or as [Problem.Solve] does.
func (p Problem) Prepare(ctx context.Context) (*Prepared, error) {
	m, err := model.WithoutTerminals(model.Problem(p))
	if err != nil {
		return nil, err
	}
	index, err := local.NewIndex(m.Graph, work.NewMeter(ctx))
	if err != nil {
		return nil, err
	}
	return &Prepared{model: m, index: index}, nil
}

// WhatIf returns the problem without some edges, and with some that cannot be cut. All keep their
// ids, and one that is in both lists is out. It shares what p has prepared, and takes a time that
// does not depend on the graph.
//
// It fails with [graphcore.ErrUnknownEdge], or with [ErrArgument] if edges are protected in a cut
// of vertices.
func (p *Prepared) WhatIf(without, protected []graphcore.EdgeID) (*Prepared, error) {
	if p == nil || p.model == nil {
		return nil, errUnprepared
	}
	m, err := p.model.WhatIf(without, protected)
	if err != nil {
		return nil, err
	}
	return &Prepared{model: m, index: p.index}, nil
}

var errUnprepared = fmt.Errorf("%w: the problem does not come from Prepare", ErrArgument)

// Solve is [Problem.Solve] between the given terminals.
func (p *Prepared) Solve(ctx context.Context, t graphcore.Terminals, b Budget) (Answer, error) {
	return new(Solver).SolvePrepared(ctx, p, t, b)
}

// Front is [Problem.Front] between the given terminals.
func (p *Prepared) Front(ctx context.Context, t graphcore.Terminals, b Budget) (FrontAnswer, error) {
	return new(Solver).PreparedFront(ctx, p, t, b)
}

// SolvePrepared is [Prepared.Solve] with the solver's settings.
func (s *Solver) SolvePrepared(ctx context.Context, p *Prepared, t graphcore.Terminals, b Budget) (Answer, error) {
	q, err := s.askPrepared(p, t, b, model.OneCut)
	if err != nil {
		return Answer{}, err
	}
	return s.solve(ctx, q)
}

// PreparedFront is [Prepared.Front] with the solver's settings.
func (s *Solver) PreparedFront(ctx context.Context, p *Prepared, t graphcore.Terminals, b Budget) (FrontAnswer, error) {
	q, err := s.askPrepared(p, t, b, model.WholeFront)
	if err != nil {
		return FrontAnswer{}, err
	}
	return s.front(ctx, q)
}

func (s *Solver) askPrepared(p *Prepared, t graphcore.Terminals, b Budget, e model.Extent) (question, error) {
	if p == nil || p.model == nil {
		return question{}, errUnprepared
	}
	m, err := p.model.Between(t)
	if err != nil {
		return question{}, err
	}
	q, err := s.askModel(m, b, e)
	q.index = p.index
	return q, err
}
