package graphtest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
)

// A GroupInstance is a graph with groups of vertices, between which a cut must
// leave no path. Its fields are those of multiway.Problem.
type GroupInstance struct {
	Graph     *graphcore.Frozen
	Groups    [][]graphcore.Vertex // they share no vertex, and none is empty
	Connected bool                 // whether a cut must leave each group in one piece
	Costs     []graphcore.Weight   // by edge, or nil if each costs 1; a cost may be Uncuttable
	Protected []bool               // by edge: further edges that cannot be cut; it may be nil
}

// A Point is the cost and the weight of a cut.
type Point struct {
	Cost, Weight graphcore.Weight
}

// String writes the instance on one line, for the message of a failing test.
func (in GroupInstance) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "n=%d groups=%v connected=%v costs=%v protected=%v", in.Graph.NumVertices(), in.Groups, in.Connected, in.Costs, in.Protected)
	writeEdges(&b, in.Graph)
	return b.String()
}

// Front returns each pair of cost and weight that a cut has and no other cut
// beats, by rising cost and falling weight. It is empty if there is no cut. It
// tries every way to give the other vertices a group, of which there may be 2^24.
func (in GroupInstance) Front() []Point {
	label := slices.Repeat([]int{-1}, in.Graph.NumVertices())
	for i, group := range in.Groups {
		for _, v := range group {
			label[v] = i
		}
	}
	var free []int
	for v := range label {
		if label[v] < 0 {
			free = append(free, v)
		}
	}
	ways := math.Pow(float64(len(in.Groups)), float64(len(free)))
	if ways > 1<<maxOracleVertices {
		panic(fmt.Sprintf("graphtest: %d groups and %d other vertices are too many for brute force", len(in.Groups), len(free)))
	}

	var front []Point
	var crossing []graphcore.EdgeID
	for way := range int(ways) {
		for _, v := range free {
			label[v] = way % len(in.Groups)
			way /= len(in.Groups)
		}
		crossing = crossing[:0]
		for id, e := range in.Graph.Edges() {
			if label[e.U] != label[e.V] {
				crossing = append(crossing, id)
			}
		}
		p, cuttable := in.price(crossing)
		if !cuttable || slices.ContainsFunc(front, p.atLeast) || in.checkGroups(crossing) != nil {
			continue
		}
		front = slices.DeleteFunc(front, func(old Point) bool { return old.atLeast(p) })
		front = append(front, p)
	}
	slices.SortFunc(front, func(p, q Point) int { return cmp.Compare(p.Cost, q.Cost) })
	return front
}

func (p Point) atLeast(q Point) bool { return p.Cost >= q.Cost && p.Weight >= q.Weight }

// CheckCut returns the cost and the weight of some edges. It fails unless they
// can be cut, come in order of id, leave no path between two groups and, if the
// instance demands it, leave each group in one piece. They need not be minimal.
func (in GroupInstance) CheckCut(edges []graphcore.EdgeID) (Point, error) {
	if err := checkIDs(in.Graph, edges); err != nil {
		return Point{}, err
	}
	p, cuttable := in.price(edges)
	if !cuttable {
		return Point{}, fmt.Errorf("one of the edges %v cannot be cut", edges)
	}
	if err := in.checkGroups(edges); err != nil {
		return Point{}, fmt.Errorf("without the edges %v, %w", edges, err)
	}
	return p, nil
}

func (in GroupInstance) price(edges []graphcore.EdgeID) (sum Point, cuttable bool) {
	for _, id := range edges {
		p := Point{Cost: 1, Weight: in.Graph.Edge(id).Weight}
		if in.Costs != nil {
			p.Cost = in.Costs[id]
		}
		if p.Cost == graphcore.Uncuttable || p.Weight == graphcore.Uncuttable || in.Protected != nil && in.Protected[id] {
			return Point{}, false
		}
		sum.Cost += p.Cost
		sum.Weight += p.Weight
	}
	return sum, true
}

// checkGroups returns an error unless removing the edges does what the instance demands.
func (in GroupInstance) checkGroups(without []graphcore.EdgeID) error {
	plain := Instance{Graph: in.Graph}
	for i, group := range in.Groups {
		from := group
		if in.Connected {
			from = group[:1]
		}
		reached := plain.Reach(from, without)
		for j, other := range in.Groups {
			for _, v := range other {
				if i == j && !reached[v] {
					return fmt.Errorf("group %d is in pieces", i)
				}
				if i != j && reached[v] {
					return fmt.Errorf("a path joins the groups %d and %d", i, j)
				}
			}
		}
	}
	return nil
}
