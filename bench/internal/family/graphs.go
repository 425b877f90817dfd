// Package family generates the seeded inputs of the benchmarks. Each family
// defeats one simple approach.
package family

import (
	"math"
	"math/rand/v2"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

type vertex = graphcore.Vertex

const source, sink vertex = 0, 1

// A Graph is a family of graphs.
type Graph struct {
	Name string

	// A hard budget is the fewest edges in a cut, with Spare more, and SpareShare of those more.
	Spare      int
	SpareShare float64

	// Directed says that each edge leads only from U to V.
	Directed bool

	build func(d *drawing, edges int)
}

// Graphs lists the undirected families, which docs/benchmarks.md describes.
var Graphs = []Graph{
	{Name: "strip", Spare: 2, build: strip},
	Decoy,
	Terrain,
	Braid,
	{Name: "knots", Spare: 7, build: func(d *drawing, m int) { braid(d, m, true) }},
	{Name: "neck", Spare: 15, build: neck},
	{Name: "roads", Spare: 8, build: roads},
}

// Decoy and Braid are also the hard inputs of the studies and of the certificates.
var (
	Decoy = Graph{Name: "decoy", Spare: 4, build: decoy}
	Braid = Graph{Name: "braid", Spare: 7, build: func(d *drawing, m int) { braid(d, m, false) }}
)

// Terrain is also the graph of small queries.
var Terrain = Graph{Name: "terrain", Spare: 6, build: terrain}

// Streets and Lattice are the directed families.
var (
	Streets = Graph{Name: "streets", Spare: 6, Directed: true, build: streets}
	Lattice = Graph{Name: "lattice", Directed: true, build: lattice}
)

// Make returns a member with about that many edges. Its source is vertex 0 and
// its sink vertex 1.
func (f Graph) Make(edges int, seed uint64) graphtest.Instance {
	d := &drawing{Rand: rand.New(rand.NewPCG(seed, 0)), vertices: 2}
	f.build(d, edges)
	g, err := graphcore.New(d.vertices, d.edges)
	if err != nil {
		panic(err)
	}
	return graphtest.Instance{Graph: g, Terminals: graphcore.Pair(source, sink)}
}

type drawing struct {
	*rand.Rand
	vertices int
	edges    []graphcore.Edge
}

func (d *drawing) vertex() vertex {
	d.vertices++
	return vertex(d.vertices - 1)
}

func (d *drawing) column(height int) []vertex {
	column := make([]vertex, height)
	for i := range column {
		column[i] = d.vertex()
	}
	return column
}

func (d *drawing) edge(u, v vertex, weight int) {
	if u != v {
		d.edges = append(d.edges, graphcore.Edge{U: u, V: v, Weight: graphcore.Weight(weight)})
	}
}

func (d *drawing) between(low, high int) int { return low + d.IntN(high-low+1) }

// logUniform is below 2^bits, with each number of bits as likely.
func (d *drawing) logUniform(bits int) int {
	low := 1 << d.IntN(bits)
	return low + d.IntN(low)
}

// chain calls step for each two neighbouring columns, from one terminal to the
// sink, which stand in for the whole first and last column.
func (d *drawing) chain(from vertex, height, length int, step func(x int, left, right []vertex)) {
	all := func(v vertex) (column []vertex) {
		for range height {
			column = append(column, v)
		}
		return column
	}
	left := all(from)
	for x := range length {
		right := all(sink)
		if x < length-1 {
			right = d.column(height)
		}
		step(x, left, right)
		left = right
	}
}

// band draws a grid. across weighs the edge from column x to the next in row y,
// and down the edge from row y-1 to y in column x.
func (d *drawing) band(from vertex, height, length int, across, down func(x, y int) int) {
	d.chain(from, height, length, func(x int, left, right []vertex) {
		for y := range height {
			d.edge(left[y], right[y], across(x, y))
			if y > 0 {
				d.edge(left[y-1], left[y], down(x, y))
			}
		}
	})
}

func strip(d *drawing, edges int) {
	d.band(source, 16, max(2, edges/31), func(int, int) int { return d.logUniform(14) }, func(int, int) int { return d.logUniform(10) })
}

func decoy(d *drawing, edges int) { seams(d, source, edges) }

func neck(d *drawing, edges int) {
	head := d.vertex()
	d.edge(source, head, 20_000)
	seams(d, head, edges)
}

func seams(d *drawing, from vertex, edges int) {
	const height, period = 12, 20
	length := max(2*period, edges/23)
	runs := make([]int, length/period+1) // how far each seam runs along the middle
	for i := range runs[:len(runs)-2] {
		runs[i] = d.between(9, 12)
	}
	weigh := func(onSeam func(offset, run, y int) bool) func(x, y int) int {
		return func(x, y int) int {
			if run := runs[x/period]; run > 0 && onSeam(x%period-2, run, y) {
				return 1
			}
			return d.between(900, 1100)
		}
	}
	d.band(from, height, length,
		weigh(func(offset, run, y int) bool { return y < height/2 && offset == 0 || y >= height/2 && offset == run }),
		weigh(func(offset, run, y int) bool { return y == height/2 && offset > 0 && offset <= run }))
}

// square calls visit for each cell of a square but the last row and column, with
// the vertex at a point. The terminal function merges points into a terminal.
func (d *drawing) square(side int, terminal func(x, y int) (vertex, bool), visit func(x, y int, at func(x, y int) vertex)) {
	points := d.column(side * side)
	at := func(x, y int) vertex {
		if v, ok := terminal(x, y); ok {
			return v
		}
		return points[x*side+y]
	}
	for x := range side - 1 {
		for y := range side - 1 {
			visit(x, y, at)
		}
	}
}

func near(x, y, middle, radius int) bool {
	return max(x-middle, middle-x, y-middle, middle-y) <= radius
}

func terrain(d *drawing, edges int) {
	side := max(30, int(math.Sqrt(0.75*float64(edges))))
	d.square(side, func(x, y int) (vertex, bool) {
		if near(x, y, side/4, 6) {
			return source, true
		}
		return sink, near(x, y, 3*side/4, 6)
	}, func(x, y int, at func(x, y int) vertex) {
		for _, to := range [...]vertex{at(x+1, y), at(x, y+1)} {
			if d.IntN(3) > 0 {
				d.edge(at(x, y), to, d.logUniform(14))
			}
		}
	})
}

// streets is a terrain in which a third of the edges are one-way. The others are
// two opposite arcs of nearly the same weight.
func streets(d *drawing, arcs int) {
	terrain(d, arcs*3/5)
	edges := d.edges
	d.edges = nil
	for _, e := range edges {
		const onlyBack, onlyAlong, ways = 0, 1, 6
		way := d.IntN(ways)
		if way != onlyBack {
			d.edge(e.U, e.V, int(e.Weight))
		}
		if way != onlyAlong {
			d.edge(e.V, e.U, max(1, int(e.Weight)*d.between(5, 15)/10))
		}
	}
}

// lattice is a square grid between the terminals, in which an arc leads to each
// neighbour, and has a capacity from 1 to 49.
func lattice(d *drawing, arcs int) {
	side := max(3, int(math.Sqrt(float64(arcs/4))))
	arc := func(u, v vertex) {
		if u != sink && v != source {
			d.edge(u, v, d.between(1, 49))
		}
	}
	d.chain(source, side, side, func(_ int, left, right []vertex) {
		for y := range side {
			arc(left[y], right[y])
			arc(right[y], left[y])
			if y > 0 {
				arc(left[y-1], left[y])
				arc(left[y], left[y-1])
			}
		}
	})
}

// roads weighs a street by its capacity, so that a few wide roads compete with
// many lanes.
func roads(d *drawing, edges int) {
	side := max(40, int(math.Sqrt(0.8*float64(edges))))
	d.square(side, func(x, y int) (vertex, bool) {
		if near(x, y, side/2, 12) {
			return source, true
		}
		return sink, !near(x, y, side/2, side/2-2)
	}, func(x, y int, at func(x, y int) vertex) {
		for i, to := range [...]vertex{at(x+1, y), at(x, y+1)} {
			switch along := [...]int{y, x}[i]; {
			case along%24 == 0:
				d.edge(at(x, y), to, 1800*d.between(2, 4))
			case along%6 == 0 && d.IntN(10) > 0:
				d.edge(at(x, y), to, 900*d.between(1, 2))
			case d.IntN(100) < 57:
				d.edge(at(x, y), to, 100*d.between(1, 6))
			}
		}
	})
}

// braid makes a bead of several two-edge paths. A wide bead is cheap, but one of
// middling width is off the convex hull. Knotted beads have their middles joined.
func braid(d *drawing, edges int, knotted bool) {
	const strands, linkEvery = 8, 25
	cost := [...]int{1: 90_000, 2: 80_000, 3: 60_000, 4: 1000}
	perColumn := 40
	if knotted {
		perColumn = 52
	}
	d.chain(source, strands, max(6, edges/perColumn), func(x int, left, right []vertex) {
		for y := range strands {
			middles := d.column(d.between(1, 4))
			for i, middle := range middles {
				d.edge(left[y], middle, cost[len(middles)]/len(middles)+d.IntN(500))
				d.edge(middle, right[y], cost[len(middles)]/len(middles)+d.IntN(500))
				if knotted && i > 0 {
					d.edge(middles[i-1], middle, d.between(1, 200))
				}
			}
		}
		if y := d.between(1, strands-1); x%linkEvery == 0 {
			d.edge(left[y-1], left[y], d.between(1, 500))
		}
	})
}
