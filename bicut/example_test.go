package bicut_test

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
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
