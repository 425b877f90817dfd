package numbered

// METIS: a header "n m [fmt [ncon]]", and then a line for each vertex with its
// neighbours. The three digits of fmt say whether a line starts with a size, whether
// ncon weights of the vertex follow, and whether each neighbour has a weight.

import (
	"fmt"
	"hash/maphash"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/words"
	"github.com/flowaug/cutkit/graphcore/internal/table"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A METISLayout is what a header says of the lines below it.
type METISLayout struct {
	// Own names the numbers of the vertex itself, with which its line starts.
	Own []string

	// Width is how many numbers each neighbour has.
	Width int
}

// ParseMETISLayout reads a header's fmt and ncon.
func ParseMETISLayout(header [][]byte) (METISLayout, error) {
	digits := "000"
	if len(header) > 2 {
		digits += string(header[2])
	}
	if len(header) < 2 || len(header) > 4 || len(digits) > 6 || strings.Trim(digits, "01") != "" {
		return METISLayout{}, fmt.Errorf(`%w: expected the header "VERTICES EDGES [FMT [NCON]]"; for a list of edges, use --format edgelist`, textio.ErrSyntax)
	}
	digits = digits[len(digits)-3:]
	constraints := 1
	if len(header) > 3 {
		n, err := strconv.Atoi(string(header[3]))
		if err != nil || n < 0 || n > table.MaxColumns {
			return METISLayout{}, fmt.Errorf("%w: NCON is %.40q, and not a count of at most %d", textio.ErrSyntax, header[3], table.MaxColumns)
		}
		constraints = n
	}

	layout := METISLayout{Width: 1 + int(digits[2]-'0')}
	if digits[0] == '1' {
		layout.Own = append(layout.Own, "size")
	}
	if digits[1] == '1' {
		layout.Own = append(layout.Own, "weight")
		for i := 2; i <= constraints; i++ {
			layout.Own = append(layout.Own, "weight"+strconv.Itoa(i))
		}
	}
	return layout, nil
}

type metis struct {
	b        *build.Builder
	promised int
	layout   METISLayout // its Width is 0 before the header
	next     graphcore.Vertex

	// An edge is added at its lower end. owed sums, for each vertex still to come, the
	// hashes of the edges that its line must list again.
	owed map[graphcore.Vertex]uint64
	seed maphash.Seed
}

// ReadMETIS reads a METIS or Chaco file.
func ReadMETIS(b *build.Builder) error {
	m := &metis{b: b, owed: map[graphcore.Vertex]uint64{}, seed: maphash.MakeSeed()}
	b.Orientation = build.BothWays
	if err := b.RefuseColumns(); err != nil {
		return err
	}
	if err := words.EachLine(b.Source.Reader, '%', m.readLine); err != nil {
		return err
	}
	// An editor may have dropped the empty lines of isolated vertices at the end.
	if m.layout.Width == 0 || len(m.owed) > 0 || int(m.next) < b.Names.Count() && len(m.layout.Own) > 0 {
		return b.Source.Fault(fmt.Errorf("%w: the file ends after %d of %d vertices; is it cut short?", textio.ErrSyntax, m.next, b.Names.Count()))
	}
	return words.CheckCount(b, m.promised)
}

func (m *metis) readHeader(line [][]byte) (err error) {
	m.layout, err = ParseMETISLayout(line)
	if err != nil {
		return err
	}
	m.promised, err = declare(m.b, line[0], line[1])
	return err
}

func (m *metis) readLine(line [][]byte) error {
	own, width := len(m.layout.Own), m.layout.Width
	switch done := int(m.next) == m.b.Names.Count(); {
	case len(line) == 0 && (width == 0 || done):
		return nil
	case width == 0:
		return m.readHeader(line)
	case done:
		return fmt.Errorf("%w: a line beyond the %d vertices of the header", textio.ErrSyntax, m.next)
	case len(line) < own || (len(line)-own)%width != 0:
		return fmt.Errorf("%w: by the header's FMT, a line has %d numbers for the vertex and %d for each neighbour", textio.ErrSyntax, own, width)
	}
	u := m.next
	m.next++
	for i, name := range m.layout.Own {
		setVertexValue(m.b, u, name, line[i])
	}
	for rest := line[own:]; len(rest) > 0; rest = rest[width:] {
		if err := m.readNeighbour(u, rest[:width]); err != nil {
			return err
		}
	}
	if m.owed[u] != 0 {
		return fmt.Errorf("%w: vertex %d does not list the edges and weights that the vertices before it list to it", textio.ErrSyntax, u+1)
	}
	delete(m.owed, u)
	return nil
}

func (m *metis) readNeighbour(u graphcore.Vertex, numbers [][]byte) (err error) {
	edge := build.Edge{U: u, Weight: build.One}
	if len(numbers) == 2 {
		m.b.Weight = "weight"
		edge.Weight, err = m.b.ParseWeight(numbers[1])
		if err != nil {
			return err
		}
	}
	edge.V, err = vertex(m.b, numbers[0])
	if err != nil {
		return err
	}
	type lowerEnd struct {
		vertex graphcore.Vertex
		weight decimal.Number
	}
	hash := maphash.Comparable(m.seed, lowerEnd{min(u, edge.V), edge.Weight.Number})
	switch {
	case edge.V < u:
		m.owed[u] -= hash
		return nil
	case edge.V > u:
		m.owed[edge.V] += hash
	}
	return m.b.Add(edge)
}
