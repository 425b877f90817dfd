package main

// Putting one question to the solver, the prover and the checker.

import (
	"context"
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/prove"
	"github.com/flowaug/cutkit/graphcore"
)

// A provable is a question whose answer is to be proved and checked.
type provable struct {
	name, question string
	inMean         bool
	network        certificate.Network
	solve          func(context.Context) (solution, error)
}

// A solution is an answer in the checker's terms, with the call that proves it.
type solution struct {
	answer certificate.Answer
	prove  func(context.Context) (prove.Proof, error)
}

func newSolution(maxCost int, proof func(context.Context) (prove.Proof, error)) solution {
	return solution{certificate.Answer{MaxCost: new(int64(maxCost))}, proof}
}

func (s *solution) add(cost bicut.Cost, weight graphcore.Weight) {
	s.answer.Points = append(s.answer.Points, certificate.Point{Cost: int64(cost), Weight: int64(weight)})
}

// provableCut takes the question as a format for the budget.
func provableCut(name, question string, p bicut.Problem, maxCost int) provable {
	solver, budget := &bicut.Solver{Threads: 1}, bicut.MaxCost(bicut.Cost(maxCost))
	solve := func(ctx context.Context) (solution, error) {
		answer, err := solver.SolveProblem(ctx, p, budget)
		s := newSolution(maxCost, func(ctx context.Context) (prove.Proof, error) { return prove.Prover{}.Cut(ctx, p, budget, answer) })
		s.add(answer.Cut.Cost, answer.Cut.Weight)
		return s, err
	}
	return provable{name: name, question: fmt.Sprintf(question, whole(maxCost)), network: cutNetwork(p), solve: solve}
}

func provablePlan(a attack) provable {
	solver, p, budget := &interdict.Solver{Threads: 1}, a.problem, bicut.MaxSize(a.k)
	solve := func(ctx context.Context) (solution, error) {
		answer, err := solver.Solve(ctx, p, budget)
		s := newSolution(a.k, func(ctx context.Context) (prove.Proof, error) { return prove.Prover{}.Plan(ctx, p, budget, answer) })
		s.add(answer.Plan.Cost, answer.Plan.Flow)
		return s, err
	}
	return provable{name: a.network, question: "plan of " + a.String(), network: planNetwork(p), solve: solve}
}

func provableFront(a attack) provable {
	solver, p, budget := &interdict.Solver{Threads: 1}, a.problem, bicut.MaxSize(a.k)
	solve := func(ctx context.Context) (solution, error) {
		answer, err := solver.Front(ctx, p, budget)
		s := newSolution(a.k, func(ctx context.Context) (prove.Proof, error) {
			return prove.Prover{}.PlanFront(ctx, p, budget, answer)
		})
		s.answer.Front = true
		for _, plan := range answer.Plans {
			s.add(plan.Cost, plan.Flow)
		}
		return s, err
	}
	return provable{name: a.network, question: "front up to " + a.String(), network: planNetwork(p), solve: solve}
}

// cutNetwork numbers all from 0, as the zero prover does. Only edges may have costs.
func cutNetwork(p bicut.Problem) certificate.Network {
	n := certificate.Network{RemoveVertices: p.RemoveVertices}
	for v := range p.Graph.NumVertices() {
		n.Vertices = append(n.Vertices, certificate.Vertex{Name: strconv.Itoa(v), Cost: 1})
	}
	for v, weight := range p.VertexWeights {
		n.Vertices[v].Weight = int64(weight)
	}
	for id := range p.Graph.NumEdges() {
		e := p.Graph.Edge(graphcore.EdgeID(id))
		oneWay := p.OneWay != nil && p.OneWay(graphcore.EdgeID(id))
		n.Edges = append(n.Edges, certificate.Edge{ID: id, From: int(e.U), To: int(e.V), OneWay: oneWay, Weight: int64(e.Weight), Cost: 1})
	}
	for id, cost := range p.Costs {
		n.Edges[id].Cost = int64(cost)
	}
	for _, v := range p.Terminals.Source {
		n.Sources = append(n.Sources, int(v))
	}
	for _, v := range p.Terminals.Sink {
		n.Sinks = append(n.Sinks, int(v))
	}
	return n
}

// planNetwork is for a problem with no costs and nothing protected.
func planNetwork(p interdict.Problem) certificate.Network {
	n := cutNetwork(bicut.Problem{Graph: p.Graph, Terminals: p.Terminals, OneWay: p.OneWay, RemoveVertices: p.RemoveVertices})
	n.Interdiction = true
	for v := range p.Supply {
		n.Vertices[v].Supply, n.Vertices[v].Demand = int64(p.Supply[v]), int64(p.Demand[v])
	}
	for place, g := range p.Generators {
		n.Generators = append(n.Generators, certificate.Generator{ID: place, At: int(g.At), Supply: int64(g.Supply), Cost: 1})
	}
	return n
}
