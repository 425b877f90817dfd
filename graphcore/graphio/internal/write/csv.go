package write

import (
	"bufio"
	"encoding/csv"
	"strings"

	"github.com/flowaug/cutkit/graphcore/decimal"
)

// writeCSV writes a row for each edge, with the attributes of its two ends too.
func (m *Marking) writeCSV(w *bufio.Writer) {
	input := m.edgeInput()
	for _, c := range m.vertexInput() {
		input = append(input, m.atEnds(c)...)
	}
	columns := m.rowColumns(nil, input)

	out := csv.NewWriter(w)
	defer out.Flush()
	row := make([]string, len(columns))
	for i, c := range columns {
		row[i] = csvCell(c.name)
	}
	_ = out.Write(row) // w keeps the error
	for id := range m.Graph.NumEdges() {
		for i, c := range columns {
			row[i] = csvCell(c.value(id))
		}
		_ = out.Write(row)
	}
}

// csvCell keeps a spreadsheet from running a cell as a formula.
func csvCell(cell string) string {
	if strings.IndexAny(cell, "=+-@\t\r") != 0 || cell == "+" || cell == "-" {
		return cell
	}
	if _, err := decimal.Parse([]byte(cell)); err == nil {
		return cell
	}
	return "'" + cell
}
