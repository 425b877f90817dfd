// Package text words a report for a person. It needs nothing but the report.
package text

import (
	"fmt"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
)

// maxListed is the most items in one cell of a table; the JSON has them all.
const maxListed = 8

// Of returns the text of a report. Tables are cut short so that the answer stays in sight on the screen.
func Of(report schema.Report, screen Screen) []byte {
	p := new(page)
	switch r := report.(type) {
	case *schema.Answer:
		p.answer(r)
		if r.Certificate != nil {
			fmt.Fprintf(p, "\n%s\n", Certificate(r.Certificate))
		}
	case *schema.ListedCut:
		p.listedCut(r)
	case *schema.Augmentation:
		p.augmentation(r)
	case *schema.Decomposition:
		p.decomposition(r)
	case *schema.Survey:
		p.survey(r)
	case *schema.Check:
		p.check(r)
	}
	return screen.fit(p)
}

func (p *page) answer(a *schema.Answer) {
	if len(a.Solutions()) == 0 && (a.Plans == nil || a.Status == schema.Infeasible) {
		fmt.Fprintf(p, "%s: %s\n", a.Status, words.Printable(explain(a)))
		return
	}
	p.lines(Heading(a))
	switch {
	case a.Plans != nil:
		p.ranking(a)
	case a.Problem == schema.Harden:
		p.hardening(a)
	case a.Solution == nil:
		p.points(a)
	case a.Removed != nil:
		p.plan(a)
	case a.Assignment != nil:
		p.assignment(a)
	default:
		p.cut(a)
	}
}

// Heading returns the first lines of an answer that has a solution, points or a ranking.
func Heading(a *schema.Answer) []string {
	var summary string
	switch {
	case a.Plans != nil:
		summary = rankingSummary(a)
	case a.Solution == nil:
		summary = frontSummary(a)
	case a.Hardened != nil:
		summary = hardeningSummary(a)
	case a.Removed != nil:
		summary = planSummary(a, *a.Solution)
	case a.Assignment != nil:
		summary = fmt.Sprintf("%s violated, weight %s", words.Counted(a.Size, a.Question.Noun()), a.Weight)
	default:
		summary = cutSummary(*a.Solution, a.Question)
	}
	lines := []string{a.Status + ": " + summary}
	if a.Message != "" {
		lines = append(lines, explain(a))
	}
	return append(lines, unservedBefore(a)...)
}

// explain adds the bound on the objective to an answer's message.
func explain(a *schema.Answer) string {
	noun := a.Question.Noun()
	if a.Class != "" {
		noun = "violated " + noun
	}
	var bound string
	switch {
	case a.Plans != nil:
		bound = rankingBound(a)
	case a.Problem == schema.Harden:
		bound = hardeningBound(a)
	case a.Problem == schema.Interdict:
		bound = planBound(a)
	case len(a.LowerBounds) > 0:
		bound = frontBound(a)
	case a.SizeLowerBound != nil:
		bound = "the best has at least " + words.Counted(*a.SizeLowerBound, noun)
	case a.CostLowerBound != "":
		bound = "the best costs at least " + a.CostLowerBound.String()
	case a.LowerBound != "" && a.Solution != nil && a.LowerBound == a.Weight:
		bound = "none is lighter, so only a tie is left to break"
	case a.LowerBound != "":
		bound = "the best weighs at least " + a.LowerBound.String()
	}
	if bound == "" {
		return a.Message
	}
	return a.Message + "; " + bound
}

// listed returns some names for one cell or line.
func listed(names []string, most int) string {
	first := make([]string, min(len(names), most))
	for i := range first {
		first[i] = words.Shown(names[i])
	}
	return words.AbridgedFrom(first, len(names), most)
}
