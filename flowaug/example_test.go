package flowaug_test

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

// rainbowCut returns a cut in which no two edges have one colour, or nil if there is
// none. The colours are the numbers below k.
func rainbowCut(ctx context.Context, g *graphcore.Frozen, t graphcore.Terminals, colour []int, k int) (*graphcore.Cut, error) {
	members, err := flowaug.Cover{}.Augmentations(ctx, g, t, k)
	if err != nil {
		return nil, err
	}
	for a := range members {
		// A minimum cut takes one edge from each path. So deal a colour to each path,
		// and let only its edges of that colour be cut.
		for _, deal := range deals(k, len(a.Paths)) {
			weights := slices.Repeat([]graphcore.Weight{graphcore.Uncuttable}, g.NumEdges())
			for i, path := range a.Paths {
				for _, id := range path.Edges {
					if id != flowaug.ViaLinks && colour[id] == deal[i] {
						weights[id] = g.Edge(id).Weight
					}
				}
			}
			cut, err := a.Lightest(ctx, g, t, func(id graphcore.EdgeID) graphcore.Weight { return weights[id] })
			if !errors.Is(err, mincut.ErrInseparable) {
				return &cut, err
			}
		}
	}
	return nil, ctx.Err()
}

// deals returns every list of that many different colours.
func deals(colours, length int) (all [][]int) {
	if length == 0 {
		return [][]int{nil}
	}
	for _, rest := range deals(colours, length-1) {
		for next := range colours {
			if !slices.Contains(rest, next) {
				all = append(all, append([]int{next}, rest...))
			}
		}
	}
	return all
}

// On this ladder each minimum cut has two edges of one colour, but a cut that takes a
// rung has three colours.
func Example_rainbowCut() {
	ladder := graphtest.Grid(2, 2)
	cut, err := rainbowCut(context.Background(), ladder.Graph, ladder.Terminals, []int{0, 0, 2, 1, 1, 1, 1, 1}, 3)
	fmt.Println(cut.Edges, err)
	// Output: [0 2 4] <nil>
}

// The minimum cuts have one edge. The lightest has weight 5, unless the caller's own
// weights protect it.
//
//	0 --9-- 1 --5-- 2 ==1== 3
func ExampleAugmentation_Lightest() {
	g, ends := chain()
	paths, err := mincut.UnitFlow(context.Background(), g, ends, g.NumEdges())
	if err != nil {
		panic(err)
	}
	a := flowaug.Augmentation{Paths: paths}
	fmt.Println(a.Lightest(context.Background(), g, ends, nil))
	own := []graphcore.Weight{20, graphcore.Uncuttable, 0, 0}
	fmt.Println(a.Lightest(context.Background(), g, ends, func(id graphcore.EdgeID) graphcore.Weight { return own[id] }))
	// Output:
	// {[1] 5} <nil>
	// {[0] 20} <nil>
}

func chain() (graphcore.Graph, graphcore.Terminals) {
	g, err := graphcore.New(4, []graphcore.Edge{{U: 0, V: 1, Weight: 9}, {U: 1, V: 2, Weight: 5}, {U: 2, V: 3, Weight: 1}, {U: 2, V: 3, Weight: 1}})
	if err != nil {
		panic(err)
	}
	return g, graphcore.Pair(0, 3)
}

// Each cut that is found lowers the limit, so the cover skips the branches that have no
// lighter one.
func ExampleCover_maxWeight() {
	g, ends := chain()
	limit := graphcore.MaxWeight
	cover := flowaug.Cover{MaxWeight: func(int) graphcore.Weight { return limit }}
	members, err := cover.Augmentations(context.Background(), g, ends, 2)
	if err != nil {
		panic(err)
	}
	for a := range members {
		cut, err := a.Lightest(context.Background(), g, ends, nil)
		if err != nil {
			panic(err)
		}
		if cut.Weight <= limit {
			fmt.Println(cut)
			limit = cut.Weight - 1
		}
	}
	// Output:
	// {[1] 5}
	// {[2 3] 2}
}

func ExampleMeasure() {
	ladder := graphtest.Grid(2, 6)
	z, err := flowaug.Inspect(ladder.Graph, ladder.Terminals, []graphcore.EdgeID{3, 5, 7})
	if err != nil {
		panic(err)
	}
	rate, err := flowaug.Measure(context.Background(), flowaug.Cover{}, z, 3, 1000)
	fmt.Println(z.Eligible(), rate.Successes, "of", rate.Trials, err)
	// Output: true 1 of 5 <nil>
}
