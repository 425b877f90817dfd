package cutplot

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readTables(t *testing.T, edges, vertices string) *graphio.File {
	t.Helper()
	table := &graphio.VertexTable{Reader: strings.NewReader(vertices)}
	file, err := graphio.Read(t.Context(), strings.NewReader("source,target\n"+edges), "", graphio.Options{VertexAttributes: true, VertexTable: table})
	must(t, err)
	return file
}

// sceneOf removes every edge between two sides.
func sceneOf(file *graphio.File, sideOf func(graphcore.Vertex) graphio.Side) Scene {
	s := Scene{Heading: []string{"title"}, File: file, Name: file.Name, PlaceName: file.Name}
	s.Words.Counted = func(n int, _ string) string { return fmt.Sprint(n) }
	for v := range graphcore.Vertex(file.Graph.NumVertices()) {
		s.Sides = append(s.Sides, sideOf(v))
		if s.Sides[v] == graphio.Removed {
			s.Items = append(s.Items, Item{IsVertex: true, Vertex: v, Name: file.Name(v)})
		}
	}
	if len(s.Items) > 0 {
		return s
	}
	for id, e := range file.Graph.Edges() {
		if s.Sides[e.U] != s.Sides[e.V] {
			s.Items = append(s.Items, Item{Edge: id, Name: fmt.Sprint("edge ", id), Value: "1"})
		}
	}
	return s
}

// randomScene has loops, parallel edges, vertices at one point and vertices at none.
func randomScene(t *testing.T, rng *rand.Rand) Scene {
	n := 1 + rng.IntN([]int{3, 12, 90}[rng.IntN(3)])
	edges, vertices := "0,0\n", []string{"name,x,y\n0,1,1\n", "name,lon,lat\n0,1,1\n"}[rng.IntN(2)]
	for range rng.IntN(3 * n) {
		edges += fmt.Sprintf("%d,%d\n", rng.IntN(n), rng.IntN(n))
	}
	width, height := []int{1, 4, 360}[rng.IntN(3)], []int{1, 4, 90}[rng.IntN(3)]
	for v := 1; v < n; v++ {
		if rng.IntN(5) > 0 {
			vertices += fmt.Sprintf("%d,%d,%d\n", v, 1+rng.IntN(width), 1+rng.IntN(height))
		}
	}
	kinds := 1 + rng.IntN(4)
	s := sceneOf(readTables(t, edges, vertices), func(graphcore.Vertex) graphio.Side { return graphio.Side(rng.IntN(kinds)) })
	if v := slices.Index(s.Sides, graphio.SourceSide); v >= 0 {
		s.Terminals.Source = []graphcore.Vertex{graphcore.Vertex(v)}
	}
	return s
}

func mapOf(t *testing.T, s Scene) draw.Picture {
	t.Helper()
	geometry, err := s.File.Geometry()
	must(t, err)
	picture, err := Draw(s, geometry)
	must(t, err)
	return picture
}

// checkOnPage fails if any line or text is off the page, or at no point at all.
func checkOnPage(t *testing.T, picture draw.Picture) {
	t.Helper()
	var canvas recorder.Canvas
	picture.Paint(&canvas)
	page := vg.Rectangle{Max: vg.Point{X: picture.Width, Y: picture.Height}}
	var origin vg.Point
	for _, action := range canvas.Actions {
		var points []vg.Point
		switch a := action.(type) {
		case *recorder.Translate:
			origin = a.Point
		case *recorder.Pop:
			origin = vg.Point{}
		case *recorder.FillString:
			points = append(points, a.Point)
		case *recorder.Stroke:
			for _, step := range a.Path {
				points = append(points, step.Pos)
			}
		}
		for _, p := range points {
			if !contains(page, origin.Add(p)) {
				t.Fatalf("%v is off the page %v, in %.200s", p, page, action.Call())
			}
		}
	}
}

func TestEveryTinySceneIsDrawnOnItsPage(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	rounds := 400
	if testing.Short() {
		rounds = 20
	}
	for range rounds {
		s := randomScene(t, rng)
		checkOnPage(t, mapOf(t, s))
		picture, err := Draw(s, nil)
		must(t, err)
		checkOnPage(t, picture)
	}
}

// withParts divides the vertices at random, and leaves some in none.
func withParts(s Scene, rng *rand.Rand) Scene {
	g := s.File.Graph
	partOf := make([]int, g.NumVertices())
	parts := make([]Part, 2+rng.IntN(3*hues))
	for v := range partOf {
		partOf[v] = rng.IntN(len(parts))
		parts[partOf[v]].Vertices = append(parts[partOf[v]].Vertices, graphcore.Vertex(v))
	}
	outside := (partOf[0] + 1) % len(parts)
	s.Sides, s.Terminals, s.Items = nil, graphcore.Terminals{}, nil
	for i, part := range parts {
		if i != outside && len(part.Vertices) > 0 {
			s.Parts = append(s.Parts, Part{Name: fmt.Sprint("part ", i), Summary: strings.Repeat("long ", i*5), Group: part.Vertices[:1], Vertices: part.Vertices})
		}
	}
	for id, e := range g.Edges() {
		if partOf[e.U] != partOf[e.V] && partOf[e.U] != outside && partOf[e.V] != outside {
			s.Items = append(s.Items, Item{Edge: id, Name: fmt.Sprint("edge ", id)})
		}
	}
	return s
}

func TestAnyPartsAreDrawnOnTheirPage(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	rounds := 150
	if testing.Short() {
		rounds = 10
	}
	for range rounds {
		s := withParts(randomScene(t, rng), rng)
		checkOnPage(t, mapOf(t, s))
		picture, err := Draw(s, nil)
		must(t, err)
		checkOnPage(t, picture)
	}
}

// A strip of squares, each a part, has more parts than there are hues, and more vertices than there are pivots.
func TestALayoutKeepsPartsApartAndNeighboursDifferInHue(t *testing.T) {
	const side, squares = 6, hues + 1
	var edges strings.Builder
	for v := range side * side * squares {
		if v%side > 0 {
			fmt.Fprintf(&edges, "%d,%d\n", v-1, v)
		}
		fmt.Fprintf(&edges, "%d,%d\n", v, (v+side)%(side*side*squares)) // and the strip is a ring
	}
	file := readTables(t, edges.String(), "name,kind\n0,a\n")
	s := sceneOf(file, func(graphcore.Vertex) graphio.Side { return graphio.NeitherSide })
	s.Parts = make([]Part, squares)
	partOf := make([]int, file.Graph.NumVertices())
	for v := range graphcore.Vertex(len(partOf)) {
		number, err := strconv.Atoi(file.Name(v))
		must(t, err)
		partOf[v] = number / (side * side)
		part := &s.Parts[partOf[v]]
		part.Vertices = append(part.Vertices, v)
		part.Group = part.Vertices[:1]
	}
	for id, e := range file.Graph.Edges() {
		if partOf[e.U] != partOf[e.V] {
			s.Items = append(s.Items, Item{Edge: id})
		}
	}

	g := layOut(newSubject(s))
	for _, item := range s.Items {
		if e := file.Graph.Edge(item.Edge); g.roleOf[e.U] == g.roleOf[e.V] {
			t.Fatalf("the parts %d and %d have one hue", partOf[e.U], partOf[e.V])
		}
	}
	for u, p := range g.points {
		for v, q := range g.points[:u] {
			if apart := planar.Distance(p, q); partOf[u] != partOf[v] && apart < 1 {
				t.Fatalf("vertices of the parts %d and %d are %v apart", partOf[u], partOf[v], apart)
			}
		}
	}
}

func TestNoTwoVerticesOfADiagramShareAPlace(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for range 100 {
		n := newNeighbourhood(newSubject(randomScene(t, rng)))
		rows, err := rowsOf(n, n.links())
		must(t, err)
		for i, u := range n.shown {
			for _, v := range n.shown[:i] {
				if n.column[u] == n.column[v] && math.Abs(rows[u]-rows[v]) < 0.999 {
					t.Fatalf("vertices %d and %d are in the rows %v and %v", u, v, rows[u], rows[v])
				}
			}
		}
	}
}

func TestNoLabelCoversAnother(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	l := newLabeller(vg.Rectangle{Max: vg.Point{X: 200, Y: 200}})
	for range 200 {
		anchor := vg.Point{X: vg.Length(rng.IntN(200)), Y: vg.Length(rng.IntN(200))}
		l.placeNear(label{text: "a name", style: plainStyle, anchor: anchor, border: faint}, 8, 30)
	}
	for i, a := range l.placed {
		if slices.ContainsFunc(l.placed[:i], func(b label) bool { return overlap(a.box, b.box) }) {
			t.Fatalf("%v covers another", a.box)
		}
	}
	if len(l.placed) < 30 {
		t.Errorf("only %d are placed", len(l.placed))
	}
}

func TestAMapKeepsTrueProportions(t *testing.T) {
	// At 60° N a degree of longitude is half as long as one of latitude. The last pair is across the antimeridian.
	for _, rows := range []string{"name,x,y\na,0,0\nb,5,0\nc,0,5\n", "name,lon,lat\na,10,60\nb,10.2,60\nc,10,60.1\n", "name,lon,lat\na,179.9,60\nb,-179.9,60\nc,179.9,60.1\n"} {
		s := sceneOf(readTables(t, "a,b\na,c\n", rows), func(graphcore.Vertex) graphio.Side { return graphio.SourceSide })
		geometry, err := s.File.Geometry()
		must(t, err)
		g := newGround(newSubject(s), geometry)
		pl := g.newPanel(vg.Rectangle{Max: vg.Point{X: 600, Y: 200}}, g.bound)
		east, north := pl.at(g.points[1]).Sub(pl.at(g.points[0])), pl.at(g.points[2]).Sub(pl.at(g.points[0]))
		if north.Y < 100 || math.Abs(float64(east.X/north.Y)-1) > 0.01 {
			t.Errorf("%q: a square has the sides %v and %v", rows, east, north)
		}
	}
}

func TestARemovedEdgeHidesNoneThatIsParallelToIt(t *testing.T) {
	s := sceneOf(readTables(t, "a,b\nb,a\na,b\n", "name,x,y\na,0,0\nb,1,0\n"), func(v graphcore.Vertex) graphio.Side { return graphio.SourceSide + graphio.Side(v) })
	s.Items = s.Items[:1]
	geometry, err := s.File.Geometry()
	must(t, err)
	g := newGround(newSubject(s), geometry)
	pl := g.newPanel(vg.Rectangle{Max: vg.Point{X: 200, Y: 200}}, g.bound)
	var middles []vg.Point
	for id := range g.graph.Edges() {
		_, middle := pl.tracesOf(id)[0].middle()
		if slices.ContainsFunc(middles, func(other vg.Point) bool { return distance(middle, other) < 2*boldWidth }) {
			t.Errorf("edge %d runs through %v, and others through %v", id, middle, middles)
		}
		middles = append(middles, middle)
	}
}

func TestALargeMapIsASmallFileWithADetailIfTheCutIsSmall(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	const side, mostBytes = 300, 2_000_000
	var edges, vertices strings.Builder
	vertices.WriteString("name,x,y\n")
	for v := range side * side {
		fmt.Fprintf(&vertices, "%d,%d,%d\n", v, v%side, v/side)
		if v%side > 0 && v >= side {
			fmt.Fprintf(&edges, "%d,%d\n%d,%d\n", v, v-1, v, v-side)
		}
	}
	file := readTables(t, edges.String(), vertices.String())
	geometry, err := file.Geometry()
	must(t, err)
	rng := rand.New(rand.NewPCG(4, 0))
	for wantsDetail, sideOf := range map[bool]func(graphcore.Vertex) graphio.Side{
		false: func(graphcore.Vertex) graphio.Side { return graphio.Side(rng.IntN(3)) },
		true: func(v graphcore.Vertex) graphio.Side {
			p, _ := geometry.Position(v)
			return graphio.SourceSide + graphio.Side(oneIf(orb.Point{50, 50}.Bound().Pad(3).Contains(p)))
		},
	} {
		s := sceneOf(file, sideOf)
		if _, hasDetail := newGround(newSubject(s), geometry).detailWindow(); hasDetail != wantsDetail {
			t.Errorf("a cut of %d edges has a detail: %v", len(s.Items), hasDetail)
		}
		for _, name := range []string{"map.svg", "map.png"} {
			path := filepath.Join(t.TempDir(), name)
			must(t, mapOf(t, s).Save(path))
			info, err := os.Stat(path)
			must(t, err)
			if info.Size() > mostBytes {
				t.Errorf("%s has %d bytes", name, info.Size())
			}
		}
	}
}
