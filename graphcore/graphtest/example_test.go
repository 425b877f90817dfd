package graphtest_test

import (
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

// The minimal cuts of a binary tree are counted by the Catalan numbers.
func ExampleInstance_MinimalCuts() {
	tree := graphtest.Tree(4)
	for k := 2; k <= 5; k++ {
		fmt.Print(len(tree.MinimalCuts(k))-len(tree.MinimalCuts(k-1)), " ")
	}
	// Output: 1 2 5 14
}

// The lightest cut gives the hub to vertex 3, which leaves 1 and 2 apart.
//
//	1 --2-- 0 --2-- 2
//	        |9
//	        3 --1-- 4
func ExampleGroupInstance() {
	g, err := graphcore.New(5, []graphcore.Edge{{U: 0, V: 1, Weight: 2}, {U: 0, V: 2, Weight: 2}, {U: 0, V: 3, Weight: 9}, {U: 3, V: 4, Weight: 1}})
	if err != nil {
		panic(err)
	}
	in := graphtest.GroupInstance{Graph: g, Groups: [][]graphcore.Vertex{{1, 2}, {3}, {4}}}
	fmt.Println(in.Front())
	fmt.Println(in.CheckCut([]graphcore.EdgeID{2}))
	in.Connected = true
	fmt.Println(in.Front())
	fmt.Println(in.CheckCut([]graphcore.EdgeID{0, 1, 3}))
	// Output:
	// [{2 10} {3 5}]
	// {0 0} without the edges [2], a path joins the groups 1 and 2
	// [{2 10}]
	// {0 0} without the edges [0 1 3], group 0 is in pieces
}
