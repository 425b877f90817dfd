package certificate_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/flowaug/cutkit/bicut/certificate"
)

// No cut of one edge is lighter than 9, though the two edges into t weigh 3.
//
//	s --9-- a ==1,2== t
func ExampleCheck() {
	network := certificate.Network{
		Vertices: []certificate.Vertex{{Name: "s"}, {Name: "a"}, {Name: "t"}},
		Edges: []certificate.Edge{
			{ID: 0, From: 0, To: 1, Weight: 9, Cost: 1},
			{ID: 1, From: 1, To: 2, Weight: 1, Cost: 1},
			{ID: 2, From: 1, To: 2, Weight: 2, Cost: 1},
		},
		Sources: []int{0},
		Sinks:   []int{2},
	}
	answer := certificate.Answer{MaxCost: new(int64(1)), Points: []certificate.Point{{Cost: 1, Weight: 9}}}
	proof := strings.NewReader(`{"claims":[
		{"budget":1,"at_least":9,"proof":[{"multiplier":[6,1]}]},
		{"budget":0,"at_least":null,"proof":[{"multiplier":[1,0]}]}]}`)

	verdict, err := certificate.Check(context.Background(), network, answer, proof)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Level == certificate.Best)
	// Output: true
}
