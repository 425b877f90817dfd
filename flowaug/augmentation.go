package flowaug

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// ErrArgument marks a setting or an argument that is out of range.
var ErrArgument = errors.New("bad argument")

// A Method produces augmentations.
type Method interface {
	// Augmentations returns a lazy sequence of augmentations for the cuts of at
	// most k edges. A sampler's sequence is endless. Every sequence ends early
	// when ctx does, so check ctx.Err() before you take it as whole.
	//
	// It fails as [graphcore.Prepare] does, with [mincut.ErrInseparable], with
	// [mincut.ErrLimit] if every cut has more than k edges, with [ErrArgument],
	// or with the context's error.
	Augmentations(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, k int) (iter.Seq[Augmentation], error)
}

// A Link is an added edge that cannot be cut.
type Link struct {
	U, V graphcore.Vertex
}

// ViaLinks stands in a path's edges for a step between two vertices that links
// join, directly or through other links.
const ViaLinks graphcore.EdgeID = -1

// An Augmentation is a set of links with a flow in the graph plus the links, in
// the ids of the caller's graph. It belongs to the caller.
type Augmentation struct {
	// Links includes those that join each terminal set, and the ends of
	// each uncuttable edge.
	Links []Link

	// Paths run from the first source to the first sink and share no edge. Their
	// number is the value of the flow. [Cover] and [Tuned] always give a maximum
	// flow, so that a minimum cut takes exactly one edge from each path. [Paper]
	// does so when it succeeds.
	Paths []mincut.Path
}

// Contract returns g with the links contracted, and the images of the
// terminals. Edges keep their ids, so a cut of the result is a cut of g.
//
// It fails as [graphcore.Prepare] does, with [graphcore.ErrUnknownVertex] for a
// link outside g, or with [mincut.ErrInseparable] if the links join the
// terminals, as those of a failed run of [Paper] may. It takes near-linear time.
func (a Augmentation) Contract(g graphcore.Graph, t graphcore.Terminals) (graphcore.Contraction, graphcore.Terminals, error) {
	frozen, err := graphcore.Prepare(g, t)
	if err != nil {
		return graphcore.Contraction{}, graphcore.Terminals{}, err
	}
	classes := frozen.Tied(t)
	if err := joinLinks(classes, a.Links); err != nil {
		return graphcore.Contraction{}, graphcore.Terminals{}, err
	}
	if classes.Same(t.Source[0], t.Sink[0]) {
		return graphcore.Contraction{}, graphcore.Terminals{}, mincut.ErrInseparable
	}
	c, err := frozen.Contract(classes)
	if err != nil {
		return graphcore.Contraction{}, graphcore.Terminals{}, err
	}
	return c, graphcore.Pair(c.Image[t.Source[0]], c.Image[t.Sink[0]]), nil
}

func joinLinks(classes *graphcore.Partition, links []Link) error {
	for i, l := range links {
		if !l.within(classes.NumVertices()) {
			return fmt.Errorf("link %d joins %d and %d: %w", i, l.U, l.V, graphcore.ErrUnknownVertex)
		}
		classes.Join(l.U, l.V)
	}
	return nil
}

// within reports whether both ends are in a graph of that many vertices.
func (l Link) within(vertices int) bool {
	return min(l.U, l.V) >= 0 && int(max(l.U, l.V)) < vertices
}
