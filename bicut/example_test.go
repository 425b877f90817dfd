package bicut_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// beads has one heavy edge, then two of middling weight, then three light ones.
//
//	0 --50-- 1 ==20== 2 ≡≡1≡≡ 3
func beads() graphcore.Graph {
	g, err := graphcore.New(4, []graphcore.Edge{
		{U: 0, V: 1, Weight: 50},
		{U: 1, V: 2, Weight: 20}, {U: 1, V: 2, Weight: 20},
		{U: 2, V: 3, Weight: 1}, {U: 2, V: 3, Weight: 1}, {U: 2, V: 3, Weight: 1},
	})
	if err != nil {
		panic(err)
	}
	return g
}

func ExampleSolve() {
	r, err := bicut.Solve(context.Background(), beads(), graphcore.Pair(0, 3), bicut.MaxSize(2))
	fmt.Println(r.Status, r.Cut.Edges, r.Cut.Weight, err)
	// Output: optimal [1 2] 40 <nil>
}

func ExampleCover() {
	r, err := bicut.Cover(context.Background(), beads(), graphcore.Pair(0, 3), bicut.MaxWeight(45))
	fmt.Println(r.Status, r.Cut.Edges, r.SizeLowerBound, err)
	// Output: optimal [1 2] 2 <nil>
}

func ExampleFront() {
	front, err := bicut.Front(context.Background(), beads(), graphcore.Pair(0, 3), bicut.Budget{})
	if err != nil {
		panic(err)
	}
	for _, cut := range front.Cuts {
		fmt.Println(cut.Size(), cut.Weight)
	}
	// Output:
	// 1 50
	// 2 40
	// 3 3
}

// fork has a trunk, and then two branches. The last edge runs back from 4 to 1.
//
//	              2
//	0 ----- 1  <     >  4
//	              3
func fork() graphcore.Graph {
	g, err := graphcore.New(5, []graphcore.Edge{
		{U: 0, V: 1, Weight: 90},
		{U: 1, V: 2, Weight: 10}, {U: 2, V: 4, Weight: 30},
		{U: 1, V: 3, Weight: 40}, {U: 3, V: 4, Weight: 20},
		{U: 4, V: 1, Weight: 70},
	})
	if err != nil {
		panic(err)
	}
	return g
}

// The edge that runs back need not be cut.
func ExampleProblem_Solve_directed() {
	p := bicut.Problem{Graph: fork(), Terminals: graphcore.Pair(0, 4), OneWay: graphcore.EveryEdge}
	a, err := p.Solve(context.Background(), bicut.MaxSize(2))
	fmt.Println(a.Status, a.Cut.Edges, a.Cut.Weight, err)
	// Output: optimal [1 4] 30 <nil>
}

func ExampleProblem_Solve_vertices() {
	p := bicut.Problem{
		Graph:          fork(),
		Terminals:      graphcore.Pair(0, 4),
		OneWay:         graphcore.EveryEdge,
		RemoveVertices: true,
		VertexWeights:  graphcore.VertexWeights{0, 9, 2, 3, 0},
	}
	for _, k := range []int{1, 2} {
		a, err := p.Solve(context.Background(), bicut.MaxSize(k))
		fmt.Println(a.Cut.Vertices, a.Cut.Weight, err)
	}
	// Output:
	// [1] 9 <nil>
	// [2 3] 5 <nil>
}

func ExampleProblem_Front() {
	p := bicut.Problem{
		Graph:     fork(),
		Terminals: graphcore.Pair(0, 4),
		OneWay:    graphcore.EveryEdge,
		Costs:     []bicut.Cost{100, 500, 0, 200, 600, 0},
	}
	front, err := p.Front(context.Background(), bicut.MaxCost(1000))
	if err != nil {
		panic(err)
	}
	for _, cut := range front.Cuts {
		fmt.Println(cut.Cost, cut.Weight, cut.Edges)
	}
	// Output:
	// 100 90 [0]
	// 200 70 [2 3]
	// 600 50 [2 4]
}

// Ideal says what budget would do, or why none would.
func ExampleProblem_Ideal() {
	p := bicut.Problem{Graph: fork(), Terminals: graphcore.Pair(0, 4), RemoveVertices: true}
	fmt.Println(p.Ideal(context.Background()))

	p.Terminals = graphcore.Pair(1, 4)
	_, err := p.Ideal(context.Background())
	if touch, ok := errors.AsType[*mincut.TouchError](err); ok {
		fmt.Println("the terminals touch at edge", touch.Edge)
	}
	// Output:
	// {1 1} <nil>
	// the terminals touch at edge 5
}

func ExampleProblem_Prepare() {
	prepared, err := bicut.Problem{Graph: fork()}.Prepare(context.Background())
	if err != nil {
		panic(err)
	}
	for _, sink := range []graphcore.Vertex{2, 3} {
		a, err := prepared.Solve(context.Background(), graphcore.Pair(0, sink), bicut.MaxSize(2))
		fmt.Println(a.Cut.Edges, a.Cut.Weight, err)
	}
	// Output:
	// [1 2] 40 <nil>
	// [3 4] 60 <nil>
}
