// Package numbered reads the formats whose vertices are the numbers from 1 to a declared
// count: DIMACS, PACE, METIS, Matrix Market and Pajek.
package numbered

import (
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/names"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/words"
	"github.com/flowaug/cutkit/graphcore/textio"
)

var (
	errNoPair     = fmt.Errorf("%w: expected two vertices", textio.ErrSyntax)
	errExtraEntry = fmt.Errorf("%w: an entry beyond the end of the matrix", textio.ErrSyntax)
)

// declare reads the counts of a header, and returns that of the edges.
func declare(b *build.Builder, vertices, edges []byte) (int, error) {
	n, err := words.Count(vertices)
	if err != nil {
		return 0, err
	}
	m, err := words.Count(edges)
	if err != nil {
		return 0, err
	}
	b.Names = names.Numbered(n)
	return m, build.CheckIsolated(n, m)
}

func vertex(b *build.Builder, word []byte) (graphcore.Vertex, error) {
	n, err := strconv.Atoi(string(word))
	if err != nil || n < 1 || n > b.Names.Count() {
		return 0, fmt.Errorf("%w %.40q: the header numbers them from 1 to %d", graphcore.ErrUnknownVertex, word, b.Names.Count())
	}
	return graphcore.Vertex(n - 1), nil
}

// addEdge adds the edge "u v" or "u v weight".
func addEdge(b *build.Builder, line [][]byte, weighted, directed bool) (err error) {
	edge := build.Edge{Weight: build.One, Directed: directed}
	switch {
	case weighted && len(line) == 3:
		b.Weight = "weight"
		edge.Weight, err = b.ParseWeight(line[2])
	case weighted && len(line) == 2 && b.Settings.Missing != "":
		edge.Weight, err = b.ParseWeight(nil)
	case weighted:
		err = fmt.Errorf("%w: expected two vertices and a weight", textio.ErrSyntax)
	case len(line) != 2:
		err = errNoPair
	}
	if err != nil {
		return err
	}
	edge.U, err = vertex(b, line[0])
	if err != nil {
		return err
	}
	edge.V, err = vertex(b, line[1])
	if err != nil {
		return err
	}
	return b.Add(edge)
}

// setVertexValue records an attribute of a vertex, from the current line.
func setVertexValue(b *build.Builder, v graphcore.Vertex, name string, value []byte) {
	if column, needed := b.VertexColumn(name); needed {
		column.Set(int(v), value, b.Source.Line())
	}
}
