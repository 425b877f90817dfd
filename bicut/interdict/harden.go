package interdict

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/bicut/internal/plans"
	"github.com/flowaug/cutkit/graphcore"
)

// A Hardening is what to protect, with the harm that can still be done. Its items are as in a [Plan].
type Hardening struct {
	Edges      []graphcore.EdgeID
	Vertices   []graphcore.Vertex
	Generators []int

	// Worst is the most harmful plan that is known to be left, and each of its items matters. If none is
	// known to do harm, it is empty, and has the flow before, which may be [Unlimited].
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
// Harden is exact, with no bound on its time, and uses one core.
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

// Harden is [Problem.Harden] with the solver's Progress, which gets an upper and a lower bound on the
// flow that the best choice secures.
func (s *Solver) Harden(ctx context.Context, p Problem, b bicut.Budget, most int) (HardenAnswer, error) {
	all, err := s.harden(ctx, p, b, most, model.OneCut)
	a := HardenAnswer{Status: all.Status, FlowBefore: all.FlowBefore, UpperBound: all.UpperBound}
	if len(all.Hardenings) > 0 {
		a.Hardening = all.Hardenings[len(all.Hardenings)-1]
	}
	return a, err
}

// HardenFront is [Problem.HardenFront] with the solver's Progress, as in [Solver.Harden].
func (s *Solver) HardenFront(ctx context.Context, p Problem, b bicut.Budget, most int) (HardenFrontAnswer, error) {
	return s.harden(ctx, p, b, most, model.WholeFront)
}

func (s *Solver) harden(ctx context.Context, p Problem, b bicut.Budget, most int, e model.Extent) (HardenFrontAnswer, error) {
	if most < 0 {
		return HardenFrontAnswer{}, fmt.Errorf("%w: hardening %d items", bicut.ErrArgument, most)
	}
	if _, limited := b.WeightLimit(); limited {
		return HardenFrontAnswer{}, fmt.Errorf("%w: hardening takes no limit on weight", bicut.ErrArgument)
	}
	search, _, err := s.newSearch(ctx, p, b)
	if err != nil {
		return HardenFrontAnswer{}, unlessStopped(ctx, err)
	}
	choices, err := search.Harden(most, e == model.WholeFront, s.watch)
	a := HardenFrontAnswer{Status: bicut.Optimal, FlowBefore: flowOf(search.FlowBefore), UpperBound: flowOf(choices.Ceiling)}
	if err != nil {
		a.Status = bicut.Feasible
	}
	for _, c := range choices.Front {
		items := p.planOf(plans.Plan{Items: c.Items})
		h := Hardening{Edges: items.Edges, Vertices: items.Vertices, Generators: items.Generators, LowerBound: flowOf(c.Secured)}
		h.Worst = p.planOf(c.Worst)
		h.Worst.Flow = flowOf(c.Worst.Weight)
		a.Hardenings = append(a.Hardenings, h)
	}
	return a, nil
}
