package text

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
)

func cutSummary(cut schema.Solution, q *schema.Question) string {
	size := words.Counted(cut.Size, q.Noun())
	if cut.Cost != "" {
		return fmt.Sprintf("%s, cost %s, weight %s", size, cut.Cost, cut.Weight)
	}
	return fmt.Sprintf("%s, weight %s", size, cut.Weight)
}

func (p *page) cut(a *schema.Answer) {
	t := TermsOf(a)
	t.Weight = "weight"
	p.items(a.Items(), t)
	p.parts(a)
}

// items adds a table of edges or vertices.
func (p *page) items(items []schema.Item, t Terms) {
	rows := make([][]string, len(items))
	for i, item := range items {
		if item.ID == nil {
			rows[i] = []string{"", "", "", words.Shown(*item.Name), item.Weight.String(), item.Cost.String()}
		} else {
			rows[i] = []string{strconv.Itoa(*item.ID), words.Shown(item.Source), words.Shown(item.Target), "", item.Weight.String(), item.Cost.String()}
		}
	}
	p.table([]string{"id", t.From, t.To, t.Vertex, t.Weight, "cost"}, rows)
}

func itemNames(s schema.Solution) (names []string) {
	for _, item := range s.Items() {
		switch {
		case item.ID == nil:
			names = append(names, words.Shown(*item.Name))
		case item.OneWay:
			names = append(names, words.Shown(item.Source)+" > "+words.Shown(item.Target))
		default:
			names = append(names, words.Shown(item.Source)+" - "+words.Shown(item.Target))
		}
	}
	return names
}

func (p *page) listedCut(c *schema.ListedCut) {
	summary := cutSummary(c.Solution, c.Question)
	if c.Size == 0 {
		fmt.Fprintln(p, summary)
		return
	}
	fmt.Fprintf(p, "%s: %s\n", summary, strings.Join(itemNames(c.Solution), ", "))
}
