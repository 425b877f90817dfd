package lpfile_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/internal/model/modeltest"
	"github.com/flowaug/cutkit/bicut/lpfile"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/lp/lptest"
)

var scaledAndAwkward = lpfile.Options{Name: func(v graphcore.Vertex) string { return lptest.Awkward[v] }, WeightScale: 1, CostScale: 2}

// someBudget has limits on or just below a point of a front. It reports whether the objective is the cost.
func someBudget(rng *rand.Rand, front []modeltest.Point) (b bicut.Budget, forCost bool) {
	var point modeltest.Point
	if len(front) > 0 {
		point = front[rng.IntN(len(front))]
	}
	tooLight := max(point.Weight-1, 0)
	budgets := []bicut.Budget{bicut.MaxWeight(point.Weight), bicut.MaxCost(point.Cost), bicut.MaxCost(point.Cost).AndMaxWeight(tooLight), {}}
	choice := rng.IntN(len(budgets))
	return budgets[choice], choice == 0
}

// agreeWithCBC fails the test unless a model with those options has the solver's status and objective.
func agreeWithCBC(t *testing.T, model []byte, status bicut.Status, best bicut.Point, forCost bool) {
	t.Helper()
	want := float64(best.Weight) / 10
	if forCost {
		want = float64(best.Cost) / 100
	}
	got, feasible := lptest.SolveWithCBC(t, model)
	if feasible != (status == bicut.Optimal) || math.Abs(got-want) > 1e-6 {
		t.Fatalf("%s\nCBC has %v, %v, and the solver %v, %v", model, got, feasible, want, status)
	}
}

func TestCBCFindsTheSolversOptimumForEveryKindOfProblem(t *testing.T) {
	lptest.NeedCBC(t)
	rng := rand.New(rand.NewPCG(1, 0))
	seen := map[bicut.Status]int{}
	for kind := range modeltest.Kinds {
		if kind.Pricing == modeltest.HugeCosts {
			continue // beyond what floats hold
		}
		for c := range modeltest.Tiny(rng.Uint64(), 4, kind) {
			p := bicut.Problem(c.Problem)
			b, forCost := someBudget(rng, c.Front())
			var model bytes.Buffer
			ours, err := p.Solve(t.Context(), b)
			if err := errors.Join(err, lpfile.Write(t.Context(), &model, p, b, scaledAndAwkward)); err != nil {
				t.Fatal(err)
			}
			agreeWithCBC(t, model.Bytes(), ours.Status, bicut.Point{Cost: ours.Cut.Cost, Weight: ours.Cut.Weight}, forCost)
			seen[ours.Status]++
		}
	}
	if seen[bicut.Optimal] == 0 || seen[bicut.Infeasible] == 0 {
		t.Errorf("the statuses were only %v", seen)
	}
}

func TestCBCFindsTheSolversOptimumForEveryKindOfInterdiction(t *testing.T) {
	lptest.NeedCBC(t)
	rng := rand.New(rand.NewPCG(2, 0))
	for kind := range modeltest.Kinds {
		if kind.Pricing == modeltest.HugeCosts {
			continue
		}
		for n := range modeltest.TinyNetworks(rng.Uint64(), 2, kind) {
			p := interdict.Problem(n.Interdiction)
			b, forCost := someBudget(rng, n.Front(graphcore.MaxWeight))
			var model bytes.Buffer
			ours, err := p.Solve(t.Context(), b)
			if err := errors.Join(err, lpfile.WriteInterdiction(t.Context(), &model, p, b, scaledAndAwkward)); err != nil {
				t.Fatal(err)
			}
			agreeWithCBC(t, model.Bytes(), ours.Status, bicut.Point{Cost: ours.Plan.Cost, Weight: ours.Plan.Flow}, forCost)
		}
	}
}

func TestEachVariableHasAShortSafeNameOfItsOwn(t *testing.T) {
	in := graphtest.Grid(2, 5)
	var model strings.Builder
	err := lpfile.Write(t.Context(), &model, bicut.Problem{Graph: in.Graph, Terminals: in.Terminals}, bicut.Budget{},
		lpfile.Options{Name: func(v graphcore.Vertex) string { return lptest.Awkward[v] }})
	if err != nil {
		t.Fatal(err)
	}
	_, variables, _ := strings.Cut(strings.TrimSuffix(model.String(), "End\n"), "Binary\n")
	distinct := map[string]bool{}
	for _, name := range strings.Fields(variables) {
		distinct[name] = true
		if len(name) > 100 || strings.ContainsFunc(name, func(r rune) bool { return r > 'z' || strings.ContainsRune(`+-<>=:\`, r) }) {
			t.Errorf("%q is not safe", name)
		}
	}
	if want := in.Graph.NumVertices() + in.Graph.NumEdges(); len(distinct) != want {
		t.Errorf("there are %d names for %d variables:\n%s", len(distinct), want, variables)
	}
}

func TestWritingFailsWithItsProblemItsWriterOrItsContext(t *testing.T) {
	in := graphtest.Grid(20, 20)
	p := bicut.Problem{Graph: in.Graph, Terminals: in.Terminals}
	var model bytes.Buffer
	if err := lpfile.Write(t.Context(), &model, p, bicut.MaxCost(-1), lpfile.Options{}); !errors.Is(err, bicut.ErrArgument) || model.Len() > 0 {
		t.Errorf("a negative budget gave %v and %d bytes", err, model.Len())
	}
	reader, closed := io.Pipe()
	reader.Close()
	if err := lpfile.Write(t.Context(), closed, p, bicut.Budget{}, lpfile.Options{}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a closed pipe gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := lpfile.Write(ctx, io.Discard, p, bicut.Budget{}, lpfile.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gave %v", err)
	}
}

func ExampleWrite() {
	g, err := graphcore.New(3, []graphcore.Edge{{U: 0, V: 1, Weight: 75}, {U: 1, V: 2, Weight: 20}})
	if err != nil {
		panic(err)
	}
	names := []string{"plant", "north gate", "city"}
	p := bicut.Problem{Graph: g, Terminals: graphcore.Pair(0, 2), OneWay: graphcore.EveryEdge, Costs: []bicut.Cost{1, 4}}
	options := lpfile.Options{Name: func(v graphcore.Vertex) string { return names[v] }, WeightScale: 1}
	if err := lpfile.Write(context.Background(), os.Stdout, p, bicut.MaxCost(3), options); err != nil {
		panic(err)
	}
	// Output:
	// \ x is 1 for a vertex that is cut off from the sources, and y is 1 for what is removed.
	// Minimize
	//  weight:
	//   + 7.5 y_0_plant_north_gate
	//   + 2 y_1_north_gate_city
	// Subject To
	//  max_cost:
	//   + 1 y_0_plant_north_gate
	//   + 4 y_1_north_gate_city
	//   <= 3
	//  source_0: x_plant = 0
	//  sink_0: x_city = 1
	//  along_0: x_plant - x_north_gate + y_0_plant_north_gate >= 0
	//  along_1: x_north_gate - x_city + y_1_north_gate_city >= 0
	// Binary
	//  x_plant
	//  x_north_gate
	//  x_city
	//  y_0_plant_north_gate
	//  y_1_north_gate_city
	// End
}

func ExampleWriteInterdiction() {
	g, err := graphcore.New(2, []graphcore.Edge{{U: 0, V: 1, Weight: 75}})
	if err != nil {
		panic(err)
	}
	names := []string{"plant", "city"}
	p := interdict.Problem{Graph: g, Supply: []graphcore.Weight{90, 0}, Demand: []graphcore.Weight{0, 60}}
	options := lpfile.Options{Name: func(v graphcore.Vertex) string { return names[v] }}
	if err := lpfile.WriteInterdiction(context.Background(), os.Stdout, p, bicut.MaxSize(1), options); err != nil {
		panic(err)
	}
	// Output:
	// \ x is 1 for a vertex that is cut off from the sources, and y is 1 for what is removed.
	// \ z is 1 for an edge that is left in the cut.
	// Minimize
	//  flow:
	//   + 75 z_0_plant_city
	//   + 90 z_1_supply_plant
	//   + 60 z_2_city_demand
	// Subject To
	//  max_cost:
	//   + 1 y_0_plant_city
	//   <= 1
	//  source_0: x_supply = 0
	//  sink_0: x_demand = 1
	//  along_0: x_plant - x_city + y_0_plant_city + z_0_plant_city >= 0
	//  back_0: x_city - x_plant + y_0_plant_city + z_0_plant_city >= 0
	//  along_1: x_supply - x_plant + z_1_supply_plant >= 0
	//  along_2: x_city - x_demand + z_2_city_demand >= 0
	// Binary
	//  x_plant
	//  x_city
	//  x_supply
	//  x_demand
	//  y_0_plant_city
	//  z_0_plant_city
	//  z_1_supply_plant
	//  z_2_city_demand
	// End
}
