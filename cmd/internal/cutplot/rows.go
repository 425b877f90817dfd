package cutplot

// How high each vertex of a diagram stands in its column.
//
// Each connected part gets gonum's Isomap layout, which keeps distances as well as a plane can. That
// is turned to where the edges are most level, and gives the order of each column. The vertices are
// then drawn towards their neighbours, a row apart at least, and the parts are stacked.

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/gonumgraph"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/layout"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/spatial/r2"
)

// The layout is tried at this many angles, and each try is levelled in so many passes.
const angles, passes = 12, 12

// A part is a connected piece of the diagram. Its vertices go by their indices.
type part struct {
	vertices []graphcore.Vertex
	columns  map[int][]int
	graph    *graphcore.Frozen
}

// rowsOf returns the row of each vertex that is shown, from 0 at the top.
func rowsOf(n *neighbourhood, links []link) (map[graphcore.Vertex]float64, error) {
	parts, err := partsOf(n, links)
	if err != nil {
		return nil, err
	}
	rows := map[graphcore.Vertex]float64{}
	free := map[int]float64{} // by column: the first row below the parts so far
	for _, p := range parts {
		own, err := p.arrange()
		if err != nil {
			return nil, err
		}
		shift := math.Inf(-1)
		for i, v := range p.vertices {
			shift = max(shift, free[n.column[v]]-own[i])
		}
		for i, v := range p.vertices {
			rows[v] = own[i] + shift
			free[n.column[v]] = max(free[n.column[v]], rows[v]+1)
		}
	}
	return rows, nil
}

func partsOf(n *neighbourhood, links []link) ([]*part, error) {
	number := map[graphcore.Vertex]graphcore.Vertex{}
	for i, v := range n.shown {
		number[v] = graphcore.Vertex(i)
	}
	components := graphcore.NewPartition(len(n.shown))
	for _, l := range links {
		components.Join(number[l.u], number[l.v])
	}
	var parts []*part
	partOf := map[graphcore.Vertex]*part{} // by the root of its component
	place := map[graphcore.Vertex]graphcore.Vertex{}
	for _, v := range n.shown {
		root := components.Find(number[v])
		if partOf[root] == nil {
			partOf[root] = &part{columns: map[int][]int{}}
			parts = append(parts, partOf[root])
		}
		p := partOf[root]
		place[v] = graphcore.Vertex(len(p.vertices))
		p.columns[n.column[v]] = append(p.columns[n.column[v]], len(p.vertices))
		p.vertices = append(p.vertices, v)
	}
	edges := map[*part][]graphcore.Edge{}
	for _, l := range links {
		p := partOf[components.Find(number[l.u])]
		edges[p] = append(edges[p], graphcore.Edge{U: place[l.u], V: place[l.v], Weight: 1})
	}
	for _, p := range parts {
		var err error
		p.graph, err = graphcore.New(len(p.vertices), edges[p])
		if err != nil {
			return nil, err
		}
	}
	return parts, nil
}

// An inOrder graph lists its nodes by id, so that the same input always gives the same picture.
type inOrder struct {
	*simple.WeightedUndirectedGraph
}

func (g inOrder) Nodes() graph.Nodes {
	nodes := graph.NodesOf(g.WeightedUndirectedGraph.Nodes())
	slices.SortFunc(nodes, func(u, v graph.Node) int { return cmp.Compare(u.ID(), v.ID()) })
	return iterator.NewOrderedNodes(nodes)
}

// arrange returns the row of each vertex.
func (p *part) arrange() (best []float64, err error) {
	converted, err := gonumgraph.Simple(p.graph)
	if err != nil {
		return nil, err
	}
	plane := layout.NewOptimizerR2(inOrder{converted}, layout.IsomapR2{}.Update)
	plane.Update() // which leaves a part with too few vertices at one point
	least := math.Inf(1)
	for i := range angles {
		sin, cos := math.Sincos(math.Pi * float64(i) / angles)
		rows := make([]float64, len(p.vertices))
		for v := range rows {
			const steps = 1e6 // so that rounding errors decide no order
			rows[v] = math.Round(steps*r2.Dot(plane.Coord2(int64(v)), r2.Vec{X: cos, Y: sin})) / steps
		}
		p.level(rows)
		if slope := p.slope(rows); slope < least {
			least = slope
			best = rows
		}
	}
	return best, nil
}

// slope sums the heights of the edges.
func (p *part) slope(rows []float64) (sum float64) {
	for _, e := range p.graph.Edges() {
		sum += math.Abs(rows[e.U] - rows[e.V])
	}
	return sum
}

// level moves each column in turn towards the mean rows of its vertices' neighbours.
func (p *part) level(rows []float64) {
	order := slices.Sorted(maps.Keys(p.columns))
	for _, column := range order {
		spreadOut(p.columns[column], rows)
	}
	for range passes {
		for _, column := range order {
			for _, v := range p.columns[column] {
				arcs, sum := p.graph.Arcs(graphcore.Vertex(v)), rows[v]
				for _, arc := range arcs {
					sum += rows[arc.To]
				}
				rows[v] = sum / float64(1+len(arcs))
			}
			spreadOut(p.columns[column], rows)
		}
		slices.Reverse(order)
	}
}

// spreadOut moves some vertices as little as it can, so that they are a row apart. Those that would
// be too close move as one run, about their mean: this is the pooling of adjacent violators.
func spreadOut(column []int, rows []float64) {
	type run struct {
		length int
		top    float64
	}
	slices.SortStableFunc(column, func(u, v int) int { return cmp.Compare(rows[u], rows[v]) })
	var runs []run
	for _, v := range column {
		r := run{length: 1, top: rows[v]}
		for len(runs) > 0 {
			above := runs[len(runs)-1]
			excess := above.top + float64(above.length) - r.top
			if excess <= 0 {
				break
			}
			length := above.length + r.length
			r = run{length: length, top: above.top - excess*float64(r.length)/float64(length)}
			runs = runs[:len(runs)-1]
		}
		runs = append(runs, r)
	}
	for _, r := range runs {
		for i, v := range column[:r.length] {
			rows[v] = r.top + float64(i)
		}
		column = column[r.length:]
	}
}
