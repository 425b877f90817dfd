package text

// The plans of --top.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
)

// maxRecurring is the most items that are listed below a ranking; the JSON has them all.
const maxRecurring = 10

func rankingSummary(a *schema.Answer) string {
	count := len(a.Plans)
	plans := words.Counted(count, "plan")
	switch {
	case a.Status != schema.Optimal:
		return plans + " found so far" + setting(a)
	case count == 0:
		return "no plan within the budget does any harm" + setting(a)
	case count < a.Question.Top.Value:
		return plans + setting(a) + "; there is no other in which every item matters"
	case count == 1:
		return "the worst plan" + setting(a)
	}
	return "the worst " + plans + setting(a)
}

// rankingBound returns "" unless the search was stopped.
func rankingBound(a *schema.Answer) string {
	unit := TermsOf(a).Unit
	certain := fmt.Sprintf("the rank is certain for %d of them", *a.Certain)
	switch {
	case a.LowerBound == "":
		return ""
	case a.Demand == "":
		return fmt.Sprintf("%s, and every other plan leaves at least %s%s", certain, a.LowerBound, unit)
	}
	return fmt.Sprintf("%s, and no other plan sheds more than %s%s", certain, less(a.Demand, a.LowerBound), unit)
}

func (p *page) ranking(a *schema.Answer) {
	t := TermsOf(a)
	rows := make([][]string, len(a.Plans))
	for i, s := range a.Plans {
		rank := strconv.Itoa(i + 1)
		if i >= *a.Certain {
			rank += "?"
		}
		rows[i] = []string{rank, s.Cost.String(), strconv.Itoa(s.Size), s.Flow.String(), s.Shed.String(), share(s.Shed, a.Demand), edgeIDs(s.Removed, s.Size), abridged(s.Removed, s.Size)}
	}
	p.table([]string{"rank", "cost", "size", flowHeader(a), "shed", "share", "ids", words.Plural(t.Item)}, rows)

	rows = nil
	for _, r := range a.Recurring[:min(len(a.Recurring), maxRecurring)] {
		rows = append(rows, append([]string{strconv.Itoa(r.Plans), strconv.Itoa(r.FirstRank)}, itemCells(r.Item)...))
	}
	p.table(append([]string{"in plans", "first rank"}, itemHeader(t)...), rows)
	if more := len(a.Recurring) - len(rows); more > 0 {
		fmt.Fprintf(p, "... and %d more; --json has them all\n", more)
	}
}

// edgeIDs lists those among the first of so many items, as --without takes them. They tell parallel edges apart.
func edgeIDs(first []schema.Item, count int) string {
	var ids []string
	for _, item := range first[:min(len(first), maxListed)] {
		if item.ID != nil {
			ids = append(ids, strconv.Itoa(*item.ID))
		}
	}
	if count > maxListed && len(ids) == maxListed {
		ids[maxListed-1] = "..."
	}
	return strings.Join(ids, ",")
}

// Spreadsheet returns a header, and a row for each plan of a ranking. An item has a cell of its own, which starts with
// a word, as a spreadsheet would take "3 - 12" for a date and "007" for 7.
func Spreadsheet(a *schema.Answer) [][]string {
	t := TermsOf(a)
	longest := 0
	for _, s := range a.Plans {
		longest = max(longest, s.Size)
	}
	header := []string{"rank", "certain", "size", "cost", "flow", "shed"}
	isLeftOut := map[string]bool{"cost": a.Question.Cost == "", "shed": a.Demand == ""}
	for i := range longest {
		header = append(header, fmt.Sprint("item_", i+1))
	}

	rows := [][]string{slices.DeleteFunc(header, func(name string) bool { return isLeftOut[name] })}
	for i, s := range a.Plans {
		row := []string{strconv.Itoa(i + 1), strconv.FormatBool(i < *a.Certain), strconv.Itoa(s.Size), string(s.Cost), string(s.Flow), string(s.Shed)}
		row = slices.DeleteFunc(row, func(cell string) bool { return cell == "" })
		for _, item := range s.Removed {
			row = append(row, itemInFull(item, t))
		}
		rows = append(rows, append(row, make([]string, longest-s.Size)...))
	}
	return rows
}

func itemInFull(item schema.Item, t Terms) string {
	switch {
	case item.ID != nil:
		return fmt.Sprintf("%s %d: %s", t.Edge, *item.ID, itemName(item))
	case item.Name != nil:
		return t.Vertex + " " + itemName(item)
	}
	return itemName(item)
}
