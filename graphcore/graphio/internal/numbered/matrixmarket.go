package numbered

// Matrix Market. In its coordinate form, a symmetric matrix lists each edge once, and a
// general one is directed. Its array form lists every entry, column by column, and of a
// symmetric matrix only those on and below the diagonal.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/words"
	"github.com/flowaug/cutkit/graphcore/internal/number"
	"github.com/flowaug/cutkit/graphcore/textio"
)

type matrixMarket struct {
	b                          *build.Builder
	dense, weighted, symmetric bool
	sized                      bool
	promised                   int

	entries     build.Matrix
	row, column graphcore.Vertex // of the next entry of an array
}

// ReadMatrixMarket reads a square Matrix Market file.
func ReadMatrixMarket(b *build.Builder) error {
	m := &matrixMarket{b: b}
	b.Orientation = build.BothWays
	if err := b.RefuseColumns(); err != nil {
		return err
	}
	if err := m.readBanner(); err != nil {
		return b.Source.Fault(err)
	}
	if err := words.EachLine(b.Source.Reader, '%', m.readLine); err != nil {
		return err
	}
	switch {
	case !m.sized:
		return b.Source.Fault(fmt.Errorf("%w: the file ends before the size of the matrix", textio.ErrSyntax))
	case !m.dense:
		return words.CheckCount(b, m.promised)
	case int(m.column) < b.Names.Count():
		return b.Source.Fault(fmt.Errorf("%w: the file ends in column %d of %d; is it cut short?", textio.ErrSyntax, m.column+1, b.Names.Count()))
	}
	return b.AddMatrix(&m.entries)
}

func (m *matrixMarket) readBanner() error {
	line, ok := m.b.Source.Next()
	for ok && len(bytes.TrimSpace(line)) == 0 {
		line, ok = m.b.Source.Next()
	}
	banner := strings.Fields(strings.ToLower(string(line)))
	allowed := [][]string{{"%%matrixmarket", "%matrixmarket", "matrixmarket"}, {"matrix"}, {"coordinate", "array"}, {"pattern", "integer", "real", "double"}, {"general", "symmetric"}}
	if !slices.EqualFunc(allowed, banner, slices.Contains) {
		return fmt.Errorf(`%w: expected "%%%%MatrixMarket matrix", then coordinate or array, then pattern, integer or real, then general or symmetric`, textio.ErrSyntax)
	}
	m.dense = banner[2] == "array"
	m.weighted = banner[3] != "pattern"
	m.symmetric = banner[4] == "symmetric"
	return nil
}

func (m *matrixMarket) readLine(line [][]byte) error {
	switch {
	case len(line) == 0:
		return nil
	case !m.sized:
		return m.readSize(line)
	case !m.dense:
		return addEdge(m.b, line, m.weighted, !m.symmetric)
	}
	for _, word := range line {
		if err := m.readEntry(word); err != nil {
			return err
		}
	}
	return nil
}

func (m *matrixMarket) readSize(line [][]byte) (err error) {
	if m.dense && len(line) == 2 {
		line = append(line, []byte("0"))
	}
	if len(line) != 3 || !bytes.Equal(line[0], line[1]) {
		return fmt.Errorf(`%w: expected "ROWS COLUMNS" of a square matrix, and in the coordinate form ENTRIES`, textio.ErrSyntax)
	}
	m.sized = true
	m.promised, err = declare(m.b, line[0], line[2])
	return err
}

func (m *matrixMarket) readEntry(word []byte) error {
	order := graphcore.Vertex(m.b.Names.Count())
	if m.column == order {
		return errExtraEntry
	}
	n, err := decimal.Parse(word)
	if err != nil {
		return fmt.Errorf("the entry %w", err)
	}
	line := m.b.Source.Line()
	m.entries.Set(m.row, m.column, number.Exactly(n), line)
	if m.symmetric && m.row != m.column {
		m.entries.Set(m.column, m.row, number.Exactly(n), line)
	}

	m.row++
	if m.row == order {
		m.column++
		m.row = 0
		if m.symmetric {
			m.row = m.column
		}
	}
	return nil
}
