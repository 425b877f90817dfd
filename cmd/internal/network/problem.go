package network

import (
	"context"
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// A Problem is a graph as one question has it: after its what-ifs, and with its terminals, supplies or groups.
type Problem struct {
	Parsed
	Terminals graphcore.Terminals

	// Graph is the one to cut, which hides the file's. It has no path through a zone, and its weights are
	// on the scale of any supplies.
	Graph *graphcore.Frozen

	// Supply and Demand are by vertex, and nil if there are terminals.
	Supply, Demand []graphcore.Weight
	TotalDemand    graphcore.Weight

	// Generators are those that can fail, in the order of their rows. Supply lacks what they offer.
	Generators []graphio.Generator

	// Groups are those of multiway. All their vertices then stand as the sources, and there are no sinks.
	Groups []graphio.Group

	// Balances are what the parts of the groups sum up, or nil. They constrain nothing.
	Balances *graphio.Supplies
}

// HasSupplies reports whether those take the place of terminals.
func (p *Problem) HasSupplies() bool { return p.Supply != nil }

// Pose returns the problem of a question that the graph was read for. Without what-ifs, zones and supplies,
// that takes a time that does not depend on the graph.
func (p *Parsed) Pose(ctx context.Context, q *schema.Question) (*Problem, error) {
	changed, err := p.Change(q.WhatIf)
	if err != nil {
		return nil, err
	}
	problem := &Problem{Parsed: *changed, Graph: changed.Graph}
	switch {
	case q.Command.Takes("group"):
		return problem, problem.takeGroups(ctx, p, q)
	case !q.Command.Takes("source"):
		return problem, nil
	case p.UsesSupplies(q):
		return problem, problem.takeSupplies(ctx, p, q)
	case q.RemovesGenerators():
		return nil, schema.Misuse("only a MATPOWER or PSS/E case has generators that can fail; elsewhere, give each a vertex and an edge of its own")
	case q.Demand != "":
		return nil, schema.Misuse("--demand goes with --supply, which says what each vertex offers")
	case q.LoadScale != "":
		return nil, schema.NoLoads()
	}
	return problem, problem.takeTerminals(q)
}

func (p *Problem) takeTerminals(q *schema.Question) (err error) {
	p.Terminals, err = p.terminalsOf(q)
	switch {
	case errors.Is(err, graphcore.ErrNoTerminal) && q.Command.Takes("supply"):
		return schema.Misuse("name the terminals with --source and --sink, or the supplies and demands with --supply")
	case errors.Is(err, graphcore.ErrNoTerminal):
		return schema.Misuse("name the terminals with --source and --sink")
	case err != nil:
		return err
	}
	if err := p.Items.check(p.Terminals); err != nil {
		return err
	}
	p.Graph, err = p.Between(p.Terminals)
	return err
}

// Change returns the graph after the edges of a what-if are taken out or protected. One that is both is out.
func (p *Parsed) Change(w schema.WhatIf) (*Parsed, error) {
	if !w.ChangesEdges() {
		return p, nil
	}
	if _, _, err := p.EdgesOf(w); err != nil {
		return nil, err
	}
	file, err := p.Without(w.Without)
	if err != nil {
		return nil, err
	}
	var remaining []int
	for _, position := range w.Protect {
		if _, err := file.EdgeAt(position); err == nil {
			remaining = append(remaining, position)
		}
	}
	if len(remaining) > 0 {
		if err := file.Protect(remaining); err != nil {
			return nil, err
		}
	}
	changed := *p
	changed.File = file
	if !p.Items.Vertices {
		changed.Items.takeEdges(file, p.Items.HasCosts())
	}
	return &changed, nil
}

// EdgesOf returns those that a what-if names.
func (p *Parsed) EdgesOf(w schema.WhatIf) (without, protected []graphcore.EdgeID, err error) {
	without, err = p.edgesAt("--without", w.Without)
	if err != nil {
		return nil, nil, err
	}
	protected, err = p.edgesAt("--protect", w.Protect)
	return without, protected, err
}

func (p *Parsed) edgesAt(flag string, positions []int) (ids []graphcore.EdgeID, err error) {
	for _, position := range positions {
		id, err := p.EdgeAt(position)
		if err != nil {
			return nil, fmt.Errorf("%s: %w; an id is the place in the file, from 0, of an edge that is in service", flag, err)
		}
		ids = append(ids, id)
	}
	return ids, nil
}
