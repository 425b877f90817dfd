package text

import (
	"cmp"
	"fmt"
	"sort"
	"strconv"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
)

func frontSummary(a *schema.Answer) string { return words.Counted(len(a.Points), "point") + setting(a) }

// setting returns a clause on the demand or the flow that many plans are about, if they are.
func setting(a *schema.Answer) string {
	switch t := TermsOf(a); {
	case a.Demand != "":
		return fmt.Sprintf(", for a %s of %s%s", t.Demand, a.Demand, t.Unit)
	case a.FlowBefore != "":
		return fmt.Sprintf(", where the flow is %s with nothing removed", a.FlowBefore)
	}
	return ""
}

// frontBound gives the two ends of the lower bound on a front of cuts.
func frontBound(a *schema.Answer) string {
	smallest, lightest := a.LowerBounds[0], a.LowerBounds[len(a.LowerBounds)-1]
	if smallest.Cost == "0" || smallest.Size != nil && *smallest.Size == 0 {
		return fmt.Sprint("every cut within the budget weighs at least ", lightest.Weight)
	}
	least := "costs at least " + smallest.Cost.String()
	if smallest.Size != nil {
		least = "has at least " + words.Counted(*smallest.Size, a.Question.Noun())
	}
	return fmt.Sprintf("every cut within the budget %s, and weighs at least %s", least, lightest.Weight)
}

func (p *page) points(a *schema.Answer) {
	rows := make([][]string, len(a.Points))
	for i := range rows {
		s := a.ListPoint(i, maxListed)
		items := abridged(s.Items(), s.Size)
		rows[i] = []string{s.Cost.String(), strconv.Itoa(s.Size), s.Weight.String(), s.Flow.String(), boundAt(a.LowerBounds, s).String(), s.Shed.String(), share(s.Shed, a.Demand), items}
	}
	p.table([]string{"cost", "size", "weight", flowHeader(a), "lower bound", "shed", "share", words.Plural(TermsOf(a).Item)}, rows)
}

func flowHeader(a *schema.Answer) string {
	if a.Demand != "" {
		return "served"
	}
	return "flow"
}

// boundAt returns the least that a solution as large as a point can weigh or leave, or "" if there are no bounds.
func boundAt(bounds []schema.BoundPoint, point schema.Solution) schema.Number {
	beyond := sort.Search(len(bounds), func(i int) bool {
		if bounds[i].Size != nil {
			return *bounds[i].Size > point.Size
		}
		return exact(bounds[i].Cost).Cmp(exact(point.Cost)) > 0
	})
	if beyond == 0 {
		return ""
	}
	return cmp.Or(bounds[beyond-1].Weight, bounds[beyond-1].Flow)
}
