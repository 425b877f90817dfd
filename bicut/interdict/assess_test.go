package interdict

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/internal/model/modeltest"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

// randomPlan may remove what is protected, and terminals.
func randomPlan(rng *rand.Rand, p Problem) (plan Plan) {
	for range rng.IntN(4) {
		if p.RemoveVertices {
			plan.Vertices = append(plan.Vertices, graphcore.Vertex(rng.IntN(p.Graph.NumVertices())))
		} else {
			plan.Edges = append(plan.Edges, graphcore.EdgeID(rng.IntN(p.Graph.NumEdges())))
		}
	}
	for generator := range rng.IntN(len(p.Generators) + 1) {
		plan.Generators = append(plan.Generators, generator)
	}
	return plan
}

// capacityOf sums the arcs that a test picks.
func capacityOf(arcs []graphcore.Edge, picks func(graphcore.Edge) bool) (sum weight) {
	for _, a := range arcs {
		if picks(a) {
			sum, _ = sum.Add(a.Weight)
		}
	}
	return sum
}

func checkAssessment(n modeltest.Network, plan Plan, a Assessment) error {
	arcs := n.ArcsLeft(itemsIn(n, plan))
	source := graphcore.Vertex(len(a.SourceSide))
	side := append(slices.Clone(a.SourceSide), true, false)
	if cut := capacityOf(arcs, func(e graphcore.Edge) bool { return side[e.U] && !side[e.V] }); cut != a.Flow {
		return fmt.Errorf("the cut has the capacity %v", cut)
	}
	served := slices.Clone(n.Demand) // by vertex, where it is in no area
	var servedInAreas weight
	for _, area := range a.Areas {
		enters := func(e graphcore.Edge) bool {
			return slices.Contains(area.Vertices, e.V) && !slices.Contains(area.Vertices, e.U)
		}
		want := Area{
			Supply: capacityOf(arcs, func(e graphcore.Edge) bool { return enters(e) && e.U == source }),
			Inflow: capacityOf(arcs, func(e graphcore.Edge) bool { return enters(e) && e.U != source }),
		}
		connected := graphcore.NewPartition(len(side))
		for _, e := range arcs {
			if slices.Contains(area.Vertices, e.U) && slices.Contains(area.Vertices, e.V) {
				connected.Join(e.U, e.V)
			}
		}
		for _, v := range area.Vertices {
			want.Demand, _ = want.Demand.Add(n.Demand[v])
			served[v] = 0
		}
		isShort := area.Demand == Unlimited || area.Demand > area.Supply+area.Inflow
		isConnected := connected.NumClasses() == len(side)-len(area.Vertices)+1
		if !isShort || !isConnected || area.Demand != want.Demand || area.Supply != want.Supply || area.Inflow != want.Inflow {
			return fmt.Errorf("%+v should be short and connected, with %+v", area, want)
		}
		servedInAreas += area.Supply + area.Inflow
	}
	total := servedInAreas
	for _, demand := range served {
		total += demand
	}
	if n.Demand != nil && total != a.Flow {
		return fmt.Errorf("by the areas, %v is served", total)
	}
	return nil
}

func TestAnAssessmentHasAMinimumCutAndAccountsForAllThatIsNotServed(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	areas, unlimited := 0, 0
	for kind := range modeltest.Kinds {
		for n := range modeltest.TinyNetworks(rng.Uint64(), 100, kind) {
			p := Problem(n.Interdiction)
			plan := randomPlan(rng, p)
			a, err := p.Assess(t.Context(), plan)
			flow := n.FlowLeft(itemsIn(n, plan))
			if flow == Unlimited && errors.Is(err, mincut.ErrInseparable) {
				unlimited++
				continue
			}
			if err == nil {
				err = checkAssessment(n, plan, a)
			}
			if err != nil || a.Flow != flow {
				t.Fatalf("%v\n%+v leaves %v, and got %+v: %v", n, plan, flow, a, err)
			}
			areas += len(a.Areas)
		}
	}
	if areas == 0 || unlimited == 0 {
		t.Errorf("there were %d areas and %d unlimited flows", areas, unlimited)
	}
}

func TestAssessingABadPlanIsAnError(t *testing.T) {
	in := graphtest.Grid(1, 1) // three vertices and two edges
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		removeVertices bool
		plan           Plan
		want           error
	}{
		{false, Plan{Edges: []graphcore.EdgeID{2}}, graphcore.ErrUnknownEdge},
		{false, Plan{Edges: []graphcore.EdgeID{-1}}, graphcore.ErrUnknownEdge},
		{true, Plan{Vertices: []graphcore.Vertex{3}}, graphcore.ErrUnknownVertex},
		{true, Plan{Edges: []graphcore.EdgeID{0}}, bicut.ErrArgument},
		{false, Plan{Vertices: []graphcore.Vertex{2}}, bicut.ErrArgument},
		{false, Plan{}, context.Canceled},
	} {
		p := Problem{Graph: in.Graph, Terminals: in.Terminals, RemoveVertices: c.removeVertices}
		if _, err := p.Assess(ended, c.plan); !errors.Is(err, c.want) {
			t.Errorf("%+v gave %v, want %v", c.plan, err, c.want)
		}
	}
}
