package cutplot

// The parts of a multiway cut: their colours, their names on the map, and their legend.

import (
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"gonum.org/v1/plot/vg"
)

// A Part is a group, with all that it still reaches.
type Part struct {
	Name, Summary   string
	Group, Vertices []graphcore.Vertex
}

// mostNamedParts is how many have a name on the map and a place in the legend.
const mostNamedParts = 24

// colourParts gives each part a hue. Once all are taken, a part gets one that its earlier neighbours have least.
func (s *subject) colourParts() {
	for i, part := range s.Parts {
		var touching [roles]int
		for _, v := range part.Vertices {
			for _, arc := range s.graph.Arcs(v) {
				touching[s.roleOf[arc.To]]++
			}
		}
		hue := firstHue + role(i%hues)
		for step := range hues {
			if other := firstHue + role((i+step)%hues); touching[other] < touching[hue] {
				hue = other
			}
		}
		for _, v := range part.Vertices {
			s.roleOf[v] = hue
		}
		s.terminalSets = append(s.terminalSets, terminalSet{hue, part.Group})
	}
}

func (s *subject) namedParts() []Part { return s.Parts[:min(len(s.Parts), mostNamedParts)] }

func (s *subject) hueOf(part Part) role { return s.roleOf[part.Group[0]] }

// addParts lists them below a map.
func (pg *page) addParts(s *subject) {
	var entries []entry
	for _, part := range s.namedParts() {
		sample := func(p pen, centre vg.Point) {
			sideSample(s.hueOf(part))(p, centre)
			p.marker(s.hueOf(part), centre, markerRadius-1.5)
		}
		name := plainStyle.shortened(part.Name, widestName)
		entries = append(entries, entry{text: plainStyle.shortened(name+": "+part.Summary, pg.width-2*sampleWidth), sample: sample})
	}
	pg.addLegend(entries)
	remark := "Each part has a colour, and marks on the " + s.Words.Vertices + " of its group."
	if len(s.Parts) > hues {
		remark += " The colours repeat."
	}
	if len(s.Parts) > mostNamedParts {
		remark += fmt.Sprintf(" Of %d parts, only %d are named.", len(s.Parts), mostNamedParts)
	}
	pg.addText(smallStyle, remark)
}

// labelParts names each at the vertex of it that is nearest to the middle of those in view.
func (pl *panel) labelParts() {
	for _, part := range pl.namedParts() {
		var points orb.MultiPoint
		for _, v := range part.Vertices {
			if pl.shows(v) {
				points = append(points, pl.points[v])
			}
		}
		if len(points) == 0 {
			continue
		}
		middle, _ := planar.CentroidArea(points)
		_, nearest := planar.DistanceFromWithIndex(points, middle)
		lb := label{text: part.Name, style: partStyle, anchor: pl.at(points[nearest]), border: inks[pl.hueOf(part)]}
		pl.labels.placeNear(lb, 9, 18, 30, 46)
	}
}
