// Package batch answers a list of queries about one graph. It reads the list, whole or as it comes, and
// keeps the file of answers that a killed run resumes from.
package batch

import (
	"bytes"
	"context"
	"io"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/tableio"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A List is some queries of a file.
type List struct {
	Queries []Query

	// Notes tell the user of each choice that the file did not settle.
	Notes []string
}

// Options say how to read a list.
type Options struct {
	Table tableio.Options

	// Command is that of the queries. A table needs columns for terminals only if that is bicut or empty.
	// A column such as group or budget is the user's own unless the command has a use for it.
	Command schema.Command

	// Ranks makes a table's column top a field. Otherwise it is the user's own, as it was in version 0.2.
	Ranks bool

	// Certifies asks for a certificate of each query that does not say otherwise. No column does, for the same reason.
	Certifies bool
}

// Read reads JSON lines, or a table with a header.
func Read(ctx context.Context, r io.Reader, name string, opts Options) (all List, err error) {
	l := listReader{Options: opts, take: func(more List) error {
		all.Queries = append(all.Queries, more.Queries...)
		all.Notes = append(all.Notes, more.Notes...)
		return nil
	}}
	err = l.read(ctx, r, name)
	return all, err
}

// A listReader numbers the queries, and hands them over in pieces.
type listReader struct {
	Options
	isStream bool // whether each query must be handed over before the next is read
	take     func(List) error
	count    int
}

func (l *listReader) read(ctx context.Context, r io.Reader, name string) error {
	start := &recorder{Reader: r, wanted: func() bool { return l.count == 0 }}
	if text, err := textio.NewReader(ctx, start, name, l.Table.Encoding); err == nil {
		defer text.Close()
		if err := l.readJSON(text); err != errNotJSON {
			return err
		}
	}
	return l.readTable(ctx, io.MultiReader(&start.kept, r), name)
}

// A recorder keeps what is read to tell JSON from a table, for the table's reader.
type recorder struct {
	io.Reader
	wanted func() bool
	kept   bytes.Buffer
}

func (r *recorder) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if r.wanted() {
		r.kept.Write(p[:n])
	}
	return n, err
}

func (l *listReader) add(more List) error {
	for i := range more.Queries {
		q := &more.Queries[i]
		q.Index = l.count
		q.K = schema.Whole(q.K)
		q.Top, q.Budget = schema.Whole(q.Top), schema.Whole(q.Budget)
		l.count++
	}
	return l.take(more)
}

// The columns of a table of queries.
const (
	idColumn = iota
	sourceColumn
	sinkColumn
	kColumn
	maxWeightColumn
	maxCostColumn
	withoutColumn
	protectColumn
	loadScaleColumn
	commonColumns
)

var columns = []tableio.Column{
	idColumn:        {Names: []string{"id"}},
	sourceColumn:    {Names: []string{"source", "sources", "from", "src", "origin"}},
	sinkColumn:      {Names: []string{"sink", "sinks", "target", "targets", "to", "dst", "destination"}},
	kColumn:         {Names: []string{"k", "max_size", "max_k", "k_max"}, Numeric: true},
	maxWeightColumn: {Names: []string{"max_weight", "weight_max"}, Numeric: true},
	maxCostColumn:   {Names: []string{"max_cost", "cost_max"}, Numeric: true},

	// Lists with columns such as "project" and "scale" were read before there were what-ifs.
	withoutColumn:   {Names: []string{"without"}, Exact: true},
	protectColumn:   {Names: []string{"protect"}, Exact: true},
	loadScaleColumn: {Names: []string{"load_scale"}, Numeric: true, Exact: true},
}

// ownColumns come after those, for one command.
var ownColumns = map[schema.Command][]tableio.Column{
	schema.Interdict: {{Names: []string{"top"}, Numeric: true, Exact: true}},
	schema.Harden:    {{Names: []string{"budget"}, Numeric: true}},
	schema.Multiway:  {{Names: []string{"group"}, Exact: true}, {Names: []string{"groups"}, Exact: true}, {Names: []string{"connected"}}},
}

func (l *listReader) readTable(ctx context.Context, r io.Reader, name string) error {
	wanted := slices.Clone(columns)
	if l.Command != schema.Interdict || l.Ranks {
		wanted = append(wanted, ownColumns[l.Command]...)
	}
	needsTerminals := l.Command == schema.Bicut || l.Command == ""
	wanted[sourceColumn].Required = needsTerminals
	wanted[sinkColumn].Required = needsTerminals
	if l.isStream {
		return tableio.Stream(ctx, r, name, wanted, l.Table, l.addRows)
	}
	table, err := tableio.Read(ctx, r, name, wanted, l.Table)
	if err != nil {
		return err
	}
	return l.addRows(*table)
}

func (l *listReader) addRows(table tableio.Table) error {
	list := List{Notes: table.Notes}
	for _, row := range table.Rows {
		q := Query{Line: row.Line, Err: row.Err, Certificate: l.Certifies, likeComment: row.LikeComment}
		if row.Err == nil {
			q.ID = row.Cells[idColumn]
			q.Source = []string{row.Cells[sourceColumn]}
			q.Sink = []string{row.Cells[sinkColumn]}
			q.K = row.Cells[kColumn]
			q.MaxWeight = row.Cells[maxWeightColumn]
			q.MaxCost = row.Cells[maxCostColumn]
			q.Without = splitIDs(row.Cells[withoutColumn])
			q.Protect = splitIDs(row.Cells[protectColumn])
			q.LoadScale = row.Cells[loadScaleColumn]
			q.takeOwn(l.Command, row.Cells[commonColumns:])
		}
		list.Queries = append(list.Queries, q)
	}
	return l.add(list)
}

// takeOwn takes the cells of a command's own columns.
func (q *Query) takeOwn(command schema.Command, cells []string) {
	switch {
	case len(cells) == 0:
	case command == schema.Interdict:
		q.Top = cells[0]
	case command == schema.Harden:
		q.Budget = cells[0]
	case command == schema.Multiway:
		q.Group, q.Groups, q.Connected = splitGroups(cells[0]), cells[1], cells[2]
	}
}
