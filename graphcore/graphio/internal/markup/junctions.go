package markup

// GeoJSON lines whose properties do not name their ends.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A place is a position that some line runs through.
type place struct {
	part       int // the first line to do so
	isJunction bool
	isVertex   bool
	vertex     graphcore.Vertex
}

// joinByPlace makes an edge of each stretch of a line between two junctions.
func (g *geoJSON) joinByPlace() error {
	places, err := g.findJunctions()
	if err != nil {
		return err
	}
	split := 0
	for i := range g.lines {
		if err := g.b.Interrupted(i); err != nil {
			return g.b.Fault(0, err)
		}
		edges, err := g.addStretches(&g.lines[i], places)
		if err != nil {
			return g.b.Place(g.lines[i].line, err)
		}
		if edges > 1 {
			split++
		}
	}
	g.b.Note("no properties name the lines' ends, so lines are joined where they share a position; --ends FROM,TO names such properties")
	if split > 0 {
		g.b.Note(fmt.Sprintf("%d of the lines have several parts or meet others along the way; each stretch is an edge with the line's properties", split))
	}
	g.noteNearMisses(places)
	vertexOf := func(point *feature) (graphcore.Vertex, bool) {
		p := places[point.at()]
		return p.vertex, p.isVertex
	}
	g.nameByPoints(vertexOf)
	return g.addPoints(vertexOf)
}

// nameByPoints names each vertex that has a point by that point's name or id, unless two
// would then have one name. The coordinates still stand for it.
func (g *geoJSON) nameByPoints(vertexOf func(*feature) (graphcore.Vertex, bool)) {
	labels := map[graphcore.Vertex]string{}
	for _, point := range g.points {
		properties := slices.Clone(point.properties)
		label := cmp.Or(attribute.Take(&properties, "name"), attribute.Take(&properties, "id"))
		if v, ok := vertexOf(&point); ok && label != "" {
			labels[v] = label
		}
	}
	if len(labels) > 0 && g.b.Settings.Names == "" {
		g.b.PreferNames(func(v graphcore.Vertex) []byte { return []byte(labels[v]) })
	}
}

// findJunctions marks the places where a line ends, or two lines or a line and a point meet.
func (g *geoJSON) findJunctions() (map[position]place, error) {
	places := map[position]place{}
	for _, point := range g.points {
		places[point.at()] = place{part: -1}
	}
	count := 0
	for i, f := range g.lines {
		if err := g.b.Interrupted(i); err != nil {
			return nil, g.b.Fault(0, err)
		}
		if len(f.parts) == 0 {
			return nil, g.b.Fault(f.line, fmt.Errorf("%w: a feature has no geometry, and no properties that name its ends; --ends FROM,TO names them", textio.ErrSyntax))
		}
		for _, part := range f.parts {
			count++
			for j, at := range part {
				p, seen := places[at]
				if !seen {
					p.part = count
				}
				p.isJunction = p.isJunction || p.part != count || j == 0 || j == len(part)-1
				places[at] = p
			}
		}
	}
	return places, nil
}

func (g *geoJSON) addStretches(f *feature, places map[position]place) (edges int, err error) {
	for _, part := range f.parts {
		part = slices.Compact(part)
		start := 0
		for end := 1; end < len(part); end++ {
			if !places[part[end]].isJunction {
				continue
			}
			var ends [2]graphcore.Vertex
			for side, at := range [...]position{part[start], part[end]} {
				ends[side], err = g.vertexAt(at, places, f.line)
				if err != nil {
					return 0, err
				}
			}
			if err := g.b.Copy(f.properties, min(edges, 1)); err != nil {
				return 0, err
			}
			if err := g.addEdge(ends, f, [][]position{part[start : end+1]}); err != nil {
				return 0, err
			}
			edges++
			start = end
		}
	}
	return edges, nil
}

// vertexAt returns the vertex at a junction, which is named "x,y".
func (g *geoJSON) vertexAt(at position, places map[position]place, line int) (graphcore.Vertex, error) {
	p := places[at]
	if p.isVertex {
		return p.vertex, nil
	}
	p.vertex = g.b.Names.Intern([]byte(at.x() + "," + at.y()))
	p.isVertex = true
	places[at] = p
	return p.vertex, g.recorder.Vertex(p.vertex, at.fields(), line)
}

// noteNearMisses looks for two vertices that differ only as rounding would make them.
func (g *geoJSON) noteNearMisses(places map[position]place) {
	const steps = 1e5 // to a degree, so about a metre
	at := make([]position, g.b.Names.Count())
	for where, p := range places {
		if p.isVertex {
			at[p.vertex] = where
		}
	}
	seen := map[position]graphcore.Vertex{}
	for v, where := range at {
		rounded := position{math.Round(where[0] * steps), math.Round(where[1] * steps)}
		if other, ok := seen[rounded]; ok {
			g.b.Note(fmt.Sprintf("%q and %q nearly coincide, but are different vertices; snap the lines together if they should meet",
				g.b.Names.Spelling(other), g.b.Names.Spelling(graphcore.Vertex(v))))
			return
		}
		seen[rounded] = graphcore.Vertex(v)
	}
}
