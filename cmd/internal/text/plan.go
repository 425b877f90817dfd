package text

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// Terms are the words of the user's field.
type Terms struct {
	Item, Vertex   string
	Demand, Weight string
	Unit           string // with a blank before it, or empty
	From, To       string
}

// TermsOf returns those of a power grid for interdiction or islanding in one.
func TermsOf(a *schema.Answer) Terms {
	isStudy := a.Problem == schema.Interdict || a.Problem == schema.Multiway
	if !isStudy || !graphio.Format(a.Input.Format).IsGrid() {
		return Terms{Item: a.Question.Noun(), Vertex: "vertex", Demand: "demand", Weight: "capacity", From: "source", To: "target"}
	}
	t := Terms{Item: "line", Vertex: "bus", Demand: "load", Weight: "capacity", From: "from bus", To: "to bus"}
	if a.Question.RemovesVertices() {
		t.Item = "bus"
	}
	if slices.Contains([]string{"rateA", "rateB", "rateC"}, a.Input.Weight) {
		t.Unit = " MW"
		t.Weight = "rating"
	}
	if a.Input.Weight == "dc_flow" {
		t.Unit = " MW"
	}
	return t
}

func planSummary(a *schema.Answer) string {
	t := TermsOf(a)
	removal := "removing " + words.Counted(a.Size, t.Item)
	if a.Cost != "" {
		removal += ", at a cost of " + a.Cost.String() + ","
	}
	if a.Shed != "" {
		return fmt.Sprintf("%s sheds %s%s, %s of the %s of %s%s", removal, a.Shed, t.Unit, share(a.Shed, a.Demand), t.Demand, a.Demand, t.Unit)
	}
	return fmt.Sprintf("%s takes the flow from %s to %s%s", removal, a.FlowBefore, a.Flow, t.Unit)
}

// planBound returns "" unless there is one plan.
func planBound(a *schema.Answer) string {
	unit := TermsOf(a).Unit
	switch {
	case a.Solution == nil:
		return ""
	case a.Shed == "":
		return fmt.Sprintf("every plan leaves at least %s%s", a.LowerBound, unit)
	}
	mostShed := new(big.Rat).Sub(exact(a.Demand), exact(a.LowerBound))
	places, _ := mostShed.FloatPrec()
	return fmt.Sprintf("no plan sheds more than %s%s", mostShed.FloatString(places), unit)
}

// unservedBefore returns a line on the demand that is short with nothing removed, if any is.
func unservedBefore(a *schema.Answer) []string {
	if a.ShedBefore == "" || a.ShedBefore == "0" {
		return nil
	}
	t := TermsOf(a)
	return []string{fmt.Sprintf("With nothing removed, %s%s of the %s is already unserved, and that is counted in.", a.ShedBefore, t.Unit, t.Demand)}
}

func (p *page) plan(a *schema.Answer) {
	t := TermsOf(a)
	p.items(a.Removed, t)
	var rows [][]string
	for _, area := range a.Areas {
		rows = append(rows, []string{area.Shed.String(), area.Demand.String(), area.Supply.String(), area.Inflow.String(), listed(area.Vertices, maxListed)})
	}
	p.table([]string{"short by", t.Demand, "own supply", "can come in", words.Plural(t.Vertex) + " of the area"}, rows)
}

// exact takes a number that is limited.
func exact(n schema.Number) *big.Rat {
	value, _ := new(big.Rat).SetString(string(n))
	return value
}

// share writes a percentage with two digits that count, or more. It is empty if the part is.
func share(part, whole schema.Number) string {
	switch part {
	case "":
		return ""
	case "0":
		return "0%"
	}
	fraction, _ := new(big.Rat).Quo(exact(part), exact(whole)).Float64()
	if percent := 100 * fraction; percent < 1 {
		return strconv.FormatFloat(percent, 'g', 2, 64) + "%"
	}
	return fmt.Sprintf("%.1f%%", 100*fraction)
}
