package cli

// Output for a person. On a terminal, tables are cut short so that the answer stays in sight.

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"slices"
	"sort"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"golang.org/x/term"
)

// A text is lines and tables, in order. Lines are written to it as to any writer.
type text struct {
	parts []textPart
	last  []byte // the lines after the last table
}

// A textPart is some lines, and then a table.
type textPart struct {
	lines  []byte
	header []string
	rows   [][]string
}

func (t *text) Write(lines []byte) (int, error) {
	t.last = append(t.last, lines...)
	return len(lines), nil
}

func (t *text) lines(lines []string) {
	for _, line := range lines {
		fmt.Fprintln(t, line)
	}
}

// table adds rows under a header, after an empty line. It leaves out the columns that are empty,
// and adds nothing if there are no rows.
func (t *text) table(header []string, rows [][]string) {
	if len(rows) > 0 {
		t.parts = append(t.parts, textPart{lines: t.last, header: header, rows: rows})
		t.last = nil
	}
}

// format returns the text with at most that many rows of each table.
func (t *text) format(mostRows int) []byte {
	var out bytes.Buffer
	for _, part := range t.parts {
		out.Write(part.lines)
		rows := part.rows
		if len(rows)-1 > mostRows { // the last line would take the place of one row
			rows = rows[:mostRows]
		}
		writeAligned(&out, part.header, rows)
		if more := len(part.rows) - len(rows); more > 0 {
			fmt.Fprintf(&out, "... and %d more rows; to get them all, add | less, > FILE or --json\n", more)
		}
	}
	out.Write(t.last)
	return out.Bytes()
}

func writeAligned(out *bytes.Buffer, header []string, rows [][]string) {
	var filled []int
	for column := range header {
		if slices.ContainsFunc(rows, func(row []string) bool { return row[column] != "" }) {
			filled = append(filled, column)
		}
	}
	fmt.Fprintln(out)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	cells := make([]string, len(filled))
	for _, row := range append([][]string{header}, rows...) {
		for i, column := range filled {
			cells[i] = row[column]
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	table.Flush()
}

// A screen is the size of a terminal. The zero value is for output that goes elsewhere.
type screen struct {
	width, height int
}

// screenOf takes a terminal that does not tell its size to have the classic one.
func screenOf(f *os.File) screen {
	if !isTerminal(f) {
		return screen{}
	}
	width, height, _ := term.GetSize(int(f.Fd()))
	return screen{width: cmp.Or(max(width, 0), 80), height: cmp.Or(max(height, 0), 24)}
}

// fit returns as much of a text as a screen can show at once.
func (s screen) fit(t *text) []byte {
	// A table keeps fewestRows on any screen. Some lines are left for notes and the next prompt.
	const fewestRows, spareLines = 3, 3
	if s == (screen{}) || len(t.parts) == 0 {
		return t.format(unlimited)
	}
	tooMany := sort.Search(s.height, func(rows int) bool { return s.linesOf(t.format(rows)) > s.height-spareLines })
	return t.format(max(tooMany-1, fewestRows))
}

// linesOf counts a line that wraps as several.
func (s screen) linesOf(formatted []byte) (count int) {
	for line := range bytes.Lines(formatted) {
		letters := utf8.RuneCount(line) - 1
		count += max(1, (letters+s.width-1)/s.width)
	}
	return count
}
