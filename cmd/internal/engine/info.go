package engine

import (
	"context"

	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

func (a *asking) info(ctx context.Context) (schema.Report, error) {
	p := &a.problem.Parsed
	s := &schema.Survey{
		Format:           p.Input.Format,
		Compression:      p.Compression,
		Encoding:         p.Encoding,
		Ends:             p.Input.Ends,
		Weight:           p.Weight,
		Vertices:         p.Graph.NumVertices(),
		Edges:            p.Graph.NumEdges(),
		Arcs:             p.Arcs,
		Rounded:          p.Rounded,
		Source:           p.Names(p.Terminals.Source),
		Sink:             p.Names(p.Terminals.Sink),
		VertexAttributes: p.VertexAttributes(),
		EdgeAttributes:   p.EdgeAttributes(),
		Messages:         p.File.Notes,
	}
	return s, network.Promptly(ctx, func() error { return surveyEdges(p, s) })
}

func surveyEdges(p *network.Parsed, s *schema.Survey) error {
	least, most := graphcore.MaxWeight, -graphcore.MaxWeight
	for id, e := range p.Graph.Edges() {
		if e.U == e.V {
			s.Loops++
		}
		switch {
		case e.Weight == graphcore.Uncuttable:
			s.Uncuttable++
		case p.Negative(id):
			least, most = min(least, -e.Weight), max(most, -e.Weight)
		default:
			least, most = min(least, e.Weight), max(most, e.Weight)
		}
	}
	if least <= most {
		s.MinWeight, s.MaxWeight = p.Items.Weight.Number(least), p.Items.Weight.Number(most)
	}
	components, err := p.Graph.Components(nil)
	if err != nil {
		return err
	}
	s.Components = components.NumClasses()
	s.Parallel = s.Edges - s.Loops - p.Graph.Simple().NumEdges()
	return nil
}
