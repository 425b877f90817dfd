package engine

// What all searches share: the budget, the method, progress and the verdict.

import (
	"context"
	"math"
	"math/rand/v2"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
)

const unlimited = math.MaxInt

// adviceTime is the longest spent on finding a budget that would do.
const adviceTime = 2 * time.Second

// limits returns a budget on the scales of some items.
func limits(b schema.Budget, it *network.Items) (budget bicut.Budget) {
	if b.K.Given {
		budget = bicut.MaxSize(b.K.Value)
	}
	if b.MaxCost != "" {
		budget = bicut.MaxCost(it.Cost.Limit(b.MaxCost))
	}
	if b.MaxWeight != "" {
		budget = budget.AndMaxWeight(it.Weight.Limit(b.MaxWeight))
	}
	return budget
}

// budget returns the question's limits, and notes if they allow for rounding.
func (a *asking) budget(it *network.Items) bicut.Budget {
	b := a.question.Budget
	if b.MaxCost != "" && it.Cost.Rounded || b.MaxWeight != "" && it.Weight.Rounded {
		a.note(schema.RoundedBudgetNote, "the budget allows for the rounding, so a solution may be over it in the last places")
	}
	return limits(b, it)
}

// withoutWeight returns the question's limits on size or cost alone.
func (a *asking) withoutWeight(it *network.Items) bicut.Budget {
	return limits(schema.Budget{K: a.question.K, MaxCost: a.question.MaxCost}, it)
}

// bounds returns what an answer says of a lower bound.
func (a *asking) bounds(it *network.Items, bound bicut.Point) schema.Bounds {
	b := schema.Bounds{LowerBound: it.Weight.Number(bound.Weight)}
	switch {
	case !a.question.MinimizesSize():
	case it.HasCosts():
		b.CostLowerBound = it.Cost.Number(bound.Cost)
	default:
		b.SizeLowerBound = new(int(bound.Cost))
	}
	return b
}

// Unless told, the method sample draws until it has passed over sampleEdges edges, but within these limits.
const sampleEdges, minSamples, maxSamples = 10_000_000, 8, 20_000

func (a *asking) random() rand.Source { return rand.NewPCG(*a.question.Seed, 0) }

// sampler returns the method and the number of samples, for a problem of that many edges.
func (a *asking) sampler(edges int) (flowaug.Method, int) {
	samples := unlimited
	if a.question.TimeLimit == 0 {
		samples = max(minSamples, min(sampleEdges/(edges+1), maxSamples))
	}
	return flowaug.Tuned{Rand: a.random(), Threads: a.options.Threads}, a.question.Samples.Or(samples)
}

// watchers are a solver's functions for progress. At most the one for the objective is set.
type watchers struct {
	weights, costs func(best, bound graphcore.Weight)
	sizes          func(best, bound int)
}

func (a *asking) watch(it *network.Items) (w watchers) {
	tell := a.options.Progress
	measured := func(m network.Measure, isSize bool) func(best, bound graphcore.Weight) {
		return func(best, bound graphcore.Weight) {
			p := Progress{Bound: m.Number(bound), IsSize: isSize}
			if best >= 0 {
				p.Best = m.Number(best)
			}
			tell(p)
		}
	}
	switch {
	case tell == nil:
	case !a.question.MinimizesSize():
		w.weights = measured(it.Weight, false)
	case it.HasCosts():
		w.costs = measured(it.Cost, false)
	default:
		sizes := measured(network.Measure{}, true)
		w.sizes = func(best, bound int) { sizes(graphcore.Weight(best), graphcore.Weight(bound)) }
	}
	return w
}

// whyUnfinished is for a search that runs until it has finished, or until ctx ends.
func (a *asking) whyUnfinished(ctx context.Context) schema.Stop {
	switch {
	case ctx.Err() != nil:
		return schema.StopOf(ctx)
	case a.question.Method == schema.Sample:
		return schema.OutOfSamples
	}
	return schema.OutOfMemory
}

// verdict returns that of a search. Unless the search has proved it, the answer is stopped for the reason.
func (a *asking) verdict(status bicut.Status, why schema.Stop) schema.Verdict {
	v := schema.Verdict{Status: status.String()}
	if status == bicut.Optimal || status == bicut.Infeasible {
		return v
	}
	a.tail.Stopped = why
	switch {
	case why == schema.OutOfSamples && status == bicut.Unknown:
		v.Message = "no sample was within the budget; try more --samples, or --method exact"
	case why == schema.OutOfSamples:
		v.Message = "sampled, so not proved best"
	case status == bicut.Unknown:
		v.Message = why.Clause() + " before an answer was found"
	case a.question.Top.Given:
		v.Message = why.Clause() + ", so the list may lack some plans"
	case a.question.IsFront():
		v.Message = why.Clause() + ", so better points may exist"
	default:
		v.Message = why.Clause() + " before it was proved best"
	}
	return v
}

func infeasible(message string) *schema.Answer {
	return &schema.Answer{Verdict: schema.Verdict{Status: schema.Infeasible, Message: message}}
}
