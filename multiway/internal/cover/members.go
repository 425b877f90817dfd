package cover

import (
	"errors"

	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// A member is one of a terminal's cover.
type member struct {
	total // of its lightest minimum cut
	paths []path
}

// A path is one of a member's flow. An edge that is in no minimum cut of the member has become a step over links.
type path struct {
	mincut.Path
	terminal int
	cuttable []edgeID // the edges that are left
}

// members visits those of a terminal's cover that have a minimum cut within the limit for their size. The
// graph is that of the search, but for edges that cannot be cut.
func (s *search) members(g *graphcore.Frozen, terminal int, maxWeight func(size int) graphcore.Weight, visit func(member) error) error {
	ends := s.againstOthers(terminal)
	augmentations, err := flowaug.Cover{MaxWeight: maxWeight}.Augmentations(s.ctx, g, ends, s.most)
	if errors.Is(err, mincut.ErrLimit) || errors.Is(err, mincut.ErrInseparable) {
		return nil
	}
	if err != nil {
		return err
	}
	for a := range augmentations {
		lightest, err := a.Lightest(s.ctx, g, ends, nil)
		if err != nil {
			return err
		}
		if lightest.Weight > maxWeight(lightest.Size()) {
			continue
		}
		paths, err := s.pathsOf(a, g, terminal)
		if err != nil {
			return err
		}
		if err := visit(member{total: totalOf(lightest), paths: paths}); err != nil {
			return err
		}
	}
	return s.ctx.Err() // the members end early when the context does
}

// pathsOf takes over the paths of an augmentation.
func (s *search) pathsOf(a flowaug.Augmentation, g *graphcore.Frozen, terminal int) ([]path, error) {
	linked, ends, err := a.Contract(g, s.againstOthers(terminal))
	if err != nil {
		return nil, err
	}
	s.network.Load(linked.Graph, func(edgeID) (forward, backward graphcore.Weight) { return 1, 1 })
	if _, err := s.network.MinCut(s.ctx, ends); err != nil {
		return nil, err
	}
	tied := graphcore.NewPartition(linked.Graph.NumVertices())
	s.network.Tie(0, tied)

	var paths []path
	for _, given := range a.Paths {
		p := path{Path: given, terminal: terminal}
		for i, id := range p.Edges {
			if tied.Same(linked.Image[p.Vertices[i]], linked.Image[p.Vertices[i+1]]) {
				p.Edges[i] = flowaug.ViaLinks
			} else {
				p.cuttable = append(p.cuttable, id)
			}
		}
		paths = append(paths, p)
	}
	return paths, nil
}
