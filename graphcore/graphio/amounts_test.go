package graphio

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/textio"
)

func TestCostsFollowTheirEdges(t *testing.T) {
	const arcs = "u,v,cost,capacity,active\na,b,0.25,1,1\na,c,,1,0\nb,a,0.25,1,1\nb,a,3,1,1\n"
	for rule, want := range map[ArcRule]string{ArcsKeep: "[25 25 300]", ArcsPairOrKeep: "[25 300]", ArcsMerge: "[350]"} {
		f, err := read("", arcs, Options{Cost: "cost", Arcs: rule})
		if err != nil || fmt.Sprint(f.Costs) != want || f.CostScale != 2 || f.Weight != "capacity" {
			t.Errorf("rule %d: got %v, %v", rule, f, err)
		}
	}
	checkFaults(t, Options{Cost: "c"}, []fault{
		{"", "u,v,c\na,b,1\na,b,-1\n", textio.ErrSyntax, 3, "negative"},
		{"", "u,v,c\na,b,\n", textio.ErrSyntax, 2, "cost is missing"},
		{"", "u,v,c\na,b,inf\n", textio.ErrSyntax, 2, "infinite"},
		{"", "u,v,c\na,b,4611686018427387904\na,b,1\n", textio.ErrLimit, 3, "overflow"},
		{"", gmlStart + "edge [ source 1 target 2 c 1 ]\nedge [ source 1 target 2 ] ]", textio.ErrSyntax, 2, "cost is missing"},
	})
}

func TestAProtectedEdgeKeepsItsCapacity(t *testing.T) {
	f, err := read("", "u,v,w,keep,active\na,b,1,yes,0\na,b,2,yes,1\nb,c,3,no,1\nc,d,4,no,1\n", Options{Protected: "keep", Capacities: true})
	if err != nil {
		t.Fatal(err)
	}
	if err := f.Protect([]int{3}); err != nil || edges(f) != "a-b:2@1 b-c:3@2 c-d:4@3" || !f.IsProtected(0) || f.IsProtected(1) || !f.IsProtected(2) {
		t.Errorf("got %s, %v", edges(f), err)
	}
}

func TestAVertexNeedsAValueUnlessItIsATerminal(t *testing.T) {
	f, err := readWithTable("s,a\na,b\nb,t\n", "name;weight;cost;keep\na;2,5;1;yes\nb;inf;-1;\nt;;;\n", Options{})
	if err != nil {
		t.Fatal(err)
	}
	weights, err := f.VertexWeights("weight")
	if err != nil || fmt.Sprint(weights.Values) != "[0 25 uncuttable 0]" || weights.Scale != 1 || weights.Check(graphcore.Pair(0, 3)) != nil {
		t.Errorf("got %v, %v", weights, err)
	}
	if err := weights.Check(graphcore.Pair(0, 1)); !errors.Is(err, textio.ErrSyntax) || !strings.HasPrefix(err.Error(), `v.csv: line 4: the vertex "t"`) {
		t.Errorf("got %v", err)
	}
	if _, err := f.VertexCosts("cost"); !errors.Is(err, textio.ErrSyntax) || !strings.Contains(err.Error(), "line 3") {
		t.Errorf("got %v", err)
	}
	if _, err := f.VertexWeights("cost"); !errors.Is(err, graphcore.ErrNegativeWeight) {
		t.Errorf("got %v", err)
	}
	if _, err := f.VertexWeights("keep"); !errors.Is(err, decimal.ErrNotANumber) {
		t.Errorf("got %v", err)
	}
	if kept, err := f.ProtectedVertices("keep"); err != nil || fmt.Sprint(kept) != "[1]" {
		t.Errorf("got %v, %v", kept, err)
	}
}

func TestSuppliesShareTheScaleOfTheCapacities(t *testing.T) {
	describe := func(s Supplies) string { return fmt.Sprint(s.Supply, s.Demand, s.Graph.Edge(0).Weight, s.Scale) }
	f, err := readWithTable("a,b,7\nb,c,1\n", "name,MW\na,2.5\nb,\nc,-4\n", Options{})
	if err != nil {
		t.Fatal(err)
	}
	if s, err := f.Supplies("MW"); err != nil || describe(s) != "[25 0 0] [0 0 40] 70 1" {
		t.Errorf("got %v, %v", s, err)
	}
	f, _ = readWithTable("a,b,7\nb,c,1\n", "name,MW\na,2.5\nc,-4\n", Options{})
	if _, err := f.Supplies("MW"); !errors.Is(err, textio.ErrSyntax) || !strings.Contains(err.Error(), `"b"`) {
		t.Errorf("got %v", err)
	}

	const grid = "mpc.bus = [1 3 5; 2 1 -0.25; 3 1 0];\nmpc.gen = [1 0 0 0 0 1 100 1 30; 1 0 0 0 0 1 100 1 2; 2 0 0 0 0 1 100 0 99; 3 0 0 0 0 1 100 1 -8;\n%s];\n"
	f, err = read("", fmt.Sprintf(grid, "")+branches(branch12), keepAll)
	if err != nil {
		t.Fatal(err)
	}
	if s, err := f.Supplies(""); err != nil || describe(s) != "[3200 25 0] [500 0 0] 950 2" {
		t.Errorf("got %v, %v", s, err)
	}
	for _, generator := range []string{"9 0 0 0 0 1 100 1 5", "1 0 0 0 0 1 100 1 5*2", "1 0"} {
		f, err = read("", fmt.Sprintf(grid, generator)+branches(branch12), keepAll)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := f.Supplies(""); err == nil || !strings.Contains(err.Error(), "line 3") {
			t.Errorf("%s: got %v", generator, err)
		}
	}
}

func TestACopyWithoutSomeEdgesKeepsPositionsCostsAndMarks(t *testing.T) {
	const arcs = "u,v,price,capacity,active,safe\na,b,1,1,1,no\na,c,2,1,0,no\nb,c,3,1,1,no\nc,d,4,1,1,yes\nd,e,5,1,1,no\n"
	f, err := read("", arcs, Options{Cost: "price", Protected: "safe", Capacities: true, Arcs: ArcsDirected})
	if err != nil {
		t.Fatal(err)
	}
	show := func(f *File) (text string) {
		for id, e := range f.Graph.Edges() {
			text += fmt.Sprintln(f.Position(id), f.Name(e.U), f.Costs[id], f.IsProtected(id), f.OneWay(id))
		}
		return text
	}
	before := show(f)
	rest, err := f.Without([]int{2, 2})
	if err == nil {
		err = rest.Protect([]int{0})
	}
	if err != nil || show(rest) != "0 a 1 true true\n3 c 4 true true\n4 d 5 false true\n" || show(f) != before {
		t.Errorf("got %v, with\n%s from\n%s", err, show(rest), show(f))
	}
	if _, err := f.Without([]int{1}); !errors.Is(err, graphcore.ErrUnknownEdge) {
		t.Errorf("an edge that is out of service gave %v", err)
	}
}
