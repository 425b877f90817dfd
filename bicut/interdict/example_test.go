package interdict_test

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/graphcore"
)

// pipeline has two wide pipes, and then three narrow ones.
//
//	  ┌─20─┐ ┌──9──┐
//	0─┤    ├1┼──4──┼─2
//	  └─20─┘ └──3──┘
func pipeline() *graphcore.Frozen {
	g, err := graphcore.New(3, []graphcore.Edge{
		{U: 0, V: 1, Weight: 20}, {U: 0, V: 1, Weight: 20},
		{U: 1, V: 2, Weight: 9}, {U: 1, V: 2, Weight: 4}, {U: 1, V: 2, Weight: 3},
	})
	if err != nil {
		panic(err)
	}
	return g
}

// The best two edges need not include the best one, nor be in the minimum cut.
func ExampleProblem_Solve() {
	p := interdict.Problem{Graph: pipeline(), Terminals: graphcore.Pair(0, 2)}
	for k := 1; k <= 2; k++ {
		a, err := p.Solve(context.Background(), bicut.MaxSize(k))
		if err != nil {
			panic(err)
		}
		fmt.Println(a.Status, a.Plan.Edges, "leaves", a.Plan.Flow, "of", a.FlowBefore)
	}
	// Output:
	// optimal [2] leaves 7 of 16
	// optimal [0 1] leaves 0 of 16
}

func ExampleProblem_Front() {
	p := interdict.Problem{
		Graph:     pipeline(),
		Terminals: graphcore.Pair(0, 2),
		Costs:     []bicut.Cost{1, 1, 5, 2, 2},
		Protected: []bool{true, false, false, false, false},
	}
	a, err := p.Front(context.Background(), bicut.MaxCost(8))
	if err != nil {
		panic(err)
	}
	for _, plan := range a.Plans {
		fmt.Println(plan.Edges, "costs", plan.Cost, "and leaves", plan.Flow)
	}
	// Output:
	// [] costs 0 and leaves 16
	// [3] costs 2 and leaves 12
	// [3 4] costs 4 and leaves 9
	// [2] costs 5 and leaves 7
	// [2 3] costs 7 and leaves 3
}

// A plant at vertex 0 serves a town at 1, and a mill at 2 that has a small generator.
//
//	  0
//	80│ ╲25
//	  1──2
//	   40
func ExampleProblem_Assess() {
	g, err := graphcore.New(3, []graphcore.Edge{{U: 0, V: 1, Weight: 80}, {U: 0, V: 2, Weight: 25}, {U: 1, V: 2, Weight: 40}})
	if err != nil {
		panic(err)
	}
	p := interdict.Problem{Graph: g, Supply: []graphcore.Weight{100, 0, 10}, Demand: []graphcore.Weight{0, 55, 35}}
	a, err := p.Solve(context.Background(), bicut.MaxSize(1))
	if err != nil {
		panic(err)
	}
	fmt.Println("without", a.Plan.Edges, "it serves", a.Plan.Flow, "of", a.FlowBefore)

	harm, err := p.Assess(context.Background(), a.Plan)
	if err != nil {
		panic(err)
	}
	for _, area := range harm.Areas {
		fmt.Println(area.Vertices, "want", area.Demand, "but have", area.Supply, "and get", area.Inflow)
	}
	// Output:
	// without [0] it serves 35 of 90
	// [1 2] want 90 but have 10 and get 25
}

// The narrow pipes do harm alone, and the wide ones only together.
func ExampleProblem_Top() {
	p := interdict.Problem{Graph: pipeline(), Terminals: graphcore.Pair(0, 2)}
	a, err := p.Top(context.Background(), bicut.MaxSize(2), 4)
	if err != nil {
		panic(err)
	}
	for _, plan := range a.Plans {
		fmt.Println(plan.Edges, "leaves", plan.Flow)
	}
	// Output:
	// [0 1] leaves 0
	// [2 3] leaves 3
	// [2 4] leaves 4
	// [2] leaves 7
}

// Each generator can fail, and so can the line to the town.
func ExampleProblem_HardenFront() {
	g, err := graphcore.New(2, []graphcore.Edge{{U: 0, V: 1, Weight: 100}})
	if err != nil {
		panic(err)
	}
	p := interdict.Problem{
		Graph:      g,
		Supply:     []graphcore.Weight{0, 0},
		Demand:     []graphcore.Weight{0, 90},
		Generators: []interdict.Generator{{At: 0, Supply: 70}, {At: 0, Supply: 40}},
	}
	a, err := p.HardenFront(context.Background(), bicut.MaxSize(1), 3)
	if err != nil {
		panic(err)
	}
	for _, h := range a.Hardenings {
		fmt.Println("lines", h.Edges, "and generators", h.Generators, "secure", h.Worst.Flow)
	}
	// Output:
	// lines [] and generators [] secure 0
	// lines [0] and generators [] secure 40
	// lines [0] and generators [0] secure 70
	// lines [0] and generators [0 1] secure 90
}
