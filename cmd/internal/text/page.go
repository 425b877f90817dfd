package text

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
	"text/tabwriter"
	"unicode/utf8"
)

// A page is lines and tables, in order. Lines are written to it as to any writer.
type page struct {
	sections []section
	last     []byte // the lines after the last table
}

// A section is some lines, and then a table.
type section struct {
	lines  []byte
	header []string
	rows   [][]string
}

func (p *page) Write(lines []byte) (int, error) {
	p.last = append(p.last, lines...)
	return len(lines), nil
}

func (p *page) lines(lines []string) {
	for _, line := range lines {
		fmt.Fprintln(p, line)
	}
}

// table adds rows under a header, after an empty line. It leaves out the columns that are empty,
// and adds nothing if there are no rows.
func (p *page) table(header []string, rows [][]string) {
	if len(rows) > 0 {
		p.sections = append(p.sections, section{lines: p.last, header: header, rows: rows})
		p.last = nil
	}
}

// format returns the page with at most that many rows of each table.
func (p *page) format(mostRows int) []byte {
	var out bytes.Buffer
	for _, s := range p.sections {
		out.Write(s.lines)
		rows := s.rows
		if len(rows)-1 > mostRows { // the last line would take the place of one row
			rows = rows[:mostRows]
		}
		writeAligned(&out, s.header, rows)
		if more := len(s.rows) - len(rows); more > 0 {
			fmt.Fprintf(&out, "... and %d more rows; to get them all, add | less, > FILE or --json\n", more)
		}
	}
	out.Write(p.last)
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

// A Screen is the size of a terminal. The zero value is for output that goes elsewhere.
type Screen struct {
	Width, Height int
}

// fit returns as much of a page as a screen can show at once.
func (s Screen) fit(p *page) []byte {
	// A table keeps fewestRows on any screen. Some lines are left for notes and the next prompt.
	const fewestRows, spareLines = 3, 3
	if s == (Screen{}) || len(p.sections) == 0 {
		return p.format(math.MaxInt)
	}
	tooMany := sort.Search(s.Height, func(rows int) bool { return s.linesOf(p.format(rows)) > s.Height-spareLines })
	return p.format(max(tooMany-1, fewestRows))
}

// linesOf counts a line that wraps as several.
func (s Screen) linesOf(formatted []byte) (count int) {
	for line := range bytes.Lines(formatted) {
		letters := utf8.RuneCount(line) - 1
		count += max(1, (letters+s.Width-1)/s.Width)
	}
	return count
}
