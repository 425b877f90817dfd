package multiway_test

import (
	"context"
	"fmt"
	"log"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/multiway"
)

// grid returns this graph, with the groups {0, 1}, {2} and {3}:
//
//	0 --2-- 4 --9-- 2
//	        |       |
//	        3       4
//	        |       |
//	        1 --1-- 3
func grid() multiway.Problem {
	g, err := graphcore.New(5, []graphcore.Edge{
		{U: 0, V: 4, Weight: 2}, {U: 4, V: 2, Weight: 9}, {U: 4, V: 1, Weight: 3},
		{U: 2, V: 3, Weight: 4}, {U: 1, V: 3, Weight: 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	return multiway.Problem{Graph: g, Groups: [][]graphcore.Vertex{{0, 1}, {2}, {3}}}
}

// The lightest cut tears the first group, unless the problem forbids that.
func ExampleProblem_Solve() {
	p := grid()
	for _, connected := range []bool{false, true} {
		p.Connected = connected
		answer, err := p.Solve(context.Background(), bicut.MaxSize(4))
		if err != nil {
			log.Fatal(err)
		}
		parts, err := p.Parts(answer.Cut.Edges)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(answer.Status, "weight", answer.Cut.Weight, "parts", parts)
	}
	// Output:
	// optimal weight 10 parts [[0 1] [2 4] [3]]
	// optimal weight 14 parts [[0 1 4] [2] [3]]
}

func ExampleProblem_Front() {
	answer, err := grid().Front(context.Background(), bicut.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	for _, cut := range answer.Cuts {
		fmt.Println("edges", cut.Edges, "weight", cut.Weight)
	}
	// Output:
	// edges [1 3 4] weight 14
	// edges [0 2 3 4] weight 10
}

func ExampleSolver() {
	solver := multiway.Solver{Method: multiway.Cover}
	answer, err := solver.Solve(context.Background(), grid(), bicut.MaxSize(3))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Status, "weight", answer.Cut.Weight)
	// Output: optimal weight 14
}
