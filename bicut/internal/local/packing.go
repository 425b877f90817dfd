package local

// Packing disjoint paths between the hubs. It is greedy: a hub that the paths have closed in is made
// larger, and no path is moved.

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

const (
	// hubWidth is how many vertices a hub has on its frontier for each path that is to leave it.
	hubWidth = 3

	// There are spare times the paths that are needed. Otherwise a false cut could take most of them
	// where they are light, and the rest within a hub.
	spare = 1.3
)

// packPaths adds paths until the goal wants no cut between the hubs, or until those touch. It returns
// the hubs.
func (s *solver) packPaths() (hubs extent, err error) {
	defer s.unblockAll()
	paths := s.pathsExpected()
	for _, at := range sides {
		hubs[at], err = s.widen(at, hubWidth*paths)
		if err != nil {
			return hubs, err
		}
	}
	var least front.Pair // of any cut between the hubs
	for s.wantsPath(least) && !s.touch(hubs) {
		result, err := s.findPath(hubs)
		if err != nil {
			return hubs, err
		}
		if !result.found {
			before := hubs[result.closedIn]
			hubs[result.closedIn], err = s.doubleHub(result.closedIn, before)
			if err != nil || hubs[result.closedIn] == before {
				return hubs, err // or the hub is a whole component
			}
			continue
		}
		s.onPaths = append(s.onPaths, result.edges...)
		price, breakable := s.blockPath(result.items)
		if !breakable {
			break
		}
		least = least.Plus(price)
		room := float64(s.edgesLeft) / float64(len(s.onPaths)) // how many times as many paths there could be
		if s.Goal.Wanted().Contains(scaled(least, room)) {
			return hubs, errNotLocal
		}
	}
	return hubs, nil
}

// wantsPath takes what the paths so far add to any cut between the hubs. Spare ones must leave half of
// the subgraph to the balls.
func (s *solver) wantsPath(least front.Pair) bool {
	if 2*len(s.onPaths) < s.edgesLeft {
		least = scaled(least, 1/spare)
	}
	return s.Goal.Wanted().Contains(least)
}

// pathsExpected returns one more than the most items that a wanted cut is likely to have.
func (s *solver) pathsExpected() int {
	items := min(s.Goal.Wanted().Box().Cost, graphcore.MaxSize)
	for _, at := range sides {
		b := &s.balls[at]
		b.scan(s.Model.Graph, s.terminals[at])
		items = min(items, front.Cost(b.frontier()))
	}
	return int(items) + 1
}

// widen grows a ball until its frontier has that many vertices, and returns its size with those. In a
// long and narrow graph, it fails with errNotLocal.
func (s *solver) widen(at side, frontier int) (int, error) {
	b := &s.balls[at]
	for b.frontier() > 0 && b.frontier() < frontier {
		if b.arcs > s.edges(s.HubEdges) {
			return 0, errNotLocal
		}
		if err := s.meter.Spend(b.scan(s.Model.Graph, 1)); err != nil {
			return 0, err
		}
	}
	return min(len(b.order), b.scanned+frontier), nil
}

func (s *solver) doubleHub(at side, size int) (int, error) {
	if 2*size > s.edges(s.HubEdges) {
		return 0, errNotLocal
	}
	return s.reach(at, 2*size)
}

// touch reports whether the hubs have a vertex in common.
func (s *solver) touch(hubs extent) bool {
	for _, v := range s.balls[source].order[:hubs[source]] {
		if s.balls[sink].holds(v, hubs[sink]) {
			return true
		}
	}
	return false
}

// blockPath blocks the items of a path that can be removed, and returns their least cost and weight.
func (s *solver) blockPath(items []int32) (least front.Pair, breakable bool) {
	least = front.NoLimit
	for i, item := range items {
		if price, removable := s.Model.Item(item); removable {
			s.block(items[i : i+1])
			least = front.Pair{Cost: min(least.Cost, price.Cost), Weight: min(least.Weight, price.Weight)}
			breakable = true
		}
	}
	return least, breakable
}

func scaled(p front.Pair, factor float64) front.Pair {
	return front.Pair{
		Cost:   front.Cost(min(factor*float64(p.Cost), float64(front.NoLimit.Cost))),
		Weight: graphcore.Weight(min(factor*float64(p.Weight), float64(front.NoLimit.Weight))),
	}
}
