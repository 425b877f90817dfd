package check

// The areas that a plan leaves short. Each can get at most its own supply and what can come in. So if what
// they lack sums to all that is shed, they are the whole story.

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

func (g instance) verifyAreas(areas []schema.Area, r removal, flow graphcore.Weight) error {
	if areas == nil {
		return nil
	}
	if !g.problem.HasSupplies() {
		return errors.New("it has areas, but there are no demands")
	}
	areaOf := map[string]int{} // from 1
	for i, area := range areas {
		for _, name := range area.Vertices {
			if g.vertices[name] == nil || areaOf[name] != 0 {
				return fmt.Errorf("area %d: vertex %q is not in the graph, or is listed twice", i+1, name)
			}
			areaOf[name] = i + 1
		}
	}
	var total graphcore.Weight
	parts := graphcore.NewPartition(len(g.vertices))
	for i, area := range areas {
		lack, err := g.verifyArea(area, r, parts, func(name string) bool { return areaOf[name] == i+1 })
		if err != nil {
			return fmt.Errorf("area %d: %w", i+1, err)
		}
		total += lack
	}
	if g.format(total) != g.shed(flow) {
		return fmt.Errorf("the areas lack %s together, but %s is shed", g.format(total), g.shed(flow))
	}
	return nil
}

// verifyArea returns what one lacks. It joins the parts that its edges do.
func (g instance) verifyArea(area schema.Area, r removal, parts *graphcore.Partition, isInside func(string) bool) (graphcore.Weight, error) {
	var demand, supply, inflow graphcore.Weight
	partsBefore := parts.NumClasses()
	for _, name := range area.Vertices {
		v := g.vertices[name]
		demand += g.problem.Demand[v.id]
		if r.vertices[name] {
			continue
		}
		supply, _ = supply.Add(g.problem.Supply[v.id]) // the reader has checked the sums
		for _, position := range v.incident {
			e := g.edges[position]
			other := e.from
			if other == name {
				other = e.to
			}
			switch {
			case r.edges[position] || r.vertices[other]:
			case isInside(other):
				parts.Join(graphcore.Vertex(v.id), graphcore.Vertex(g.vertices[other].id))
			case e.to == name || !e.oneWay:
				inflow, _ = inflow.Add(g.capacity(e))
			}
		}
	}
	for _, generator := range g.problem.Generators {
		if isInside(g.file.Name(generator.Bus)) && !r.generators[generator.Row] {
			supply, _ = supply.Add(generator.Supply)
		}
	}
	switch {
	case supply == graphcore.Uncuttable || inflow == graphcore.Uncuttable || demand <= supply+inflow:
		return 0, errors.New("it is not short")
	case partsBefore-parts.NumClasses() != len(area.Vertices)-1:
		return 0, errors.New("it is not connected")
	}
	lack := demand - supply - inflow
	return lack, cmp.Or(
		verifyStated("its demand", area.Demand, g.format(demand)),
		verifyStated("its supply", area.Supply, g.format(supply)),
		verifyStated("its inflow", area.Inflow, g.format(inflow)),
		verifyStated("what it sheds", area.Shed, g.format(lack)),
	)
}
