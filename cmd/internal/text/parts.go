package text

import (
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// parts adds a table of those of a multiway cut, if there are any.
func (p *page) parts(a *schema.Answer) {
	if a.Parts == nil {
		return
	}
	t := TermsOf(a)
	outside := a.Input.Vertices
	var rows [][]string
	for _, part := range a.Parts {
		outside -= len(part.Vertices)
		size := strconv.Itoa(len(part.Vertices))
		rows = append(rows, []string{words.Shown(part.Group), size, part.Generation.String(), part.Demand.String(), signed(part.Imbalance), listed(part.Vertices, maxListed)})
	}
	unit := ""
	if hasMegawatts(a) {
		unit = " (MW)"
	}
	p.table([]string{"group", "size", "generation" + unit, "demand" + unit, "imbalance" + unit, words.Plural(t.Vertex) + " of its part"}, rows)
	if outside > 0 {
		fmt.Fprintf(p, "\nNo group reaches the other %s.\n", words.Counted(outside, t.Vertex))
	}
}

// PartSummary returns the size of one of an answer's parts, and any balance.
func PartSummary(a *schema.Answer, part schema.Part) string {
	size := words.Counted(len(part.Vertices), TermsOf(a).Vertex)
	if part.Imbalance == "" {
		return size
	}
	summary := fmt.Sprintf("%s; generation %s, demand %s, imbalance %s", size, part.Generation, part.Demand, signed(part.Imbalance))
	if hasMegawatts(a) {
		summary += " MW"
	}
	return summary
}

// hasMegawatts reports whether the balances are a grid's own.
func hasMegawatts(a *schema.Answer) bool {
	return graphio.Format(a.Input.Format).IsGrid() && a.Question.Supply == ""
}

// signed gives a surplus its plus.
func signed(n schema.Number) string {
	if n == "" || n == "0" || n == schema.Unlimited || n[0] == '-' {
		return n.String()
	}
	return "+" + n.String()
}
