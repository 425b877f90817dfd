package text

import (
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
)

func (p *page) survey(s *schema.Survey) {
	fmt.Fprintf(p, "%s: %s, %s\n\n", s.Format, words.Counted(s.Vertices, "vertex"), words.Counted(s.Edges, "edge"))
	table := tabwriter.NewWriter(p, 0, 0, 2, ' ', 0)
	defer table.Flush()
	weights := ""
	if s.MinWeight != "" {
		weights = fmt.Sprintf("%s to %s", s.MinWeight, s.MaxWeight)
	}
	for _, row := range [][2]string{
		{"compression", s.Compression}, {"encoding", s.Encoding}, {"end columns", strings.Join(s.Ends, ", ")},
		{"weight column", cmp.Or(s.Weight, "none, so every edge weighs 1")}, {"weights", weights},
		{"directed edges", fmt.Sprint(s.Arcs)}, {"parallel edges", fmt.Sprint(s.Parallel)}, {"loops", fmt.Sprint(s.Loops)},
		{"uncuttable edges", fmt.Sprint(s.Uncuttable)}, {"components", fmt.Sprint(s.Components)},
		{"vertex attributes", strings.Join(s.VertexAttributes, ", ")}, {"edge attributes", strings.Join(s.EdgeAttributes, ", ")},
		{"source", words.Abridged(s.Source, maxListed)}, {"sink", words.Abridged(s.Sink, maxListed)},
	} {
		if row[1] != "" {
			fmt.Fprintf(table, "%s\t%s\n", row[0], words.Shown(row[1]))
		}
	}
}
