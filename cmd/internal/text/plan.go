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
	Item, Edge, Vertex string
	Demand, Weight     string
	VertexWeight       string // or that of a generator
	Unit               string // with a blank before it, or empty
	From, To           string
}

// TermsOf returns those of a power grid for interdiction or islanding in one.
func TermsOf(a *schema.Answer) Terms {
	isStudy := a.Problem.IsInterdiction() || a.Problem == schema.Multiway
	if !isStudy || !graphio.Format(a.Input.Format).IsGrid() {
		return Terms{Item: a.Question.Noun(), Edge: "edge", Vertex: "vertex", Demand: "demand", Weight: "capacity", From: "source", To: "target"}
	}
	t := Terms{Edge: "line", Vertex: "bus", Demand: "load", Weight: "capacity", VertexWeight: "PMAX", From: "from bus", To: "to bus"}
	switch noun := a.Question.Noun(); noun {
	case "edge":
		t.Item = t.Edge
	case "vertex":
		t.Item = t.Vertex
	default:
		t.Item = noun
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

func planSummary(a *schema.Answer, plan schema.Solution) string {
	removal := "removing " + countItems(plan.Removed, TermsOf(a))
	if plan.Cost != "" {
		removal += ", at a cost of " + plan.Cost.String() + ","
	}
	return removal + " " + harm(a, plan)
}

// harm says what a plan does.
func harm(a *schema.Answer, plan schema.Solution) string {
	t := TermsOf(a)
	if plan.Shed != "" {
		return fmt.Sprintf("sheds %s%s, %s of the %s of %s%s", plan.Shed, t.Unit, share(plan.Shed, a.Demand), t.Demand, a.Demand, t.Unit)
	}
	return fmt.Sprintf("takes the flow from %s to %s%s", a.FlowBefore, plan.Flow, t.Unit)
}

// countItems writes "2 lines", or "2 lines and 1 generator".
func countItems(items []schema.Item, t Terms) string {
	generators := 0
	for _, item := range items {
		if item.Generator != nil {
			generators++
		}
	}
	switch edges := len(items) - generators; {
	case generators > 0 && edges > 0:
		return words.Counted(edges, t.Edge) + " and " + words.Counted(generators, "generator")
	case generators > 0:
		return words.Counted(generators, "generator")
	case edges > 0 && items[0].ID != nil:
		return words.Counted(edges, t.Edge)
	}
	return words.Counted(len(items), t.Item)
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
	return fmt.Sprintf("no plan sheds more than %s%s", less(a.Demand, a.LowerBound), unit)
}

// less returns a difference. The second number must be limited.
func less(a, b schema.Number) schema.Number {
	if a == schema.Unlimited {
		return a
	}
	difference := new(big.Rat).Sub(exact(a), exact(b))
	places, _ := difference.FloatPrec()
	return schema.Number(difference.FloatString(places))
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
	p.items(a.Removed, TermsOf(a))
	p.areas(a)
}

func (p *page) areas(a *schema.Answer) {
	t := TermsOf(a)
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
