package cli

// A graph with terminals, as the commands on cuts ask about it.

import (
	"context"
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/mincut"
)

// A problem is a graph with terminals.
type problem struct {
	network
	terminals graphcore.Terminals

	// Graph is the one to cut, which hides the file's. It has no path through a zone.
	Graph *graphcore.Frozen
}

// A network is a graph as read, before it has terminals.
type network struct {
	*graphio.File
	items  *items
	oneWay func(graphcore.EdgeID) bool // nil if the graph is undirected

	prepared *bicut.Prepared // the file's graph, if many queries are to come
}

func (a *app) readNetwork(ctx context.Context, path string, g *graphFlags) (network, error) {
	file, err := a.readGraph(ctx, path, g)
	if err != nil {
		return network{}, err
	}
	n := network{File: file}
	if g.isDirected() {
		n.oneWay = file.OneWay
	}
	n.items, err = a.readItems(file, g)
	return n, err
}

func (n network) between(t graphcore.Terminals) (problem, error) {
	if err := n.items.check(t); err != nil {
		return problem{}, err
	}
	graph, err := n.Between(t)
	return problem{network: n, terminals: t, Graph: graph}, err
}

func (a *app) readProblem(ctx context.Context, path string, c *cutFlags) (problem, error) {
	if err := c.prepare(); err != nil {
		return problem{}, err
	}
	n, err := a.readNetwork(ctx, path, c.graphFlags)
	if err != nil {
		return problem{}, err
	}
	return a.withTerminals(ctx, n, c)
}

func (a *app) withTerminals(ctx context.Context, n network, c *cutFlags) (problem, error) {
	terminals, err := a.lookUp(ctx, n.File, c)
	if errors.Is(err, graphcore.ErrNoTerminal) {
		return problem{}, usageError("name the terminals with --source and --sink")
	}
	if err != nil {
		return problem{}, err
	}
	p, err := n.between(terminals)
	a.endReading()
	return p, err
}

// question returns the problem as the solver takes it.
func (p problem) question() bicut.Problem {
	return bicut.Problem{
		Graph:          p.Graph,
		Terminals:      p.terminals,
		OneWay:         p.oneWay,
		RemoveVertices: p.items.vertices,
		VertexWeights:  p.items.vertexWeights,
		Costs:          p.items.costs,
	}
}

// isPrepared reports whether the graph to cut is the prepared one. With zones, it is not.
func (p problem) isPrepared() bool { return p.prepared != nil && p.Graph == p.File.Graph }

func (p problem) solve(ctx context.Context, solver *bicut.Solver, budget bicut.Budget) (bicut.Answer, error) {
	if p.isPrepared() {
		return solver.SolvePrepared(ctx, p.prepared, p.terminals, budget)
	}
	return solver.SolveProblem(ctx, p.question(), budget)
}

// isPlain reports whether the problem is on undirected edges that each cost 1.
func (p problem) isPlain() bool { return p.oneWay == nil && !p.items.vertices && !p.items.hasCosts() }

// whyInseparable explains a mincut.ErrInseparable.
func (p problem) whyInseparable(err error) string {
	var touch *mincut.TouchError
	switch {
	case errors.As(err, &touch):
		e := p.File.Graph.Edge(touch.Edge)
		return fmt.Sprintf("no cut of vertices exists, as edge %d joins the terminals %q and %q", p.Position(touch.Edge), p.Name(e.U), p.Name(e.V))
	case p.items.vertices:
		return "no cut exists, as a path of uncuttable vertices joins the terminals"
	}
	return "no cut exists, as a path of uncuttable edges joins the terminals"
}

// leastCost returns that of the cheapest cut, or its size if there are no costs.
func (p problem) leastCost(ctx context.Context) (bicut.Cost, error) {
	if p.isPrepared() { // a flow would pass over the whole graph
		cheapest, err := p.solve(ctx, &bicut.Solver{Threads: 1}, bicut.MaxWeight(graphcore.MaxWeight))
		if err != nil || cheapest.Status == bicut.Optimal {
			return cheapest.Cut.Cost, err
		}
	}
	if p.isPlain() {
		least, err := new(mincut.UnitSolver).Value(ctx, p.Graph, p.terminals, unlimited)
		return bicut.Cost(least), err
	}
	ideal, err := p.question().Ideal(ctx)
	return ideal.Cost, err
}

// whyNoCutWithin explains that no cut is within a budget's size or cost. It returns "" if
// one is, or if ctx ends first.
func (p problem) whyNoCutWithin(ctx context.Context, budget bicut.Budget) string {
	least, err := p.leastCost(ctx)
	k, limited := budget.SizeLimit()
	most, limitsCost := budget.CostLimit()
	if !limitsCost {
		most = bicut.Cost(k)
	}
	switch {
	case errors.Is(err, mincut.ErrInseparable):
		return p.whyInseparable(err)
	case err != nil || !limited || least <= most:
		return ""
	case p.items.hasCosts():
		return fmt.Sprintf("every cut costs more than that; the least that would do is --max-cost %s", p.items.cost(least))
	}
	return fmt.Sprintf("every cut has at least %s; the smallest k that would do is -k %d", counted(int(least), p.items.noun()), least)
}
