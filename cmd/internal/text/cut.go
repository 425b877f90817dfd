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
	t.Weight, t.VertexWeight = "weight", "weight"
	p.items(a.Items(), t)
	p.parts(a)
}

// items adds a table of them.
func (p *page) items(items []schema.Item, t Terms) {
	rows := make([][]string, len(items))
	for i, item := range items {
		rows[i] = itemCells(item)
	}
	p.table(itemHeader(t), rows)
}

func itemHeader(t Terms) []string {
	return []string{"id", t.From, t.To, t.Weight, "generator", t.Vertex, t.VertexWeight, "cost"}
}

func itemCells(item schema.Item) []string {
	weight, cost := item.Weight.String(), item.Cost.String()
	switch {
	case item.ID != nil:
		return []string{strconv.Itoa(*item.ID), words.Shown(item.Source), words.Shown(item.Target), weight, "", "", "", cost}
	case item.Generator != nil:
		return []string{"", "", "", "", strconv.Itoa(*item.Generator), words.Shown(*item.Bus), weight, cost}
	}
	return []string{"", "", "", "", "", words.Shown(*item.Name), weight, cost}
}

func itemName(item schema.Item) string {
	switch {
	case item.Generator != nil:
		return item.Key() + " at bus " + words.Shown(*item.Bus)
	case item.ID == nil:
		return words.Shown(*item.Name)
	case item.OneWay:
		return words.Shown(item.Source) + " > " + words.Shown(item.Target)
	}
	return words.Shown(item.Source) + " - " + words.Shown(item.Target)
}

func itemNames(items []schema.Item) (names []string) {
	for _, item := range items {
		names = append(names, itemName(item))
	}
	return names
}

// abridged names the first of so many items, for one cell.
func abridged(first []schema.Item, count int) string {
	return words.AbridgedFrom(itemNames(first[:min(len(first), maxListed)]), count, maxListed)
}

func (p *page) listedCut(c *schema.ListedCut) {
	summary := cutSummary(c.Solution, c.Question)
	if c.Size == 0 {
		fmt.Fprintln(p, summary)
		return
	}
	fmt.Fprintf(p, "%s: %s\n", summary, strings.Join(itemNames(c.Items()), ", "))
}
