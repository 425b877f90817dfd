package text

// The reports of bundles and augment.

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
)

// Summary returns the first line of a decomposition.
func Summary(d *schema.Decomposition) string {
	return fmt.Sprintf("flow %d: %s in %s", d.Flow, words.Counted(len(d.Blocks), "block"), words.Counted(len(d.Bundles), "bundle"))
}

func (p *page) decomposition(d *schema.Decomposition) {
	fmt.Fprintln(p, Summary(d))
	var rows [][]string
	for i, bundle := range d.Bundles {
		connected := "no"
		if bundle.Connected {
			connected = "yes"
		}
		for _, block := range bundle.Blocks {
			rows = append(rows, []string{strconv.Itoa(i), connected, strconv.Itoa(block), listed(d.Blocks[block], maxListed)})
		}
	}
	p.table([]string{"bundle", "connected", "block", "vertices"}, rows)
}

func (p *page) augmentation(a *schema.Augmentation) {
	fmt.Fprintf(p, "flow %d with %s\n", a.Flow, words.Counted(len(a.Links), "link"))
	if len(a.Links) > 0 {
		var links []string
		for _, l := range a.Links {
			links = append(links, words.Shown(l[0])+" = "+words.Shown(l[1]))
		}
		fmt.Fprintf(p, "  links  %s\n", strings.Join(links, ", "))
	}
	for _, path := range a.Paths {
		fmt.Fprintf(p, "  path   %s", words.Shown(path.Vertices[0]))
		for i, edge := range path.Edges {
			step := "-"
			if edge == nil {
				step = "="
			}
			fmt.Fprintf(p, " %s %s", step, words.Shown(path.Vertices[i+1]))
		}
		fmt.Fprintln(p)
	}
}
