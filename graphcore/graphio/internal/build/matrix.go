package build

import (
	"cmp"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/internal/number"
)

// A Matrix collects the entries of an adjacency matrix that are not 0.
type Matrix struct {
	entries []entry
}

type entry struct {
	row, column graphcore.Vertex
	line        int32
	weight      number.Value
}

// Set records an entry. Each place may be set once.
func (m *Matrix) Set(row, column graphcore.Vertex, weight number.Value, line int) {
	if !weight.IsZero() {
		m.entries = append(m.entries, entry{row, column, int32(line), weight})
	}
}

func (m *Matrix) isSymmetric() bool {
	var above, below []entry
	for _, e := range m.entries {
		switch {
		case e.row < e.column:
			above = append(above, entry{row: e.row, column: e.column, weight: number.Exactly(e.weight.Number)})
		case e.row > e.column:
			below = append(below, entry{row: e.column, column: e.row, weight: number.Exactly(e.weight.Number)})
		}
	}
	byPlace := func(x, y entry) int { return cmp.Or(cmp.Compare(x.row, y.row), cmp.Compare(x.column, y.column)) }
	slices.SortFunc(above, byPlace)
	slices.SortFunc(below, byPlace)
	return slices.Equal(above, below)
}

// AddMatrix adds an edge for each entry on or above the diagonal of a symmetric matrix, and
// an arc for each entry of any other. Its errors have a place.
func (b *Builder) AddMatrix(m *Matrix) error {
	symmetric := m.isSymmetric()
	b.Orientation = BothWays
	b.Weight = "weight"
	for i, e := range m.entries {
		if err := b.Interrupted(i); err != nil {
			return b.Fault(0, err)
		}
		if symmetric && e.row > e.column {
			continue
		}
		if err := b.Add(Edge{U: e.row, V: e.column, Weight: e.weight, Directed: !symmetric}); err != nil {
			return b.Fault(int(e.line), err)
		}
	}
	return nil
}

// ParseEntry reads an entry of a matrix, which says whether there is an edge even if every
// edge is to weigh 1.
func (b *Builder) ParseEntry(text []byte, line int) (number.Value, error) {
	return b.weights.Parse(text, line)
}
