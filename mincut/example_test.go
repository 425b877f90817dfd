package mincut_test

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

// Two edges are as light, so it matters which side the cut is closest to.
//
//	0 --5-- 1 --2-- 2 --2-- 3
func ExampleLightest() {
	g, err := graphcore.New(4, []graphcore.Edge{{U: 0, V: 1, Weight: 5}, {U: 1, V: 2, Weight: 2}, {U: 2, V: 3, Weight: 2}})
	if err != nil {
		panic(err)
	}
	fmt.Println(mincut.Lightest(context.Background(), g, graphcore.Pair(0, 3), mincut.Source))
	fmt.Println(mincut.Lightest(context.Background(), g, graphcore.Pair(0, 3), mincut.Sink))
	// Output:
	// {[1] 2} <nil>
	// {[2] 2} <nil>
}

// The second solve starts from the flow of the first.
func ExampleNetwork() {
	var n mincut.Network
	n.Reset(3, 2)
	n.AddEdge(0, 1, 7, 0)
	pipe := n.AddEdge(1, 2, 4, 0)
	fmt.Println(n.MaxFlow(context.Background(), graphcore.Pair(0, 2)))
	n.SetCapacity(pipe, graphcore.Uncuttable, 0)
	fmt.Println(n.MaxFlow(context.Background(), graphcore.Pair(0, 2)))
	// Output:
	// 4 <nil>
	// 7 <nil>
}

// Under the weights the cut has two edges. With a capacity of 1 for each, it has one.
//
//	0 --9-- 1 ==2== 2
func ExampleNetwork_Load() {
	g, err := graphcore.New(3, []graphcore.Edge{{U: 0, V: 1, Weight: 9}, {U: 1, V: 2, Weight: 2}, {U: 1, V: 2, Weight: 2}})
	if err != nil {
		panic(err)
	}
	var n mincut.Network
	n.Load(g, nil)
	value, err := n.MinCut(context.Background(), graphcore.Pair(0, 2))
	fmt.Println(value, n.Boundary(mincut.Source), err)

	n.Load(g, func(graphcore.EdgeID) (forward, backward graphcore.Weight) { return 1, 1 })
	value, err = n.MinCut(context.Background(), graphcore.Pair(0, 2))
	fmt.Println(value, n.Boundary(mincut.Source), err)
	// Output:
	// 4 [1 2] <nil>
	// 1 [0] <nil>
}

// Each rung of a ladder is a connected bundle.
//
//	  2 - 4
//	0 |   | 1
//	  3 - 5
func ExampleDecompose() {
	ladder := graphtest.Grid(2, 2)
	d, err := mincut.Decompose(context.Background(), ladder.Graph, ladder.Terminals, 2)
	if err != nil {
		panic(err)
	}
	for _, bundle := range d.Bundles {
		fmt.Print(bundle.Vertices)
	}
	// Output: [0][2 3][4 5][1]
}

func ExampleImportantCuts() {
	tree := graphtest.Tree(2)
	cuts, err := mincut.ImportantCuts(context.Background(), tree.Graph, tree.Terminals, 3)
	if err != nil {
		panic(err)
	}
	for cut := range cuts {
		fmt.Print(cut.Edges)
	}
	// Output: [0 1][0 4 5][1 2 3]
}

// hub has a heavy vertex, and two light ones side by side.
//
//	        2
//	0 - 1 <   > 4
//	        3
func hub() (graphcore.Graph, graphcore.VertexWeights) {
	g, err := graphcore.New(5, []graphcore.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 1, V: 3}, {U: 2, V: 4}, {U: 3, V: 4}})
	if err != nil {
		panic(err)
	}
	return g, graphcore.VertexWeights{1: 9, 2: 2, 3: 3, 4: 0}
}

func ExampleLightestSeparator() {
	g, weights := hub()
	fmt.Println(mincut.LightestSeparator(context.Background(), g, graphcore.Pair(0, 4), weights, mincut.Source))
	// Output: {[2 3] 5} <nil>
}

func ExampleImportantSeparators() {
	g, _ := hub()
	separators, err := mincut.ImportantSeparators(context.Background(), g, graphcore.Pair(0, 4), nil, 2)
	if err != nil {
		panic(err)
	}
	for s := range separators {
		fmt.Print(s.Vertices)
	}
	// Output: [1][2 3]
}
