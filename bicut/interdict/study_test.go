package interdict

import (
	"context"
	"errors"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/internal/model/modeltest"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/work/worktest"
)

// A level is a flow as a number to compare. Unlimited is above all others.
type level = uint64

// An itemSet has a bit for each item.
type itemSet = uint64

func setOf(items []int) (set itemSet) {
	for _, item := range items {
		set |= 1 << item
	}
	return set
}

// A study is a network with the flow that each plan within a budget leaves.
type study struct {
	solvedNetwork
	budget bicut.Budget
	flows  map[itemSet]level
}

// studies yields tiny ones with any budget, and some with a small one that are large enough to probe and to contract.
func studies(seed uint64, eachKind int) iter.Seq2[*rand.Rand, study] {
	if testing.Short() {
		eachKind = eachKind/20 + 1
	}
	return func(yield func(*rand.Rand, study) bool) {
		rng := rand.New(rand.NewPCG(seed, 0))
		for kind := range modeltest.Kinds {
			for n := range modeltest.TinyNetworks(rng.Uint64(), eachKind, kind) {
				var limit weight
				for item := range rng.IntN(6) {
					cost, _ := n.CostOf([]int{item % 3})
					limit = min(limit+cost/2, graphcore.MaxWeight/2) + cost%2
				}
				if !yield(rng, newStudy(n, []weight{limit, limit, graphcore.MaxWeight}[rng.IntN(3)])) {
					return
				}
			}
			limit, hasFewPlans := map[modeltest.Pricing]weight{modeltest.UnitCosts: 2, modeltest.PositiveCosts: 5}[kind.Pricing]
			for i := 0; i < eachKind/10+1 && hasFewPlans; i++ {
				if !yield(rng, newStudy(modeltest.RandomNetwork(rng, kind, 14, 32, i%4 < 3), limit)) {
					return
				}
			}
		}
	}
}

func newStudy(n modeltest.Network, limit weight) study {
	s := study{solvedNetwork: solvedNetwork{Network: n}, budget: bicut.MaxCost(limit), flows: map[itemSet]level{}}
	for items, p := range n.Plans(limit) {
		s.flows[setOf(items)] = level(p.Weight)
	}
	return s
}

// ranked returns the flows, up to a most, of the plans in which every item matters.
func (s study) ranked(most weight) (flows []level) {
	for plan, flow := range s.flows {
		matters := plan != 0 && flow <= level(most)
		for rest := plan; rest != 0; rest &= rest - 1 {
			matters = matters && s.flows[plan&^(rest&-rest)] > flow // one that is not listed leaves 0
		}
		if matters {
			flows = append(flows, flow)
		}
	}
	slices.Sort(flows)
	return flows
}

func (s study) checkTop(t *testing.T, ctx context.Context, solver *Solver, n int, most weight) TopAnswer {
	t.Helper()
	all, b := s.ranked(most), s.budget.AndMaxWeight(most)
	a, err := solver.Top(ctx, s.problem(), b, n)
	demand := func(holds bool, complaint string) {
		if !holds || err != nil {
			t.Fatalf("%v\nthe top %d within %+v are of %v, and got %+v, %v: %s", s.Network, n, b, all, a, err, complaint)
		}
	}
	unlisted, seen := slices.Clone(all), map[itemSet]bool{}
	for i, plan := range a.Plans {
		err = errors.Join(err, s.checkPlan(plan, b, true))
		set := setOf(itemsIn(s.Network, plan))
		demand(set != 0 && !seen[set], "a plan is empty or repeated")
		seen[set] = true
		last := a.Plans[max(i-1, 0)]
		demand(last.Flow < plan.Flow || last.Flow == plan.Flow && last.Cost <= plan.Cost, "they are out of order")
		demand(i >= a.Certain || level(plan.Flow) == all[i], "a rank is wrong")
		at := slices.Index(unlisted, level(plan.Flow))
		unlisted = slices.Delete(unlisted, at, at+1)
	}
	isProved := a.Status == bicut.Optimal || a.Status == bicut.Infeasible
	demand(isProved || ctx.Err() != nil, "it gave up")
	demand(!isProved || len(a.Plans) == min(n, len(all)) && a.Certain == len(a.Plans), "the list is not whole")
	demand(!isProved || (a.Status == bicut.Infeasible) == (len(all) == 0 && s.flows[0] > level(most)), "the status is wrong")
	demand(len(unlisted) == 0 || level(a.LowerBound) <= unlisted[0], "a plan is below the bound")
	demand(a.Status == bicut.Unknown || level(a.FlowBefore) == s.flows[0], "the flow before is wrong")
	return a
}

func TestTheTopPlansEqualBruteForce(t *testing.T) {
	seen := map[bicut.Status]bool{}
	for rng, s := range studies(11, 100) {
		for _, n := range []int{1, 2 + rng.IntN(6), math.MaxInt} {
			seen[s.checkTop(t, t.Context(), new(Solver), n, graphcore.MaxWeight).Status] = true
		}
		s.checkTop(t, t.Context(), new(Solver), 5, weight(rng.Uint64N(min(s.flows[0], 1000)+1)))
	}
	if !seen[bicut.Optimal] || !seen[bicut.Infeasible] {
		t.Errorf("the statuses were only %v", seen)
	}
}

func (s study) securedBy(choice itemSet) level {
	secured := s.flows[0]
	for plan, flow := range s.flows {
		if plan&choice == 0 {
			secured = min(secured, flow)
		}
	}
	return secured
}

// mostSecured returns that for each size, by trying every choice of items that a plan has.
func (s study) mostSecured(most int) []level {
	var removable itemSet
	for plan := range s.flows {
		removable |= plan
	}
	best := make([]level, most+1)
	var extend func(choice, rest itemSet, size int)
	extend = func(choice, rest itemSet, size int) {
		secured := s.securedBy(choice)
		for larger := size; larger <= most; larger++ {
			best[larger] = max(best[larger], secured)
		}
		for ; rest != 0 && size < most; rest &= rest - 1 {
			extend(choice|rest&-rest, rest&(rest-1), size+1)
		}
	}
	extend(0, removable, 0)
	return best
}

// checkHardening takes the most that each size secures.
func (s study) checkHardening(t *testing.T, ctx context.Context, solver *Solver, best []level, everySize bool) bicut.Status {
	t.Helper()
	most := len(best) - 1
	var a HardenFrontAnswer
	var err error
	if everySize {
		a, err = solver.HardenFront(ctx, s.problem(), s.budget, most)
	} else {
		var one HardenAnswer
		one, err = solver.Harden(ctx, s.problem(), s.budget, most)
		a = HardenFrontAnswer{Status: one.Status, FlowBefore: one.FlowBefore, UpperBound: one.UpperBound, Hardenings: []Hardening{one.Hardening}}
	}
	demand := func(holds bool, complaint string) {
		if !holds || err != nil {
			t.Fatalf("%v\nagainst %+v the sizes secure %v, and got %+v, %v: %s", s.Network, s.budget, best, a, err, complaint)
		}
	}
	demand(a.Status == bicut.Optimal || ctx.Err() != nil, "it gave up")
	if a.Status == bicut.Unknown {
		return a.Status
	}
	demand(level(a.FlowBefore) == s.flows[0] && level(a.UpperBound) >= best[most], "the flow before or the upper bound is wrong")
	demand(len(a.Hardenings) > 0 && (!everySize || a.Hardenings[0].Size() == 0), "the first choice is missing")
	var secured []level
	for i, h := range a.Hardenings {
		choice := setOf(itemsIn(s.Network, Plan{Edges: h.Edges, Vertices: h.Vertices, Generators: h.Generators}))
		if h.Worst.Size() > 0 {
			err = s.checkPlan(h.Worst, s.budget, true)
		}
		worst := setOf(itemsIn(s.Network, h.Worst))
		demand(h.Size() <= most && worst&choice == 0 && level(h.Worst.Flow) == s.flows[worst], "a choice or its worst plan is wrong")
		demand(level(h.LowerBound) <= s.securedBy(choice), "a plan is below the lower bound")
		demand(i == 0 || h.Size() > a.Hardenings[i-1].Size() && level(h.LowerBound) > secured[i-1], "the choices are no front")
		secured = append(secured, level(h.LowerBound))
		isBest := h.Worst.Flow == h.LowerBound && slices.Index(best, level(h.LowerBound)) == h.Size()
		demand(a.Status != bicut.Optimal || isBest, "a choice is not the smallest of the best")
	}
	want := slices.Compact(slices.Clone(best))
	if !everySize {
		want = want[len(want)-1:]
	}
	demand(a.Status != bicut.Optimal || slices.Equal(secured, want) && level(a.UpperBound) == best[most], "it claims a proof")
	return a.Status
}

func TestHardeningEqualsBruteForce(t *testing.T) {
	for rng, s := range studies(12, 60) {
		best := s.mostSecured(rng.IntN(4))
		s.checkHardening(t, t.Context(), new(Solver), best, true)
		s.checkHardening(t, t.Context(), new(Solver), best, false)
	}
}

func TestAStudyStoppedAnywhereClaimsOnlyWhatIsTrue(t *testing.T) {
	seen, partlyCertain := map[bicut.Status]bool{}, 0
	for rng, s := range studies(13, 30) {
		solver, best, everySize := solverOfEveryStep(rng), s.mostSecured(2), rng.IntN(2) == 0
		ranking, hardening := worktest.NewCountdown(math.MaxInt64), worktest.NewCountdown(math.MaxInt64)
		s.checkTop(t, ranking, solver, 6, graphcore.MaxWeight)
		s.checkHardening(t, hardening, solver, best, everySize)
		for range 8 {
			a := s.checkTop(t, worktest.NewCountdown(rng.Int64N(ranking.Looks())), solver, 6, graphcore.MaxWeight)
			if 0 < a.Certain && a.Certain < len(a.Plans) {
				partlyCertain++
			}
			seen[s.checkHardening(t, worktest.NewCountdown(rng.Int64N(hardening.Looks())), solver, best, everySize)] = true
		}
	}
	if !seen[bicut.Unknown] || !seen[bicut.Feasible] || partlyCertain == 0 {
		t.Errorf("hardening ended only as %v, and %d rankings were partly certain", seen, partlyCertain)
	}
}

func TestAStudysProgressBracketsItsAnswer(t *testing.T) {
	reports := 0
	for _, s := range studies(14, 10) {
		var want level
		solver := &Solver{Progress: func(upper, lower weight) {
			reports++
			if level(upper) < want || level(lower) > want {
				t.Fatalf("%v\nwithin %+v, %v is not from %v to %v", s.Network, s.budget, want, lower, upper)
			}
		}}
		best := s.mostSecured(2)
		want = best[2]
		s.checkHardening(t, t.Context(), solver, best, false)
		if all := s.ranked(graphcore.MaxWeight); len(all) >= 3 {
			want = all[2]
			s.checkTop(t, t.Context(), solver, 3, graphcore.MaxWeight)
		}
	}
	if reports == 0 {
		t.Error("there was no progress")
	}
}

// Any 3 of these pipes are a plan, so 12 choices leave very many to rule out.
func TestALongHardeningComesToACeilingBelowTheFlowBefore(t *testing.T) {
	var pipes []graphcore.Edge
	for i := range 60 {
		pipes = append(pipes, graphcore.Edge{U: 0, V: 1, Weight: weight(100 - i)})
	}
	g, err := graphcore.New(2, pipes)
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	solver := Solver{Progress: func(upper, _ weight) {
		if upper < g.TotalWeight() {
			stop()
		}
	}}
	a, err := solver.Harden(ctx, Problem{Graph: g, Terminals: graphcore.Pair(0, 1)}, bicut.MaxSize(3), 12)
	best := g.TotalWeight() - 88 - 87 - 86
	if err != nil || a.Status != bicut.Feasible || a.UpperBound < best || a.UpperBound == g.TotalWeight() || a.Hardening.Size() == 0 {
		t.Errorf("the best secures %v of %v, and got %+v, %v", best, g.TotalWeight(), a, err)
	}
}

// All plans tie, so a bound that spent the remainder would have to visit each. That takes far more looks.
func TestARemainderOfTheBudgetDoesNotStallAStudy(t *testing.T) {
	g, err := graphcore.New(2, slices.Repeat([]graphcore.Edge{{U: 0, V: 1, Weight: 100}}, 40))
	if err != nil {
		t.Fatal(err)
	}
	p := Problem{Graph: g, Terminals: graphcore.Pair(0, 1), Costs: slices.Repeat([]bicut.Cost{2}, 40)}
	a, err := p.Top(worktest.NewCountdown(1000), bicut.MaxCost(15), 2)
	if err != nil || a.Status != bicut.Optimal || len(a.Plans) != 2 || a.Plans[1].Flow != 3300 {
		t.Errorf("got %+v, %v", a, err)
	}
}

func TestAStudyRefusesNumbersThatMeanNothing(t *testing.T) {
	in := graphtest.Grid(1, 1)
	p := Problem{Graph: in.Graph, Terminals: in.Terminals}
	_, noPlans := p.Top(t.Context(), bicut.MaxSize(1), 0)
	_, negative := p.Harden(t.Context(), bicut.MaxSize(1), -1)
	_, onWeight := p.HardenFront(t.Context(), bicut.MaxWeight(1), 1)
	for i, err := range []error{noPlans, negative, onWeight} {
		if !errors.Is(err, bicut.ErrArgument) {
			t.Errorf("call %d gave %v", i, err)
		}
	}
}
