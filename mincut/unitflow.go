package mincut

import (
	"context"

	"github.com/flowaug/cutkit/graphcore"
)

// A Path visits no vertex twice. Edges[i] joins Vertices[i] and Vertices[i+1].
type Path struct {
	Vertices []graphcore.Vertex
	Edges    []graphcore.EdgeID
}

// UnitFlow returns min(limit, λ) paths from a source to a sink that share no
// cuttable edge. So if it returns fewer than limit, they are a maximum flow.
//
// It fails with [ErrInseparable]. When ctx ends, it returns the paths so far
// with the context's error. It takes O(min(limit, λ+1)·m).
func UnitFlow(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, limit int) ([]Path, error) {
	return new(UnitSolver).Paths(ctx, g, t, limit)
}

// A UnitSolver computes unit flows one after another, reusing its memory. The
// zero value is ready for use, by one goroutine at a time.
type UnitSolver struct {
	r router
}

// Value returns the number of paths that [UnitFlow] would, without tracing them.
func (s *UnitSolver) Value(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, limit int) (int, error) {
	s.r.poll = newPoller(ctx)
	defer s.r.poll.release()
	return s.r.maximize(g, t, limit)
}

// Paths is [UnitFlow].
func (s *UnitSolver) Paths(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, limit int) ([]Path, error) {
	s.r.poll = newPoller(ctx)
	defer s.r.poll.release()
	value, err := s.r.maximize(g, t, limit)
	if value == 0 {
		return nil, err
	}
	if err == nil {
		return s.r.tracePaths()
	}
	// The paths so far are promised, and cost no more to trace than they did to
	// find. Without a context the tracing cannot fail.
	s.r.poll.release()
	paths, _ := s.r.tracePaths()
	return paths, err
}
