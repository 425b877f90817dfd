package picture

// What a picture of interdiction may have beyond a cut: generators, what is protected, or the items of a ranking.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/cutplot"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/text"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// An item of a ranking is drawn from leastBold to mostBold, by the plans that have it.
const leastBold, mostBold = 0.5, 2.0

// addStudy takes a scene that has the edges or the vertices of one plan.
func (m marking) addStudy(scene *cutplot.Scene, a *schema.Answer) error {
	if a.Plans != nil {
		return m.showRanking(scene, a)
	}
	var protected, generators []cutplot.Item
	for _, listed := range a.Hardened {
		item, err := m.locate(listed)
		if err != nil {
			return err
		}
		item.IsProtected, item.Value = true, "protected"
		protected = append(protected, item)
	}
	for _, listed := range cmp.Or(a.Worst, a.Solution).Removed {
		if listed.Generator == nil {
			continue
		}
		item, err := m.locate(listed)
		if err != nil {
			return err
		}
		item.Value = brief(listed.Weight)
		generators = append(generators, item)
	}
	scene.Items = slices.Concat(protected, scene.Items, generators)
	if len(generators) > 0 {
		scene.Words.RemovedAtVertex += ", with its " + text.TermsOf(a).VertexWeight
	}
	scene.IsScattered = len(protected)+len(generators) > 0
	return nil
}

// showRanking has no sides, as each plan has its own.
func (m marking) showRanking(scene *cutplot.Scene, a *schema.Answer) error {
	scene.IsScattered, scene.Items = true, nil
	clear(scene.Sides)
	for _, r := range a.Recurring {
		item, err := m.locate(r.Item)
		if err != nil {
			return err
		}
		item.Value = "in " + words.Counted(r.Plans, "plan")
		item.Boldness = leastBold + (mostBold-leastBold)*float64(r.Plans)/float64(a.Recurring[0].Plans)
		scene.Items = append(scene.Items, item)
		if r.Name != nil {
			scene.Sides[item.Vertex] = graphio.Removed
		}
	}
	const inPlans = " of a plan, bolder for more plans"
	scene.Words.Removed, scene.Words.RemovedAtVertex = text.TermsOf(a).Edge+inPlans, atVertex(a)+inPlans
	scene.Words.NeitherSide = ""
	return nil
}

// locate finds an item of an answer in the graph.
func (m marking) locate(listed schema.Item) (cutplot.Item, error) {
	if listed.ID != nil {
		id, err := m.EdgeAt(*listed.ID)
		if err != nil {
			return cutplot.Item{}, err
		}
		return cutplot.Item{Edge: id, Name: m.edgeName(id)}, nil
	}
	v, err := m.Vertex(*cmp.Or(listed.Name, listed.Bus))
	if err != nil {
		return cutplot.Item{}, err
	}
	item := cutplot.Item{IsVertex: true, Vertex: v, Name: m.name(v)}
	if listed.Generator != nil {
		item.Name = fmt.Sprintf("generator %d at bus %s", *listed.Generator, item.Name)
	}
	return item, nil
}
