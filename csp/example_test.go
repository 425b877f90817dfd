package csp_test

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
)

// Three variables cannot all differ. With k = 1 the heavy constraint must go, and with
// k = 2 two light ones can.
func ExampleSolve() {
	var f csp.Formula
	a, b, c := f.Var("a"), f.Var("b"), f.Var("c")
	f.Prefer(9, csp.Differ(a, b))
	f.Prefer(2, csp.Differ(b, c))
	f.Prefer(2, csp.Differ(b, c))
	f.Require(csp.Differ(a, c))
	for k := range 3 {
		r, err := csp.Solve(context.Background(), &f, bicut.MaxSize(k))
		fmt.Println(r.Status, r.Solution.Violated, r.Solution.Weight, err)
	}
	// Output:
	// infeasible [] 0 <nil>
	// optimal [0] 9 <nil>
	// optimal [1 2] 4 <nil>
}

func ExampleReduceToCut() {
	var f csp.Formula
	a, b := f.Var("a"), f.Var("b")
	f.Require(csp.Is(a))
	f.Prefer(3, csp.Equal(a, b))
	f.Prefer(5, csp.Is(b.Not()))

	instance, err := csp.ReduceToCut(&f)
	if err != nil {
		panic(err)
	}
	r, err := bicut.Solve(context.Background(), instance.Graph, instance.Terminals, bicut.MaxSize(1))
	if err != nil {
		panic(err)
	}
	fmt.Println(instance.Assignment(r.Cut))
	// Output: [true false] <nil>
}

// bestAssignment goes from a formula to a cut, to flow augmentation, and back.
func bestAssignment(ctx context.Context, f *csp.Formula, k int) (csp.Assignment, error) {
	instance, err := csp.ReduceToCut(f)
	if err != nil {
		return nil, err
	}
	members, err := flowaug.Cover{}.Augmentations(ctx, instance.Graph, instance.Terminals, k)
	if err != nil {
		return nil, err
	}
	var best *graphcore.Cut
	for a := range members {
		cut, err := a.Lightest(ctx, instance.Graph, instance.Terminals, nil)
		if err != nil {
			return nil, err
		}
		if best == nil || cut.Weight < best.Weight {
			best = &cut
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err // the members ended early, so nothing is proved
	}
	return instance.Assignment(*best)
}

func Example_flowAugmentation() {
	var f csp.Formula
	main, left, right := f.Var("main"), f.Var("left"), f.Var("right")
	f.Prefer(9, csp.Is(main))
	f.Prefer(2, csp.Equal(main, left))
	f.Prefer(6, csp.Equal(main, right))
	f.Prefer(1, csp.Equal(left, right))
	f.Prefer(4, csp.Is(left.Not()))
	f.Prefer(3, csp.Is(right.Not()))
	for k := 1; k <= 3; k++ {
		fmt.Println(bestAssignment(context.Background(), &f, k))
	}
	// Output:
	// [false false false] <nil>
	// [true true true] <nil>
	// [true false true] <nil>
}
