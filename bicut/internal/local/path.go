package local

// The search for a path goes out from both ends in turn, so that it fails in time proportional to the
// smaller side. That from the sink is breadth-first. That from the source is best-first: within the
// sink's ball it follows the ranks down, and outside it heads for the sink by the index, if there is one.

import "github.com/flowaug/cutkit/graphcore"

const (
	// stepsPerArc is the work of an arc in a search for a path.
	stepsPerArc = 6

	// While the search from the source is outside the sink's ball, that grows by so many vertices for
	// each of the search's. With no index, nothing else guides it.
	guidedGrowth, blindGrowth = 4, 32
)

// A visit is what the searches for a path know of a vertex.
type visit struct {
	stamp uint32 // that of the last search to reach it, plus the side that it came from
	note  int32  // the edge by which it came, or its number in a numbering
}

// A pathResult has a path, or else a side from which all that can be reached has been. Its lists are
// valid until the next search.
type pathResult struct {
	found    bool
	edges    []graphcore.EdgeID
	items    []int32 // not the vertices at its ends
	closedIn side
}

// findPath looks for a path between the first vertices of the two balls, which must have none in common,
// over items that are not blocked.
func (s *solver) findPath(ends extent) (pathResult, error) {
	s.startSearch(ends)
	var spent [len(sides)]int
	for {
		from := source
		if spent[sink] < spent[source] {
			from = sink
		}
		v, left := s.next(from)
		if !left {
			return pathResult{closedIn: from}, nil
		}
		if meeting, met := s.expand(from, v); met {
			return s.tracePath(from, v, meeting), nil
		}
		steps := stepsPerArc * (1 + len(s.Model.Graph.Arcs(v)))
		spent[from] += steps
		if from == source && s.balls[sink].rank[v] == 0 {
			steps += s.balls[sink].scan(s.Model.Graph, s.Index.ballGrowth())
		}
		if err := s.meter.Spend(steps); err != nil {
			return pathResult{}, err
		}
	}
}

func (s *solver) startSearch(ends extent) {
	s.newStamp()
	s.ends = ends
	s.ahead.clear()
	for _, v := range s.balls[source].order[:ends[source]] {
		s.ahead.push(s.distanceToSink(v), v)
	}
	s.behind = append(s.behind[:0], s.balls[sink].order[:ends[sink]]...)
	s.behindNext = 0
}

func (s *solver) next(from side) (v graphcore.Vertex, left bool) {
	if from == source {
		return s.ahead.pop()
	}
	if s.behindNext == len(s.behind) {
		return 0, false
	}
	s.behindNext++
	return s.behind[s.behindNext-1], true
}

// distanceToSink orders the vertices by how near they seem.
func (s *solver) distanceToSink(v graphcore.Vertex) uint32 {
	if rank := s.balls[sink].rank[v]; rank > 0 {
		return uint32(rank)
	}
	return graphcore.MaxSize + s.Index.distance(v, s.balls[sink].order[0])
}

func (s *solver) isEnd(at side, v graphcore.Vertex) bool { return s.balls[at].holds(v, s.ends[at]) }

func (s *solver) reached(from side, v graphcore.Vertex) bool {
	return s.visits[v].stamp == s.stamp+uint32(from) || s.isEnd(from, v)
}

// expand visits the neighbours of v, up to one that the other side has reached.
func (s *solver) expand(from side, v graphcore.Vertex) (meeting graphcore.Arc, met bool) {
	for _, a := range s.Model.Graph.Arcs(v) {
		if s.reached(from, a.To) || s.blocked[s.itemOf(a)] || !s.follows(from, v, a) {
			continue
		}
		if s.reached(from.other(), a.To) {
			return a, true
		}
		s.visits[a.To] = visit{stamp: s.stamp + uint32(from), note: int32(a.Edge)}
		if from == source {
			s.ahead.push(s.distanceToSink(a.To), a.To)
		} else {
			s.behind = append(s.behind, a.To)
		}
	}
	return graphcore.Arc{}, false
}

// tracePath returns the path through the arc from v at which the searches met, in no particular order.
func (s *solver) tracePath(from side, v graphcore.Vertex, meeting graphcore.Arc) pathResult {
	s.path = pathResult{found: true, edges: append(s.path.edges[:0], meeting.Edge), items: s.path.items[:0]}
	if !s.Model.RemoveVertices {
		s.path.items = append(s.path.items, int32(meeting.Edge))
	}
	s.traceBack(from, v)
	s.traceBack(from.other(), meeting.To)
	return s.path
}

func (s *solver) traceBack(to side, v graphcore.Vertex) {
	for !s.isEnd(to, v) {
		id := graphcore.EdgeID(s.visits[v].note)
		s.path.edges = append(s.path.edges, id)
		s.path.items = append(s.path.items, s.itemOf(graphcore.Arc{To: v, Edge: id}))
		e := s.Model.Graph.Edge(id)
		v = e.U + e.V - v
	}
}
