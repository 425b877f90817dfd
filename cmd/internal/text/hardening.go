package text

// What harden protects.

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
)

func hardeningSummary(a *schema.Answer) string {
	protected := "with " + countItems(a.Hardened, TermsOf(a)) + " protected, "
	found := ""
	if a.LowerBound != a.Flow {
		found = " found so far"
	}
	switch {
	case a.Flow == schema.Unlimited:
		return protected + "every plan" + found + " leaves an unlimited flow"
	case a.Worst.Size == 0:
		return protected + "no plan" + found + " does any harm" + setting(a)
	}
	return protected + "the worst plan" + found + " " + harm(a, *a.Worst)
}

// hardeningBound says what the one choice is proved to secure, if there is one, and the most that any could.
func hardeningBound(a *schema.Answer) string {
	unit := TermsOf(a).Unit
	var own, best string
	switch {
	case a.Solution == nil:
	case a.Demand == "":
		own = fmt.Sprintf("this choice secures a flow of at least %s%s, and ", a.LowerBound, unit)
	default:
		own = fmt.Sprintf("with this choice no plan sheds more than %s%s, and ", less(a.Demand, a.LowerBound), unit)
	}
	switch {
	case a.UpperBound == "":
	case a.UpperBound == schema.Unlimited:
		best = "the best choice may secure an unlimited flow"
	case a.UpperBound == a.FlowBefore:
		best = "the best choice may prevent all harm"
	case a.Demand == "":
		best = fmt.Sprintf("no choice secures more than %s%s", a.UpperBound, unit)
	default:
		best = fmt.Sprintf("with any choice some plan sheds at least %s%s", less(a.Demand, a.UpperBound), unit)
	}
	return own + best
}

func (p *page) hardening(a *schema.Answer) {
	if a.Solution == nil {
		p.gains(a)
		return
	}
	t := TermsOf(a)
	p.items(a.Hardened, t)
	if a.Size == 0 && a.Status == schema.Optimal && a.Question.MostHardened.Value > 0 && a.Worst.Size > 0 {
		fmt.Fprintf(p, "Nothing is gained within --budget %d.\n", a.Question.MostHardened.Value)
	}
	if a.Worst.Size > 0 {
		fmt.Fprintf(p, "\nThat plan removes %s", countItems(a.Worst.Removed, t))
		if a.Worst.Cost != "" {
			fmt.Fprintf(p, ", at a cost of %s", a.Worst.Cost)
		}
		fmt.Fprintln(p, ":")
	}
	p.items(a.Worst.Removed, t)
	p.areas(a)
}

// gains adds a row for each point of a front. Its gain is in the flow that is proved.
func (p *page) gains(a *schema.Answer) {
	rows := make([][]string, len(a.Points))
	var before schema.Number
	for i := range rows {
		s := a.ListPoint(i, maxListed)
		secured := Secured(a, s)
		var gain schema.Number
		if i > 0 {
			gain = less(secured, before)
		}
		before = secured
		rows[i] = []string{strconv.Itoa(s.Size), s.Flow.String(), boundAt(a.LowerBounds, s).String(), s.Shed.String(), gain.String(),
			edgeIDs(s.Hardened, s.Size), abridged(s.Hardened, s.Size)}
	}
	p.table([]string{"size", flowHeader(a), "lower bound", "shed", "gain", "ids", words.Plural(TermsOf(a).Item) + " protected"}, rows)
}

// Secured returns the flow that a point of a front of hardenings is proved to keep.
func Secured(a *schema.Answer, point schema.Solution) schema.Number {
	return cmp.Or(boundAt(a.LowerBounds, point), point.Flow)
}
