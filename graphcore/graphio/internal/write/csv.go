package write

import (
	"bufio"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/flowaug/cutkit/graphcore/internal/spelling"
)

// writeCSV writes a row for each edge, with the attributes of its two ends too.
func (m *Marking) writeCSV(w *bufio.Writer) {
	input := m.edgeInput()
	for _, c := range m.vertexInput() {
		input = append(input, m.atEnds(c)...)
	}
	columns := m.rowColumns(nil, input)

	writeRow := func(cell func(c column) string) {
		for i, c := range columns {
			if i > 0 {
				w.WriteByte(',')
			}
			w.WriteString(cell(c))
		}
		w.WriteByte('\n')
	}
	writeRow(func(c column) string { return csvCell(c.name, text) })
	for id := range m.Graph.NumEdges() {
		writeRow(func(c column) string { return csvCell(c.value(id), c.kind) })
	}
}

// Table writes any rows. Excel takes a file for UTF-8 only by its byte order mark.
func Table(w io.Writer, rows [][]string) error {
	var table strings.Builder
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = csvCell(cell, kindOfValue(cell))
		}
		table.WriteString(strings.Join(cells, ",") + "\n")
	}
	content := table.String()
	if utf8.RuneCountInString(content) < len(content) {
		content = "\ufeff" + content
	}
	_, err := io.WriteString(w, content)
	return err
}

// csvCell also quotes text that starts like a number and is no plain one, as 007 does. That is all that CSV has
// to mark it, and encoding/csv cannot be told to.
func csvCell(cell string, k kind) string {
	if k != text || cell == "" {
		return cell
	}
	cell = spelling.Inert(cell)
	looksLikeNumber := cell[0] >= '0' && cell[0] <= '9' && kindOfValue(cell) != integer
	if looksLikeNumber || strings.ContainsAny(cell, "\",;\t\r\n") || strings.TrimSpace(cell) != cell {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}
