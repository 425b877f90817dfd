package family

// Families whose cuts have hundreds or thousands of edges.

import "math"

// Wide lists those for a single budget.
var Wide = []Graph{
	{Name: "cube", SpareShare: 0.35, build: cube},
	{Name: "image", SpareShare: 0.15, build: image},
	{Name: "hubs", SpareShare: 0.2, build: hubs},
}

var (
	// Expander has a long front, and no small separator but around its terminals.
	Expander = Graph{Name: "expander", SpareShare: 0.3, build: expander}

	// Halves is bisection, on which every method is slow.
	Halves = Graph{Name: "halves", SpareShare: 0.5, build: halves}
)

// cube is a lattice in three dimensions, between two of its faces.
func cube(d *drawing, edges int) {
	side := max(3, int(math.Cbrt(float64(edges)/3)))
	d.chain(source, side*side, side, func(_ int, left, right []vertex) {
		for i, v := range left {
			d.edge(v, right[i], d.logUniform(14))
			if i%side > 0 {
				d.edge(left[i-1], v, d.logUniform(10))
			}
			if i >= side {
				d.edge(left[i-side], v, d.logUniform(10))
			}
		}
	})
}

// image is the segmentation of noisy blobs. A pixel is tied to a terminal by its brightness, and to its
// neighbours by how alike they are.
func image(d *drawing, edges int) {
	side := max(3, int(math.Sqrt(float64(edges)/3)))
	pixels := d.column(side * side)
	brightness := make([]float64, len(pixels))
	for i, v := range pixels {
		x, y := float64(i%side), float64(i/side)
		brightness[i] = 1000 * (math.Sin(x/7)*math.Cos(y/5) + d.NormFloat64())
		terminal := source
		if brightness[i] < 0 {
			terminal = sink
		}
		d.edge(terminal, v, 1+int(math.Abs(brightness[i])))
		tie := func(j int) {
			d.edge(pixels[j], v, 1+int(600*math.Exp(-math.Abs(brightness[i]-brightness[j])/1500)))
		}
		if x > 0 {
			tie(i - 1)
		}
		if y > 0 {
			tie(i - side)
		}
	}
}

// hubs grows by preferential attachment. After its first tenth, one vertex in ten is a terminal.
func hubs(d *drawing, edges int) {
	ends := d.column(2)
	for len(ends) < 2*max(edges, 80) {
		v := d.vertex()
		if len(ends) > edges/5 && d.IntN(10) == 0 {
			v = vertex(d.IntN(2))
		}
		for range d.between(1, 3) {
			u := ends[d.IntN(len(ends))]
			d.edge(u, v, d.logUniform(14))
			ends = append(ends, u, v)
		}
	}
}

// expander is a random graph of mean degree 6, with 30 vertices merged into each terminal.
func expander(d *drawing, edges int) {
	const merged = 30
	vertices := d.column(max(4*merged, edges/3))
	for i := range 2 * merged {
		vertices[i] = vertex(i % 2)
	}
	for range 3 * len(vertices) {
		d.edge(vertices[d.IntN(len(vertices))], vertices[d.IntN(len(vertices))], d.logUniform(14))
	}
}

// halves lets each vertex of a random graph choose between one heavy edge and two light ones.
func halves(d *drawing, edges int) {
	vertices := d.column(max(8, edges/6))
	for _, v := range vertices {
		d.edge(source, v, 10_000)
		d.edge(v, sink, 1)
		d.edge(v, sink, 1)
		for range 3 {
			d.edge(v, vertices[d.IntN(len(vertices))], d.between(1, 100))
		}
	}
}
