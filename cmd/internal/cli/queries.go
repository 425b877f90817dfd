package cli

// Answering one query of a batch.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/cmd/internal/batch"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

// An answerer answers one query.
type answerer func(ctx context.Context, q batch.Query) (schema.Answer, error)

// budgetOf reads a query's limits.
func (n network) budgetOf(q batch.Query) (*budgetFlags, error) {
	budget := new(budgetFlags)
	switch {
	case q.K != "" && budget.k.Set(q.K) != nil:
		return nil, fmt.Errorf("k is %.40q, and not a whole number from 0 up", q.K)
	case q.MaxWeight != "" && budget.weight.Set(q.MaxWeight) != nil:
		return nil, fmt.Errorf("max_weight is %.40q, and not a number from 0 up", q.MaxWeight)
	case q.MaxCost != "" && budget.cost.Set(q.MaxCost) != nil:
		return nil, fmt.Errorf("max_cost is %.40q, and not a number from 0 up", q.MaxCost)
	case q.K != "" && n.items.hasCosts():
		return nil, errors.New("k counts what is removed, and with --cost the budget is a cost; give it as max_cost")
	case q.MaxCost != "" && !n.items.hasCosts():
		return nil, errors.New("max_cost needs --cost COLUMN, which says what each edge or vertex costs")
	}
	return budget, nil
}

func (n network) problemOf(q batch.Query) (problem, error) {
	terminals, err := n.Lookup(splitNames(n.File, q.Source...), splitNames(n.File, q.Sink...))
	if err != nil {
		return problem{}, err
	}
	return n.between(terminals)
}

// Preparing a graph takes about as long as it saves on minPrepared small queries.
const minPrepared = 8

// prepareFor gets the graph ready for that many queries, unless they are too few to repay that.
func (n *network) prepareFor(ctx context.Context, queries int) (err error) {
	if queries >= minPrepared {
		n.prepared, err = problem{network: *n, Graph: n.Graph}.question().Prepare(ctx)
	}
	return err
}

func (n network) cutAnswerer(threads int) answerer {
	solver := &bicut.Solver{Threads: threads}
	return func(ctx context.Context, q batch.Query) (schema.Answer, error) {
		started := time.Now()
		budget, err := n.budgetOf(q)
		if err != nil {
			return schema.Answer{}, err
		}
		p, err := n.problemOf(q)
		if err != nil {
			return schema.Answer{}, err
		}
		result, err := p.solve(ctx, solver, budget.of(p.items))
		if err != nil {
			return schema.Answer{}, err
		}
		spent := schema.Stats{SolveSeconds: time.Since(started).Seconds()}
		answer := p.answerFor(ctx, solver, budget, result)
		answer.Stats = spent
		return answer.Answer, nil
	}
}

func namesTerminals(q batch.Query) bool {
	return strings.Join(slices.Concat(q.Source, q.Sink), "") != ""
}

// planAnswerer takes the supplies, if there are any, for a query that names no terminals.
func (n network) planAnswerer(threads int, supplied interdiction) answerer {
	solver := &interdict.Solver{Threads: threads}
	return func(ctx context.Context, query batch.Query) (schema.Answer, error) {
		started := time.Now()
		budget, err := n.budgetOf(query)
		if err != nil {
			return schema.Answer{}, err
		}
		if !budget.limitsSize() || query.MaxWeight != "" {
			return schema.Answer{}, errors.New("a query of interdiction has a k or a max_cost, and no max_weight")
		}
		q := supplied
		if !supplied.hasSupplies() || namesTerminals(query) {
			p, err := n.problemOf(query)
			if err != nil {
				return schema.Answer{}, err
			}
			q = interdiction{problem: p}
		}
		result, err := solver.Solve(ctx, q.question(), budget.of(q.items))
		if err != nil {
			return schema.Answer{}, err
		}
		spent := schema.Stats{SolveSeconds: time.Since(started).Seconds()}
		answer := q.answerFor(ctx, result, nil)
		answer.Stats = spent
		return answer.Answer, nil
	}
}

// variant returns all that sets the questions apart from plain cuts in the file's graph.
func (n network) variant(interdicts bool, supplied interdiction) (v batch.Variant) {
	it := n.items
	if n.oneWay != nil {
		oneWay := make([]bool, n.Graph.NumEdges())
		for id := range oneWay {
			oneWay[id] = n.oneWay(graphcore.EdgeID(id))
		}
		v.AddMarks("arcs", oneWay)
	}
	if it.vertices {
		v.Add("vertices", it.weightScale, it.vertexWeights)
	}
	if it.hasCosts() {
		v.Add("costs", it.costScale, it.costs)
	}
	if interdicts {
		v.AddMarks("interdiction", it.protected)
	}
	if supplied.hasSupplies() {
		v.Add("supplies", supplied.items.weightScale, slices.Concat(supplied.supply, supplied.demand))
	}
	return v
}
