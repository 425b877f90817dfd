// Package tableio reads a table with known columns, such as a list of queries, from CSV,
// TSV, blank-separated text or an Excel workbook. It is the reader that graphio uses, and
// takes the same titles, comments, quotes, encodings and decimal marks.
//
// A fault in a file is a [*textio.Error] with its line, and wraps one of textio's errors.
package tableio

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/flowaug/cutkit/graphcore/internal/number"
	"github.com/flowaug/cutkit/graphcore/internal/table"
	"github.com/flowaug/cutkit/graphcore/internal/workbook"
)

// A Column is one that the caller knows.
type Column struct {
	// Names are its usual name and then any others. Case, punctuation and a unit in
	// brackets make no difference.
	Names []string

	// Required means that a table must have the column. A row's first cell may start
	// with # only in a column that is not; otherwise the line is a comment.
	Required bool

	// Numeric means that its cells are given with a decimal point and no grouping, and
	// that NA and the like are given as empty.
	Numeric bool
}

// Options settle what a file leaves open. The zero value detects everything.
type Options struct {
	// Encoding names the text's encoding, such as "windows-1250".
	Encoding string

	// Sheet names the sheet of a workbook. By default it is the first with the columns.
	// SheetFlag is what messages call this setting.
	Sheet, SheetFlag string

	// DecimalMark is '.' or ','. The other then groups digits.
	DecimalMark byte
}

// A Table is a table as read.
type Table struct {
	Rows []Row

	// Notes tell the user of each choice that the file did not settle, and of the
	// columns that were not asked for.
	Notes []string
}

// A Row has a cell for each of the caller's columns, which is empty if the table lacks it.
type Row struct {
	Line  int
	Cells []string

	// LikeComment is true if the line starts with #, and is a row all the same.
	LikeComment bool

	// Err is why the row is malformed. It does not stop the others.
	Err error
}

// Read reads a table, which must have a header, in linear time. It fails if a column's
// name is nearly one of those asked for. The name appears in errors.
func Read(ctx context.Context, r io.Reader, name string, columns []Column, opts Options) (*Table, error) {
	known := knownColumns(columns)
	choice := workbook.Choice{Sheet: opts.Sheet, Flag: cmp.Or(opts.SheetFlag, "Options.Sheet"), IsHeader: known.isUsable}
	source, err := table.Open(ctx, r, name, opts.Encoding, choice)
	if err != nil {
		return nil, err
	}
	defer source.Close()
	t, err := read(source, known, opts)
	if err := source.Explain(err); err != nil {
		return nil, err
	}
	return t, nil
}

func read(source table.Source, columns knownColumns, opts Options) (*Table, error) {
	schema := table.Schema{Recognize: columns.recognize}
	sample := table.ReadSample(source, schema)
	layout := sample.Judge(schema)
	if layout.Header == nil && len(layout.Rows) == 0 {
		return &Table{Notes: []string{"the file has no rows"}}, nil
	}
	if layout.Certainty != table.Certain {
		line := sample.Rows(layout.Separator)[0].Line
		return nil, source.FaultAt(line, 0, columns.noHeader())
	}
	places, unknown, err := columns.place(layout.Header)
	if err != nil {
		return nil, source.FaultAt(layout.HeaderLine, 0, err)
	}

	t := &Table{Notes: layout.Notes}
	if len(unknown) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("the columns %.40q are not used; the known ones are %s", unknown, columns.describe()))
	}
	first := slices.Index(places, 0)
	rows := sample.Reader(layout)
	// A sheet does not store the empty cells at the end of a row, and nor can blanks.
	mayBeShort := source.Workbook || layout.Separator == table.Blanks
	t.readRows(rows, places, first < 0 || !columns[first].Required, mayBeShort)
	for i, column := range columns {
		if !column.Numeric {
			continue
		}
		if err := t.makePlain(i, rows.Convention(opts.DecimalMark), source.Name); err != nil {
			return nil, err
		}
	}
	t.Notes = append(t.Notes, source.Notes()...)
	return t, nil
}

func (t *Table) readRows(rows *table.Reader, places []int, firstIsFree, mayBeShort bool) {
	var likeComments, likeRows []int // their lines
	for row, ok := rows.Next(); ok; row, ok = rows.Next() {
		first := row.Cell(0)
		startsWithSign := len(first) > 0 && first[0] == '#'
		isProse := len(first) > 1 && first[1] == ' '
		if row.Commented && startsWithSign && (isProse || !firstIsFree) {
			likeRows = append(likeRows, row.Line)
			continue
		}
		own := Row{Line: row.Line, Cells: make([]string, len(places)), LikeComment: startsWithSign && row.Marked, Err: row.Err}
		if own.LikeComment {
			likeComments = append(likeComments, row.Line)
		}
		if own.Err == nil && row.Written < rows.Width && !mayBeShort {
			own.Err = rows.WrongWidth(row.Written)
		}
		for i, place := range places {
			if place >= 0 && own.Err == nil {
				own.Cells[i] = string(row.Cell(place))
			}
		}
		t.Rows = append(t.Rows, own)
	}
	if len(likeComments) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("line %d starts with # but was read as a row; a space after the # makes a comment", likeComments[0]))
	}
	if len(likeRows) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("line %d looks like a row but was read as a comment; put a cell that starts with # in quotes", likeRows[0]))
	}
}

// makePlain rewrites the numbers of a column, once all of them have shown their marks.
func (t *Table) makePlain(column int, convention number.Convention, file string) error {
	marks := number.Marks{Convention: convention}
	for _, row := range t.Rows {
		if number.Is(row.Cells[column]) {
			marks.Plain([]byte(row.Cells[column]), row.Line)
		}
	}
	if err := marks.Check(file); err != nil {
		return err
	}
	switch {
	case marks.Groups(','):
		marks.Decimal = '.'
	case marks.Groups('.'):
		marks.Decimal = ','
	}
	for _, row := range t.Rows {
		cell := row.Cells[column]
		switch {
		case number.IsMissing(cell):
			row.Cells[column] = ""
		case number.Is(cell):
			plain, _ := marks.Plain([]byte(cell), row.Line)
			row.Cells[column] = string(plain)
		}
	}
	return nil
}
