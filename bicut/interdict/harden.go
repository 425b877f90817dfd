package interdict

import (
	"context"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A Hardening is what to protect, with the harm that can still be done. Its items are as in a [Plan].
type Hardening struct {
	Edges      []graphcore.EdgeID
	Vertices   []graphcore.Vertex
	Generators []int

	// Worst is the most harmful plan that is known to be left. If every plan that is left leaves
	// an unlimited flow, it is empty and its flow is [Unlimited].
	Worst Plan

	// LowerBound is proved: no plan that is left leaves less. It equals the flow of Worst unless
	// the search was stopped.
	LowerBound graphcore.Weight
}

// Size returns the number of items that are protected.
func (h Hardening) Size() int { return len(h.Edges) + len(h.Vertices) + len(h.Generators) }

// A HardenAnswer is the best choice of what to protect.
type HardenAnswer struct {
	// Status is Optimal, Feasible or Unknown. To protect nothing is always a choice.
	Status bicut.Status

	// FlowBefore is as in an [Answer].
	FlowBefore graphcore.Weight

	// Hardening is set unless the status is Unknown.
	Hardening Hardening

	// UpperBound is proved: whichever choice is made, some plan leaves at most this, which may
	// be [Unlimited]. It is the flow of the worst plan if the status is Optimal.
	UpperBound graphcore.Weight
}

// A HardenFrontAnswer has the best choice for every number of protected items.
type HardenFrontAnswer struct {
	// Status, FlowBefore and UpperBound are as in a [HardenAnswer].
	Status     bicut.Status
	FlowBefore graphcore.Weight
	UpperBound graphcore.Weight

	// Hardenings come by rising size and rising lower bound, and the first is empty. A size is left out
	// if it gains nothing on the one before.
	Hardenings []Hardening
}

// Harden protects at most so many items, so that the worst plan within the budget leaves the most flow. Of
// such choices it returns a smallest. Each item counts 1 against that number, whatever removing it costs.
//
// When ctx ends it returns the best choice so far, with a status that says so and no error. It fails as
// [Problem.Solve] does, or with [bicut.ErrArgument] if the number is negative or the budget limits the weight.
func (p Problem) Harden(ctx context.Context, b bicut.Budget, most int) (HardenAnswer, error) {
	return new(Solver).Harden(ctx, p, b, most)
}

// HardenFront is [Problem.Harden] for each number of items up to the most.
func (p Problem) HardenFront(ctx context.Context, b bicut.Budget, most int) (HardenFrontAnswer, error) {
	return new(Solver).HardenFront(ctx, p, b, most)
}

// Harden is [Problem.Harden] with the solver's settings. Progress gets an upper and a lower bound on the
// flow that the best choice secures.
func (s *Solver) Harden(ctx context.Context, p Problem, b bicut.Budget, most int) (HardenAnswer, error) {
	all, err := s.HardenFront(ctx, p, b, most)
	a := HardenAnswer{Status: all.Status, FlowBefore: all.FlowBefore, UpperBound: all.UpperBound}
	if len(all.Hardenings) > 0 {
		a.Hardening = all.Hardenings[len(all.Hardenings)-1]
	}
	return a, err
}

// HardenFront is [Problem.HardenFront] with the solver's settings.
func (s *Solver) HardenFront(ctx context.Context, p Problem, b bicut.Budget, most int) (HardenFrontAnswer, error) {
	if _, limited := b.WeightLimit(); limited || most < 0 {
		return HardenFrontAnswer{}, fmt.Errorf("%w: hardening %d items", bicut.ErrArgument, most)
	}
	m, err := model.NewInterdiction(model.Interdiction(p))
	if err != nil {
		return HardenFrontAnswer{}, err
	}
	a := HardenFrontAnswer{Status: bicut.Optimal, UpperBound: Unlimited}
	given := p.Protected
	level := [][]int32{nil}
	for size := 0; size <= most && len(level) > 0; size++ {
		var next [][]int32
		for _, choice := range level {
			p.Protected = make([]bool, m.Items())
			copy(p.Protected, given)
			for _, item := range choice {
				p.Protected[item] = true
			}
			found, err := s.Solve(ctx, p, b)
			if err != nil || found.Status == bicut.Unknown || found.Status == bicut.Feasible {
				a.Status = bicut.Feasible
				if size == 0 {
					a.Status = bicut.Unknown
				}
				return a, err
			}
			if found.Status == bicut.Infeasible {
				found.Plan.Flow = Unlimited
			}
			a.FlowBefore = found.FlowBefore
			chosen := p.planOf(front.Solution{Items: choice})
			h := Hardening{Edges: chosen.Edges, Vertices: chosen.Vertices, Generators: chosen.Generators, Worst: found.Plan, LowerBound: found.Plan.Flow}
			if last := len(a.Hardenings) - 1; last < 0 || uint64(h.LowerBound) > uint64(a.Hardenings[last].LowerBound) {
				if last >= 0 && a.Hardenings[last].Size() == size {
					a.Hardenings = a.Hardenings[:last]
				}
				a.Hardenings = append(a.Hardenings, h)
			}
			items, _ := p.itemsOf(m, found.Plan)
			for _, item := range items {
				more := slices.Sorted(slices.Values(append(slices.Clone(choice), item)))
				if !slices.ContainsFunc(next, func(c []int32) bool { return slices.Equal(c, more) }) {
					next = append(next, more)
				}
			}
		}
		level = next
	}
	a.UpperBound = a.Hardenings[len(a.Hardenings)-1].LowerBound
	return a, nil
}
