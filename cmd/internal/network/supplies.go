package network

import (
	"context"
	"errors"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// supplied is what one choice of supplies adds to a graph.
type supplied struct {
	graphio.Supplies
	input schema.Reading // whose hash has them too
}

// UsesSupplies reports whether a question is about the flow from supplies to demands.
func (p *Parsed) UsesSupplies(q *schema.Question) bool {
	return q.Command.IsInterdiction() && !q.NamesTerminals() && (q.Supply != "" || p.Format.IsGrid())
}

func (p *Parsed) readSupplies(o graphio.SupplyOptions) (*supplied, error) {
	for v := range graphcore.Vertex(p.Graph.NumVertices()) {
		if p.IsZone(v) {
			return nil, errors.New("--supply cannot keep paths out of the file's zones; name terminals with --source and --sink")
		}
	}
	supplies, err := p.SuppliesWith(o)
	if err != nil {
		return nil, err
	}
	s := &supplied{Supplies: supplies, input: *p.Input}
	if s.input.Hash != "" {
		s.input.Hash = hashWithSupplies(s.input.Hash, supplies)
	}
	return s, nil
}

// suppliesOf returns those of the graph as read, after a question's what-ifs.
func (p *Problem) suppliesOf(ctx context.Context, read *Parsed, q *schema.Question, generatorsApart bool) (graphio.Supplies, *schema.Reading, error) {
	o := graphio.SupplyOptions{Supply: q.Supply, Demand: q.Demand, GeneratorsApart: generatorsApart}
	shared, err := read.supplies.Get(ctx, o, func(context.Context) (*supplied, error) { return read.readSupplies(o) })
	if err != nil {
		return graphio.Supplies{}, nil, err
	}
	s := shared.Supplies
	if len(q.Without) > 0 {
		s.Graph, err = p.remainingOf(s.Graph, read)
	}
	if err == nil && q.LoadScale != "" {
		s, err = scaleDemand(s, q.LoadScale.Number())
	}
	return s, &shared.input, err
}

func (p *Problem) takeSupplies(ctx context.Context, read *Parsed, q *schema.Question) error {
	s, input, err := p.suppliesOf(ctx, read, q, q.RemovesGenerators())
	if err != nil {
		return err
	}

	p.Input = input
	p.Graph, p.Supply, p.Demand = s.Graph, s.Supply, s.Demand
	p.Items.Weight = Measure{Scale: s.Scale, Rounded: s.Rounded}
	p.TotalDemand = sum(s.Demand)
	p.Notes = slices.Clip(p.Notes)
	if s.Rounded && !p.Rounded {
		p.Notes = append(p.Notes, roundingNote("capacities and supplies", s.Scale))
	}
	if p.TotalDemand == 0 {
		p.Notes = append(p.Notes, schema.Note{Code: schema.NoDemandNote, Message: "no vertex has a demand, so there is none to shed; in --supply a demand is negative"})
	}
	if q.RemovesGenerators() {
		p.takeGenerators(s.Generators, q.RemovesEdges())
	}
	return p.Items.check(graphcore.Terminals{})
}

// Offers returns what the vertices and the generators offer, with each generator of a grid apart even if none
// can fail, as a certificate has them. Where rounding could change their sums, they stay as the problem has them.
func (p *Problem) Offers(ctx context.Context, read *Parsed, q *schema.Question) (graphio.Supplies, error) {
	own := graphio.Supplies{Supply: p.Supply, Generators: p.Generators}
	if !p.HasSupplies() || p.Items.Weight.Rounded {
		return own, nil
	}
	apart, _, err := p.suppliesOf(ctx, read, q, true)
	if apart.Rounded || apart.Scale != p.Items.Weight.Scale {
		return own, err
	}
	return apart, err
}

// remainingOf takes a graph with the ids of the file as read, and returns those edges that the problem has.
func (p *Problem) remainingOf(whole *graphcore.Frozen, read *Parsed) (*graphcore.Frozen, error) {
	count := p.File.Graph.NumEdges()
	edges := make([]graphcore.Edge, 0, count)
	for id, e := range whole.Edges() {
		if len(edges) < count && p.Position(graphcore.EdgeID(len(edges))) == read.Position(id) {
			edges = append(edges, e)
		}
	}
	return graphcore.New(whole.NumVertices(), edges)
}
