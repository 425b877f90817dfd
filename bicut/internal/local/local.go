// Package local answers a question whose cuts lie near the terminals, from a small part of its graph.
//
// Deleting edges makes no cut costlier or heavier, so a subgraph is a relaxation. If its best cuts
// also separate the terminals in the whole graph, they are the best there too. If one does not, a
// path that it misses joins the subgraph, which is constraint generation.
//
// The answer is exact for any subgraph. This one is chosen so that it is mostly right at once:
//
//   - A ball around each terminal, in which the cuts are expected.
//   - Disjoint paths between the hubs, which are the middles of the balls. Each adds its cheapest
//     and its lightest item to any cut between the hubs, and there are so many that none of those
//     cuts is wanted.
package local

import (
	"errors"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// Limits say how much may be tried before the whole graph is the better way. Each is a share of the
// graph's edges.
type Limits struct {
	HubEdges      float64 // how far a hub may grow
	SubgraphEdges float64 // in all subgraphs together
	PathPasses    float64 // the work of looking for paths
	SolvePasses   float64 // the work of searching the subgraphs
}

// DefaultLimits returns those that the benchmarks run with.
func DefaultLimits() Limits {
	return Limits{HubEdges: 1.0 / 32, SubgraphEdges: 1.0 / 6, PathPasses: 3, SolvePasses: 8}
}

// A Problem is a question about cuts, and not one of interdiction.
type Problem struct {
	Model *model.Model
	Goal  *front.Goal
	Index *Index // of the model's graph; may be nil
	Limits

	// Search looks for what a goal wants in a subgraph, and reports whether it has finished.
	Search func(*work.Allowance, graph.Input, *front.Goal) (finished bool, err error)
}

// Solve offers cuts to the goal, and reports whether it has proved that the goal wants no more. It
// fails only as the problem's Search does.
func Solve(allowance *work.Allowance, p Problem) (finished bool, err error) {
	pass := float64(work.PerEdge * p.Model.Graph.NumEdges())
	s := solver{
		Problem:   p,
		workspace: p.Index.borrow(p.Model),
		meter:     allowance.Part(p.PathPasses * pass).Meter(),
		searching: allowance.Part(p.SolvePasses * pass),
	}
	s.edgesLeft = s.edges(p.SubgraphEdges)
	defer p.Index.giveBack(s.workspace)
	finished, err = s.solve()
	if err == nil {
		return finished, nil
	}
	if errors.Is(err, errNotLocal) || errors.Is(err, work.ErrSpent) || errors.Is(err, allowance.Err()) {
		return false, nil
	}
	return false, err
}

// errNotLocal means that the subgraph would be too large a part of the graph.
var errNotLocal = errors.New("the question is not local")

type solver struct {
	Problem
	*workspace
	meter     *work.Meter
	searching *work.Allowance
	edgesLeft int // for subgraphs
}

// firstBall is how many times the size of its hub a ball starts at.
const firstBall = 3

func (s *solver) solve() (finished bool, err error) {
	if err := s.start(); err != nil {
		return false, err
	}
	if len(s.Goal.Wanted()) == 0 {
		return true, nil
	}
	hubs, err := s.packPaths()
	if err != nil {
		return false, err
	}
	for balls := s.times(hubs, firstBall); ; balls = s.times(balls, 2) {
		in, err := s.subgraph(balls)
		if err != nil {
			return false, err
		}
		relaxed := front.NewGoal(s.Goal.Order(), s.Goal.Wanted())
		finished, err := s.Search(s.searching, in, relaxed)
		if err != nil {
			return false, err
		}
		if finished {
			relaxed.Prove(nil)
		}
		s.Goal.Prove(relaxed.Bound().Loosened(s.Goal.Order()))
		allSeparate, err := s.offerTrueCuts(relaxed.Incumbents())
		if err != nil || !finished {
			return false, err
		}
		if allSeparate {
			return true, nil
		}
	}
}

// times returns a larger extent, within the graph.
func (s *solver) times(e extent, factor int) extent {
	for _, at := range sides {
		e[at] = int(min(int64(factor)*int64(e[at]), int64(s.Model.Graph.NumVertices())))
	}
	return e
}

// edges returns a share of the graph's.
func (s *solver) edges(share float64) int { return int(share * float64(s.Model.Graph.NumEdges())) }

// offerTrueCuts offers those cuts of the subgraph that separate the terminals in the whole graph. For
// each of the others, it keeps a path that the cut misses.
func (s *solver) offerTrueCuts(cuts []front.Solution) (all bool, err error) {
	all = true
	for _, cut := range cuts {
		s.block(cut.Items)
		result, err := s.findPath(s.terminals)
		s.unblockAll()
		switch {
		case err != nil:
			return false, err
		case result.found:
			all = false
			s.onPaths = append(s.onPaths, result.edges...)
		default:
			s.Goal.Offer(cut)
		}
	}
	return all, nil
}
