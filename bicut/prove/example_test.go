package prove_test

import (
	"context"
	"fmt"
	"log"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/bicut/prove"
	"github.com/flowaug/cutkit/graphcore"
)

// The best cut of two edges weighs 41. It is off the convex hull, so its proof has to branch.
//
//	s --50-- a ==20,21== b ==1,1,1== t
func ExampleProver_Cut() {
	names := []string{"s", "a", "b", "t"}
	g, err := graphcore.New(4, []graphcore.Edge{
		{U: 0, V: 1, Weight: 50},
		{U: 1, V: 2, Weight: 20}, {U: 1, V: 2, Weight: 21},
		{U: 2, V: 3, Weight: 1}, {U: 2, V: 3, Weight: 1}, {U: 2, V: 3, Weight: 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	problem := bicut.Problem{Graph: g, Terminals: graphcore.Pair(0, 3)}
	answer, err := problem.Solve(ctx, bicut.MaxSize(2))
	if err != nil {
		log.Fatal(err)
	}

	prover := prove.Prover{VertexName: func(v graphcore.Vertex) string { return names[v] }}
	proof, err := prover.Cut(ctx, problem, bicut.MaxSize(2), answer)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(proof.Level == certificate.Best, proof.Leaves) // proof.Certificate is the JSON
	// Output: true 3
}
