package cutplot

// Positions for a graph that has none. Two sides of a cut make columns, but many parts or scattered items need the plane.
//
// Distances on the page are made to match those in the graph, in which a cut edge is long. Their stress falls by
// stochastic gradient descent: pairs of vertices are moved towards their distance, in steps that shrink. Only
// neighbours and a few pivots are paired with a vertex, so the time is near-linear.

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// There are as many pivots as make mostPairs with the vertices, within these limits. The rounds over
	// that many pairs take about a second.
	mostPairs, fewestPivots, mostPivots = 1_000_000, 8, 200

	// In the last round, an edge of length 1 is corrected by lastStep of its error.
	rounds, lastStep = 30, 0.1

	// Two neighbours of a vertex are kept siblingGap apart, as the pivots cannot tell them from each other.
	siblingGap = 1.2
)

type stress struct {
	*subject
	vertices  []graphcore.Vertex // those that are drawn
	cutLength float32
	pivots    []pivot
	at        []r2.Vec
}

type pivot struct {
	vertex   graphcore.Vertex
	distance []float32 // by vertex
}

// layOut returns a ground that has the vertices of the parts, and loses any others. With no parts, it has all.
func layOut(s *subject) *ground {
	count := s.graph.NumVertices()
	l := &stress{subject: s, at: make([]r2.Vec, count)}
	for _, part := range s.Parts {
		l.vertices = append(l.vertices, part.Vertices...)
	}
	for v := 0; v < count && s.Parts == nil; v++ {
		l.vertices = append(l.vertices, graphcore.Vertex(v))
	}
	l.cutLength = float32(1 + math.Sqrt(float64(len(l.vertices)))/10) // so that the gaps keep their width on the page
	l.descend(l.choosePivots())
	l.turnLevel()

	g := &ground{subject: s, points: make([]orb.Point, count), fixes: make([]fix, count), lanes: lanesOf(s)}
	var placed orb.MultiPoint
	for _, v := range l.vertices {
		g.points[v], g.fixes[v] = orb.Point{l.at[v].X, l.at[v].Y}, given
		placed = append(placed, g.points[v])
	}
	g.bound = withExtent(placed.Bound())
	return g
}

// choosePivots takes each as far as can be from the earlier ones, and returns the longest distance. What a pivot
// does not reach is taken to be a little further from it than all that any does.
func (l *stress) choosePivots() (longest float32) {
	nearest := slices.Repeat([]float32{unreached}, len(l.at))
	next := l.vertices[0]
	for range min(max(mostPairs/len(l.at), fewestPivots), mostPivots, len(l.vertices)) {
		p := pivot{next, l.distancesFrom(next)}
		l.pivots = append(l.pivots, p)
		for _, v := range l.vertices {
			nearest[v] = min(nearest[v], p.distance[v])
			if p.distance[v] != unreached {
				longest = max(longest, p.distance[v])
			}
		}
		next = slices.MaxFunc(l.vertices, func(u, v graphcore.Vertex) int { return cmp.Compare(nearest[u], nearest[v]) })
	}
	longest += l.cutLength
	for _, p := range l.pivots {
		for _, v := range l.vertices {
			p.distance[v] = min(p.distance[v], longest)
		}
	}
	return longest
}

const unreached = math.MaxFloat32

func (l *stress) lengthOf(id graphcore.EdgeID) float32 {
	if l.cut[id] {
		return l.cutLength
	}
	return 1
}

// distancesFrom is Dijkstra's algorithm. With a queue for each of the two lengths, each stays in order.
func (l *stress) distancesFrom(start graphcore.Vertex) []float32 {
	type arrival struct {
		vertex   graphcore.Vertex
		distance float32
	}
	distance := slices.Repeat([]float32{unreached}, len(l.at))
	distance[start] = 0
	queues := [2][]arrival{{{start, 0}}}
	for len(queues[0])+len(queues[1]) > 0 {
		first := oneIf(len(queues[0]) == 0 || len(queues[1]) > 0 && queues[1][0].distance < queues[0][0].distance)
		from := queues[first][0]
		queues[first] = queues[first][1:]
		for _, arc := range l.graph.Arcs(from.vertex) {
			if further := from.distance + l.lengthOf(arc.Edge); further < distance[arc.To] {
				distance[arc.To] = further
				kind := oneIf(l.cut[arc.Edge])
				queues[kind] = append(queues[kind], arrival{arc.To, further})
			}
		}
	}
	return distance
}

// descend starts from random points, with steps that correct even the longest distance in full.
func (l *stress) descend(longest float32) {
	rng := rand.New(rand.NewPCG(1, 0))
	for _, v := range l.vertices {
		l.at[v] = r2.Scale(float64(longest), r2.Vec{X: rng.Float64(), Y: rng.Float64()})
	}
	firstStep := float64(longest * longest)
	standsFor := float64(len(l.vertices)) / float64(len(l.pivots))
	for round := range rounds {
		step := firstStep * math.Pow(lastStep/firstStep, float64(round)/(rounds-1))
		rng.Shuffle(len(l.pivots), func(i, j int) { l.pivots[i], l.pivots[j] = l.pivots[j], l.pivots[i] })
		for _, p := range l.pivots {
			for _, v := range l.vertices {
				distance := float64(p.distance[v])
				l.move(v, p.vertex, distance, step*min(standsFor, distance*distance))
			}
		}
		for _, v := range l.vertices {
			l.settleAmongNeighbours(v, step)
		}
	}
}

func (l *stress) settleAmongNeighbours(v graphcore.Vertex, step float64) {
	arcs := l.graph.Arcs(v)
	for i, arc := range arcs {
		if l.Parts != nil && l.roleOf[arc.To] == elsewhere {
			continue
		}
		l.move(v, arc.To, float64(l.lengthOf(arc.Edge)), step/2)
		if sibling := arcs[(i+1)%len(arcs)].To; r2.Norm2(r2.Sub(l.at[arc.To], l.at[sibling])) < siblingGap*siblingGap {
			l.move(arc.To, sibling, siblingGap, step/2)
		}
	}
}

// move brings a vertex closer to being at a distance from another. A long distance counts for less.
func (l *stress) move(v, other graphcore.Vertex, distance, step float64) {
	apart := r2.Sub(l.at[v], l.at[other])
	length := math.Sqrt(r2.Norm2(apart))
	if length > 0 {
		share := min(step/(distance*distance), 1)
		l.at[v] = r2.Add(l.at[v], r2.Scale(share*(distance-length)/length, apart))
	}
}

// turnLevel puts the principal axis across the page.
func (l *stress) turnLevel() {
	var centre r2.Vec
	for _, v := range l.vertices {
		centre = r2.Add(centre, r2.Scale(1/float64(len(l.vertices)), l.at[v]))
	}
	var skew, stretch float64
	for _, v := range l.vertices {
		d := r2.Sub(l.at[v], centre)
		skew += 2 * d.X * d.Y
		stretch += d.X*d.X - d.Y*d.Y
	}
	turn := r2.NewRotation(-math.Atan2(skew, stretch)/2, centre)
	for _, v := range l.vertices {
		l.at[v] = turn.Rotate(l.at[v])
	}
}
