package local

// An index steers the search for a path by landmarks, as in Goldberg and Harrelson (2005): two vertices
// seem near if their distances to a few far-flung ones are alike.

import (
	"math"
	"slices"
	"sync"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

// landmarks is enough to have one in each corner of a map.
const landmarks = 4

// An Index is what many questions on one graph share. It is safe to share between goroutines. A nil
// Index is one that knows nothing and keeps nothing.
type Index struct {
	distances  [][landmarks]int32 // by vertex; all 0 where no landmark is connected to it
	workspaces sync.Pool
}

// NewIndex takes a few breadth-first searches. It fails with the meter's error.
func NewIndex(g *graphcore.Frozen, meter *work.Meter) (*Index, error) {
	index := &Index{distances: make([][landmarks]int32, g.NumVertices())}
	if err := meter.Poll(); err != nil {
		return nil, err
	}
	if g.NumVertices() == 0 {
		return index, nil
	}
	b := ball{rank: make([]int32, g.NumVertices())}
	landmark := bestConnected(g)
	for i := range landmarks + 1 {
		// The first search only finds the edge of the graph, and the second takes its place.
		column := max(i-1, 0)
		if err := index.measure(g, &b, landmark, column, meter); err != nil {
			return nil, err
		}
		landmark = index.farthest(b.order, column+1)
	}
	return index, nil
}

// bestConnected returns a vertex that is likely to be in the largest component.
func bestConnected(g *graphcore.Frozen) (best graphcore.Vertex) {
	for v := range graphcore.Vertex(g.NumVertices()) {
		if len(g.Arcs(v)) > len(g.Arcs(best)) {
			best = v
		}
	}
	return best
}

// measure fills a column with the distances from a vertex, and leaves its component in the ball.
func (x *Index) measure(g *graphcore.Frozen, b *ball, from graphcore.Vertex, column int, meter *work.Meter) error {
	b.clear()
	b.add(from)
	for distance := int32(0); b.frontier() > 0; distance++ {
		for _, v := range b.order[b.scanned:] {
			x.distances[v][column] = distance
			if err := meter.Spend(b.scan(g, 1)); err != nil {
				return err
			}
		}
	}
	return nil
}

// farthest returns the vertex whose nearest of the first few landmarks is farthest.
func (x *Index) farthest(vertices []graphcore.Vertex, known int) graphcore.Vertex {
	best, most := vertices[0], int32(0)
	for _, v := range vertices {
		if nearest := slices.Min(x.distances[v][:known]); nearest > most {
			best, most = v, nearest
		}
	}
	return best
}

// distance returns how far apart two vertices seem, which is at most [graphcore.MaxSize].
func (x *Index) distance(u, v graphcore.Vertex) uint32 {
	if x == nil {
		return 0
	}
	// Unlike a sum of differences, the Euclidean distance leaves few ties to wander among.
	const resolution = 16
	var squares float64
	from, to := &x.distances[u], &x.distances[v]
	for i := range landmarks {
		difference := float64(from[i] - to[i])
		squares += difference * difference
	}
	return uint32(min(resolution*math.Sqrt(squares), graphcore.MaxSize))
}

func (x *Index) ballGrowth() int {
	if x == nil {
		return blindGrowth
	}
	return guidedGrowth
}

// borrow returns a clear workspace. All models of one index must have the same items.
func (x *Index) borrow(m *model.Model) *workspace {
	if x != nil {
		if w, kept := x.workspaces.Get().(*workspace); kept {
			return w
		}
	}
	return newWorkspace(m)
}

func (x *Index) giveBack(w *workspace) {
	if x != nil {
		w.clear()
		x.workspaces.Put(w)
	}
}
